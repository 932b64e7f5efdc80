package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.measure.Path;
import org.longshot.internal.measure.Scorer;
import org.longshot.internal.random.RandomStream;

/** Plain runs, which show what is usual in a model and how long it takes to show all of that. */
final class ModelSurvey {
  private static final int FIRST_LOOK = 2_000;
  private static final int LEAST_STEPS = 20_000;

  /** Runs that end are followed for at most so many steps in all. */
  private static final int MOST_STEPS_OF_RUNS = 400_000;

  /** Runs of up to so many steps are cheap enough to be split as a whole. */
  private static final int SHORT_RUN = 300;

  /**
   * The share of plain states that each end of a feature's range at home leaves out, at most. Wide
   * ranges would hold states that are very rare in the combination of their values.
   */
  private static final double OUTER = 0.25;

  /** The same for a feature that takes more than so many steps to change, and so to come home. */
  private static final double SLOW_OUTER = 0.02;

  private static final double SLACK = 1e-3;
  private static final int SLOW_STEPS = 2_000;

  /** The least share of plain states that are home. */
  private static final double LEAST_HOME = 0.1;

  /** A feature with no more values may be a phase of the model. */
  private static final int MOST_PHASES = 16;

  // The length of a block, in memories, and in periods. The taper then leaves less than 1 %.
  static final double MEMORIES = 16;
  private static final double PERIODS = 3.2;

  final Repertoire repertoire = new Repertoire();
  private final Path path;
  private final Sensor sensor;
  private final Prober prober;
  private final Catalogue catalogue;
  private final RandomStream random;
  private final List<Series> series = new ArrayList<>();
  private final Series durations = new Series();
  private final Rhythm ofEvents = new Rhythm();
  private final Rhythm ofDistance = new Rhythm();
  private Sample sample = new Sample();
  private boolean alive;
  private long steps;
  private long runs;
  private double time;
  private double blockSteps;
  private double firstDistance = Double.NaN;

  ModelSurvey(Path path, Sensor sensor, Prober prober, Catalogue catalogue, RandomStream random) {
    this.path = path;
    this.sensor = sensor;
    this.prober = prober;
    this.catalogue = catalogue;
    this.random = random;
  }

  /** Finds the features, and runs long enough for all but slow state. */
  void begin() {
    prober.use(List.of(), true);
    prober.landmarks = repertoire.landmarks;
    prober.attach(random);
    for (int step = 1; step <= FIRST_LOOK; step++) {
      if (step()) {
        if (Integer.bitCount(step) == 1 || step % 200 == 0) {
          catalogue.addFields(false);
        }
      }
    }
    for (int step = 1; step <= FIRST_LOOK; step++) {
      if (step()) {
        sample.add(sensor.raw(), sensor.time());
      }
    }
    for (int feature = 0; feature < sensor.features().size(); feature++) {
      Feature found = sensor.features().get(feature);
      if (found.type() == Feature.Type.FIELD && sample.stamp(feature)) {
        sensor.replace(feature, Feature.of(Feature.Type.SINCE, found.name()));
      }
    }
    sample = new Sample();
    alive &= path.measure().longRun();
    steps = 0;
    runs = 0;
    time = 0;
    record(LEAST_STEPS);
    while (!path.measure().longRun() && runs < 3 && steps < MOST_STEPS_OF_RUNS) {
      record(LEAST_STEPS);
    }
  }

  /**
   * Goes on with a long run until it has covered a time, and all slow changes many times over.
   *
   * @return what was still changing when the steps ran out, if anything was
   */
  Optional<String> settle(double leastTime, long mostSteps) {
    alive = false;
    for (; ; record(steps)) {
      String slow = slowest();
      if (slow == null && time >= leastTime) {
        return Optional.empty();
      }
      if (steps >= 8 * LEAST_STEPS && overloaded()) {
        throw new ModelException(
            "no steady state: the model is overloaded, since "
                + sensor.features().get(0)
                + " grew all through "
                + String.format(Locale.ROOT, "%,d events, up to ", steps)
                + path.simulation().now());
      }
      if (2 * steps > mostSteps) {
        return Optional.of(slow == null ? "its state" : slow);
      }
    }
  }

