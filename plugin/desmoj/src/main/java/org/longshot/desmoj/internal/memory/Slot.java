package org.longshot.desmoj.internal.memory;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import org.jspecify.annotations.Nullable;

/**
 * A field and its place. The base of a static field is its class.
 *
 * @param width its size in bytes, or {@link #REFERENCE}
 */
public record Slot(Field field, int offset, int width) {
  /** The width that stands for a reference. */
  public static final int REFERENCE = 0;

  /** The slot of a field. */
  public static Slot of(Field field) {
    return new Slot(field, Memory.offset(field), widthOf(field.getType()));
  }

  static int widthOf(Class<?> type) {
    if (!type.isPrimitive()) {
      return REFERENCE;
    }
    if (type == long.class || type == double.class) {
      return 8;
    }
    if (type == int.class || type == float.class) {
      return 4;
    }
    return type == short.class || type == char.class ? 2 : 1;
  }

  /** The field's name. */
  public String name() {
    return field.getName();
  }

  /** Whether the field is final. */
  public boolean isFinal() {
    return Modifier.isFinal(field.getModifiers());
  }

  /** Whether the field holds a reference. */
  public boolean isReference() {
    return width == REFERENCE;
  }

  /** The value of a reference field. */
  public @Nullable Object reference(Object base) {
    return Memory.reference(base, offset);
  }

  /** The value of a primitive field; true is 1. */
  public double number(Object base) {
    long bits = Memory.bits(base, offset, width);
    Class<?> type = field.getType();
    if (type == double.class) {
      return Double.longBitsToDouble(bits);
    }
    if (type == float.class) {
      return Float.intBitsToFloat((int) bits);
    }
    return type == char.class ? (char) bits : (double) bits;
  }
}
