package org.longshot.internal.system;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;

/**
 * Runs the paths of {@link GuidedBiasing}.
 *
 * <p>As in {@link Forcing}, a path that waits for its next step stands for all the ways in which a
 * life may end first by <i>forced</i> offspring, each weighted by its likelihood ratio. Here the
 * {@link TreeGuide} says which are worth forcing, and when.
 *
 * <p>If a life really ends, the offspring already stand for what follows, so the path is over.
 * Unless that failure is <i>brief</i> beside the path's own damage: offspring of such a failure end
 * at their <i>floor</i>, when the damage is back where it was, and the path earns nothing until
 * then and goes on from there. For the <i>main path</i>, which has no damage, all failures are
 * brief.
 */
final class GuidedPaths {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  private final IndexedSystem layout;
  private final SystemSimulation simulation;
  private final SystemDynamics engine;
  private final Clocks clocks;
  private final TreeGuide guide;
  private final Guesses guesses;
  private final ForcedMoments moments;
  private final Measure measure;
  private final DoubleSupplier event;
  private final @Nullable DoubleSupplier until;
  private final Runnable poll;
  private final boolean hazardsVary;

  /** Whether rewards are divided by what the main path covers, and not by its runs. */
  private final boolean overTime;

  private final SystemDynamics.CoinBias coins = this::coinChance;

  // What the measure gives for an entry into the event, a unit of time in it, a failure that finds
  // it, and being in it at the horizon.
  private final double entryReward;
  private final double timeReward;
  private final double failureReward;
  private final double finalReward;

  /** For {@code at}, the shortest down time; otherwise infinite. */
  private final double reach;

  /** The probability of the static tree at the start. */
  final double rarity;

  /** For each generation, the offspring of its present interval. */
  private final List<Brood> broods = new ArrayList<>();

  private Gains gains = new Gains(new double[0]);
  private Forcing.Tally tally = new Forcing.Tally();
  private double reward;

  /** Whether the present path is still before the cycle that the measure scores. */
  private boolean waiting;

  /** The span of the path whose coins are being tossed. */
  private double coinSpan;

  /** The components chosen to fail, each with its chance of that and its tilt to early moments. */
  private static final class Brood {
    final int[] components;
    final double[] chances;
    final double[] decays;
    int size;
    double base;

    Brood(int most) {
      components = new int[most];
      chances = new double[most];
      decays = new double[most];
    }
  }

  /**
   * What a path has from its ancestors.
   *
   * @param floor the damage at which it ends; −1 for the main path
   * @param span how long its damage lasts
   * @param base as in {@link Guesses}
   */
  private record Lineage(int floor, double span, double base, int depth) {}

  /** Prepares paths that call {@code poll} at every step. */
  GuidedPaths(
      SystemSimulation simulation, @Nullable JumpValues table, Measure measure, Runnable poll) {
    this.simulation = simulation;
    this.measure = measure;
    this.poll = poll;
    layout = simulation.layout;
    engine = simulation.engine;
    clocks = engine.clocks;
    StaticTree tree = layout.staticTree(measure.event()).orElseThrow();
    guide = new TreeGuide(layout, tree, engine, measure);
    event = simulation.observe(measure.event());
    Expression end = measure.until();
    until = end == null ? null : simulation.observe(end);
    entryReward = measure.reward(0, true, 0);
    timeReward = measure.reward(1, false, 0);
    failureReward = measure.reward(0, false, 1);
    finalReward = measure.finalReward(true);
    overTime = measure.longRun() || GuidedBiasing.isPassage(measure);
    hazardsVary = GuidedBiasing.lives(layout).anyMatch(life -> !life.memoryless());
    double shortest = Arrays.stream(layout.types).mapToDouble(layout::downTime).min().orElse(NEVER);
    reach = finalReward > 0 ? shortest : NEVER;
    engine.memory.rewind();
    engine.undecided = 0;
    guide.look(measure.horizon(), NEVER);
    guide.differentiate();
    rarity = guide.probability();
    guesses = new Guesses(guide, table, engine, layout.components);
    engine.undecided = Integer.MAX_VALUE;
    double power = Math.round(guide.order()) - (entryReward > 0 ? 1 : 0);
    moments =
        new ForcedMoments(
            layout, engine, Math.max(1, power / layout.system.repairers()), guide.forever);
  }

