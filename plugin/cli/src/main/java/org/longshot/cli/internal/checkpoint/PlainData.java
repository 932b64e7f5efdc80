package org.longshot.cli.internal.checkpoint;

import com.fasterxml.jackson.annotation.JsonAutoDetect.Visibility;
import com.fasterxml.jackson.annotation.JsonTypeInfo;
import com.fasterxml.jackson.annotation.PropertyAccessor;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.DatabindContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JavaType;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.jsontype.BasicPolymorphicTypeValidator;
import com.fasterxml.jackson.databind.jsontype.impl.TypeIdResolverBase;

/**
 * Turns records of plain data, such as plans, into JSON and back, with every double exact.
 *
 * <p>Components are stored by name, so their order may change between releases; one that is missing
 * or unknown is refused. Where a component's type is an interface, {@code @type} names the record
 * behind it. Only Longshot's own records that implement that interface are ever instantiated.
 */
public final class PlainData {
  private static final String OWN = "org.longshot.internal.";

  private final ObjectMapper mapper =
      JsonMapper.builder()
          .visibility(PropertyAccessor.IS_GETTER, Visibility.NONE)
          .enable(
              DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES,
              DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES,
              DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
          .disable(DeserializationFeature.ACCEPT_FLOAT_AS_INT)
          .setDefaultTyping(
              new OwnInterfaces()
                  .init(JsonTypeInfo.Id.CUSTOM, new OwnRecords())
                  .inclusion(JsonTypeInfo.As.PROPERTY)
                  .typeProperty("@type"))
          .build();

  /** The value as indented JSON. */
  public <T> String write(T value, Class<T> type) {
    try {
      return mapper.writerFor(type).withDefaultPrettyPrinter().writeValueAsString(value);
    } catch (JsonProcessingException e) {
      throw new IllegalStateException("not plain data: " + e.getMessage(), e);
    }
  }

  /**
   * What {@link #write} wrote.
   *
   * @throws IllegalArgumentException if the text does not fit this release's records
   */
  public <T> T read(String json, Class<T> type) {
    try {
      return mapper.readValue(json, type);
    } catch (JsonProcessingException e) {
      throw new IllegalArgumentException(e.getOriginalMessage(), e);
    }
  }

  private static final class OwnInterfaces extends ObjectMapper.DefaultTypeResolverBuilder {
    private static final long serialVersionUID = 1L;

    OwnInterfaces() {
      super(
          ObjectMapper.DefaultTyping.NON_CONCRETE_AND_ARRAYS,
          BasicPolymorphicTypeValidator.builder().allowIfSubType(OWN).build());
    }

    @Override
    public boolean useForType(JavaType type) {
      return type.isInterface() && type.getRawClass().getName().startsWith(OWN);
    }
  }

  private static final class OwnRecords extends TypeIdResolverBase {
    private static final long serialVersionUID = 1L;

    @Override
    public String idFromValue(Object value) {
      Class<?> type = value.getClass();
      if (!type.isRecord() || !type.getName().startsWith(OWN)) {
        throw new IllegalStateException(type.getName() + " is not one of Longshot's records");
      }
      return type.getName().substring(OWN.length());
    }

    @Override
    public String idFromValueAndType(Object value, Class<?> suggested) {
      return idFromValue(value);
    }

    /** Jackson goes on to check that the record implements the interface in question. */
    @Override
    public JavaType typeFromId(DatabindContext context, String id) {
      try {
        Class<?> type = PlainData.class.getClassLoader().loadClass(OWN + id);
        if (type.isRecord()) {
          return context.constructType(type);
        }
      } catch (ClassNotFoundException | LinkageError e) {
        throw new IllegalArgumentException("the type " + id + " is unknown", e);
      }
      throw new IllegalArgumentException("the type " + id + " is not plain data");
    }

    @Override
    public JsonTypeInfo.Id getMechanism() {
      return JsonTypeInfo.Id.CUSTOM;
    }
  }
}
