package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Law;
import org.longshot.internal.sim.Agenda;
import org.longshot.internal.ways.ModelParameter;
import org.longshot.internal.ways.ParameterSet;

/**
 * Gathers a block's sums for a {@link ParameterSet}. A path's slopes are those of its log
 * likelihood in the ln of each parameter, by the model's own laws and from what its steps have
 * shown.
 *
 * <p>A tree's paths count from its root. What lies before the root, and before each part of the
 * denominator, is the past of the plain run. That is how a parameter's effects on the usual states
 * and on the number of excursions come in. Its recent part begins with the first step after a point
 * of a fixed grid of times, so what is left out has the mean 0.
 */
final class Slopes {
  /** The recent past is so many slices, the last of them unfinished, of half a memory each. */
  private static final int SLICES = 6;

  private static final int[] NO_PARAMETERS = {};

  private final ModelParameter[] parameters;
  private final Sensor sensor;
  private final Prober prober;
  private final Map<String, int[]> bySource = new HashMap<>();
  private int[][] byKind = new int[0][];
  private final double[] sums;

  // The plain run.
  private final double slice;
  private final double[][] slices;
  private final double[] recent;
  private final double[] whole;
  private final double[] latest;
  private long sliceNumber;

  /** By parameter: the part of the present tree's reward whose slope is known. */
  private final double[] earned;

  private boolean earning;

  Slopes(ParameterSet set, Sensor sensor, Prober prober) {
    this.sensor = sensor;
    this.prober = prober;
    parameters = set.all().toArray(ModelParameter[]::new);
    for (ModelParameter each : parameters) {
      bySource.put(each.source(), numbers(other -> other.source().equals(each.source())));
    }
    sums = new double[set.length()];
    slice = set.memory() / 2;
    slices = new double[SLICES][parameters.length];
    recent = new double[parameters.length];
    whole = new double[parameters.length];
    latest = new double[parameters.length];
    earned = new double[parameters.length];
  }

  /** The parameters of the sources that the pilots have met. */
  static ParameterSet parameters(Sensor sensor, ModelSurvey survey) {
    Map<String, Law> clocks = new LinkedHashMap<>();
    List<String> hidden = new ArrayList<>();
    for (Kinds.Kind kind : sensor.kinds.all()) {
      Law law = kind.law();
      if (law != null) {
        clocks.put(kind.name, law);
      } else if (kind.ages) {
        hidden.add(kind.name);
      }
    }
    return ParameterSet.of(
        clocks,
        survey.repertoire.laws(),
        survey.repertoire.landmarks::turns,
        hidden,
        survey.memory());
  }

  /** Begins a block. */
  void clear() {
    Arrays.fill(sums, 0);
    Arrays.fill(earned, 0);
    earning = false;
  }

  /** Some values with the block's sums after them. */
  double[] appendTo(double[] values) {
    double[] all = Arrays.copyOf(values, values.length + sums.length);
    System.arraycopy(sums, 0, all, values.length, sums.length);
    return all;
  }

  /** The slopes of a tree's path after the step just weighed, which has earned so much. */
  double[] after(double @Nullable [] before, double reward) {
    double[] slopes = before == null ? new double[parameters.length] : before.clone();
    add(prober.before(), prober.length(), slopes);
    for (int k = 0; k < slopes.length && reward > 0; k++) {
      int at = ParameterSet.SUMS * k;
      if (Double.isFinite(slopes[k])) {
        sums[at + ParameterSet.RECENT] += reward * slopes[k];
        sums[at + ParameterSet.WHOLE] += reward * slopes[k];
        earned[k] += reward;
        earning = true;
      } else {
        sums[at + ParameterSet.UNKNOWN] += reward;
      }
    }
    return slopes;
  }

  /**
   * Takes the start of a plain run, after any tree that had no past.
   *
   * @param oneStep false if it may have taken steps, which are then not known
   */
  void started(double span, boolean oneStep) {
    Arrays.stream(slices).forEach(each -> Arrays.fill(each, 0));
    Arrays.fill(recent, 0);
    Arrays.fill(whole, 0);
    Arrays.fill(earned, 0);
    sliceNumber = 0;
    Arrays.fill(slices[0], oneStep ? 0 : Double.NaN);
    Arrays.fill(recent, oneStep ? 0 : Double.NaN);
    stepped(null, 0, 0, span);
  }

