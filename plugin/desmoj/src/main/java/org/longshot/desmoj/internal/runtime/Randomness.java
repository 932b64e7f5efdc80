package org.longshot.desmoj.internal.runtime;

import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Slot;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Normal;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.law.WholeRange;
import org.longshot.internal.random.RandomStream;

/** The one source behind every generator of a model, whatever its class or seed. */
public final class Randomness {
  private static final StreamRandom SHARED = new StreamRandom();
  private static final Law UNIT = new Uniform(0, 1);
  private static final Origin UNIFORM = new Origin("uniform numbers", -1, UNIT, false, false, null);
  private static final Origin NORMAL =
      new Origin("normal numbers", -1, new Normal(0, 1), false, false, null);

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
    if (Launch.inMain()) {
      Launch.noteDraw();
    }
    return stream;
  }

  /** Replaces {@code Math.random} and every generator's {@code nextDouble}. */
  public static double nextDouble() {
    return Draws.generated(UNIFORM, stream().nextDouble());
  }

  /** Replaces a generator's {@code nextFloat}. */
  public static float nextFloat() {
    return Draws.tap == null ? stream().nextFloat() : (nextLong() >>> 40) * 0x1p-24f;
  }

  /** Replaces a generator's {@code nextLong}. */
  public static long nextLong() {
    long bits = stream().nextLong();
    if (Draws.tap == null) {
      return bits;
    }
    double plain = ((bits >>> 12) + 0.5) * 0x1p-52;
    double tapped = Draws.tapped("random bits", UNIT, plain);
    return tapped == plain ? bits : (long) (tapped * 0x1p52) << 12 | bits & 0xFFF;
  }

  /** Replaces a generator's {@code nextInt}. */
  public static int nextInt() {
    return Draws.tap == null ? stream().nextInt() : next(Integer.SIZE);
  }

  /** Replaces a generator's {@code nextBoolean}. */
  public static boolean nextBoolean() {
    return stream().nextBoolean();
  }

  /** Replaces a generator's {@code nextGaussian}, which would keep a value for later. */
  public static double nextGaussian() {
    RandomGenerator uniform = () -> stream().nextLong();
    return Draws.generated(NORMAL, uniform.nextGaussian());
  }

  /** A whole number from 0 to below a positive bound. */
  static long below(long bound) {
    double plain = (double) stream().nextLong(bound);
    return (long) Draws.tapped("whole numbers", new WholeRange(bound), plain);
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

  /** Replaces a {@code nextInt} whose result is a seed; see {@link #forSeed}. */
  public static int nextIntSeed(RandomGenerator generator, String field) {
    return forSeed(generator, field).nextInt();
  }

  /** The same for {@code nextLong}. */
  public static long nextLongSeed(RandomGenerator generator, String field) {
    return forSeed(generator, field).nextLong();
  }

  /**
   * The generator from which to draw a seed. That of a launcher is the same in all runs.
   *
   * @param field the field that keeps the seed, or empty if a generator gets it at once
   */
  private static RandomGenerator forSeed(RandomGenerator generator, String field) {
    if (!Launch.inMain() || isRewritten(generator)) {
      return Objects.requireNonNull(own(generator));
    }
    if (!field.isEmpty()) {
      Hazards.warn(
          field
              + " is taken to be no more than a seed, and gets the same number in all replications. If the model computes with it, the estimate holds for that number only.");
    }
    return RandomStream.of(0, "seed", Journal.serial++)::nextLong;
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
    return Slot.isRewritten(type) && !type.isHidden();
  }
}
