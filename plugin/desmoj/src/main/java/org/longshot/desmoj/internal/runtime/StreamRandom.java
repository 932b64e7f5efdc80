package org.longshot.desmoj.internal.runtime;

import java.util.Random;

/** A {@link Random} without state of its own, and the superclass of a model's subclasses of it. */
public class StreamRandom extends Random {
  private static final long serialVersionUID = 1L;

  /** Creates one. */
  public StreamRandom() {
    super(0);
  }

  /** Creates one, ignoring the seed. */
  public StreamRandom(long seed) {
    super(seed);
  }

  @Override
  protected int next(int bits) {
    return Randomness.next(bits);
  }

  @Override
  public double nextDouble() {
    return Randomness.nextDouble();
  }

  @Override
  public double nextGaussian() {
    return Randomness.nextGaussian();
  }
}
