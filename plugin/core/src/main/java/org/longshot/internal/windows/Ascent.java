package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.measure.Path;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.stats.RatioTally;

/**
 * One pass of true paths from the start to the event, in stages of rising h with a fixed effort for
 * each. Unlike explored states, theirs have the model's own mix of all that no feature shows; and
 * unlike a block, they get to the top however wrong the scale of h still is.
 *
 * <p>A path's <i>mass</i> is its weight × h, in units of the aim. The masses also say what blocks
 * would cost.
 */
final class Ascent {
  private static final double WIDEST_STAGE = 3;
  private static final double NARROWEST_STAGE = 0.7;
  private static final int USUAL_STAGES = 8;

  /** The states kept from one stage for another: one for so many of its steps, within bounds. */
  private static final int STEPS_PER_KEPT = 400;

  private static final int LEAST_KEPT = 24;
  private static final int MOST_KEPT = 128;

  /** A stage goes on, for up to a few times its share, until so many paths have got through. */
  private static final int LEAST_EXITS = 8;

  private static final int MOST_SHARES = 4;

  /** The steps of a plain run that count as one sample. */
  private static final int STRETCH = 100;

  /** A pass overestimates a value by this factor at most once in as many passes. */
  private static final double SURPRISE = 50;

  private final Path path;
  private final Walker walker;
  private final RootRuns roots;
  private final Explorer explorer;
  private final RandomStream random;
  private final double lowest;
  private final double width;
  private final int stages;

  /**
   * By stage: the states that have entered it, and those that are doing so from the present one.
   */
  private final List<List<Entry>> entered = new ArrayList<>();

  private final List<Gathering> entering = new ArrayList<>();

  /**
   * By stage, for each unit of mass in it: what went on to each later one, and at last its score.
   */
  private final double[][] passed;

  /** By stage: the mean ln h at which its samples began; NaN if there were none. */
  private final double[] levels;

  private int stage;
  private int exits;
  private double gained;
  private boolean alive;

  // For each sample of the first stage.
  private double span;
  private double runs;
  private double plainSteps;
  private double steps;
  private double score;
  private double lost;
  private double variance;

  Ascent(Path path, Walker walker, RootRuns roots, Explorer explorer, RandomStream random) {
    this.path = path;
    this.walker = walker;
    this.roots = roots;
    this.explorer = explorer;
    this.random = random;
    lowest = walker.guide().logAim();
    double range = Math.max(0, walker.guide().top() - lowest);
    width = Math.max(NARROWEST_STAGE, Math.min(WIDEST_STAGE, range / USUAL_STAGES));
    stages = Math.max(1, (int) Math.round(range / width));
    passed = new double[stages][stages + 1];
    levels = new double[stages];
    Arrays.fill(levels, Double.NaN);
    for (int i = 0; i < stages; i++) {
      entered.add(new ArrayList<>());
    }
  }

  /**
   * Runs all stages.
   *
   * @param leastPlain the steps that a plain run needs to show the model's slow state
   */
  Ascent run(long budget, long leastPlain) {
    explorer.handOver(this::takes);
    walker.reset(random);
    long share = budget / (stages + 1);
    int kept = (int) Math.max(LEAST_KEPT, Math.min(MOST_KEPT, share / STEPS_PER_KEPT));
    entered.forEach(unused -> entering.add(new Gathering(kept)));
    first(2 * share, leastPlain);
    for (stage = 1; stage < stages; stage++) {
      List<Entry> entries = entered.set(stage, List.of());
      double mass = entries.stream().mapToDouble(Entry::mass).sum();
      if (mass > 0) {
        sample(share, 0, mass, () -> launch(entries, mass));
      }
    }
    explorer.handOver(null);
    return this;
  }

  /** ln of the ratio that the measure estimates, roughly. */
  double logRatio() {
    return lowest + Math.log(score / span);
  }

  /**
   * What the paths were worth at each level of h, as a table of ln h over the present one; null
   * unless they were worth far more than h says. Far less may be mere chance.
   */
  @Nullable Landscape gauge() {
    double[] gains = new double[stages + 1];
    gains[stages] = 1;
    for (int from = stages - 1; from >= 0; from--) {
      for (int to = from + 1; to <= stages; to++) {
        gains[from] += passed[from][to] * gains[to];
      }
    }
    int[] known = IntStream.range(1, stages).filter(each -> gains[each] > 0).toArray();
    if (known.length < 2 || gains[known[0]] < SURPRISE) {
      return null;
    }
    // Below the first stage and above the last, the slope stays as it is.
    double[] before = new double[known.length + 2];
    double[] after = new double[before.length];
    for (int i = 0; i < known.length; i++) {
      before[i + 1] = levels[known[i]];
      after[i + 1] = levels[known[i]] + Math.log(gains[known[i]]);
    }
    before[0] = before[1] + Math.log(Double.MIN_NORMAL);
    after[0] = after[1] + Math.log(Double.MIN_NORMAL);
    before[known.length + 1] = Math.max(before[known.length] + 1, walker.guide().top());
    after[known.length + 1] = before[known.length + 1];
    return new Landscape(List.of(), new Axis(0, before), after);
  }

