package org.longshot.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.law.Hyperexponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.law.Weibull;
import org.longshot.internal.random.RandomStream;

/**
 * A law seen through its hazard rate h = density / survival, with its ages cut into bands.
 *
 * <p>In a band where h has a known ceiling, failures are found by thinning (Lewis and Shedler,
 * "Simulation of nonhomogeneous Poisson processes by thinning"): candidates come at the ceiling's
 * rate, and each is real with probability h / ceiling. No time is then drawn in advance, and a
 * retrial has nothing to redraw. In the other bands the end is drawn and scheduled.
 */
final class Hazard {
  /** The ceiling of a band in which the end is scheduled. */
  static final double NONE = Double.POSITIVE_INFINITY;

  private static final double CANDIDATES_PER_BAND = 2;
  private static final double LAST_LOG_SURVIVAL = -7;
  private static final double NARROWEST = 1e-4;
  private static final double MARGIN = 1.001;
  private static final int SEARCH_STEPS = 50;

  private final Law law;
  private final double[] ends;
  private final double[] ceilings;
  private final boolean memoryless;
  private final boolean listed;
  private final double oldest;

  private Hazard(Law law, List<double[]> bands, boolean listed) {
    this.listed = listed;
    this.law = law;
    ends = bands.stream().mapToDouble(band -> band[0]).toArray();
    ceilings = bands.stream().mapToDouble(band -> band[1]).toArray();
    memoryless = law instanceof Exponential;
    double far = law.mean();
    DoublePredicate possible = age -> law.logSurvival(age) > Double.NEGATIVE_INFINITY;
    for (int i = 0; i < SEARCH_STEPS && possible.test(far); i++) {
      far *= 2;
    }
    oldest = furthest(0, far, possible);
  }

  /** For the few clocks that run at any one time, where a redraw is cheap. */
  static Hazard ofRepair(Law law) {
    return new Hazard(law, oneBand(law), true);
  }

  /** For the many clocks that run all the time. */
  static Hazard ofLifetime(Law law) {
    boolean singlePeak =
        law instanceof Weibull
            || law instanceof Gamma
            || law instanceof Lognormal
            || law instanceof Hyperexponential
            || law instanceof Uniform;
    return new Hazard(law, singlePeak ? bands(law) : oneBand(law), !(law instanceof Deterministic));
  }

  Law law() {
    return law;
  }

  /** Whether the age does not matter. */
  boolean memoryless() {
    return memoryless;
  }

  /** Whether scheduled ends must be at hand; a fixed lifetime has nothing to redraw. */
  boolean listed() {
    return listed;
  }

  /** Whether nothing lasts beyond this age. */
  boolean over(double age) {
    return age >= oldest;
  }

  int bandAt(double age) {
    int band = 0;
    while (age >= ends[band]) {
      band++;
    }
    return band;
  }

  double end(int band) {
    return ends[band];
  }

  double ceiling(int band) {
    return ceilings[band];
  }

  /** h(age). */
  double at(double age) {
    if (memoryless) {
      return ceilings[0];
    }
    return law instanceof Weibull weibull
        ? weibull.shape() / weibull.scale() * Math.pow(age / weibull.scale(), weibull.shape() - 1)
        : rate(law, age);
  }

  /** ∫h from one age to a later one. */
  double between(double from, double to) {
    return Math.max(0, law.logSurvival(from) - law.logSurvival(to));
  }

  /** The age at which ∫h from {@code from} reaches {@code amount}; the law must be continuous. */
  double ageAfter(double from, double amount) {
    double target = law.logSurvival(from) - amount;
    if (law instanceof Weibull weibull) {
      return Math.max(from, weibull.scale() * Math.pow(-target, 1 / weibull.shape()));
    }
    double low = from;
    double high = from + law.mean();
    while (law.logSurvival(high) > target) {
      low = high;
      high *= 2;
    }
    return new BrentSolver(1e-14, Double.MIN_NORMAL, 0)
        .solve(10_000, x -> Math.max(-1, law.logSurvival(x) - target), low, high);
  }

  /** Draws the ages found in the long run, whose density is as the chance to reach them. */
  static final class Equilibrium {
    private static final double GROWTH = 1.25;
    private static final double NEGLIGIBLE = 1e-14;

