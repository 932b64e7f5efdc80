package org.longshot.desmoj.internal.runtime;

import java.lang.reflect.Method;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;

/** A {@link Random} without state of its own, and the superclass of a model's subclasses of it. */
public class StreamRandom extends Random {
  private static final long serialVersionUID = 1L;

  /** The names of the methods that subclasses declare. */
  private static final ClassValue<Set<String>> DECLARED =
      new ClassValue<>() {
        @Override
        protected Set<String> computeValue(Class<?> type) {
          Set<String> names = new HashSet<>();
          for (Class<?> sub = type; sub != StreamRandom.class; sub = sub.getSuperclass()) {
            for (Method method : sub.getDeclaredMethods()) {
              names.add(method.getName() + "/" + method.getParameterCount());
            }
          }
          return names;
        }
      };

  // As in Random, doubles are made of a subclass's bits, and normal numbers of its doubles.
  private final boolean ownBits = DECLARED.get(getClass()).contains("next/1");
  private final boolean ownDoubles = ownBits || DECLARED.get(getClass()).contains("nextDouble/0");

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
    return ownBits ? super.nextDouble() : Randomness.nextDouble();
  }

  @Override
  public int nextInt(int bound) {
    return ownBits || bound <= 0 || Draws.tap == null
        ? super.nextInt(bound)
        : (int) Randomness.below(bound);
  }

  @Override
  public int nextInt(int origin, int bound) {
    return ownBits || bound <= origin || Draws.tap == null
        ? super.nextInt(origin, bound)
        : (int) (origin + Randomness.below((long) bound - origin));
  }

  /** Keeps no second value, since no save would cover it. */
  @Override
  public double nextGaussian() {
    return ownDoubles ? gaussianOf(this) : Randomness.nextGaussian();
  }

  /** The first of the two numbers of the polar method, as {@link Random} computes it. */
  static double gaussianOf(Random uniform) {
    while (true) {
      double x = 2 * uniform.nextDouble() - 1;
      double y = 2 * uniform.nextDouble() - 1;
      double square = x * x + y * y;
      if (square > 0 && square < 1) {
        Draws.forget();
        return x * StrictMath.sqrt(-2 * StrictMath.log(square) / square);
      }
    }
  }
}