  /** The steps that ±10 % would take, if h is right. */
  double cost() {
    return score > 0 ? RatioTally.TEN_PER_CENT * steps * variance : Double.POSITIVE_INFINITY;
  }

  /** The share of a block's steps that its plain runs take. */
  double plainShare() {
    return plainSteps / steps;
  }

  /** The runs that end, for each step of a block. */
  double runsPerStep() {
    return runs / steps;
  }

  /** The weight of the paths on which the model failed, over the score. */
  double lostShare() {
    return lost == 0 ? 0 : lost / (score * Math.exp(lowest));
  }

  private void first(long share, long leastPlain) {
    long plainBefore = roots.plainSteps();
    long samples = sample(share, plainBefore + leastPlain, 1, this::root);
    plainSteps = (double) (roots.plainSteps() - plainBefore) / samples;
    span /= samples;
    runs /= samples;
  }

  /** One sample of the first stage; returns ln of the aim. */
  private double root() {
    boolean longRun = path.measure().longRun();
    if (!alive) {
      if (!longRun) {
        walker.fromStart();
      }
      alive = walker.guide().home().exists() && roots.begin(random);
    }
    for (int step = 0; step < STRETCH && alive; step++) {
      if (longRun) {
        span += roots.longStep(1);
      } else {
        alive = roots.step(1);
        runs += 1 / explorer.runSteps();
      }
    }
    runs += walker.guide().home().exists() ? 0 : 1;
    span = longRun ? span : runs;
    return lowest;
  }

  private double launch(List<Entry> entries, double total) {
    double left = total * random.nextDouble();
    int chosen = 0;
    while (chosen < entries.size() - 1 && (left -= entries.get(chosen).mass) >= 0) {
      chosen++;
    }
    path.resume(entries.get(chosen).state);
    walker.count();
    return walker.explore(Walker.MOST_COPIES / 2);
  }

  /**
   * Takes samples of the present stage, and passes their paths on.
   *
   * @param mass what enters the stage for each sample of the first
   * @param once takes one sample, and returns ln of the aim that it had
   */
  private long sample(long share, long leastPlain, double mass, DoubleSupplier once) {
    long began = walker.steps();
    long most = began + MOST_SHARES * Math.max(share, leastPlain - roots.plainSteps());
    walker.stopAt(most + share);
    exits = 0;
    long samples = 0;
    double logs = 0;
    double earned = 0;
    double lostMass = 0;
    double sum = 0;
    double squares = 0;
    while (walker.steps() < most
        && (walker.steps() < began + share
            || exits < LEAST_EXITS
            || roots.plainSteps() < leastPlain)) {
      walker.forget();
      gained = 0;
      double log = once.getAsDouble();
      double aim = Math.exp(log);
      logs += log;
      double own = walker.score() / aim;
      lostMass += walker.lost() * Math.exp(lowest) / aim;
      exits += own + gained > 0 ? 1 : 0;
      earned += own;
      sum += own + gained;
      squares += (own + gained) * (own + gained);
      samples++;
    }
    double scale = mass / Math.max(1, samples);
    levels[stage] = logs / samples;
    passed[stage][stages] = earned / Math.max(1, samples);
    for (int next = stage + 1; next < stages; next++) {
      passed[stage][next] = entering.get(next).total / Math.max(1, samples);
      entering.get(next).moveTo(entered.get(next), scale);
    }
    score += scale * earned;
    lost += scale * lostMass;
    steps += scale * (walker.steps() - began);
    if (sum > 0) {
      // A stage that little mass goes through adds little to the variance, however noisy it is.
      double through = scale * sum;
      double all = score + entered.stream().flatMap(List::stream).mapToDouble(Entry::mass).sum();
      double relative = Math.max(0, samples * squares / (sum * sum) - 1);
      variance += relative / mass * (through / all) * (through / all);
    }
    return Math.max(1, samples);
  }

  /** Takes over a path that has risen into a later stage. */
  private boolean takes(double logImportance, double mass) {
    int reached = (int) Math.min(stages - 1, (logImportance - lowest) / width);
    if (reached <= stage) {
      return false;
    }
    gained += mass;
    entering.get(reached).offer(mass);
    return true;
  }

  private record Entry(Path.Captured state, double mass) {}

  /** A sample of states in which each place is drawn by mass, on its own. */
  private final class Gathering {
    private final Path.@Nullable Captured[] states;
    private double total;

    Gathering(int kept) {
      states = new Path.Captured[kept];
    }

    void offer(double mass) {
      total += mass;
      Path.Captured state = null;
      for (int i = 0; i < states.length; i++) {
        if (random.nextDouble() * total < mass) {
          state = state == null ? explorer.capture() : state;
          states[i] = state;
        }
      }
    }

    void moveTo(List<Entry> entries, double scale) {
      for (Path.Captured state : states) {
        if (state != null) {
          entries.add(new Entry(state, scale * total / states.length));
        }
      }
      Arrays.fill(states, null);
      total = 0;
    }
  }
}
