package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.measure.Path;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Agenda;
import org.longshot.internal.sim.Probeable;

/**
 * Takes one step, ordinary or probed, and weighs it by the balance heuristic (Veach and Guibas,
 * "Optimally combining sampling techniques for Monte Carlo rendering").
 *
 * <p>Beside each ordinary step, probe k is tried c(k) times on average. If it makes an outcome r(k)
 * times as likely as the model does, then every outcome, however it came about, has the weight 1 /
 * (1 + Σ c(k) r(k)). A probe counts only where r(k) is at least {@link #LEAST_RATIO}, so common
 * outcomes keep the weight 1. Each r(k) depends only on what the step has shown, never on when a
 * clock that is still pending will end.
 *
 * <p>Ordinary steps and the probes of draws may also be steered: mostly their clocks then run as a
 * {@link Race}, which multiplies their parts of that sum by its own ratio. The draws of an ordinary
 * step are then tilted too.
 */
final class Prober implements Probeable.Tap {
  /** Stands for the probe of an ordinary step. */
  static final int ORDINARY = -1;

  /** The factors of a step that is not steered. */
  static final double[] UNSTEERED = {};

  private static final double LEAST_RATIO = 4;

  /** The share of steered steps that keep the model's laws, which bounds the weight of a step. */
  private static final double UNCHANGED = 0.1;

  // A quiet time has a probability from exp(−SHALLOWEST) to exp(−DEEPEST), log-uniformly.
  private static final double SHALLOWEST = 3;
  private static final double DEEPEST = 48;

  /** A step of less than this many scales is not quiet, which spares most steps the test. */
  private static final double QUIET_SCALES = 2;

  /** With more ageing clocks, a quiet time is dear to weigh, and other events come between. */
  private static final int QUIET_CLOCKS = 16;

  /** So many comparisons after a draw are looked at. */
  private static final int MOST_COMPARISONS = 512;

  final StepDraws draws = new StepDraws();
  final List<Revealed> revealed = new ArrayList<>();
  private final @Nullable Probeable simulation;
  private final Sensor sensor;
  private final Race race;
  private final double horizon;
  private final Set<String> noted = new HashSet<>();
  private Probe[] probes = new Probe[0];
  private Kinds.Kind[] kindOf = new Kinds.Kind[0];
  private int[] ofDraws = new int[0];
  private final Map<String, Integer> hastening = new HashMap<>();
  private int quiet = ORDINARY;
  private boolean notesAll;
  private boolean inside;

  /** Where the comparisons go, while pilots run. */
  @Nullable Landmarks landmarks;

  private RandomStream random = RandomStream.of(0, "unstarted", 0);
  private int active = ORDINARY;
  private int mark;
  private int comparisons;
  private int place;
  private double delay;
  private @Nullable Outlook before;
  private double began;
  private double length;
  private double[] factors = UNSTEERED;

  /** Whether the draws of this step follow the factors, and whether that has changed one. */
  private boolean steering;

  private boolean steered;
  private String endedKind = "";
  private @Nullable Law endedLaw;
  private Kinds.@Nullable Kind winner;
  private @Nullable StepClocks taken;
  private double endedAge;
  private double endedFactor;

  Prober(Path path, Sensor sensor) {
    this.simulation = path.simulation() instanceof Probeable shown ? shown : null;
    this.sensor = sensor;
    this.race = new Race(sensor.outlook());
    this.horizon = path.measure().horizon();
  }

