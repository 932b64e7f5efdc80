package org.longshot.desmoj.internal.memory;

/**
 * Chooses identity hash codes, which the JVM would draw at random, so that hash tables have the
 * same order in every study. An object's code is a field of its header that is empty until someone
 * first asks for it, and only an empty one is filled. The top bits of a chosen code are a
 * signature, which tells it from one that the JVM got to first.
 */
public final class IdentityHash {
  private static final int FREE_BITS = 24;
  private static final int SIGNATURE = 0x53;
  private static final long CODE_MASK = Integer.MAX_VALUE;
  private static final int LOCK_BITS = 0b111;
  private static final int UNLOCKED = 0b001;

  /** Where the code lies in the header's first word, or -1 on a JVM that keeps it elsewhere. */
  private static final int SHIFT = findShift();

  private IdentityHash() {}

  /** Whether an object has no code yet, and can be given one. */
  public static boolean isOpen(Object object) {
    return SHIFT >= 0 && isOpen(Memory.bits(object, 0, Long.BYTES));
  }

  /** Gives an object a code that follows from a number, unless it has one. */
  public static void fix(Object object, int number) {
    long code = SIGNATURE << FREE_BITS | number * 0x9E3779B9 >>> Integer.SIZE - FREE_BITS;
    while (SHIFT >= 0) {
      long header = Memory.bits(object, 0, Long.BYTES);
      if (!isOpen(header) || Memory.compareAndSet(object, 0, header, header | code << SHIFT)) {
        return;
      }
    }
  }

  /** Gives a class a code that follows from its name. */
  public static Class<?> fix(Class<?> type) {
    fix(type, type.getName().hashCode());
    return type;
  }

  /** Gives an object of a rewritten class a code that follows from its place in the run. */
  public static void fix(Stamped object) {
    int number = isOpen(object) ? Layout.of(object.getClass()).birthNumber(object) : 0;
    if (number != 0) {
      fix(object, number);
    }
  }

  /** Whether an object's code was chosen here. One in 128 of the JVM's own passes for such. */
  public static boolean isFixed(Object object) {
    return SHIFT >= 0 && System.identityHashCode(object) >>> FREE_BITS == SIGNATURE;
  }

  private static boolean isOpen(long header) {
    return (header & LOCK_BITS) == UNLOCKED && (header >>> SHIFT & CODE_MASK) == 0;
  }

  private static int findShift() {
    if (!System.getProperty("java.vm.name", "").matches(".*(OpenJDK|HotSpot).*64-Bit.*")) {
      return -1;
    }
    Object probe = new Object();
    int code = System.identityHashCode(probe);
    long header = Memory.bits(probe, 0, Long.BYTES);
    for (int shift = 3; shift <= Integer.SIZE; shift++) {
      if ((header >>> shift & CODE_MASK) == code) {
        return shift;
      }
    }
    return -1;
  }
}