  /** Makes features of the strongest cycle that the runs have followed, and of the longest. */
  void addCycles() {
    List<Rhythm.Cycle> cycles = new ArrayList<>(ofEvents.cycles());
    cycles.addAll(ofDistance.cycles());
    double strongest =
        cycles.stream()
            .max(Comparator.comparingDouble(Rhythm.Cycle::strength))
            .map(Rhythm.Cycle::period)
            .orElse(0.0);
    double longest = cycles.stream().mapToDouble(Rhythm.Cycle::period).max().orElse(0);
    for (double period : new double[] {strongest, longest > 1.5 * strongest ? longest : 0}) {
      if (period > 0 && catalogue.addPhase(period)) {
        int feature = sensor.features().size() - 1;
        sample.fill(feature, sensor.features().get(feature));
      }
    }
  }

  /** Whether the model has state that the first plain run did not get through many times. */
  boolean slow() {
    return blockSteps > LEAST_STEPS / 2.0;
  }

  /** Whether the model has a draw that it looks at, a seldom clock, or one of an unknown tail. */
  boolean mayHideSteps() {
    return repertoire.hasDraws()
        || sensor.kinds.all().stream()
            .anyMatch(kind -> kind.computed || (kind.clock && kind.ends < SlowState.SELDOM));
  }

  /** The mean time of a step. */
  double pace() {
    return time / steps;
  }

  /** The time that the plain runs have covered. */
  double time() {
    return time;
  }

  /** The fewest steps that a block of a long run needs. */
  double blockSteps() {
    return blockSteps;
  }

  /** The time in which the model forgets its past; infinite if the runs have not shown that. */
  double memory() {
    double memory = durations.memory();
    for (int feature = 0; feature < series.size(); feature++) {
      double own = series.get(feature).memory();
      boolean counts = feature == 0 || (Double.isFinite(own) && !sample.drifts(feature));
      memory = counts ? Math.max(memory, own) : memory;
    }
    return time > 0 ? memory * pace() : Double.POSITIVE_INFINITY;
  }

  /** The mean steps of a run that ends, at least. */
  double runSteps() {
    return (double) steps / Math.max(1, runs);
  }

  Sample sample() {
    return sample;
  }

  /** The change of a feature that takes a few steps at most; NaN if it has no scale. */
  double resolution(int feature) {
    double[] sorted = sample.sorted(feature);
    double spread = Sample.spread(sorted);
    boolean timed = sensor.features().get(feature).type() == Feature.Type.TIME;
    double stride = timed || feature >= series.size() ? spread : series.get(feature).stride();
    double width = Math.min(spread / 2, 2 * stride);
    if (sample.whole(feature)) {
      return Math.max(1, Math.floor(width / 2));
    }
    double size = Math.abs(Sample.quantile(sorted, 0.5));
    return width > 1e-9 * size ? width : size > 0 ? size / 10 : Double.NaN;
  }

  /** The features whose values in a pilot say nothing about those of a long run. */
  BitSet drifting() {
    BitSet drifting = new BitSet();
    for (int feature = 0; feature < sensor.features().size(); feature++) {
      drifting.set(feature, sample.drifts(feature));
    }
    return drifting;
  }

