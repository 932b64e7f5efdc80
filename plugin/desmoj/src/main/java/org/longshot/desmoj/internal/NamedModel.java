package org.longshot.desmoj.internal;

import java.io.File;
import java.lang.reflect.Array;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;

/** Builds a model from its class name and the arguments of a study file. */
final class NamedModel implements Blueprint {
  private static final String MODEL = "desmoj.core.simulator.Model";

  private final ModelSpec spec;
  private final ClassLoader loader;
  private @Nullable Executable maker;
  private List<@Nullable Object> arguments = List.of();

  NamedModel(ModelSpec spec, ClassLoader loader) {
    this.spec = spec;
    this.loader = loader;
  }

  @Override
  public Object build() throws Throwable {
    if (maker == null) {
      maker = choose(Class.forName(spec.className(), false, loader));
      maker.setAccessible(true);
    }
    Object[] values = convertAll(maker, arguments);
    try {
      return maker instanceof Method method
          ? method.invoke(null, values)
          : ((Constructor<?>) maker).newInstance(values);
    } catch (InvocationTargetException e) {
      throw e.getTargetException();
    }
  }

  private Executable choose(Class<?> type) {
    List<Executable> all =
        spec.factory() == null
            ? List.of(type.getDeclaredConstructors())
            : Arrays.<Executable>stream(type.getDeclaredMethods())
                .filter(method -> Modifier.isStatic(method.getModifiers()) && !method.isSynthetic())
                .toList();
    List<Executable> named =
        all.stream()
            .filter(one -> spec.factory() == null || one.getName().equals(spec.factory()))
            .toList();
    if (spec.factory() == null && Modifier.isAbstract(type.getModifiers())) {
      throw new InvalidStudyException(type.getName() + " is abstract; name a subclass");
    }
    List<Object> given = spec.arguments() == null ? List.of() : spec.arguments();
    arguments = new ArrayList<>(given);
    List<Executable> fitting = named.stream().filter(this::fits).toList();
    if (fitting.isEmpty() || spec.arguments() == null) {
      arguments.addAll(0, Arrays.asList(null, type.getSimpleName(), false, false));
      List<Executable> usual =
          named.stream().filter(NamedModel::beginsAsUsual).filter(this::fits).toList();
      if (usual.isEmpty()) {
        arguments = new ArrayList<>(given);
      } else {
        fitting = usual;
      }
    }
    if (fitting.size() != 1) {
      throw new InvalidStudyException(
          (fitting.isEmpty() ? "No " : "More than one ")
              + (spec.factory() == null ? "constructor" : "static method " + spec.factory())
              + " of "
              + type.getName()
              + " takes the arguments "
              + given
              + ". It has: "
              + all.stream().map(NamedModel::describe).sorted().collect(Collectors.joining(", "))
              + ". Give \"arguments\", or a static method that builds the model as \"factory\".");
    }
    return fitting.get(0);
  }

  private boolean fits(Executable candidate) {
    try {
      return candidate.getParameterCount() == arguments.size()
          && convertAll(candidate, arguments).length == arguments.size();
    } catch (IllegalArgumentException | ArithmeticException unfit) {
      return false;
    }
  }

  private static boolean beginsAsUsual(Executable candidate) {
    return Arrays.stream(candidate.getParameterTypes())
        .limit(4)
        .map(Class::getName)
        .toList()
        .equals(List.of(MODEL, "java.lang.String", "boolean", "boolean"));
  }

  private static Object[] convertAll(Executable maker, List<@Nullable Object> arguments) {
    Object[] values = new Object[arguments.size()];
    for (int i = 0; i < values.length; i++) {
      values[i] = convert(arguments.get(i), maker.getParameters()[i].getParameterizedType());
    }
    return values;
  }

  private static @Nullable Object convert(@Nullable Object value, Type wanted) {
    if (wanted instanceof ParameterizedType generic
        && generic.getRawType() instanceof Class<?> raw) {
      if (value instanceof List<?> list && raw.isAssignableFrom(ArrayList.class)) {
        Type element = generic.getActualTypeArguments()[0];
        return list.stream()
            .map(item -> convert(item, element))
            .collect(Collectors.toCollection(ArrayList::new));
      }
      return convert(value, raw);
    }
    if (!(wanted instanceof Class<?> type) || value == null && type.isPrimitive()) {
      throw new IllegalArgumentException();
    }
    if (value instanceof List<?> list && type.isArray()) {
      Object array = Array.newInstance(type.getComponentType(), list.size());
      for (int i = 0; i < list.size(); i++) {
        Array.set(array, i, convert(list.get(i), type.getComponentType()));
      }
      return array;
    }
    if (value instanceof List) {
      throw new IllegalArgumentException();
    }
    return value == null ? null : scalar(value.toString(), type);
  }

  private static Object scalar(String text, Class<?> type) {
    if (type.isEnum()) {
      return Arrays.stream(type.getEnumConstants())
          .filter(constant -> ((Enum<?>) constant).name().equalsIgnoreCase(text))
          .findFirst()
          .orElseThrow(IllegalArgumentException::new);
    }
    return switch (type.getName().replace("java.lang.", "").toLowerCase(Locale.ROOT)) {
      case "string" -> text;
      case "double", "number" -> real(text);
      case "float" -> (float) real(text);
      case "long" -> new BigDecimal(text.strip()).longValueExact();
      case "int", "integer" -> new BigDecimal(text.strip()).intValueExact();
      case "short" -> new BigDecimal(text.strip()).shortValueExact();
      case "byte" -> new BigDecimal(text.strip()).byteValueExact();
      case "boolean" -> truth(text);
      case "java.io.file" -> new File(text);
      case "java.nio.file.path" -> Path.of(text);
      default -> throw new IllegalArgumentException();
    };
  }

  private static double real(String text) {
    String[] parts = text.split("/", 2);
    double value = new BigDecimal(parts[0].strip()).doubleValue();
    value /= parts.length == 1 ? 1 : new BigDecimal(parts[1].strip()).doubleValue();
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException();
    }
    return value;
  }

  private static boolean truth(String text) {
    if (!text.matches("(?i)true|false")) {
      throw new IllegalArgumentException();
    }
    return Boolean.parseBoolean(text);
  }

  private static String describe(Executable maker) {
    return (maker instanceof Method ? maker.getName() : "")
        + Arrays.stream(maker.getParameterTypes())
            .map(Class::getSimpleName)
            .collect(Collectors.joining(", ", "(", ")"));
  }
}
