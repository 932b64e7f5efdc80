package org.longshot.desmoj.differential;

import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.function.LongSupplier;
import java.util.random.RandomGenerator;

/**
 * Takes the place of {@link Random} and {@link Math#random} in a run without Longshot. Each such
 * run has its own copy of this class.
 */
public class FedRandom extends Random {
  private static final long serialVersionUID = 1;
  private static LongSupplier bits = () -> 0;
  private static DoubleSupplier uniforms = () -> 0;

  public FedRandom() {}

  public FedRandom(long seed) {}

  public static void feed(LongSupplier longs, DoubleSupplier doubles) {
    bits = longs;
    uniforms = doubles;
  }

  public static double random() {
    return uniforms.getAsDouble();
  }

  @Override
  protected int next(int count) {
    return (int) (bits.getAsLong() >>> Long.SIZE - count);
  }

  @Override
  public double nextDouble() {
    return random();
  }

  @Override
  public double nextGaussian() {
    RandomGenerator uncached = bits::getAsLong;
    return uncached.nextGaussian();
  }
}
