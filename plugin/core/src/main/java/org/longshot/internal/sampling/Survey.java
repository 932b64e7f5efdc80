package org.longshot.internal.sampling;

import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Study;

/**
 * What a short unbiased run shows of a model's cycles.
 *
 * @param regeneration where cycles begin, or null if a trial is best biased as a whole
 * @param origin the progress towards the event that cycles start from
 * @param cycleEvents the mean events of a cycle, or of a trial without cycles
 * @param trialCycles the mean cycles of a trial; 1 for a long-run measure
 * @param spanVariance the variance of a cycle's length over the square of its mean, with the
 *     correlation of successive cycles
 * @param warmUp how many cycles the model needs to forget its start
 * @param moving the quantities of the event that took more than two values
 */
record Survey(
    @Nullable Expression regeneration,
    double origin,
    double cycleEvents,
    double trialCycles,
    double spanVariance,
    int warmUp,
    List<String> moving) {
  private static final int LEVELS_TRIED = 32;
  private static final int MOST_TRIALS = 300;
  private static final int BATCH = 25;
  private static final int BATCHES = 40;
  private static final int LEAST_WARM_UP = 20;

  /** Emptiness serves as regeneration if it comes at least this often beside the best level. */
  private static final double OFTEN_ENOUGH = 0.1;

  static Survey of(Study study, SamplingOptions options, Probe probe, Approach approach) {
    RandomStream random = RandomStream.of(study.seed(), "sampling survey", 0);
    Trace trace = new Trace(study, probe, approach, random);
    Expression regeneration = options.regeneration();
    if (Measures.longRun(probe.measure())) {
      if (regeneration == null) {
        regeneration = trace.regeneration();
      }
      if (regeneration == null) {
        throw trace.noCycles();
      }
      return cycles(
          probe, regeneration, trace, Effort.of(study.simulator()).patience() / 100, random);
    }
    // A trial that seldom comes back is one climb. A bias over a trial of many climbs would all
    // but never show the later ones, so each of those gets a branch.
    double worthwhile = Double.isFinite(Measures.horizon(probe.measure())) ? 0.3 : 1.5;
    if (regeneration == null && trace.returns() >= worthwhile) {
      regeneration = trace.regeneration();
    }
    double cycles = regeneration == null ? 1 : 1 + trace.returns();
    return new Survey(
        regeneration, trace.initial(), trace.trialEvents / cycles, cycles, 0, 0, trace.moving());
  }

  private static Survey cycles(
      Probe probe, Expression regeneration, Trace trace, long budget, RandomStream random) {
    Trunk trunk = new Trunk(probe, regeneration);
    trunk.start(random);
    trunk.cycle(null);
    long first = probe.simulation().events();
    double[] spans = new double[BATCH * BATCHES];
    int count = 0;
    while (count < spans.length
        && (count % BATCH > 0
            || count < 2 * BATCH
            || probe.simulation().events() - first < budget)) {
      trunk.cycle(null);
      spans[count++] = trunk.span();
    }
    return summary(
        Arrays.copyOf(spans, count), probe.simulation().events() - first, regeneration, trace);
  }

  private static Survey summary(double[] spans, long spent, Expression regeneration, Trace trace) {
    double mean = StatUtils.mean(spans);
    if (mean == 0) {
      throw new ModelException("no reference event came in " + spans.length + " cycles");
    }
    double[] batches = new double[spans.length / BATCH];
    Arrays.setAll(batches, i -> StatUtils.mean(spans, i * BATCH, BATCH));
    double variance = BATCH * StatUtils.variance(batches);
    // The integrated autocorrelation time; batches see no more of it than their own length.
    double memory = variance > 0 ? variance / StatUtils.variance(spans) : 1;
    int warmUp = (int) (LEAST_WARM_UP * Math.max(1, memory * memory / 2));
    double events = (double) spent / spans.length;
    return new Survey(
        regeneration, trace.median(), events, 1, variance / (mean * mean), warmUp, trace.moving());
  }

  /** The progress at each instant of a few trials, with NaN between two trials. */
  private static final class Trace {
    private final Approach approach;
    private final @Nullable Expression empty;
    private final double[] values;
    private final double trialEvents;
    private final Map<String, Set<Double>> taken = new LinkedHashMap<>();
    private final Map<String, DoubleSupplier> readers = new LinkedHashMap<>();
    private int trials;
    private int emptyings;
    private double bestLevel;
    private int bestReturns;

    Trace(Study study, Probe probe, Approach approach, RandomStream random) {
      this.approach = approach;
      empty = study.simulator().empty().orElse(null);
      DoubleSupplier progress = probe.simulation().observe(approach.progress());
      approach
          .event()
          .names()
          .forEach(
              name -> readers.put(name, probe.simulation().observe(new Expression.Name(name))));
      BooleanSupplier isEmpty = probe.condition(empty);
      boolean endsAtHit = Measures.endsAtHit(probe.measure());
      long first = probe.simulation().events();
      long budget = 5 * Effort.of(study.simulator()).block();
      long last = first + (Measures.longRun(probe.measure()) ? budget : 50 * budget);
      DoubleStream.Builder seen = DoubleStream.builder();
      for (; trials < MOST_TRIALS && probe.simulation().events() - first < budget; trials++) {
        probe.start(random);
        boolean wasEmpty = true;
        do {
          seen.add(read(progress, probe));
          emptyings += isEmpty.getAsBoolean() && !wasEmpty ? 1 : 0;
          wasEmpty = isEmpty.getAsBoolean();
        } while (!(endsAtHit && probe.holds())
            && probe.simulation().events() < last
            && probe.step()
            && !probe.failed());
        seen.add(Double.NaN);
      }
      values = seen.build().toArray();
      trialEvents = Math.max(1, (double) (probe.simulation().events() - first) / trials);
      findLevel();
    }

    List<String> moving() {
      return taken.entrySet().stream()
          .filter(e -> e.getValue().size() > 2)
          .map(Map.Entry::getKey)
          .toList();
    }

    double initial() {
      return values[0];
    }

    double median() {
      return StatUtils.percentile(values, 50);
    }

    /** How often a trial comes back to the level that it crosses most. */
    double returns() {
      return (double) bestReturns / trials;
    }

    @Nullable Expression regeneration() {
      if (empty != null
          && emptyings > OFTEN_ENOUGH * bestReturns
          && emptyings >= Math.min(trials, bestReturns) * 0.3) {
        return empty;
      }
      return bestReturns == 0
          ? null
          : new Bound(approach.progress(), Operator.AT_MOST, bestLevel).condition();
    }

    RuntimeException noCycles() {
      return new InvalidStudyException(
          "importance sampling found no cycles, because "
              + approach.progress()
              + " never fell in a pilot run. If the model has a steady state, give the regeneration condition");
    }

    private double read(DoubleSupplier progress, Probe probe) {
      readers.forEach(
          (name, reader) -> {
            Set<Double> seen = taken.computeIfAbsent(name, unused -> new HashSet<>());
            if (seen.size() <= 2) {
              seen.add(reader.getAsDouble());
            }
          });
      double value = progress.getAsDouble();
      if (Double.isNaN(value)) {
        List<String> state =
            approach.progress().names().stream()
                .map(
                    name ->
                        name
                            + " = "
                            + probe.simulation().observe(new Expression.Name(name)).getAsDouble())
                .toList();
        throw new ModelException(
            approach.progress()
                + " is not a number at time "
                + probe.simulation().time()
                + ", in the state "
                + state);
      }
      return value;
    }

    private void findLevel() {
      double[] sorted = Arrays.stream(values).filter(v -> !Double.isNaN(v)).sorted().toArray();
      for (int i = 0; i < LEVELS_TRIED; i++) {
        double level = sorted[(int) ((long) i * sorted.length / LEVELS_TRIED)];
        int returns = 0;
        for (int at = 1; at < values.length; at++) {
          returns += values[at - 1] > level && values[at] <= level ? 1 : 0;
        }
        // A higher level must be clearly better, as the lowest is the likeliest to regenerate.
        if (returns > 1.5 * bestReturns) {
          bestReturns = returns;
          bestLevel = level;
        }
      }
    }
  }
}
