package org.longshot.internal.system;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.longshot.internal.law.Law;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.system.FaultLogic.Traits;
import org.longshot.internal.system.IndexedSystem.Type;
import org.longshot.internal.system.StaticTree.Meaning;
import org.longshot.internal.system.StaticTree.Variable;

/**
 * Guesses what a path will earn while its present damage lasts, which is for a time called its
 * <i>span</i>. The guess only steers, and cannot bias an estimate.
 *
 * <p>It is the probability of the {@link StaticTree}, where a failed component is true, and a
 * working one is true if it fails within its <i>window</i>: the shortest of its own down time, the
 * span, and the time to the horizon. Where the span holds many windows, the rate at which the tree
 * comes true counts as well.
 */
final class TreeGuide {
  private static final int ABSENT = -1;

  private final IndexedSystem layout;
  private final StaticTree tree;
  private final SystemDynamics engine;
  private final TreeProbability top;
  private final Variable[] variables;

  /** The variable of each component, and after them of each dependency. */
  private final int[] variableOf;

  /** For each type: its down time, and the mean rates of its life and of a phase of its wear. */
  private final double[] downTimes;

  private final double[] lifeRates;
  private final double[] wearRates;

  /** For each type: the mean rate of its life as a spare, and for how long it is needed as one. */
  private final double[] spareRates;

  private final double[] demands;

  /** For each variable: its q after one more step towards failure, and the steps that it needs. */
  private final double[] nextChances;

  private final int[] steps;

  /** For each variable, 1 / its window if that shrinks as time passes, and otherwise 0. */
  private final double[] urgencies;

  private final boolean byTime;
  private final boolean atEnd;

  /** What a unit of time in the event earns, on average. */
  private final double timeWorth;

  /** What stands for an endless span. */
  final double forever;

  private double span;
  private double left;
  private double order;
  private double decay;
  private double nextProbability;

  /** The latest call of {@link #hazardOver}, since like components ask alike. */
  private int lastHazard = ABSENT;

  private double lastAge;
  private double lastWindow;
  private double lastAmount;

  TreeGuide(IndexedSystem layout, StaticTree tree, SystemDynamics engine, Measure measure) {
    this.layout = layout;
    this.tree = tree;
    this.engine = engine;
    top = new TreeProbability(tree);
    variables = tree.variables().toArray(new Variable[0]);
    variableOf = new int[layout.components + layout.logic.trigger.length];
    Arrays.fill(variableOf, ABSENT);
    for (int v = 0; v < variables.length; v++) {
      if (variables[v].meaning() == Meaning.COMPONENT) {
        variableOf[variables[v].subject()] = v;
      } else if (variables[v].meaning() == Meaning.DEPENDENCY) {
        variableOf[layout.components + variables[v].subject()] = v;
      }
    }
    downTimes = Arrays.stream(layout.types).mapToDouble(layout::downTime).toArray();
    demands = demands();
    lifeRates = Arrays.stream(layout.types).mapToDouble(t -> lifeRate(t, measure)).toArray();
    wearRates = IntStream.range(0, layout.types.length).mapToDouble(this::wearRate).toArray();
    spareRates =
        Arrays.stream(layout.types)
            .mapToDouble(t -> rate(t.lives()[IndexedSystem.SPARE], measure.horizon()))
            .toArray();
    nextChances = new double[variables.length];
    steps = new int[variables.length];
    urgencies = new double[variables.length];
    atEnd = measure.finalReward(true) > 0;
    byTime = !atEnd && measure.reward(0, true, 0) == 0;
    timeWorth = measure.reward(1, false, layout.failureRate);
    double longest = 0;
    for (Type type : layout.types) {
      double time = downTimes[type.number()];
      longest =
          Math.max(longest, type.spec().lifetime().mean() + (Double.isFinite(time) ? time : 0));
    }
    forever = Math.min(measure.horizon(), GuidedTuning.FOREVER_LIVES * longest);
  }

  double downTime(int component) {
    return downTimes[layout.typeOf[component].number()];
  }

  /** The mean hazard of a component's running life or phase of wear. */
  double typicalRate(int component) {
    double[] rates =
        engine.lives.wear(component) > 0
            ? wearRates
            : engine.lives.running(component) ? lifeRates : spareRates;
    return rates[layout.typeOf[component].number()];
  }