  /** Begins a new tally. */
  Forcing.Tally begin(Gains used) {
    gains = used;
    tally = new Forcing.Tally();
    return tally;
  }

  /**
   * Runs the main path once: a replication of a transient measure, a cycle from a new system to the
   * next if {@code window} is 0, or else that much of the long run after a warm-up.
   */
  void run(double warmUp, double window, RandomStream random) {
    waiting = measure.awaitsCycle();
    if (!overTime) {
      coinSpan = NEVER;
      double weight = engine.renew(random, coins);
      engine.settle();
      tally.base++;
      reward = 0;
      boolean open = goesOn(weight, false, -1);
      if (reward > 0) {
        gains.begin();
        tally.intervals++;
        tally.weights.add(Math.log(reward));
      }
      while (open) {
        open = mainStep(weight, left());
      }
      engine.countEvent();
    } else if (window == 0) {
      simulation.start(random);
      boolean open = !decided();
      for (boolean damaged = false; open && !(damaged && asNew()); damaged |= engine.damage() > 0) {
        open = mainStep(1, NEVER);
      }
    } else {
      simulation.startTypical(random);
      // A warm-up of random length ends at no particular time of a periodic inspection.
      double start = warmUp * (1 + random.nextDouble());
      while (!decided() && step(start - clocks.sinceStart())) {
        poll.run();
      }
      for (boolean open = !decided(); open; ) {
        open = mainStep(1, start + window - clocks.sinceStart());
      }
    }
  }

  private boolean asNew() {
    return engine.damage() == 0 && !engine.inspections.anyAlarmed();
  }

  /** One step of the main path, which ends after {@code left}. False if the run is over. */
  private boolean mainStep(double weight, double left) {
    poll.run();
    boolean sound = engine.damage() == 0;
    double pause = sound ? pause(left) : left;
    double limit = Math.max(0, Math.min(pause, clocks.untilDue()));
    if (overTime) {
      tally.base += measure.span(ForcedMoments.meanWait(clocks.totalRate(), limit), 0);
    }
    if (sound) {
      reward = 0;
      gains.begin();
      tally.intervals++;
      guesses.look(left(), NEVER, 0);
      branch(weight, limit, NEVER, new Lineage(-1, NEVER, 0, 0));
    }
    boolean held = holds();
    boolean moved = step(pause);
    boolean earns = sound && !(moved && engine.aged());
    boolean open = moved ? goesOn(earns ? weight : 0, held, -1) : pause < left && pause > 0;
    if (!moved && !open && earns && held) {
      reward += weight * finalReward;
    }
    if (moved && overTime) {
      tally.base += measure.span(0, engine.failures());
    }
    if (sound) {
      tally.weights.add(Math.log(reward));
    }
    return open && (overTime || engine.permanentDamage() == 0);
  }

  /** Follows a forced path, whose state the guide has just seen, until it ends. */
  private void follow(double startWeight, double startGuess, Lineage lineage) {
    boolean forcing = lineage.depth < GuidedTuning.DEEPEST;
    tally.capped += forcing ? 0 : 1;
    double guess = startGuess;
    for (double weight = startWeight; weight > 0; ) {
      poll.run();
      double left = left();
      double pause = pause(left);
      double limit = Math.max(0, Math.min(pause, clocks.untilDue()));
      int damage = engine.damage();
      double shortest = shortestDamage();
      if (forcing) {
        branch(weight, limit, shortest, lineage);
      } else {
        dwell(weight, limit);
      }
      boolean held = holds();
      if (!step(pause)) {
        if (!(pause < left && pause > 0)) {
          reward += held ? weight * finalReward : 0;
          return;
        }
      } else if (forcing && engine.aged()) {
        if (!(brief(engine.first, shortest) && sitOut(damage) && engine.damage() > lineage.floor)) {
          return;
        }
      } else {
        reward += held ? weight * failureReward * engine.failures() : 0;
        if (!goesOn(weight, held, lineage.floor)) {
          return;
        }
      }
      double before = guess;
      guess = guesses.look(left(), lineage.span, lineage.base);
      gains.arrive(weight, before, guess);
      weight = roulette(weight, guess);
    }
  }

