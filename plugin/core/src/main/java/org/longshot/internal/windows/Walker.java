package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.measure.Path;
import org.longshot.internal.measure.Scorer;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;

/**
 * Follows the tree of weighted paths that grows from one state, depth first, until each has ended
 * or come home. After every step, a path whose weight × h has left the window around the aim is
 * split, or plays roulette, so that its expected weight stays as it is.
 */
final class Walker {
  /** The window reaches from the aim over this to the aim times this. */
  private static final double WINDOW = 2;

  /** The most copies made at once; a path that needs more splits again after its next step. */
  static final int MOST_COPIES = 64;

  /** In place of a number of copies: a single path goes on whatever its weight. */
  static final int DIVE = 0;

  /** The share of the probes beside such a path that go on too, while its weight is a usual one. */
  private static final double SIDE_DIVES = 0.25;

  private final Path path;
  private final Scorer scorer;
  private final Sensor sensor;
  private final Prober prober;
  private final long patience;

  /** That of the path that is taking a step. */
  private final Reprieve reprieve = new Reprieve();

  private Frame[] frames = new Frame[0];
  private int depth;
  private Guide guide;
  private double[] totals = new double[0];
  private double[] noChances = new double[0];
  private @Nullable Witness witness;
  private @Nullable Chronicle chronicle;

  /** The latest step of the path that is being followed, if there is a chronicle. */
  private Chronicle.@Nullable Scene scene;

  /** Its {@link Slopes}; null before its first step. */
  private Slopes.@Nullable Node slope;

  private RandomStream random = RandomStream.of(0, "unstarted", 0);
  private double logAim;
  private double usualWeight;
  private int mostCopies = MOST_COPIES;
  private long limit = Long.MAX_VALUE;

  /** Whether the simulation is in the state of the top frame, and the sensor has looked at it. */
  private boolean atTop;

  // The state last assessed.
  private double[] assessed = new double[0];
  private double unbounded;

  /** The kinds of the helm's rules. */
  private Kinds.Kind[] steered = new Kinds.Kind[0];

  private long steps;
  private double score;
  private double lost;
  private @Nullable ModelException failure;

  Walker(Path path, Sensor sensor, Prober prober, Guide guide, long patience) {
    this.path = path;
    this.scorer = path.scorer();
    this.sensor = sensor;
    this.prober = prober;
    this.patience = patience;
    this.guide = guide;
    follow(guide, null);
  }

  /** Goes by a guide from now on, and tells a witness of every step. */
  void follow(Guide next, @Nullable Witness told) {
    guide = next;
    witness = told;
    logAim = next.logAim();
    usualWeight = Math.exp(logAim - next.logUsual());
    totals = next.chances().rows().stream().mapToDouble(row -> Arrays.stream(row).sum()).toArray();
    noChances = new double[next.chances().probes().size()];
    steered =
        next.helm().rules().stream()
            .filter(rule -> prober.steers())
            .map(rule -> sensor.kinds.named(rule.kind()))
            .toArray(Kinds.Kind[]::new);
    prober.use(next.chances().probes(), told != null);
  }

  /** Tells a chronicle of every path from now on; or with null, none. */
  void record(@Nullable Chronicle told) {
    chronicle = told;
  }

  @Nullable Slopes slopes() {
    return chronicle == null ? null : chronicle.slopes;
  }

  Guide guide() {
    return guide;
  }

  /** Takes all random numbers from a stream, and counts from 0. */
  void reset(RandomStream stream) {
    random = stream;
    prober.attach(stream);
    depth = 0;
    forget();
  }

  /** Counts the score and the lost weight from 0. */
  void forget() {
    score = 0;
    lost = 0;
  }

  /** Leaves paths unfinished once {@link #steps} has reached a number. Only a pilot may. */
  void stopAt(long step) {
    limit = step;
  }

  /** The steps and starts so far. */
  long steps() {
    return steps;
  }

  /** The sum of weight × reward. */
  double score() {
    return score;
  }

  /** The weight of the paths on which the model failed. */
  double lost() {
    return lost;
  }

  /** The first of those failures. */
  @Nullable ModelException failure() {
    return failure;
  }

  /** Follows all paths from the start of a run. */
  void fromStart() {
    double[] chances = guide.chances().rows().get(Chances.START);
    int node = witness == null ? 0 : witness.started();
    for (int left = round(totals[Chances.START]); left >= 0; left--) {
      int probe = left == 0 ? Prober.ORDINARY : pick(Chances.START);
      if (prober.prepareStart(probe)) {
        count();
        scene = null;
        slope = null;
        reprieve.clear();
        try {
          boolean alive = path.beginAtOnce(random);
          double factor = prober.weigh(chances, 0);
          arrive(node, probe, chances, 1, factor, alive, 0);
        } catch (ModelException e) {
          fail(e, probe, prober.weigh(chances, 0));
        }
        run();
      }
    }
  }

