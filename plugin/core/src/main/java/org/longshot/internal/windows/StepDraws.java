package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Quantiles;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Probeable;

/**
 * The draws of one step: changes them for a probe, and says how much likelier each probe would have
 * made them.
 */
final class StepDraws {
  /** A step with more draws is left alone, so that no probe can keep a loop going. */
  private static final int MOST = 10_000;

  /** exp(−depth) must not vanish. */
  static final double DEEPEST = 700;

  /** A depth that the doubles can resolve in any usual law. */
  private static final double SAFE = 20;

  private Draw[] draws = new Draw[0];
  private int count;
  private boolean spoiled;
  private boolean clamping;
  private boolean unseen;

  void clear() {
    count = 0;
    spoiled = false;
    clamping = false;
    unseen = false;
  }

  int count() {
    return count;
  }

  /** Whether the step may have had draws that were not noted. */
  boolean overflowed() {
    return count == MOST;
  }

  boolean anyOf(Predicate<String> sources) {
    return IntStream.range(0, count).anyMatch(i -> sources.test(draws[i].source));
  }

  /** Whether a draw went into a clock. */
  boolean anyUnseen() {
    return unseen;
  }

  /** The source of a draw that the step has shown; null if it went into a clock. */
  @Nullable String shownSource(int index) {
    return draws[index].side == 0 ? draws[index].source : null;
  }

  String source(int index) {
    return draws[index].source;
  }

  double value(int index) {
    return draws[index].value;
  }

  /** Whether {@link #locate} has placed all draws, so that their tails can be asked for. */
  boolean located() {
    return !spoiled;
  }

  double above(int index) {
    return draws[index].above;
  }

  double below(int index) {
    return draws[index].below;
  }

  double mass(int index) {
    return draws[index].mass;
  }

  Law law(int index) {
    return Objects.requireNonNull(draws[index].law);
  }

  /** The value that a probe gives to a draw. */
  double change(Probe probe, Law law, double plain, RandomStream random) {
    if (spoiled || (probe.share() < 1 && random.nextDouble() >= probe.share())) {
      return plain;
    }
    if (probe.type() == Probe.Type.FLAT) {
      double row = law instanceof Discrete table ? table.row(random.nextInt(table.rows())) : plain;
      spoiled = law.logDensity(row) == Double.NEGATIVE_INFINITY;
      return spoiled ? plain : row;
    }
    if (probe.type() == Probe.Type.INSIDE) {
      double mass = probe.mass(law);
      if (mass == 0 || probe.low() == probe.high()) {
        return mass == 0 ? plain : probe.low();
      }
      double above = Math.exp(law.logSurvival(probe.high())) + mass * random.nextDouble();
      return Math.max(probe.low(), Math.min(probe.high(), Quantiles.at(law, Math.log(above))));
    }
    boolean up =
        switch (probe.type()) {
          case UP, TOP -> true;
          case BOTH -> random.nextBoolean();
          default -> false;
        };
    double depth =
        probe.type() == Probe.Type.TOP || probe.type() == Probe.Type.BOTTOM
            ? -Math.log(
                -Math.log1p(random.nextDouble() * Math.expm1(-probe.power())) / probe.power())
            : Math.min(DEEPEST, probe.power() * random.nextExponential());
    return at(law, depth, up, plain);
  }

  /** A value whose upper tail is p with a probability of p to the power of {@code rate}. */
  double steer(Law law, double rate, double plain, RandomStream random) {
    return spoiled
        ? plain
        : at(law, Math.min(DEEPEST, random.nextExponential() / rate), true, plain);
  }

  private double at(Law law, double wanted, boolean up, double plain) {
    // Rounding can reach the very end of a law, which the model has no need to cope with.
    for (double depth = wanted; depth > Double.MIN_NORMAL; depth = Math.min(depth / 2, SAFE)) {
      double value = Quantiles.at(law, up ? -depth : Quantiles.complement(-depth));
      double above = law.logSurvival(value);
      if (law.discrete()
          ? law.logDensity(value) > Double.NEGATIVE_INFINITY
          : above < 0 && above > -DEEPEST) {
        return value;
      }
      clamping = true;
    }
    return plain;
  }

  /** Notes a draw, and returns its mark. */
  int add(String source, Law law, double value) {
    if (count == MOST) {
      spoiled = true;
      return Probeable.Tap.UNNOTED;
    }
    if (count == draws.length) {
      draws = Arrays.copyOf(draws, 2 * count + 4);
      Arrays.setAll(draws, i -> i < count ? draws[i] : new Draw());
    }
    Draw draw = draws[count];
    draw.source = source;
    draw.law = law;
    draw.value = value;
    draw.side = 0;
    draw.clamped = clamping;
    clamping = false;
    return count++;
  }

