package org.longshot.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Writes maps, lists and scalars as strict JSON: what is infinite or undefined becomes null. */
public final class Json {
  private Json() {}

  /** The number exp({@code log}), which a double may be unable to hold. */
  record FromLog(double log) {}

  /** The value as indented text that ends in a line break. */
  public static String of(Object value) {
    StringWriter text = new StringWriter();
    try (JsonGenerator json = new JsonFactory().createGenerator(text).useDefaultPrettyPrinter()) {
      write(json, value);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text + "\n";
  }

  private static void write(JsonGenerator json, @Nullable Object value) throws IOException {
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(String.valueOf(entry.getKey()));
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Iterable<?> items) {
      json.writeStartArray();
      for (Object item : items) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof double[] numbers) {
      write(json, Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof FromLog number) {
      writeNumber(json, Figures.full(number.log()));
    } else if (value instanceof Number number) {
      writeNumber(json, Double.isFinite(number.doubleValue()) ? number.toString() : null);
    } else if (value instanceof Boolean flag) {
      json.writeBoolean(flag);
    } else {
      json.writeString(value == null ? null : value.toString());
    }
  }

  private static void writeNumber(JsonGenerator json, @Nullable String digits) throws IOException {
    if (digits == null) {
      json.writeNull();
    } else {
      json.writeNumber(digits);
    }
  }
}