  /** Credits the tree that has just been followed to the plain run's past. */
  void returned() {
    for (int k = 0; k < earned.length && earning; k++) {
      credit(k, 0, earned[k]);
      earned[k] = 0;
    }
    earning = false;
  }

  /** Takes a step of the plain run, which began at a time and adds so much to the denominator. */
  void stepped(@Nullable Outlook before, double time, double length, double span) {
    long number = (long) (time / slice);
    if (number > sliceNumber) {
      for (long n = Math.max(sliceNumber + 1, number - SLICES + 1); n <= number; n++) {
        Arrays.fill(slices[(int) (n % SLICES)], 0);
      }
      sliceNumber = number;
      Arrays.fill(recent, 0);
      for (double[] each : slices) {
        for (int k = 0; k < recent.length; k++) {
          recent[k] += each[k];
        }
      }
    }
    Arrays.fill(latest, 0);
    add(before, length, latest);
    double[] open = slices[(int) (sliceNumber % SLICES)];
    for (int k = 0; k < latest.length; k++) {
      open[k] += latest[k];
      recent[k] += latest[k];
      if (Double.isFinite(latest[k])) {
        whole[k] += latest[k];
      }
      credit(k, 1, span);
    }
  }

  /** Adds the past to the sums of the reward (0) or of the denominator (1). */
  private void credit(int k, int part, double amount) {
    int at = ParameterSet.SUMS * k;
    sums[at + ParameterSet.WHOLE + part] += amount * whole[k];
    if (Double.isFinite(recent[k])) {
      sums[at + ParameterSet.RECENT + part] += amount * recent[k];
    } else if (part == 0) {
      sums[at + ParameterSet.UNKNOWN] += amount;
    }
  }

  /** Adds the slopes of the latest step. */
  private void add(@Nullable Outlook before, double length, double[] slopes) {
    if (before != null && length >= 0 && length < Double.POSITIVE_INFINITY) {
      for (int i = 0; i < before.agenda.size(); i++) {
        Agenda.Entry entry = before.agenda.get(i);
        for (int k : entry.isClock() ? ofKind(before.kind(i)) : NO_PARAMETERS) {
          slopes[k] += entry.factor() * parameters[k].lasted(entry.law(), entry.age(), length);
        }
      }
      Kinds.Kind ended = prober.endedKind();
      for (int k : ended == null ? NO_PARAMETERS : ofKind(ended.number)) {
        slopes[k] += parameters[k].ended(prober.endedLaw(), prober.endedAge(), prober.endedAge());
      }
      for (int i = 0; i < prober.revealed.size(); i++) {
        Prober.Revealed clock = prober.revealed.get(i);
        for (int k : ofKind(sensor.kinds.named(clock.kind()).number)) {
          slopes[k] += parameters[k].ended(clock.law(), clock.age(), clock.length());
        }
      }
    }
    StepDraws draws = prober.draws;
    for (int i = 0; i < draws.count(); i++) {
      String source = draws.shownSource(i);
      for (int k : source == null ? NO_PARAMETERS : bySource.getOrDefault(source, NO_PARAMETERS)) {
        slopes[k] += parameters[k].shown(draws.law(i), draws.value(i));
      }
    }
    if (draws.overflowed()) {
      Arrays.fill(slopes, Double.NaN);
    }
  }

  private int[] numbers(Predicate<ModelParameter> test) {
    return IntStream.range(0, parameters.length).filter(k -> test.test(parameters[k])).toArray();
  }

  private int[] ofKind(int kind) {
    if (kind >= byKind.length) {
      byKind =
          sensor.kinds.all().stream()
              .map(each -> numbers(parameter -> parameter.concerns(each.name)))
              .toArray(int[][]::new);
    }
    return byKind[kind];
  }
}
