package org.longshot.internal.lre;

/**
 * The values that tune LRE and RESTART/LRE. Most are set by judgement, and are checked only
 * together, by the calibration. A change to one changes seeded results.
 */
final class LreTuning {
  /** The share of the patience after which a pilot run takes its level to be out of reach. */
  static final double RUN_SHARE = 0.25;

  /** The share of the patience after which a pilot run makes do with {@link #FEW_SUCCESSES}. */
  static final double CHEAP_SHARE = 0.02;

  /**
   * How many restarts or windows must reach a level before its figures are used: they are then good
   * to about an eighth.
   */
  static final int SUCCESSES = 60;

  /** How many must do once the search has become costly. */
  static final int FEW_SUCCESSES = 8;

  /** What a restart counts as against the patience: it costs more than the few events it runs. */
  static final int EVENTS_PER_RESTART = 10;

  /**
   * The fewest restarts or windows between two looks at a pilot run, since a look goes over all
   * levels.
   */
  static final int ROUND = 16;

  /** The length, in warm-ups, of the run that finds the least value of the quantity. */
  static final int RANGE_WINDOWS = 20;

  /** The fewest levels for a quantity that is not whole, so that the curve looks smooth. */
  static final int LEAST_LEVELS = 50;

  /** Up to this range, a whole quantity gets a level at each value. */
  static final int MOST_UNIT_LEVELS = 1000;

  /** The relative variance of a block: ±10 % then takes about a hundred of them. */
  static final double BLOCK_VARIANCE = 0.2;

  /** States on one level of a guide still differ in promise, which about doubles the variance. */
  static final double GUIDED_VARIANCE = 2;

  /** The least work in a block, as a multiple of its warm-up, so that most events are counted. */
  static final double AMORTISATION = 15;

  /**
   * The instants of the plain run that puts an importance function on the quantity's scale; it
   * needs only two means.
   */
  static final int PLAIN_INSTANTS = 4000;

  /** The most states kept for one level, since each costs a full copy. */
  static final int MOST_ENTRANCES = 2000;

  /** The fewest, however large a state is. */
  static final int FEWEST_ENTRANCES = 4;

  /** The memory for the states of one level, in words. */
  static final int MOST_WORDS = 2_000_000;

  /**
   * The part of the restarts that favours entrances after a long rise. If the length of the rise
   * means nothing, it adds a fifth to the variance.
   */
  static final double FAVOURING = 0.5;

  /** Of that part, the oldest entrances that hold the share T of the weight get T to this power. */
  static final double FAVOURING_POWER = 0.3;

  /** A level has a figure once so many blocks have reached it; fewer cannot show its error. */
  static final int MIN_BLOCKS_WITH_HITS = 15;

  /**
   * A level crossed this often that still fails the large-sample conditions may never meet them.
   */
  static final double AMPLE_CROSSINGS = 1000;

  /**
   * Blocks that vary this many times more than their runs explain have states of unequal promise.
   */
  static final double EXCESS_VARIANCE = 2.5;

  /**
   * Above this excess a heavy tail may be hiding, so more blocks are run to give it time to show.
   */
  static final double SUSPECT_VARIANCE = 2;

  /** The blocks that are run in that case: four times the least of any study. */
  static final int BLOCKS_WHEN_SUSPECT = 200;

  /** The least length of a plain run that is watched, in warm-ups, so that most of it counts. */
  static final double PLAIN_WARM_UPS = 3;

  /** The least relative variance that a pilot is believed, since few runs may happen to agree. */
  static final double LEAST_VARIANCE = 0.01;

  private LreTuning() {}
}