  /** The guess for the present state, so long before the horizon. */
  double look(double timeLeft, double lasting) {
    left = timeLeft;
    span = Math.min(lasting, Math.min(left, forever));
    double backlog = backlog();
    for (int v = 0; v < variables.length; v++) {
      if (variables[v].meaning() == Meaning.COMPONENT) {
        readComponent(v, variables[v].subject(), backlog);
      } else {
        top.chances[v] = chanceOf(variables[v]);
      }
    }
    top.evaluate();
    return worth(top.probability(), top.rate(), span, left);
  }

  /** The probability of the tree at the latest {@link #look}. */
  double probability() {
    return top.probability();
  }

  /** The fewest failures and phases of wear that make the tree true, at the latest look. */
  int fewestSteps() {
    int never = layout.components + Arrays.stream(steps).sum() + 1;
    int[] fewest = new int[tree.size()];
    fewest[DecisionDiagram.FALSE] = never;
    for (int node = 2; node < fewest.length; node++) {
      int v = tree.tested()[node];
      int low = top.chances[v] < 1 ? fewest[tree.lows()[node]] : never;
      int high = top.chances[v] > 0 ? steps[v] + fewest[tree.highs()[node]] : never;
      fewest[node] = Math.min(low, high);
    }
    return Math.min(layout.components + 1, fewest[tree.root()]);
  }

  /** Follows {@link #look}, and prepares for the methods below. */
  void differentiate() {
    top.differentiate();
    order = 0;
    double shrinking = 0;
    decay = 0;
    for (int v = 0; v < variables.length && top.probability() > 0; v++) {
      double share = steps[v] * top.chances[v] * top.importance[v] / top.probability();
      order += share;
      shrinking += urgencies[v] > 0 ? share : 0;
      decay += share * urgencies[v];
    }
    decay *= shrinking > 1 ? (shrinking - 1) / shrinking : 0;
  }

  /** How many more failures the event takes, on average over its likely ways. */
  double order() {
    return order;
  }

  /** The guess for the state after a component's next step towards failure, with another span. */
  double after(int component, double timeLeft, double lasting) {
    double next = Math.min(lasting, Math.min(left, forever));
    int v = variableOf[component];
    double rise = v == ABSENT ? 0 : nextChances[v] - top.chances[v];
    double rate = top.rate();
    nextProbability = top.probability() * (byTime || next >= span ? 1 : next / span);
    if (v != ABSENT) {
      nextProbability += rise * top.importance[v];
      rate += rise * top.rateImportance[v] - top.rates[v] * top.importance[v];
    }
    return worth(nextProbability, Math.max(0, rate), next, timeLeft);
  }

  /** The rate at which the latest guess of {@link #after} falls while that step is put off. */
  double decay() {
    int whole = Math.getExponent(top.probability());
    int rest = Math.getExponent(nextProbability) + 1;
    return rest >= 0 ? 0 : decay * Math.min(1, GuidedTuning.DECAY_MARGIN * rest / whole);
  }

  /** The chance of a coin of {@link SystemDynamics.CoinBias}, given that the event comes. */
  double given(int coin, double real, double timeLeft, double lasting) {
    int v = variableOf[coin];
    double all = v == ABSENT ? 0 : look(timeLeft, lasting);
    if (!(all > 0)) {
      return real;
    }
    top.differentiate();
    boolean mortality = coin < layout.components && traits(coin).defective() == 0;
    double chance = mortality ? top.chances[v] / real : 1;
    double rate = mortality ? top.rates[v] / real : 0;
    double heads = real * worthWith(v, chance, rate);
    double rest = 1 - real;
    double tails =
        rest
            * worthWith(
                v, (top.chances[v] - real * chance) / rest, (top.rates[v] - real * rate) / rest);
    return heads + tails > 0 ? heads / (heads + tails) : real;
  }

  /** The guess if a variable had another q and f. */
  private double worthWith(int v, double chance, double rate) {
    double rise = chance - top.chances[v];
    double probability = top.probability() + rise * top.importance[v];
    double whole =
        top.rate() + rise * top.rateImportance[v] + (rate - top.rates[v]) * top.importance[v];
    return worth(Math.max(0, probability), Math.max(0, whole), span, left);
  }

