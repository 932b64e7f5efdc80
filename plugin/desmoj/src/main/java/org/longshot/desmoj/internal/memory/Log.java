package org.longshot.desmoj.internal.memory;

import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Values that fields once had, ready to be written back. It serves as the undo log behind a save,
 * and as a full copy of a state.
 */
public sealed class Log extends Padding {
  private static final int WIDTH_BITS = 4;
  private static final int WIDTH_MASK = (1 << WIDTH_BITS) - 1;
  private static final int WHOLE_ARRAY = WIDTH_MASK;
  private static final int SHADOW = WHOLE_ARRAY - 1;
  private static final int OFF_HEAP = SHADOW - 1;
  private static final int RENEWAL = 4096;
  private static final int REFERENCE_BASE = Memory.arrayBase(Object[].class);
  private static final int REFERENCE_SCALE = Memory.arrayScale(Object[].class);
  private static final int[] PRIMITIVE_BASE = {
    0,
    Memory.arrayBase(byte[].class),
    Memory.arrayBase(short[].class),
    0,
    Memory.arrayBase(int[].class),
    0,
    0,
    0,
    Memory.arrayBase(long[].class)
  };

  /** For each entry, its object and the old reference. */
  private @Nullable Object[] objects = new Object[128];

  /** For each entry, its place and the old bits. */
  private long[] words = new long[128];

  private int end;
  private long arrayElements;
  private int truncations;

  /** A log whose counters share no cache line with another object. */
  public static Log padded() {
    return new Padded();
  }

  static long place(long offset, int width) {
    return offset << WIDTH_BITS | width;
  }

  /** The position after the latest entry. */
  public int position() {
    return end;
  }

  /** How many values are held. */
  public long weight() {
    return end / 2 + arrayElements;
  }

  /** Records all fields of a rewritten object at once, its stamp included. */
  public void shadow(Stamped object) {
    reserve(1);
    objects[end] = object;
    objects[end + 1] = object.longshotShadow();
    words[end] = SHADOW;
    end += 2;
  }

  /** Records one field. */
  public void field(Object base, long offset, int width) {
    reserve(1);
    append(base, place(offset, width));
  }

  /** Records all fields of an object, or of a class, that can change. */
  public void fields(Object base, Layout layout) {
    long[] places = layout.changing;
    reserve(places.length);
    for (long place : places) {
      append(base, place);
    }
  }

  /** Records one element of an array; an index out of range is left for the store to reject. */
  public void element(Object array, int index, int width) {
    if (index >= 0 && index < Array.getLength(array)) {
      long offset =
          width == Slot.REFERENCE
              ? REFERENCE_BASE + (long) index * REFERENCE_SCALE
              : PRIMITIVE_BASE[width] + (long) index * width;
      field(array, offset, width);
    }
  }

  /** Records the fields of an object, or the elements of an array. */
  public void contents(Object object) {
    Class<?> type = object.getClass();
    if (!type.isArray()) {
      fields(object, Layout.of(type));
      if (object instanceof ByteBuffer buffer && buffer.isDirect() && !buffer.isReadOnly()) {
        whole(buffer.duplicate().clear(), bytesOf(buffer), OFF_HEAP, buffer.capacity());
      }
      return;
    }
    int length = Array.getLength(object);
    Object copy;
    if (object instanceof Object[] elements) {
      copy = elements.clone();
    } else {
      copy = Array.newInstance(type.getComponentType(), length);
      System.arraycopy(object, 0, copy, 0, length);
    }
    whole(object, copy, WHOLE_ARRAY, length);
  }

  private static byte[] bytesOf(ByteBuffer buffer) {
    byte[] bytes = new byte[buffer.capacity()];
    buffer.duplicate().clear().get(bytes);
    return bytes;
  }

  private void whole(Object object, Object copy, int kind, int length) {
    reserve(1);
    objects[end] = object;
    objects[end + 1] = copy;
    words[end] = kind;
    words[end + 1] = length;
    end += 2;
    arrayElements += length;
  }

  /** Writes back the entries from the latest down to {@code position}, and keeps them. */
  public void writeBack(int position) {
    for (int i = end - 2; i >= position; i -= 2) {
      Object base = Objects.requireNonNull(objects[i]);
      int width = (int) words[i] & WIDTH_MASK;
      long offset = words[i] >>> WIDTH_BITS;
      if (width == SHADOW) {
        ((Stamped) base).longshotRevert((Stamped) Objects.requireNonNull(objects[i + 1]));
      } else if (width == Slot.REFERENCE) {
        // Most fields are unchanged, and a store costs the collector's barrier.
        if (Memory.reference(base, offset) != objects[i + 1]) {
          Memory.putReference(base, offset, objects[i + 1]);
        }
      } else if (width == WHOLE_ARRAY) {
        System.arraycopy(objects[i + 1], 0, base, 0, (int) words[i + 1]);
      } else if (width == OFF_HEAP) {
        ((ByteBuffer) base).put(0, (byte[]) objects[i + 1]);
      } else {
        Memory.putBits(base, offset, width, words[i + 1]);
      }
    }
  }