  /** Follows the excursions that begin with the next step, and returns to the present state. */
  void fromHere(double[] features, double weight) {
    double log = assess(features);
    double wanted = Math.min(mostCopies, weight * Math.exp(log - logAim));
    int copies = round(wanted);
    if (copies > 0) {
      path.save();
      reprieve.clear();
      slope = null;
      scene = chronicle == null ? null : chronicle.opening(features);
      int node = witness == null ? 0 : witness.launched(features, true);
      push(node, weight / wanted, log, copies, 0, false);
      run();
      path.restore();
      path.discard();
      sensor.look();
    }
  }

  /**
   * Follows paths from the present state as if it were on the aim, and returns its ln h.
   *
   * @param mostAtOnce the copies of a split, or {@link #DIVE}
   */
  double explore(int mostAtOnce) {
    if (steered.length == 0) {
      path.simulation().redraw();
    }
    sensor.look();
    double[] features = sensor.read();
    logAim = assess(features);
    mostCopies = mostAtOnce;
    reprieve.clear();
    push(Objects.requireNonNull(witness).launched(features, false), 1, logAim, 1, 0, false);
    run();
    double log = logAim;
    logAim = guide.logAim();
    mostCopies = MOST_COPIES;
    return log;
  }

  /** Counts a step, and notices a cancellation. */
  void count() {
    if (++steps % Scorer.POLL_STEPS == 0) {
      path.cancellation().poll();
    }
  }

  private void run() {
    while (depth > 0) {
      Frame frame = frames[depth - 1];
      if (!atTop) {
        path.restore();
        sensor.look();
        atTop = true;
      }
      int probe = frame.probes-- > 0 ? pick(frame.level) : Prober.ORDINARY;
      // A steered step draws its own clocks.
      if (probe == Prober.ORDINARY && frame.used && frame.factors.length == 0) {
        path.simulation().redraw();
        sensor.look();
      }
      if (prober.prepare(probe, frame.factors)) {
        boolean last = probe == Prober.ORDINARY && --frame.copies == 0;
        if (last) {
          depth--;
          if (frame.saved) {
            path.discard();
          }
        } else if (!frame.saved) {
          path.save();
          frame.saved = true;
        }
        frame.used |= probe == Prober.ORDINARY;
        atTop = false;
        step(frame, probe);
      }
    }
  }

  private void step(Frame frame, int probe) {
    if (!prober.arm()) {
      return;
    }
    count();
    double[] chances = bare(frame) ? noChances : guide.chances().rows().get(frame.level);
    // Were the probes of spared paths spared too, a tree might never end.
    if (frame.spared && probe != Prober.ORDINARY) {
      reprieve.waive();
    } else {
      reprieve.copy(frame.reprieve);
    }
    scene = frame.scene;
    slope = frame.slope;
    Simulation simulation = path.simulation();
    double weight = frame.weight;
    long length = frame.length + 1;
    if (length > patience && Double.isInfinite(path.measure().horizon())) {
      throw new ModelException(
          path.measure().longRun()
              ? "no steady state: the model left its usual states and did not come back in "
                  + patience
                  + " events"
              : "a run did not end in "
                  + patience
                  + " events: neither the event nor the condition that ends a run came to hold");
    }
    boolean waited = scorer.waiting();
    boolean moved;
    try {
      moved = scorer.advance();
    } catch (ModelException e) {
      fail(e, probe, weight * prober.weigh(chances, simulation.time()));
      return;
    }
    double until = moved ? simulation.time() : path.measure().horizon();
    double factor = prober.weigh(chances, until);
    arrive(
        frame.node,
        probe,
        chances,
        weight,
        factor,
        moved && (waited ? scorer.goesOnWaiting() : !scorer.decided()),
        length);
  }

  private void arrive(
      int from,
      int probe,
      double[] chances,
      double before,
      double factor,
      boolean alive,
      long length) {
    if (factor == 0) {
      return;
    }
    double weight = before * factor;
    score += weight * scorer.reward();
    scorer.credit(weight);
    slope = chronicle == null ? null : chronicle.slopes.after(slope, weight * scorer.reward());
    if (chronicle != null && weight * scorer.reward() > 0) {
      scene = chronicle.after(scene, path.simulation().time(), sensor::read, true);
      chronicle.offer(scene, weight * scorer.reward());
    }
    double chance = probe == Prober.ORDINARY ? 0 : chances[probe];
    if (!alive) {
      if (witness != null) {
        witness.reached(from, probe, chance, factor, weight, null);
      }
      return;
    }
    sensor.look();
    double[] features = sensor.read();
    boolean skewed = prober.skewed();
    int node = witness == null ? 0 : witness.reached(from, probe, chance, factor, weight, features);
    if (steps >= limit || sensor.within(guide.home())) {
      return;
    }
    double log = assess(features);
    double ratio = weight * Math.exp(log - logAim);
    if (witness != null && witness.takes(log, ratio)) {
      return;
    }
    double fair = ratio > 1 / WINDOW && ratio < WINDOW ? 1 : Math.min(mostCopies, ratio);
    double spare = Math.max(fair, reprieve.step(factor, weight));
    double wanted =
        mostCopies != DIVE
            ? spare
            : probe == Prober.ORDINARY ? 1 : before > 1 / WINDOW ? SIDE_DIVES : 0;
    int copies = wanted == 1 ? 1 : round(wanted);
    if (copies > 0) {
      note(features, weight / wanted);
      if (skewed) {
        prober.straighten();
        sensor.look();
      }
      push(node, weight / wanted, log, copies, length, ratio / wanted <= 1 / WINDOW);
    }
  }

