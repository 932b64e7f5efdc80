package org.longshot.internal.system;

import java.util.List;

/**
 * The values that tune failure biasing with forcing. Most are set by judgement, and are checked
 * only together, by the calibration. A change to one changes seeded results.
 */
final class ForcingTuning {
  /**
   * The share of the patience after which a round of the pilots shows that the method does not suit
   * the system.
   */
  static final double ROUND_SHARE = 0.1;

  /** The unforced intervals from which the pilots learn how many a run has. */
  static final int PLAIN_INTERVALS = 200;

  /** The most by which deep redundancy and long outages lengthen the pilots. */
  static final int MOST_SCALE = 1000;

  /** The intervals that each pilot forces; more for deep redundancy and for long outages. */
  static final List<Integer> ROUNDS = List.of(20, 50, 150, 400);

  /** A long run of the main path is forced in about so many of its intervals. */
  static final double FORCED_PER_RUN = 50;

  /** Forcing so few intervals costs no more than the main path does. */
  static final double LEAST_SHARE = 0.02;

  /**
   * The most that (components failed on average) · (candidates) may be. Beyond it, forcing the
   * failures that come anyway costs more than RESTART's retrials do.
   */
  static final double MOST_CROWDED = 6;

  /** RESTART needs too many retrials for failures with less than this chance. */
  static final double RARE_STEP = 1e-3;

  /**
   * Above this load of the repairers, the system returns too seldom to the state in which all work.
   */
  static final double MOST_LOAD = 0.7;

  /** The warm-up, in lives of a typical component, after which its age has forgotten the start. */
  static final int WARM_UP_LIVES = 10;

  /** A repair that is going on for less than this share of the time needs no warm-up. */
  static final double NOTICEABLE_REPAIR = 1e-4;

  /** How many new paths of an interval live on although their importance is too low for it. */
  static final double EXPLORERS = 0.25;

  /** The least chance that a path survives the roulette after a repair. */
  static final double LEAST_SURVIVAL = 0.25;

  /** A weight within this factor of its target is left alone. */
  static final double LOG_WINDOW = Math.log(2);

  /** Beyond so many generations a path follows the real law, which bounds the stack. */
  static final int DEEPEST = 800;

  /** The most copies of one path, which bounds the length of a block. */
  static final int MOST_COPIES = 10_000;

  /** For {@code at}, intervals up to about so many repair times before the end are all forced. */
  static final double NEAR_THE_END = 30;

  /** Before so many blocks, uneven weights may just be few; they delay the stop all the same. */
  static final int BLOCKS_TO_JUDGE = 1000;

  /** How many of the slowest outages must have had their chance before a study may stop. */
  static final double LEAST_OUTAGES = 30;

  /** The most components that are forced in one interval, which bounds its cost. */
  static final double MOST_CANDIDATES = 32;

  /** So many candidates at least, to even out the moments and the ages that they draw. */
  static final double LEAST_CANDIDATES = 3;

  /**
   * The pilots grow by their own length for so many failures on the way to the event, as each has a
   * weight to learn.
   */
  static final double FAILURES_PER_SCALE = 6;

  /** The same for so many intervals in the longest outage, which they must see end. */
  static final double OUTAGE_PER_SCALE = 30;

  /** The most by which that raises {@link #ROUND_SHARE}: up to the whole patience. */
  static final int MOST_ROUND_SCALE = 10;

  /** The most of the time left that one interval covers, so that they shrink towards the end. */
  static final double PAUSE_SHARE = 0.75;

  /** Outages that have not had their chance may fill this share of the relative error asked for. */
  static final double UNSEEN_SHARE = 0.1;

  /** The least share of forced failures that try a rare mode or propagation. */
  static final double EXPLORED = 0.25;

  /** An outage is a lasting one if the system has more than so many failures during it. */
  static final double LASTING = 3;

  /**
   * The share of biased repair times that follow the real law, which bounds the likelihood ratio.
   */
  static final double PLAIN_REPAIRS = 0.3;

  private ForcingTuning() {}
}