  /** Rewards an interval that lasts at most {@code limit}, and runs its offspring. */
  private void branch(double weight, double limit, double shortest, Lineage lineage) {
    engine.countEvent();
    dwell(weight, limit);
    if (limit == 0 || (limit == NEVER && clocks.totalRate() == 0)) {
      return;
    }
    boolean held = holds();
    boolean waited = waiting;
    int damage = engine.damage();
    Brood brood = choose(weight, limit, shortest, lineage, held);
    for (int i = 0; i < brood.size; i++) {
      int component = brood.components[i];
      double exposure = moments.aim(component, limit, brood.decays[i]);
      if (exposure > 0) {
        boolean brief = lineage.floor < 0 || brief(component, shortest);
        engine.memory.save();
        force(
            component,
            weight * exposure / brood.chances[i],
            held,
            new Lineage(
                brief ? damage : lineage.floor,
                brief ? 0 : lineage.span,
                brief ? brood.base : lineage.base,
                lineage.depth + 1));
        engine.memory.keepIf(false);
        waiting = waited;
      }
    }
  }

  /** Gives each component a chance as its offspring would be worth, by systematic sampling. */
  private Brood choose(
      double weight, double limit, double shortest, Lineage lineage, boolean held) {
    if (broods.size() == lineage.depth) {
      broods.add(new Brood(layout.components));
    }
    Brood brood = broods.get(lineage.depth);
    brood.size = 0;
    brood.base = guesses.value();
    guide.differentiate();
    double wait = ForcedMoments.meanWait(clocks.totalRate(), limit);
    double left = left() - wait / 2;
    double direct = held ? failureReward : 0;
    double most = lineage.floor < 0 ? GuidedTuning.MOST_CHANCE : 1;
    double point = engine.random().nextDouble();
    for (int component = 0; component < layout.components; component++) {
      if (engine.lives.exposed(component)) {
        boolean brief = lineage.floor < 0 || brief(component, shortest);
        double guess = guesses.after(component, left, lineage.span, lineage.base, brief, direct);
        double decay = guesses.decay();
        double exposure = guide.hazardOver(component, wait) / Math.max(1, 0.5 + decay * wait);
        double worth = gains.worth(weight * exposure, guess);
        double chance = Math.min(most, worth + GuidedTuning.EXPLORERS / layout.components);
        point -= chance;
        if (point < 0) {
          point++;
          brood.components[brood.size] = component;
          brood.chances[brood.size] = chance;
          brood.decays[brood.size++] = decay;
        }
      }
    }
    return brood;
  }

  /** Ends a life at the moment that was aimed at, and follows as many copies as that is worth. */
  private void force(int component, double startWeight, boolean held, Lineage parent) {
    engine.countEvent();
    int failed = engine.counts.failed();
    coinSpan = Math.max(parent.span, guide.downTime(component));
    double weight = startWeight * engine.force(component, coins);
    double before = reward;
    reward += held && engine.forcedFailure ? weight * failureReward : 0;
    boolean open = goesOn(weight, held, parent.floor);
    if (entryReward > 0 && reward > before) {
      gains.arrive(weight, Double.NaN, 1);
      gains.observe(weight, 1, weight * entryReward);
    }
    if (!open) {
      return;
    }
    weight *= moments.stretch(component);
    double span = Math.max(parent.span, guide.remaining(component));
    for (int target : engine.crew.mode(component).targets()) {
      boolean spread = engine.counts.failed() > failed + 1;
      span = spread ? Math.max(span, layout.downTime(layout.types[target])) : span;
    }
    launch(weight, new Lineage(parent.floor, span, parent.base, parent.depth));
  }