  /** The usual states; nowhere if runs are short, or move on towards the event as a rule. */
  Home home() {
    BitSet drifting = drifting();
    if (!path.measure().longRun() && (runSteps() <= SHORT_RUN || drifting.get(0))) {
      return Home.NOWHERE;
    }
    int features = sensor.features().size();
    List<double[]> rows = sample.rows(features);
    for (double outer = OUTER; ; outer /= 1.5) {
      List<Home.Range> ranges = new ArrayList<>();
      for (int feature = 0; feature < features; feature++) {
        double[] sorted = sample.sorted(feature);
        // A sum of reals that is 0 again is only nearly so.
        double slack = sample.whole(feature) ? 0 : SLACK * Sample.spread(sorted);
        if (feature == 0) {
          ranges.add(new Home.Range(0, -Float.MAX_VALUE, Sample.quantile(sorted, 0.5) + slack));
        } else if (!drifting.get(feature)
            && forgets(feature)
            && !sensor.features().get(feature).ofClock()) {
          boolean slow = feature < series.size() && series.get(feature).memory() > SLOW_STEPS;
          double tail = slow ? Math.min(outer, SLOW_OUTER) : outer;
          ranges.add(
              new Home.Range(
                  feature,
                  Sample.quantile(sorted, tail) - slack,
                  Sample.quantile(sorted, 1 - tail) + slack));
        }
      }
      Home home = new Home(ranges);
      if (rows.stream().filter(home::holds).count() >= LEAST_HOME * rows.size()
          || outer * rows.size() < 1) {
        return home;
      }
    }
  }

  /** A running mean does not, and a later run would find it outside its range. */
  private boolean forgets(int feature) {
    return !path.measure().longRun()
        || !sensor.features().get(feature).ofModel()
        || sample.whole(feature)
        || feature >= series.size()
        || Double.isFinite(series.get(feature).memory());
  }

  private boolean overloaded() {
    double[] distance = sample.column(0);
    return path.scorer().holds()
        && sample.drifts(0)
        && distance[distance.length - 1] > distance[distance.length / 2]
        && distance[distance.length / 2] > distance[distance.length / 4];
  }

  /** Sets the length of a block, and names what has not been seen to forget its past. */
  private @Nullable String slowest() {
    double memory = durations.memory();
    double period = durations.period();
    String slow = Double.isFinite(memory) ? null : "the pace of events";
    for (int feature = 0; feature < series.size(); feature++) {
      Feature found = sensor.features().get(feature);
      boolean counts =
          feature < catalogue.ofEvent
              || found.type() == Feature.Type.PENDING
              || (Axis.distinct(sample.sorted(feature)).length <= MOST_PHASES
                  && !sample.monotone(feature));
      double own = series.get(feature).memory();
      if (Double.isFinite(own) && (counts || !sample.drifts(feature))) {
        memory = Math.max(memory, own);
        period = Math.max(period, series.get(feature).period());
      } else if (counts && slow == null) {
        slow = found.toString();
      }
    }
    blockSteps = period > 0 ? Math.max(PERIODS * period, MEMORIES / 2 * memory) : MEMORIES * memory;
    blockSteps = Math.min(blockSteps, (double) steps);
    return slow;
  }

  private void record(long more) {
    catalogue.addKinds();
    while (steps == 0 && series.size() < sensor.features().size()) {
      series.add(new Series());
    }
    for (long i = 0; i < more; i++) {
      double before = alive ? sensor.time() : 0;
      steps++;
      if (step()) {
        double[] features = sensor.read();
        sample.add(features, sensor.time());
        time += sensor.time() - before;
        firstDistance = Double.isNaN(firstDistance) ? features[0] : firstDistance;
        ofEvents.add(sensor.time(), 1);
        ofDistance.add(sensor.time(), features[0] - firstDistance);
        durations.add(sensor.time() - before);
        for (int feature = 0; feature < series.size(); feature++) {
          series.get(feature).add(features[feature]);
        }
      }
    }
  }

  /** Takes a step or starts a run, and says whether there is a state to look at. */
  private boolean step() {
    if (steps % Scorer.POLL_STEPS == 0) {
      path.cancellation().poll();
    }
    if (alive) {
      prober.preparePlain();
      alive = path.scorer().step();
    } else {
      prober.prepareStart(Prober.ORDINARY);
      alive = path.begin(random);
    }
    repertoire.note(prober.draws);
    Kinds.Kind ended = prober.endedKind();
    if (ended != null) {
      ended.ends++;
    }
    runs += alive ? 0 : 1;
    if (alive) {
      sensor.look();
    }
    return alive;
  }
}
