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
import java.util.stream.Stream;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Gauge;
import org.longshot.internal.study.PilotRun;

/** The progress at each instant of a few trials, with NaN between two trials. */
final class ProgressTrace {

  private final ProgressFunction progressFunction;
  private final @Nullable Expression empty;
  private final double[] values;
  private final double trialEvents;
  private final Map<String, Set<Double>> taken = new LinkedHashMap<>();
  private final Map<String, DoubleSupplier> readers = new LinkedHashMap<>();
  private final DriftPredictors predictors;
  private int trials;
  private int emptyings;
  private double bestLevel;
  private int bestReturns;

  ProgressTrace(
      PilotRun run, SteeredPath steered, ProgressFunction progressFunction, RandomStream random) {
    this.progressFunction = progressFunction;
    empty = run.simulator().empty().orElse(null);
    Gauge progress =
        new Gauge(
            progressFunction.progress().toString(),
            steered.simulation().observe(progressFunction.progress()),
            steered.simulation());
    progressFunction
        .event()
        .names()
        .forEach(
            name -> readers.put(name, steered.simulation().observe(new Expression.Name(name))));
    predictors = new DriftPredictors(steered.simulation());
    BooleanSupplier isEmpty = steered.condition(empty);
    boolean endsAtHit = steered.measure().endsAtHit();
    long first = steered.simulation().events();
    long budget = SamplingTuning.TRACE_BLOCKS * run.budget().block();
    long last =
        first + (steered.measure().longRun() ? budget : SamplingTuning.TRANSIENT_TRACE * budget);
    DoubleStream.Builder seen = DoubleStream.builder();
    for (;
        trials < SamplingTuning.MOST_TRACED_TRIALS
            && steered.simulation().events() - first < budget;
        trials++) {
      steered.start(random);
      boolean wasEmpty = true;
      do {
        double value = read(progress);
        seen.add(value);
        predictors.look(value);
        emptyings += isEmpty.getAsBoolean() && !wasEmpty ? 1 : 0;
        wasEmpty = isEmpty.getAsBoolean();
      } while (!(endsAtHit && steered.scorer().holds())
          && steered.simulation().events() < last
          && steered.step()
          && !steered.scorer().missed());
      seen.add(Double.NaN);
      predictors.look(Double.NaN);
    }
    values = seen.build().toArray();
    trialEvents = Math.max(1, (double) (steered.simulation().events() - first) / trials);
    findLevel();
  }

  /**
   * The quantities that the way to the event depends on, if the progress alone does not tell it:
   * those of the event that took more than two values, and the {@link DriftPredictors}.
   */
  List<String> influences() {
    List<String> moving = moving();
    List<String> found = predictors.found();
    return moving.size() > 1 || !found.isEmpty()
        ? Stream.concat(moving.stream(), found.stream()).distinct().toList()
        : List.of();
  }

  /** Whether the event has one quantity that moved, and the progress took only whole values. */
  boolean counted() {
    return moving().size() == 1
        && Arrays.stream(values)
            .allMatch(value -> Double.isNaN(value) || value == Math.rint(value));
  }

  double trialEvents() {
    return trialEvents;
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
        && emptyings > SamplingTuning.OFTEN_ENOUGH * bestReturns
        && emptyings >= Math.min(trials, bestReturns) * SamplingTuning.EMPTYINGS_PER_TRIAL) {
      return empty;
    }
    return bestReturns == 0
        ? null
        : new Bound(progressFunction.progress(), Operator.AT_MOST, bestLevel).condition();
  }

  RuntimeException noCycles() {
    return new InvalidStudyException(
        "importance sampling found no cycles, because "
            + progressFunction.progress()
            + " never fell in a pilot run. If the model has a steady state, give the regeneration condition");
  }

  private List<String> moving() {
    return taken.entrySet().stream()
        .filter(e -> e.getValue().size() > 2)
        .map(Map.Entry::getKey)
        .toList();
  }

  private double read(Gauge progress) {
    readers.forEach(
        (name, reader) -> {
          Set<Double> seen = taken.computeIfAbsent(name, unused -> new HashSet<>());
          if (seen.size() <= 2) {
            seen.add(reader.getAsDouble());
          }
        });
    return progress.read();
  }

  private void findLevel() {
    double[] sorted = Arrays.stream(values).filter(v -> !Double.isNaN(v)).sorted().toArray();
    for (int i = 0; i < SamplingTuning.LEVELS_TRIED; i++) {
      double level = sorted[(int) ((long) i * sorted.length / SamplingTuning.LEVELS_TRIED)];
      int returns = 0;
      for (int at = 1; at < values.length; at++) {
        returns += values[at - 1] > level && values[at] <= level ? 1 : 0;
      }
      if (returns > SamplingTuning.MORE_RETURNS * bestReturns) {
        bestReturns = returns;
        bestLevel = level;
      }
    }
  }
}