  /** Forgets the entries from {@code position} on. */
  public void truncate(int position) {
    for (int i = position; arrayElements > 0 && i < end; i += 2) {
      if (words[i] == WHOLE_ARRAY || words[i] == OFF_HEAP) {
        arrayElements -= words[i + 1];
      }
    }
    Arrays.fill(objects, position, end, null);
    end = position;
    // A store into an array that the collector has promoted costs several times as much.
    if (++truncations > RENEWAL + objects.length) {
      truncations = 0;
      objects = objects.clone();
    }
  }

  /** In a log without shadows, the first place that now holds another value, or null. */
  public @Nullable Difference firstDifference() {
    for (int i = 0; i < end; i += 2) {
      if (!holds(i)) {
        return new Difference(Objects.requireNonNull(objects[i]), words[i] >>> WIDTH_BITS);
      }
    }
    return null;
  }

  /**
   * In a log without shadows, records in another the places that now hold other values, and hands
   * on the objects that they refer to.
   */
  public void recordChanges(Log changes, Consumer<@Nullable Object> referents) {
    for (int i = 0; i < end; i += 2) {
      if (holds(i)) {
        continue;
      }
      Object base = Objects.requireNonNull(objects[i]);
      int width = (int) words[i] & WIDTH_MASK;
      if (width == WHOLE_ARRAY || width == OFF_HEAP) {
        changes.contents(base);
        if (base instanceof Object[] elements) {
          Arrays.asList(elements).forEach(referents);
        }
      } else {
        changes.field(base, words[i] >>> WIDTH_BITS, width);
        if (width == Slot.REFERENCE) {
          referents.accept(Memory.reference(base, words[i] >>> WIDTH_BITS));
        }
      }
    }
  }

  /** Whether the place of an entry has the entry's value. */
  private boolean holds(int i) {
    Object base = Objects.requireNonNull(objects[i]);
    int width = (int) words[i] & WIDTH_MASK;
    long offset = words[i] >>> WIDTH_BITS;
    return switch (width) {
      case Slot.REFERENCE -> Memory.reference(base, offset) == objects[i + 1];
      case WHOLE_ARRAY -> sameElements(base, objects[i + 1]);
      case OFF_HEAP -> sameElements(bytesOf((ByteBuffer) base), objects[i + 1]);
      default -> Memory.bits(base, offset, width) == words[i + 1];
    };
  }

  /** The fields that differ from what they were at a position. Array elements are left out. */
  public List<Difference> differences(int position) {
    List<Difference> found = new ArrayList<>();
    for (int i = position; i < end; i += 2) {
      Object base = Objects.requireNonNull(objects[i]);
      int width = (int) words[i] & WIDTH_MASK;
      long offset = words[i] >>> WIDTH_BITS;
      if (width == SHADOW) {
        Object shadow = Objects.requireNonNull(objects[i + 1]);
        for (Slot slot : Layout.of(base.getClass()).slots()) {
          if (slot.isReference()
              ? slot.reference(base) != slot.reference(shadow)
              : !Objects.equals(slot.value(base), slot.value(shadow))) {
            found.add(new Difference(base, slot.offset()));
          }
        }
      } else if (!base.getClass().isArray()
          && width != OFF_HEAP
          && (width == Slot.REFERENCE
              ? Memory.reference(base, offset) != objects[i + 1]
              : Memory.bits(base, offset, width) != words[i + 1])) {
        found.add(new Difference(base, offset));
      }
    }
    return found;
  }

  private static boolean sameElements(Object array, @Nullable Object copy) {
    if (array instanceof Object[] now && copy instanceof Object[] then) {
      return Arrays.equals(now, then, (a, b) -> a == b ? 0 : 1);
    }
    return Objects.deepEquals(array, copy);
  }

  private void append(Object base, long place) {
    int width = (int) place & WIDTH_MASK;
    int i = end;
    objects[i] = base;
    words[i] = place;
    if (width == Slot.REFERENCE) {
      objects[i + 1] = Memory.reference(base, place >>> WIDTH_BITS);
    } else {
      words[i + 1] = Memory.bits(base, place >>> WIDTH_BITS, width);
    }
    end = i + 2;
  }

  private void reserve(int entries) {
    if (end + 2 * entries > words.length) {
      int length = Math.max(words.length * 2, end + 2 * entries);
      objects = Arrays.copyOf(objects, length);
      words = Arrays.copyOf(words, length);
    }
  }

  /** The padding behind the counters. */
  private static final class Padded extends Log {
    long behind1;
    long behind2;
    long behind3;
    long behind4;
    long behind5;
    long behind6;
    long behind7;
  }

  /** A place whose value has changed. */
  public record Difference(Object base, long offset) {}
}
