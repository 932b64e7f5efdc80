package org.longshot.internal.windows;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Law;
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

  /** So many steps of a path may wait for their slopes, which bounds the memory. */
  private static final int MOST_WAITING = 4096;

  private static final int[] NO_PARAMETERS = {};

  private final ModelParameter[] parameters;
  private final Sensor sensor;
  private final Prober prober;
  private final Map<String, int[]> bySource = new HashMap<>();
  private int[][] byKind = new int[0][];
  private final double[] sums;
  private final double[] none;
  private final Deque<Node> unsettled = new ArrayDeque<>();

  // The plain run.
  private final double slice;
  private final double[][] slices;
  private final double[] recent;
  private final double[] whole;
  private final double[] latest;
  private long sliceNumber;
  private double[] open;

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
    open = slices[0];
    none = new double[parameters.length];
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

  /** A tree's path after the step just weighed, which has earned so much. */
  Node after(@Nullable Node before, double reward) {
    Node node = new Node(before, prober.clocks(), shown());
    if (reward > 0 || node.waiting == MOST_WAITING) {
      earn(settle(node), reward);
    }
    return node;
  }

  /** Works out the slopes of a path's steps, back to the last whose slopes are known. */
  private double[] settle(Node last) {
    for (Node node = last; node != null && node.slopes == null; node = node.before) {
      unsettled.push(node);
    }
    Node known = unsettled.element().before;
    double[] slopes = known == null ? none : Objects.requireNonNull(known.slopes);
    while (!unsettled.isEmpty()) {
      Node node = unsettled.pop();
      slopes = slopes.clone();
      add(node.clocks, node.shown, slopes);
      node.slopes = slopes;
      node.before = null;
      node.waiting = 0;
    }
    return slopes;
  }

  private void earn(double[] slopes, double reward) {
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
    open = slices[0];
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
    if (time >= (sliceNumber + 1) * slice) {
      long number = Math.max(sliceNumber + 1, (long) (time / slice));
      for (long n = Math.max(sliceNumber + 1, number - SLICES + 1); n <= number; n++) {
        Arrays.fill(slices[(int) (n % SLICES)], 0);
      }
      sliceNumber = number;
      open = slices[(int) (number % SLICES)];
      Arrays.fill(recent, 0);
      for (double[] each : slices) {
        for (int k = 0; k < recent.length; k++) {
          recent[k] += each[k];
        }
      }
    }
    add(StepClocks.of(before, length, prober, sensor.kinds.all().size()), shown(), latest);
    for (int k = 0; k < latest.length; k++) {
      open[k] += latest[k];
      recent[k] += latest[k];
      if (Double.isFinite(latest[k])) {
        whole[k] += latest[k];
      }
      latest[k] = 0;
      if (span != 0) {
        credit(k, 1, span);
      }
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

  /** Adds the slopes of a step. */
  private void add(StepClocks clocks, double @Nullable [] shown, double[] slopes) {
    for (int kind = 0; kind < clocks.steady.length; kind++) {
      for (int k : clocks.steady[kind] > 0 ? ofKind(kind) : NO_PARAMETERS) {
        slopes[k] += parameters[k].gathered(clocks.steady[kind]);
      }
    }
    for (StepClocks.Ageing clock = clocks.ageing; clock != null; clock = clock.next()) {
      for (int k : ofKind(clock.kind())) {
        double atEnd = parameters[k].lasted(clock.law(), clock.age() + clocks.length);
        slopes[k] += clock.factor() * (atEnd - parameters[k].lasted(clock.law(), clock.age()));
      }
    }
    Law law = clocks.endedLaw;
    if (law != null) {
      for (int k : ofKind(clocks.ended)) {
        slopes[k] += parameters[k].ended(law, clocks.endedAge, clocks.endedAge);
      }
    }
    for (int k = 0; shown != null && k < slopes.length; k++) {
      slopes[k] += shown[k];
    }
  }

  /** The slopes of the values and the lengths of clocks that the latest step has shown, if any. */
  private double @Nullable [] shown() {
    StepDraws draws = prober.draws;
    if (draws.count() == 0 && prober.revealed.isEmpty()) {
      return null;
    }
    double[] slopes = new double[parameters.length];
    for (Prober.Revealed clock : prober.revealed) {
      for (int k : ofKind(sensor.kinds.named(clock.kind()).number)) {
        slopes[k] += parameters[k].ended(clock.law(), clock.age(), clock.length());
      }
    }
    for (int i = 0; i < draws.count(); i++) {
      String source = draws.shownSource(i);
      for (int k : source == null ? NO_PARAMETERS : bySource.getOrDefault(source, NO_PARAMETERS)) {
        slopes[k] += parameters[k].shown(draws.law(i), draws.value(i));
      }
    }
    if (draws.overflowed()) {
      Arrays.fill(slopes, Double.NaN);
    }
    return slopes;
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

  /** A step of a tree's path. Its slopes are worked out once a path through it has scored. */
  static final class Node {
    private final StepClocks clocks;
    private final double @Nullable [] shown;
    private @Nullable Node before;
    private double @Nullable [] slopes;

    /** At least as many as the steps up to this one whose slopes are not known. */
    private int waiting;

    private Node(@Nullable Node before, StepClocks clocks, double @Nullable [] shown) {
      this.before = before;
      this.clocks = clocks;
      this.shown = shown;
      waiting = before == null ? 1 : before.waiting + 1;
    }
  }
}