  /** See {@link Probeable.Tap#unseen}. */
  void unseen(int mark, double logTail, boolean upper) {
    draws[mark].side = upper ? 1 : -1;
    draws[mark].mass = Math.exp(logTail);
    draws[mark].rest = -Math.expm1(logTail);
    unseen = true;
  }

  /** Prepares {@link #ratio}, and returns a bound on it for any tilt; 0 if no probe gives them. */
  double locate() {
    double bound = spoiled ? 0 : 1;
    for (int i = 0; i < count && !spoiled; i++) {
      bound *= draws[i].clamped && draws[i].side == 0 ? 0 : draws[i].locate();
    }
    return bound;
  }

  /** The probability of the draws under a probe, over that under the model. */
  double ratio(Probe probe) {
    double product = 1;
    for (int i = 0; i < count; i++) {
      Draw draw = draws[i];
      if (probe.source().isEmpty() || probe.source().equals(draw.source)) {
        double power = 1 / probe.power();
        double changed =
            switch (probe.type()) {
              case UP -> draw.tilted(draw.above, power);
              case DOWN -> draw.tilted(draw.below, power);
              case BOTH -> (draw.tilted(draw.above, power) + draw.tilted(draw.below, power)) / 2;
              case TOP -> draw.crowded(draw.above, probe.power());
              case BOTTOM -> draw.crowded(draw.below, probe.power());
              case INSIDE -> draw.inside(probe);
              default ->
                  draw.law instanceof Discrete table
                      ? table.shareOfRows(draw.value) / draw.mass
                      : 1;
            };
        product *= 1 - probe.share() + probe.share() * changed;
      }
    }
    return product;
  }

  /** The same for {@link #steer}, with a rate for each source. */
  double ratio(ToDoubleFunction<String> rates) {
    double product = 1;
    for (int i = 0; i < count; i++) {
      double rate = rates.applyAsDouble(draws[i].source);
      product *= rate == 1 ? 1 : draws[i].tilted(draws[i].above, rate);
    }
    return product;
  }

  /** The mean of −ln u over the stretch of a tail that a value takes up. */
  static double depth(double tail, double mass) {
    double least = Math.max(tail, Double.MIN_NORMAL);
    return mass < 1e-4 * least
        ? -Math.log(least)
        : 1 + (least * Math.log(least) - (least + mass) * Math.log(least + mass)) / mass;
  }

  /** What is known of a draw: it lies in a stretch of probability, between two tails. */
  private static final class Draw {
    String source = "";
    @Nullable Law law;
    double value;

    /** 1 or −1 if it is only known to lie in its upper or lower tail; otherwise 0. */
    int side;

    /** Whether a probe's value had to be replaced, which only counts if it stays unseen. */
    boolean clamped;

    double mass;
    double rest;
    double above;
    double below;

    double locate() {
      Law own = Objects.requireNonNull(law);
      if (side != 0) {
        above = side > 0 ? 0 : rest;
        below = side > 0 ? rest : 0;
      } else if (own.discrete()) {
        mass = Math.exp(own.logDensity(value));
        above = Math.exp(own.logSurvival(value));
        below = Math.max(0, -Math.expm1(own.logSurvival(Math.nextDown(value))));
      } else {
        double log = own.logSurvival(value);
        mass = 0;
        above = Math.exp(log);
        below = -Math.expm1(log);
        // No power makes a tail of probability p likelier than this.
        return Math.max(1, 1 / (Math.E * Math.min(above, below)));
      }
      return 1 / mass;
    }

    double inside(Probe probe) {
      Law own = Objects.requireNonNull(law);
      double stretch = probe.mass(own);
      if (stretch == 0) {
        return 1;
      }
      if (side == 0) {
        return value >= probe.low() && value <= probe.high() ? 1 / stretch : 0;
      }
      double beyond = Math.exp(own.logSurvival(probe.high()));
      return (side > 0 ? beyond < mass : 1 - beyond < mass) ? 1 / mass : 0;
    }

    double crowded(double tail, double rate) {
      double across = mass == 0 ? rate : -Math.expm1(-rate * mass) / mass;
      return Math.exp(-rate * tail) * across / -Math.expm1(-rate);
    }

    double tilted(double tail, double power) {
      return mass <= tail * 1e-6
          ? power * Math.pow(tail, power - 1)
          : (Math.pow(tail + mass, power) - Math.pow(tail, power)) / mass;
    }
  }
}
