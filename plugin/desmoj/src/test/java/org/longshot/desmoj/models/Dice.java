package org.longshot.desmoj.models;

import desmoj.core.dist.ContDistUniform;
import desmoj.core.dist.UniformRandomGenerator;
import java.security.SecureRandom;
import java.util.Random;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.random.Well19937c;

/** At each tick, counts the hits of generators that have methods of their own. */
public final class Dice extends Ticking {
  /** The generators by their place in {@code hits}, each with the probability of its hit. */
  public enum Kind {
    EXPONENTIAL(Math.exp(-0.9)),
    EXPONENTIAL_STREAM(Math.exp(-0.9)),
    DIE(1.0 / 6),
    LOADED_DIE(11.0 / 36),
    FOLDED_NORMAL(0.3173105),
    BIASED_COIN(0.2),
    OWN_BITS(0.25),
    OWN_BITS_AND_LAW(0.25),
    OWN_WORDS(0.25),
    OWN_UNIFORMS(0.25),
    SECURE(0.25),
    COMMONS_MATH(0.25),
    IN_A_DISTRIBUTION(0.25);

    public final double probability;

    Kind(double probability) {
      this.probability = probability;
    }
  }

  private final int[] hits = new int[Kind.values().length];
  private final Random exponential = new Exponential();
  private final Die die = new Die();
  private final Die loaded = new Loaded();
  private final Random odd = new Odd();
  private final Random bits = new OwnBits();
  private final Random rootOfBits = new RootOfBits();
  private final RandomGenerator words = new XorShift();
  private final UniformRandomGenerator uniforms = new Lehmer();
  private final Random secure =
      new SecureRandom() {
        @Override
        public double nextDouble() {
          return Math.sqrt(super.nextDouble());
        }
      };
  private final Well19937c commons =
      new Well19937c() {
        @Override
        public double nextDouble() {
          return Math.sqrt(super.nextDouble());
        }
      };
  private ContDistUniform distribution;

  @Override
  public void init() {
    super.init();
    distribution = new ContDistUniform(this, "distribution", 0, 1, false, false);
    distribution.changeRandomGenerator(new RootOfLehmer());
  }

  @Override
  protected void tick() {
    for (Kind kind : Kind.values()) {
      hits[kind.ordinal()] += hit(kind) ? 1 : 0;
    }
  }

  private boolean hit(Kind kind) {
    return switch (kind) {
      case EXPONENTIAL -> exponential.nextDouble() > 0.9;
      case EXPONENTIAL_STREAM -> exponential.doubles(1).sum() > 0.9;
      case DIE -> die.next() == 6;
      case LOADED_DIE -> loaded.next() == 6;
      case FOLDED_NORMAL -> odd.nextGaussian() > 1;
      case BIASED_COIN -> odd.nextBoolean();
      case OWN_BITS -> bits.nextInt(4) == 0;
      case OWN_BITS_AND_LAW -> rootOfBits.nextDouble() < 0.5;
      case OWN_WORDS -> words.nextDouble() < 0.25;
      case OWN_UNIFORMS -> uniforms.nextDouble() < 0.25;
      case SECURE -> secure.nextDouble() < 0.5;
      case COMMONS_MATH -> commons.nextDouble() < 0.5;
      case IN_A_DISTRIBUTION -> distribution.sample() < 0.5;
    };
  }

  private static final class Exponential extends Random {
    @Override
    public double nextDouble() {
      return -Math.log(1 - super.nextDouble());
    }
  }

  private static class Die extends Random {
    int next() {
      return 1 + nextInt(6);
    }
  }

  private static final class Loaded extends Die {
    @Override
    public int nextInt(int bound) {
      return Math.max(super.nextInt(bound), super.nextInt(bound));
    }
  }

  private static final class Odd extends Random {
    @Override
    public double nextGaussian() {
      return Math.abs(super.nextGaussian());
    }

    @Override
    public boolean nextBoolean() {
      return nextFloat() < 0.2f;
    }
  }

  private static class OwnBits extends Random {
    private long state = 1;

    @Override
    protected int next(int count) {
      state = state * 6364136223846793005L + 1;
      return (int) (state >>> Long.SIZE - count);
    }
  }

  private static final class RootOfBits extends OwnBits {
    @Override
    public double nextDouble() {
      return Math.sqrt(super.nextDouble());
    }
  }

  private static final class XorShift implements RandomGenerator {
    private long state = 88172645463325252L;

    @Override
    public long nextLong() {
      state ^= state << 13;
      state ^= state >>> 7;
      return state ^= state << 17;
    }
  }

  private static class Lehmer implements UniformRandomGenerator {
    private long state = 1;

    @Override
    public double nextDouble() {
      state = state * 48271 % Integer.MAX_VALUE;
      return (double) state / Integer.MAX_VALUE;
    }

    @Override
    public void setSeed(long seed) {}
  }

  private static final class RootOfLehmer extends Lehmer {
    @Override
    public double nextDouble() {
      return Math.sqrt(super.nextDouble());
    }
  }

  /** Its generator makes up numbers of a law of its own, and draws from nothing. */
  public static final class SelfMade extends Ticking {
    private final Random squares =
        new Random() {
          private long state = 1;

          @Override
          public double nextDouble() {
            state = state * 48271 % Integer.MAX_VALUE;
            return Math.pow((double) state / Integer.MAX_VALUE, 2);
          }
        };

    @Override
    protected void tick() {
      note(squares.nextDouble());
    }
  }
}
