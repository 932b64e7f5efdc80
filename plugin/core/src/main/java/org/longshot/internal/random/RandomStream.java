package org.longshot.internal.random;

import org.apache.commons.rng.UniformRandomProvider;
import org.apache.commons.rng.core.source64.SplitMix64;
import org.apache.commons.rng.core.source64.XoShiRo256PlusPlus;
import org.apache.commons.rng.sampling.distribution.ZigguratSampler;

/**
 * The random numbers of one block or pilot run. A stream is no part of a simulation's state: a
 * restore does not rewind it, which is what makes retrials differ.
 */
public final class RandomStream implements UniformRandomProvider {
  private final XoShiRo256PlusPlus source;
  private final ZigguratSampler.Exponential exponential;

  private RandomStream(XoShiRo256PlusPlus source) {
    this.source = source;
    this.exponential = ZigguratSampler.Exponential.of(source);
  }

  /** The stream that belongs to a seed, a purpose such as "block" or "pilot", and a number. */
  public static RandomStream of(long seed, String purpose, long index) {
    long first = new SplitMix64(seed).nextLong();
    long second = new SplitMix64(first ^ purpose.hashCode()).nextLong();
    SplitMix64 rest = new SplitMix64(second ^ new SplitMix64(index).nextLong());
    return new RandomStream(
        new XoShiRo256PlusPlus(
            rest.nextLong(), rest.nextLong(), first ^ rest.nextLong(), second ^ rest.nextLong()));
  }

  @Override
  public long nextLong() {
    return source.next();
  }

  /** A uniform number strictly between 0 and 1. */
  @Override
  public double nextDouble() {
    return ((source.next() >>> 12) + 0.5) * 0x1p-52;
  }

  /** An exponential number with mean 1. */
  public double nextExponential() {
    return exponential.sample();
  }
}