    private final Law law;
    private final double struck;
    private final double[] edges;
    private final double[] masses;

    /** For a life that other causes also end, at the constant rate {@code struck}. */
    Equilibrium(Law law, double struck) {
      this.law = law;
      this.struck = struck;
      double mean = Math.min(law.mean(), 1 / struck);
      DoubleStream.Builder grid = DoubleStream.builder().add(0);
      double edge = NARROWEST * mean;
      while (edge < mean || edge * Math.exp(logReach(edge)) > NEGLIGIBLE * mean) {
        grid.add(edge);
        edge *= GROWTH;
      }
      edges = grid.add(edge).build().toArray();
      masses = new double[edges.length];
      for (int i = 1; i < edges.length; i++) {
        double height = Math.exp(logReach(edges[i - 1]));
        masses[i] = masses[i - 1] + height * (edges[i] - edges[i - 1]);
      }
    }

    /** One age, by rejection under a staircase. */
    double sample(RandomStream random) {
      while (true) {
        int found = Arrays.binarySearch(masses, random.nextDouble() * masses[masses.length - 1]);
        int cell = Math.min(masses.length - 2, found < 0 ? -found - 2 : found);
        double age = edges[cell] + random.nextDouble() * (edges[cell + 1] - edges[cell]);
        if (random.nextExponential() > logReach(edges[cell]) - logReach(age)) {
          return age;
        }
      }
    }

    private double logReach(double age) {
      return law.logSurvival(age) - struck * age;
    }
  }

  private static List<double[]> oneBand(Law law) {
    double ceiling = law instanceof Exponential exponential ? exponential.rate() : NONE;
    return List.of(new double[] {Double.POSITIVE_INFINITY, ceiling});
  }

  /** Bands as wide as a few candidates allow, for a hazard that rises, falls, or does both once. */
  private static List<double[]> bands(Law law) {
    double narrowest = NARROWEST * law.mean();
    double far = law.mean();
    while (law.logSurvival(far) > LAST_LOG_SURVIVAL) {
      far *= 2;
    }
    double last = furthest(0, far, age -> law.logSurvival(age) > LAST_LOG_SURVIVAL);
    double peak = law instanceof Lognormal ? peak(law, last) : 0;
    List<double[]> bands = new ArrayList<>();
    double from = 0;
    while (from < last) {
      double start = from;
      double end =
          furthest(
              start,
              last,
              age -> highest(law, start, age, peak) * (age - start) <= CANDIDATES_PER_BAND);
      if (end - start >= narrowest) {
        bands.add(new double[] {end, MARGIN * highest(law, start, end, peak)});
      } else if (start == 0) {
        end = narrowest;
        bands.add(new double[] {end, NONE});
      } else {
        break;
      }
      from = end;
    }
    bands.add(new double[] {Double.POSITIVE_INFINITY, NONE});
    return bands;
  }

  /** The greatest hazard between two ages; infinite if it cannot be told. */
  private static double highest(Law law, double from, double to, double peak) {
    double most = Math.max(rate(law, from), rate(law, to));
    most = from < peak && peak < to ? Math.max(most, rate(law, peak)) : most;
    return Double.isNaN(most) ? NONE : most;
  }

  /** The age of the greatest hazard up to {@code last}, by ternary search on a log scale. */
  private static double peak(Law law, double last) {
    double high = Math.log(last);
    double low = Math.log(Double.MIN_NORMAL);
    for (int i = 0; i < 2 * SEARCH_STEPS; i++) {
      double third = (high - low) / 3;
      if (logRate(law, Math.exp(low + third)) < logRate(law, Math.exp(high - third))) {
        low += third;
      } else {
        high -= third;
      }
    }
    return Math.exp(low);
  }

  private static double furthest(double from, double to, DoublePredicate allowed) {
    if (allowed.test(to)) {
      return to;
    }
    double low = from;
    double high = to;
    for (int i = 0; i < SEARCH_STEPS; i++) {
      double middle = (low + high) / 2;
      if (allowed.test(middle)) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return low;
  }

  private static double rate(Law law, double age) {
    return Math.exp(logRate(law, age));
  }

  private static double logRate(Law law, double age) {
    return law.logDensity(age) - law.logSurvival(age);
  }
}
