package org.longshot.internal.system;

import java.util.List;

/**
 * The values that tune {@link GuidedBiasing}. They change its cost and its seeded results, but not
 * what it estimates.
 */
final class GuidedTuning {
  /** The most variables of a {@link StaticTree}, which bounds the stack. */
  static final int MOST_VARIABLES = 2_500;

  /** The work after which the tree is given up: about a second, and 100 MB. */
  static final int MOST_DIAGRAM_STEPS = 600_000;

  /** With more nodes, a guess costs as much as thousands of events. */
  static final int MOST_DIAGRAM_NODES = 100_000;

  /** So many nodes or components cost about as much as one event. */
  static final double NODES_PER_EVENT = 100;

  /** Without a horizon, what is never repaired counts as failed for so many of the longest life. */
  static final double FOREVER_LIVES = 10;

  /** A hazard's integral beyond which nothing survives. */
  static final double LARGEST_HAZARD = 50;

  /** An inspection that is late by this factor still matters. */
  static final double LATE_INSPECTION = 3;

  /** Lets a failure that leaves half of the way still get the whole tilt towards early moments. */
  static final double DECAY_MARGIN = 2;

  /** How many failures an interval forces, over all components, whatever the guess says. */
  static final double EXPLORERS = 0.1;

  /**
   * The main path forces no failure for certain. Blocks that hardly differ have so wild a kurtosis
   * that the stopping rule would wait long for it to settle.
   */
  static final double MOST_CHANCE = 0.98;

  /** The share of moments and of coins that are not biased, which bounds likelihood ratios. */
  static final double DEFENSIVE = 0.1;

  /** The least chance that a path survives one roulette. */
  static final double LEAST_SURVIVAL = 0.25;

  /** A weight within this factor of its target is left alone. */
  static final double WINDOW = 2;

  /** The most copies of one path. */
  static final int MOST_COPIES = 1_000;

  /** The most paths at one level for each interval of the main path. */
  static final double MOST_PATHS = 30;

  /** Beyond so many generations a path follows the real law, which bounds the stack. */
  static final int DEEPEST = 600;

  /** A failure is brief beside the present damage if it is shorter by this factor. */
  static final double BRIEF = 10;

  /** Where hazards vary, an interval is cut at so many of its mean lengths. */
  static final double LONGEST_INTERVAL = 3;

  /** Over this share of its age, a hazard is nearly constant. */
  static final double STEADY_AGE = 0.05;

  /** The intervals of the main path that must earn something in each pilot. */
  static final List<Integer> ROUNDS = List.of(20, 100, 200);

  /** The share of the patience after which a pilot shows that the method does not suit. */
  static final double ROUND_SHARE = 0.05;

  /** Pilots that take more events than this turn to the {@link JumpValues}, if those may fit. */
  static final long SLOW_PILOTS = 20_000;

  /** The most states of a {@link JumpGraph}, and the most jumps: about a second, and 50 MB. */
  static final int MOST_STATES = 20_000;

  static final int MOST_JUMPS = 200_000;

  /** A block may end once it has so many runs for each unit of their relative variance. */
  static final double RUNS_PER_VARIANCE = 100;

  /** But it is at least this share of the usual one. */
  static final double LEAST_BLOCK = 0.25;

  /** Above this probability, plain simulation may do as well. */
  static final double COMMON = 0.05;

  /** With more components failed on average, the system is seldom free of damage. */
  static final double CROWDED = 3;

  /** Cycles meet a kind of failure often enough if it makes up this share of all. */
  static final double FREQUENT = 0.01;

  /** A replication with more failures is a long run. */
  static final double LONG_RUN = 1e4;

  /** Weights are plain numbers, and must stay well above the least of them. */
  static final double LEAST_REWARD = 1e-270;

  private GuidedTuning() {}
}