  /**
   * Takes these probes from now on.
   *
   * @param notingAll whether to note the draws of sources without a probe too
   */
  void use(List<Probe> all, boolean notingAll) {
    probes = all.toArray(Probe[]::new);
    kindOf = new Kinds.Kind[probes.length];
    ofDraws = IntStream.range(0, probes.length).filter(k -> probes[k].ofDraws()).toArray();
    notesAll = notingAll;
    for (int k = 0; k < probes.length; k++) {
      if (probes[k].type() == Probe.Type.HASTEN) {
        kindOf[k] = sensor.kinds.named(probes[k].source());
        hastening.put(probes[k].source(), k);
      } else if (probes[k].type() == Probe.Type.QUIET) {
        quiet = k;
      } else {
        inside |= probes[k].type() == Probe.Type.INSIDE;
        notesAll |= probes[k].source().isEmpty();
        noted.add(probes[k].source());
      }
    }
  }

  /** Listens to the simulation from its next start, and takes its own numbers from a stream. */
  void attach(RandomStream stream) {
    random = stream;
    active = ORDINARY;
    if (simulation != null) {
      simulation.tap(this);
    }
  }

  /** Leaves the simulation to other methods. */
  void detach() {
    if (simulation != null) {
      simulation.tap(null);
    }
  }

  /** Prepares the start of a run as a step. False if the probe cannot give one. */
  boolean prepareStart(int probe) {
    begin(probe, null);
    return probe == ORDINARY || probes[probe].ofDraws();
  }

  /**
   * Prepares a step from the state last looked at, and leaves that state as it is.
   *
   * @param byKind the factors on the hazards, by the numbers of the kinds
   * @return false if the probe has come to nothing
   */
  boolean prepare(int probe, double[] byKind) {
    Outlook outlook = sensor.outlook();
    race.set(outlook, byKind);
    begin(probe, outlook);
    factors = byKind;
    if (probe == ORDINARY || probes[probe].ofDraws()) {
      return true;
    }
    if (probe == quiet) {
      return outlook.ageing() <= QUIET_CLOCKS && prepareQuiet(outlook);
    }
    int clocks = outlook.clocks(kindOf[probe]);
    if (clocks == 0) {
      return false;
    }
    double share = random.nextDouble();
    delay = outlook.scale() * share / (1 - share);
    place = outlook.place(kindOf[probe], random.nextInt(clocks));
    Agenda.Entry entry = outlook.agenda.get(place);
    double ratio =
        hastened(outlook, clocks, delay, entry.law(), entry.age() + delay, entry.factor());
    return began + delay <= horizon && ratio >= LEAST_RATIO && Double.isFinite(ratio);
  }

  /** Prepares a step of a plain run. */
  void preparePlain() {
    begin(ORDINARY, null);
  }

  /** Whether its simulation can be steered. */
  boolean steers() {
    return simulation != null && simulation.leads();
  }

  /** Changes the clocks as prepared. False if the probe has come to nothing. */
  boolean arm() {
    if (simulation == null || before == null) {
      return true;
    }
    if (active == ORDINARY || probes[active].ofDraws()) {
      if (race.steered()) {
        boolean changes = random.nextDouble() >= UNCHANGED;
        steering = changes && active == ORDINARY;
        race.run(simulation, changes, 0, random);
      }
      return true;
    }
    if (active != quiet) {
      return simulation.hasten(before.agenda, place, delay);
    }
    try {
      if (simulation.leads()) {
        race.run(simulation, false, delay, random);
      } else {
        simulation.postpone(delay);
      }
      return true;
    } catch (ModelException beyondTheClock) {
      return false;
    }
  }