  /** How long the damage that a component has just taken will last, as far as is known. */
  double remaining(int component) {
    int status = engine.lives.status(component);
    if (status == Lives.IN_REPAIR) {
      return repairLeft(component);
    }
    Type type = layout.typeOf[component];
    return status == Lives.FAILED
        ? backlog() + engine.crew.mode(component).duration()
        : Math.min(downTimes[type.number()], untilInspected(type, false) + layout.repairTime(type));
  }

  /** The integral of a running clock's hazard over the next {@code window}. */
  double hazardOver(int component, double window) {
    Clocks clocks = engine.clocks;
    Hazard hazard = clocks.hazard(component);
    if (hazard.memoryless()) {
      return clocks.rate(component) * window;
    }
    double age = clocks.age(component);
    if (clocks.hazardNumber(component) != lastHazard || age != lastAge || window != lastWindow) {
      lastHazard = clocks.hazardNumber(component);
      lastAge = age;
      lastWindow = window;
      double amount = hazard.between(age, age + window);
      lastAmount = amount < GuidedTuning.LARGEST_HAZARD ? amount : GuidedTuning.LARGEST_HAZARD;
    }
    return clocks.factor(component) * lastAmount;
  }

  private double worth(double probability, double rate, double lasting, double timeLeft) {
    if (atEnd) {
      return probability * survival(timeLeft, lasting);
    }
    return byTime ? probability * lasting * timeWorth : Math.min(1, probability + lasting * rate);
  }

  /** Roughly the chance that a failure lasts so long. It falls slowly, as repairs may be slow. */
  private static double survival(double time, double mean) {
    double root = time <= mean ? 1 : 2 * mean / (mean + time);
    return root * root;
  }

  private void readComponent(int v, int component, double backlog) {
    Type type = layout.typeOf[component];
    double down = downTimes[type.number()];
    double countdown = untilInspected(type, false);
    double own =
        backlog + (Double.isFinite(countdown) ? countdown + layout.repairTime(type) : down);
    double window = Math.min(own, span);
    top.rates[v] = 0;
    urgencies[v] = 0;
    steps[v] = 0;
    if (engine.lives.status(component) != Lives.WORKING) {
      boolean fades = atEnd && down + backlog < span;
      top.chances[v] = fades ? survival(left, down + backlog) / survival(left, span) : 1;
      return;
    }
    Traits traits = traits(component);
    int wear = engine.lives.wear(component);
    steps[v] = traits.wearPhases() + 1 - wear;
    double phase = wearRates[type.number()] * window;
    double next = 1;
    for (int j = 1; j < steps[v]; j++) {
      next *= phase / (j + phase);
    }
    double amount = wear > 0 ? phase : lifeOver(component, type, window, down);
    double chance = next * amount / (steps[v] + amount);
    if (component >= engine.undecided) {
      chance = traits.defective() + (1 - traits.defective()) * traits.mortal() * chance;
    }
    top.chances[v] = chance;
    nextChances[v] = next;
    if (!atEnd && !byTime && 2 * down < span && window > 0) {
      top.rates[v] = chance / window;
    }
    boolean shrinks = window == left || untilInspected(type, true) <= window;
    urgencies[v] = shrinks && amount > 0 ? 1 / window : 0;
  }

  private double lifeOver(int component, Type type, double window, double down) {
    if (engine.lives.immortal(component)) {
      return 0;
    }
    GateStates gates = engine.counts.gates;
    if (gates != null && gates.standby(type.number())) {
      double inUse = Math.min(window, demands[type.number()]);
      return Math.max(spareRates[type.number()] * window, lifeRates[type.number()] * inUse);
    }
    return down >= left && engine.lives.running(component)
        ? hazardOver(component, window)
        : lifeRates[type.number()] * window;
  }

  /**
   * The time up to the first inspection of a type that is alarmed, and is {@code fixed} if asked.
   */
  private double untilInspected(Type type, boolean fixed) {
    double least = Double.POSITIVE_INFINITY;
    for (int inspection : layout.logic.inspections[type.number()]) {
      if (engine.inspections.alarmed(inspection)
          && !(fixed && layout.logic.spec.inspections().get(inspection).phases() > 0)) {
        least = Math.min(least, engine.inspections.remaining(inspection));
      }
    }
    return least;
  }