  private void push(int node, double weight, double log, int copies, long length, boolean spared) {
    if (depth == frames.length) {
      frames = Arrays.copyOf(frames, 2 * depth + 16);
      Arrays.setAll(frames, i -> i < depth ? frames[i] : new Frame());
    }
    Frame frame = frames[depth++];
    frame.node = node;
    frame.scene = scene;
    frame.slope = slope;
    frame.weight = weight;
    frame.level = guide.chances().level(log);
    frame.copies = copies;
    frame.spared = spared;
    steer(frame);
    frame.reprieve.copy(reprieve);
    frame.probes = bare(frame) ? 0 : round(copies * totals[frame.level]);
    frame.length = length;
    frame.saved = false;
    frame.used = false;
    atTop = true;
    if (witness != null) {
      witness.expanded(node, copies, spared);
    }
  }

  /**
   * A model may fail in states far rarer than its event, such as after a negative normal sample. So
   * a failure ends only its path, unless it is a refusal or the path is not rare.
   */
  private void fail(ModelException thrown, int probe, double weight) {
    boolean plain = probe == Prober.ORDINARY && weight >= 1 / WINDOW && mostCopies == MOST_COPIES;
    if (thrown.getCause() == null || plain) {
      throw thrown;
    }
    lost += weight;
    failure = failure == null ? thrown : failure;
  }

  /** Adds the step to the chronicle. A path of the usual weight has nothing to tell yet. */
  private void note(double[] features, double weight) {
    if (chronicle != null) {
      boolean there = scorer.holds() && path.measure().onState() && path.measure().longRun();
      boolean usual = weight >= usualWeight && !there && (scene == null || !scene.scored());
      scene =
          usual
              ? chronicle.opening(features)
              : chronicle.after(scene, sensor.time(), () -> features, there);
    }
  }

  /** The importance of the present state. */
  private double assess(double[] features) {
    assessed = features;
    unbounded = guide.landscape().log(features);
    return guide.bounded(unbounded);
  }

  /** Gives a frame the factors of the state last assessed. */
  private void steer(Frame frame) {
    int kinds = steered.length == 0 ? 0 : sensor.kinds.all().size();
    frame.factors = frame.factors.length == kinds ? frame.factors : new double[kinds];
    Arrays.fill(frame.factors, 1);
    for (int i = 0; i < steered.length; i++) {
      if (steered[i].draws || sensor.outlook().clocks(steered[i]) > 0) {
        frame.factors[steered[i].number] = guide.helm().rules().get(i).factor(assessed, unbounded);
      }
    }
  }

  /** Whether a state goes without probes. The pilots need them everywhere, to learn its h. */
  private boolean bare(Frame frame) {
    return frame.spared && witness == null;
  }

  private int pick(int level) {
    double[] chances = guide.chances().rows().get(level);
    double left = random.nextDouble() * totals[level];
    int probe = 0;
    for (int k = 0; k < chances.length && left >= 0; k++) {
      if (chances[k] > 0) {
        probe = k;
        left -= chances[k];
      }
    }
    return probe;
  }

  /** A whole number with this mean. */
  private int round(double mean) {
    return (int) (mean + random.nextDouble());
  }

  /** Hears of the states of a pilot's trees, and gives each a number. */
  interface Witness {
    /** A run is about to start, once. */
    int started();

    /** A tree begins in the present state. */
    int launched(double[] features, boolean fromHome);

    /** A step has been taken; {@code features} is null if it has ended the run. */
    int reached(
        int from,
        int probe,
        double chance,
        double factor,
        double weight,
        double @Nullable [] features);

    /** Whether it takes over the path that has just been reached, of weight × h over the aim. */
    boolean takes(double logImportance, double mass);

    /** So many ordinary steps will be taken from a state, with their probes. */
    void expanded(int node, int copies, boolean spared);
  }

  /** A state from which steps are still to be taken. */
  private static final class Frame {
    int node;
    Chronicle.@Nullable Scene scene;
    Slopes.@Nullable Node slope;
    double weight;
    int level;
    int copies;
    int probes;
    long length;
    boolean saved;
    double[] factors = Prober.UNSTEERED;
    final Reprieve reprieve = new Reprieve();

    /** Whether the path lies below the window, and goes on only by its reprieve. */
    boolean spared;

    /** Whether an ordinary step has used up the clocks as they stand. */
    boolean used;
  }
}
