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
import org.longshot.ModelException;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Study;

/** The progress at each instant of a few trials, with NaN between two trials. */
final class Trace {
  private static final int LEVELS_TRIED = 32;
  private static final int MOST_TRIALS = 300;

  /** Emptiness serves as regeneration if it comes at least this often beside the best level. */
  private static final double OFTEN_ENOUGH = 0.1;

  private final Approach approach;
  private final @Nullable Expression empty;
  private final double[] values;
  private final double trialEvents;
  private final Map<String, Set<Double>> taken = new LinkedHashMap<>();
  private final Map<String, DoubleSupplier> readers = new LinkedHashMap<>();
  private final Clues clues;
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
        .forEach(name -> readers.put(name, probe.simulation().observe(new Expression.Name(name))));
    clues = new Clues(probe.simulation());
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
        double value = read(progress, probe);
        seen.add(value);
        clues.look(value);
        emptyings += isEmpty.getAsBoolean() && !wasEmpty ? 1 : 0;
        wasEmpty = isEmpty.getAsBoolean();
      } while (!(endsAtHit && probe.holds())
          && probe.simulation().events() < last
          && probe.step()
          && !probe.failed());
      seen.add(Double.NaN);
      clues.look(Double.NaN);
    }
    values = seen.build().toArray();
    trialEvents = Math.max(1, (double) (probe.simulation().events() - first) / trials);
    findLevel();
  }

  /**
   * The quantities that the way to the event depends on, if the progress alone does not tell it:
   * those of the event that took more than two values, and the {@link Clues}.
   */
  List<String> influences() {
    List<String> moving = moving();
    List<String> found = clues.found();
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

  private List<String> moving() {
    return taken.entrySet().stream()
        .filter(e -> e.getValue().size() > 2)
        .map(Map.Entry::getKey)
        .toList();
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
              + " is not a number at "
              + probe.simulation().now()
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