  /** The time until a repairer is free. */
  private double backlog() {
    if (engine.crew.heldUp() == 0) {
      return 0;
    }
    double least = Double.POSITIVE_INFINITY;
    for (int component = 0; component < layout.components; component++) {
      least = engine.inRepair(component) ? Math.min(least, repairLeft(component)) : least;
    }
    return least;
  }

  private double repairLeft(int component) {
    return engine.clocks.hazard(component).memoryless()
        ? engine.crew.mode(component).duration()
        : engine.clocks.remaining(component);
  }

  private double chanceOf(Variable variable) {
    int subject = variable.subject();
    GateStates gates = engine.counts.gates;
    Strikes strikes = engine.strikes;
    if (gates == null || strikes == null || variable.meaning() == Meaning.PROPAGATION) {
      return engine.counts.failed(layout.types[subject]) > 0 ? 0 : variable.chance();
    }
    return switch (variable.meaning()) {
      case DEPENDENCY ->
          strikes.spreads(subject)
              ? 1
              : layout.logic.spec.dependencies().get(subject).probability()
                  * (strikes.contained(subject) ? unless(layout.logic.trigger[subject]) : 1);
      case IN_ORDER -> unless(gates.outOfOrder(subject));
      case ALLOWED -> gates.failed(subject) ? 1 : unless(gates.rival(subject));
      case FAILED_NOW -> gates.failed(subject) ? 1 : 0;
      default -> {
        int[] users = layout.logic.users[subject];
        int holder = gates.holder(subject);
        yield holder == GateStates.NONE
            ? 1.0 / (users.length - variable.user())
            : holder == users[variable.user()] ? 1 : 0;
      }
    };
  }

  /** The chance that a failed node does not stand in the way. */
  private double unless(int obstacle) {
    return obstacle == GateStates.NONE ? 1 : tree.relapse()[obstacle];
  }

  private Traits traits(int component) {
    return layout.logic.traits[layout.typeOf[component].number()];
  }

  /** The greatest mean hazard of a type's lives. */
  private double lifeRate(Type type, Measure measure) {
    double age = Math.min(measure.horizon(), use(type, measure.horizon()));
    return IntStream.of(type.lives()).mapToDouble(life -> rate(life, age)).reduce(0, Math::max);
  }

  /** How long a type ages between renewals. A cold spare does so only while it is needed. */
  private double use(Type type, double horizon) {
    if (type.lives()[IndexedSystem.SPARE] != IndexedSystem.NO_HAZARD) {
      return horizon;
    }
    boolean renewed =
        IntStream.of(layout.logic.inspections[type.number()])
            .anyMatch(i -> layout.logic.spec.inspections().get(i).renewsAll());
    double demand = demands[type.number()];
    return demand == 0 ? horizon : demand * (renewed ? 1 : 1 + horizon * layout.failureRate);
  }

  private double rate(int life, double age) {
    return life == IndexedSystem.NO_HAZARD ? 0 : meanHazard(layout.hazards[life].law(), age);
  }

  /** A spare is needed until the first of the inputs before it is back. */
  private double[] demands() {
    IndexedLogic logic = layout.logic;
    double[] outages = Arrays.copyOf(downTimes, logic.nodes);
    for (int node = 0; node < logic.nodes; node++) {
      outages[node] = logic.struckBy[node].length > 0 ? Double.POSITIVE_INFINITY : outages[node];
      for (int input : logic.inputs[node]) {
        outages[node] = Math.max(outages[node], outages[input]);
      }
    }
    double[] needed = new double[logic.nodes];
    for (int node = logic.nodes - 1; node >= 0; node--) {
      double time = logic.sources.get(node) ? Double.POSITIVE_INFINITY : needed[node];
      for (int input : logic.inputs[node]) {
        needed[input] = Math.max(needed[input], time);
        if (logic.isSpare(node) && logic.users[input].length == 1) {
          time = Math.min(time, outages[input]);
        }
      }
    }
    return needed;
  }

  /** An inspection may come late, and wear may be unable to end early. */
  private double wearRate(int type) {
    Law wear = layout.logic.traits[type].wear();
    return wear == null
        ? 0
        : Math.max(
            meanHazard(wear, downTimes[type]),
            meanHazard(wear, GuidedTuning.LATE_INSPECTION * downTimes[type]));
  }

  private static double meanHazard(Law law, double time) {
    return time > 0 && time < law.mean() ? -law.logSurvival(time) / time : 1 / law.mean();
  }
}