  /**
   * The weight of the step just taken; 0 if its probe has come to nothing.
   *
   * @param until the time that the step has reached
   */
  double weigh(double[] chances, double until) {
    double sum = 0;
    double bound = draws.count() > 0 ? draws.locate() : 0;
    double own = active == ORDINARY && !(steered && bound == 0) ? 1 : 0;
    if (bound >= LEAST_RATIO || (bound > 0 && inside)) {
      for (int k : ofDraws) {
        double term = term(chances[k], draws.ratio(probes[k]));
        sum += term;
        own = k == active ? term : own;
      }
    }
    Outlook outlook = before;
    length = until - began;
    if (outlook != null && race.steered() && length < Double.POSITIVE_INFINITY) {
      Kinds.Kind ended = endedKind();
      double clocks = (1 - UNCHANGED) * race.ratio(length, ended == null ? -1 : ended.number);
      if (!(clocks < Double.POSITIVE_INFINITY)) {
        return 0;
      }
      sum = sum * (UNCHANGED + clocks) + UNCHANGED + clocks * steeredDraws(bound);
    } else {
      sum++;
    }
    Integer k = endedLaw == null ? null : hastening.get(endedKind);
    if (outlook != null && endedLaw != null && k != null) {
      int clocks = outlook.clocks(kindOf[k]);
      double term =
          term(chances[k], hastened(outlook, clocks, length, endedLaw, endedAge, endedFactor));
      sum += term;
      own = k == active ? term : own;
    }
    if (outlook != null
        && quiet != ORDINARY
        && outlook.ageing() <= QUIET_CLOCKS
        && length >= QUIET_SCALES * outlook.scale()) {
      double term = term(chances[quiet], quietRatio(outlook.hazard(length)));
      sum += term;
      own = quiet == active ? term : own;
    }
    return own > 0 ? 1 / sum : 0;
  }

  /** How much likelier steering makes the draws; 0 if it would have come to nothing. */
  private double steeredDraws(double bound) {
    if (bound > 0) {
      return draws.ratio(this::rate);
    }
    return draws.count() > 0 && draws.anyOf(source -> rate(source) != 1) ? 0 : 1;
  }

  /** The factor for the draws of a source. */
  private double rate(String source) {
    int kind = sensor.kinds.numberOfDraws(source);
    return kind < factors.length ? factors[kind] : 1;
  }

  /** Adds the hazard that each kind's clocks gathered in the step just weighed. */
  void expose(float[] byKind) {
    if (before != null && length < Double.POSITIVE_INFINITY) {
      race.expose(length, byKind);
    }
  }

  /** The chance of a shown draw that the probe has put into a rare stretch or row; otherwise 0. */
  double amid(int draw) {
    if (active == ORDINARY || !probes[active].source().equals(draws.shownSource(draw))) {
      return 0;
    }
    Probe probe = probes[active];
    boolean within = draws.value(draw) >= probe.low() && draws.value(draw) <= probe.high();
    return switch (probe.type()) {
      case INSIDE -> within ? probe.mass(draws.law(draw)) : 0;
      case FLAT -> draws.mass(draw);
      default -> 0;
    };
  }

  /** Whether the step has left clocks that do not follow their own laws, until they are redrawn. */
  boolean skewed() {
    return (steered && draws.anyUnseen())
        || (active != ORDINARY
            && ((active == quiet && !steers()) || (probes[active].ofDraws() && draws.anyUnseen())));
  }

  /** Gives all clocks their own laws again. */
  void straighten() {
    Objects.requireNonNull(simulation).redrawAll();
  }

  @Override
  public double draw(String source, Law law, double plain) {
    if (!notesAll && !noted.contains(source)) {
      mark = UNNOTED;
      return plain;
    }
    double value = plain;
    if (active != ORDINARY && probes[active].ofDraws()) {
      Probe probe = probes[active];
      if (probe.source().isEmpty() || probe.source().equals(source)) {
        value = draws.change(probe, law, plain, random);
      }
    } else if (steering && rate(source) != 1) {
      value = draws.steer(law, rate(source), plain, random);
      steered = true;
    }
    mark = draws.add(source, law, value);
    comparisons = 0;
    return value;
  }

  @Override
  public int mark() {
    return mark;
  }

  @Override
  public void unseen(int marked, double logTail, boolean upper) {
    draws.unseen(marked, logTail, upper);
  }