  private void launch(double weight, Lineage lineage) {
    double guess = guesses.look(left(), lineage.span, lineage.base);
    gains.arrive(weight, Double.NaN, guess);
    double worth = gains.worth(weight, guess);
    int copies = worth > GuidedTuning.WINDOW ? (int) Math.min(GuidedTuning.MOST_COPIES, worth) : 1;
    double each = copies > 1 ? weight / copies : roulette(weight, guess);
    boolean waited = waiting;
    boolean inEvent = entryReward > 0 && holds();
    engine.memory.save();
    for (int copy = 0; copy < copies && each > 0; copy++) {
      if (copy > 0) {
        engine.memory.restore();
        waiting = waited;
        guesses.look(left(), lineage.span, lineage.base);
      }
      double earlier = reward;
      reward = 0;
      follow(each, guess, lineage);
      gains.observe(inEvent ? 0 : each, guess, reward);
      reward += earlier;
    }
    engine.memory.discard();
  }

  /** The weight after the roulette, whose mean is the weight before. */
  private double roulette(double weight, double guess) {
    double worth = gains.worth(weight, guess);
    if (worth * GuidedTuning.WINDOW >= 1) {
      return weight;
    }
    double survival = Math.max(GuidedTuning.LEAST_SURVIVAL, worth);
    return engine.random().nextDouble() < survival ? weight / survival : 0;
  }

  private double coinChance(int coin, double real) {
    return guesses.coinChance(coin, real, left(), coinSpan);
  }

  /**
   * Runs on without reward until the damage is at most {@code floor}. False if the run ends first.
   */
  private boolean sitOut(int floor) {
    while (!decided() && engine.permanentDamage() <= floor) {
      if (engine.damage() <= floor) {
        return true;
      }
      poll.run();
      if (!step(left())) {
        return false;
      }
    }
    return false;
  }

  /** Takes the next step by the real law, or waits for {@code pause} and returns false. */
  private boolean step(double pause) {
    double end = clocks.now() + Math.max(0, pause);
    double step = clocks.next(engine.random());
    if (Clocks.after(step, end)) {
      clocks.waitUntil(end == NEVER ? 0 : end);
      return false;
    }
    engine.take(step);
    return true;
  }

  /** How far an interval may reach, with so much time left. */
  private double pause(double left) {
    // For the state at the end, failures matter the more the nearer it is.
    double pause = left > reach ? ForcingTuning.PAUSE_SHARE * left : left;
    return hazardsVary
        ? Math.min(pause, GuidedTuning.LONGEST_INTERVAL / clocks.totalRate())
        : pause;
  }

  private void dwell(double weight, double limit) {
    if (timeReward > 0 && holds()) {
      reward += weight * timeReward * ForcedMoments.meanWait(clocks.totalRate(), limit);
    }
  }

  /** Rewards an entry into the event, and tells whether the path has more to find. */
  private boolean goesOn(double weight, boolean held, int floor) {
    boolean waited = waiting;
    boolean decided = decided();
    if ((!held || waited) && !waiting && entryReward > 0 && holds()) {
      reward += weight * entryReward;
    }
    return !decided && engine.damage() > floor;
  }

  /** Whether the run has ended; it also notices that an awaited cycle has begun. */
  private boolean decided() {
    boolean missed = until != null && until.getAsDouble() != 0;
    waiting &= missed;
    return !waiting && (missed || (measure.endsAtHit() && holds()));
  }

  private boolean brief(int component, double shortest) {
    return component < layout.components
        && GuidedTuning.BRIEF * guide.downTime(component) < shortest;
  }

  /** The shortest down time of a damaged component. */
  private double shortestDamage() {
    double shortest = NEVER;
    for (int component = 0; component < layout.components; component++) {
      if (engine.lives.status(component) != Lives.WORKING || engine.lives.wear(component) > 0) {
        shortest = Math.min(shortest, guide.downTime(component));
      }
    }
    return shortest;
  }

  private boolean holds() {
    return event.getAsDouble() != 0;
  }

  /** The time up to the horizon. */
  private double left() {
    return Math.max(0, measure.horizon() - clocks.origin() - clocks.now());
  }
}
