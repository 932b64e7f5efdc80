package org.longshot.desmoj.internal.runtime;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.random.RandomStream;

/** The one source behind every generator of a model, whatever its class or seed. */
public final class Randomness {
  private static final StreamRandom SHARED = new StreamRandom();
  private static RandomStream stream = RandomStream.of(0, "build", 0);

  /** How many numbers the model has drawn. */
  static long draws;

  private static long drawsInInitialisers;

  private Randomness() {}

  /** How many numbers any code has taken, a static initialiser's included. */
  static long taken() {
    return draws + drawsInInitialisers;
  }

  /** Runs a trial on other numbers, which do not count as drawn. */
  static <T> T aside(RandomStream numbers, Supplier<T> trial) {
    RandomStream own = stream;
    long drawn = draws;
    long initial = drawsInInitialisers;
    stream = numbers;
    try {
      return trial.get();
    } finally {
      stream = own;
      draws = drawn;
      drawsInInitialisers = initial;
    }
  }

  static void use(RandomStream random) {
    stream = random;
  }

  static RandomStream stream() {
    Class<?> initialising = Statics.initialising();
    if (initialising != null && !Statics.drawsForModel()) {
      drawsInInitialisers++;
      Hazards.drawnInInitialiser(initialising);
      return RandomStream.of(0, initialising.getName(), Journal.serial++);
    }
    draws++;
    return stream;
  }

  /** Replaces {@code Math.random} and every generator's {@code nextDouble}. */
  public static double nextDouble() {
    return stream().nextDouble();
  }

  /** Replaces a generator's {@code nextFloat}. */
  public static float nextFloat() {
    return stream().nextFloat();
  }

  /** Replaces a generator's {@code nextLong}. */
  public static long nextLong() {
    return stream().nextLong();
  }

  /** Replaces a generator's {@code nextInt}. */
  public static int nextInt() {
    return stream().nextInt();
  }

  /** Replaces a generator's {@code nextBoolean}. */
  public static boolean nextBoolean() {
    return stream().nextBoolean();
  }

  /** Replaces a generator's {@code nextGaussian}, which would keep a value for later. */
  public static double nextGaussian() {
    RandomGenerator uniform = Randomness::nextLong;
    return uniform.nextGaussian();
  }

  /** Replaces a generator's {@code next(bits)}. */
  public static int next(int bits) {
    return (int) (nextLong() >>> Long.SIZE - bits);
  }

  /** The generator to use in place of one of the JDK's. */
  public static @Nullable Random own(@Nullable Random generator) {
    return generator == null || isRewritten(generator) ? generator : SHARED;
  }

  /** The generator to use in place of one of the JDK's. A rewritten one needs no replacing. */
  public static @Nullable RandomGenerator own(@Nullable RandomGenerator generator) {
    return generator == null || isRewritten(generator) ? generator : SHARED;
  }

  /** Replaces {@code Collections.shuffle}. */
  public static void shuffle(List<?> list) {
    Calls.rearrange(list);
    Collections.shuffle(list, SHARED);
  }

  /** Replaces {@code UUID.randomUUID}. */
  public static UUID randomUuid() {
    return new UUID(nextLong() & ~0xF000L | 0x4000L, nextLong() >>> 2 | Long.MIN_VALUE);
  }

  private static boolean isRewritten(RandomGenerator generator) {
    Class<?> type = generator.getClass();
    return type.getClassLoader() == Randomness.class.getClassLoader() && !type.isHidden();
  }
}