  @Override
  public void compared(int site, double difference) {
    int latest = draws.count() - 1;
    if (landmarks != null && latest >= 0 && active == ORDINARY && comparisons < MOST_COMPARISONS) {
      // A loop over a table compares at one place with one bound after another.
      long number = (long) site * MOST_COMPARISONS + comparisons++;
      String source = Objects.requireNonNullElse(draws.shownSource(latest), "");
      landmarks.note(number, source, draws.law(latest), draws.value(latest), difference);
    }
  }

  @Override
  public void ended(String kind, Law law, double age, double factor) {
    endedKind = kind;
    winner = null;
    endedLaw = law;
    endedAge = age;
    endedFactor = factor;
  }

  /** The kind of the clock whose end began the latest step, if one did. */
  Kinds.@Nullable Kind endedKind() {
    winner = winner == null && endedLaw != null ? sensor.kinds.named(endedKind) : winner;
    return winner;
  }

  @Override
  public void revealed(String kind, Law law, double age, double whole) {
    revealed.add(new Revealed(kind, law, age, whole));
  }

  Law endedLaw() {
    return Objects.requireNonNull(endedLaw);
  }

  double endedAge() {
    return endedAge;
  }

  /** What the clocks did in the step just weighed. */
  StepClocks clocks() {
    taken = taken == null ? StepClocks.of(before, length, this, sensor.kinds.all().size()) : taken;
    return taken;
  }

  private void begin(int probe, @Nullable Outlook outlook) {
    active = probe;
    before = outlook;
    steering = false;
    steered = false;
    began = sensor.time();
    endedLaw = null;
    draws.clear();
    revealed.clear();
    taken = null;
    winner = null;
  }

  private static double term(double chance, double ratio) {
    return chance > 0 && ratio >= LEAST_RATIO ? chance * ratio : 0;
  }

  /**
   * The density of the forced delay over the hazard of the clock, shared among the kind's clocks.
   */
  private static double hastened(
      Outlook outlook, int clocks, double delay, Law law, double age, double factor) {
    double scale = outlook.scale();
    double hazard =
        law instanceof Exponential memoryless
            ? memoryless.rate()
            : Math.exp(law.logDensity(age) - law.logSurvival(age));
    return scale / ((scale + delay) * (scale + delay) * clocks * factor * hazard);
  }

  /** Finds the time by which the clocks have gathered a hazard of a uniform size. */
  private boolean prepareQuiet(Outlook outlook) {
    double depth = SHALLOWEST + (DEEPEST - SHALLOWEST) * random.nextDouble();
    // Beyond the next known event, a longer quiet changes nothing that the step shows.
    delay = outlook.soonest();
    if (delay < Double.POSITIVE_INFINITY && outlook.hazard(delay) <= depth) {
      return delay >= QUIET_SCALES * outlook.scale();
    }
    double low = 0;
    double high = outlook.scale();
    while (high > 0 && high < Double.POSITIVE_INFINITY && outlook.hazard(high) < depth) {
      low = high;
      high *= 4;
    }
    if (!(high > 0 && high < Double.POSITIVE_INFINITY)) {
      return false;
    }
    for (int i = 0; i < 60; i++) {
      delay = (low + high) / 2;
      double excess = outlook.hazard(delay) - depth;
      if (Math.abs(excess) < 1e-4) {
        return true;
      }
      low = excess < 0 ? delay : low;
      high = excess < 0 ? high : delay;
    }
    // The hazard leaps, at the end of a bounded law.
    delay = low;
    return true;
  }

  /** A step that a clock ends comes of any shallower probe, and any other step of every probe. */
  private double quietRatio(double hazard) {
    double depth = Math.min(hazard, DEEPEST);
    double shallower = Math.max(0, Math.exp(depth) - Math.exp(SHALLOWEST));
    double deeper =
        endedLaw == null ? (DEEPEST - Math.max(depth, SHALLOWEST)) * Math.exp(depth) : 0;
    return (shallower + deeper) / (DEEPEST - SHALLOWEST);
  }

  /** A clock whose length the latest step has shown. */
  record Revealed(String kind, Law law, double age, double length) {}
}
