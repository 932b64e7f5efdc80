package org.longshot.desmoj.models;

import desmoj.core.dist.ContDistNormal;
import java.security.SecureRandom;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.UUID;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.DoubleSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.GammaDistribution;
import org.apache.commons.math3.random.JDKRandomGenerator;
import org.apache.commons.math3.random.MersenneTwister;
import org.apache.commons.math3.random.RandomDataGenerator;
import org.apache.commons.math3.random.Well19937c;
import org.apache.commons.rng.core.source32.KISSRandom;

/** Draws from every kind of generator at each tick, most of them with a fixed seed. */
public final class Gambler extends Ticking {
  private static final Random STATIC = new Random(42);

  private final List<DoubleSupplier> generators = new ArrayList<>();
  private final double[] drawn = new double[30];
  private int kinds;

  @Override
  public void init() {
    super.init();
    Random random = new Random(42);
    SplittableRandom splittable = new SplittableRandom(42);
    RandomGenerator modern = RandomGenerator.of("L64X128MixRandom");
    ContDistNormal normal = new ContDistNormal(this, "normal", 0, 1, false, false);
    RandomDataGenerator data = new RandomDataGenerator(new Well19937c(42));
    org.apache.commons.math3.random.RandomGenerator wrapped = new JDKRandomGenerator(42);
    gap.setSeed(42);
    generators.addAll(
        List.of(
            Math::random,
            () -> StrictMath.random(),
            STATIC::nextDouble,
            random::nextGaussian,
            () -> random.nextInt(1 << 30),
            () -> random.doubles(3).sum(),
            () -> new Random(7).nextDouble(),
            () -> ThreadLocalRandom.current().nextDouble(2, 3),
            () -> splittable.split().nextLong(),
            modern::nextExponential,
            new SecureRandom()::nextDouble,
            new Shifting()::nextDouble,
            () -> UUID.randomUUID().hashCode(),
            () -> shuffled(random),
            new MersenneTwister(42)::nextGaussian,
            () -> data.nextExponential(2),
            new GammaDistribution(2, 3)::sample,
            wrapped::nextDouble,
            new KISSRandom(new int[] {1, 2, 3, 4})::nextDouble,
            gap::sample,
            normal::sample));
    kinds = generators.size();
  }

  @Override
  protected void tick() {
    for (int i = 0; i < kinds; i++) {
      drawn[i] = generators.get(i).getAsDouble();
    }
  }

  private static double shuffled(Random random) {
    List<Integer> cards = new ArrayList<>(IntStream.range(0, 20).boxed().toList());
    Collections.shuffle(cards, random);
    return cards.hashCode();
  }

  private static final class Shifting extends Random {
    private static final long serialVersionUID = 1L;
    private long state = 88172645463325252L;

    @Override
    protected int next(int bits) {
      state ^= state << 13;
      state ^= state >>> 7;
      return (int) (state >>> 64 - bits);
    }
  }
}
