package org.longshot.internal.auto;

/**
 * The values that tune the choice of a method. Most are set by judgement, and are checked only
 * together, by the calibration. A change to one changes seeded results.
 */
final class AutoTuning {
  /**
   * The length of plain simulation's trial, in least blocks: just more than a trial needs to be
   * judged.
   */
  static final double CRUDE_BLOCKS = 20;

  /**
   * An event is not rare if plain simulation needs no more least blocks than this, which every
   * study runs anyway.
   */
  static final double COMMON_BLOCKS = 50;

  /**
   * The share of the patience for the trial of a special method, which is of use only if it is
   * fast.
   */
  static final double SPECIALIST_TRIAL_SHARE = 0.02;

  /** The same for RESTART, whose hits come more slowly. */
  static final double RESTART_TRIAL_SHARE = 0.1;

  /**
   * The share of the patience that RESTART's pilots are taken to need. A method that is done sooner
   * is not compared with it.
   */
  static final double RESTART_PILOT_SHARE = 0.02;

  /** Trials measure a cost to within about this factor, so RESTART keeps the benefit of it. */
  static final double MARGIN = 2;

  /** RESTART's work is at least this multiple of (ln P)², saving and restoring included. */
  static final double BEST_RESTART = 4;

  /** That of weight windows is about this multiple, pilots included. */
  static final double USUAL_WINDOWS = 20;

  /** The fewest blocks of a trial; fewer say too little of their variance. */
  static final int LEAST_BLOCKS = 16;

  /** Once the estimate is this precise, its variance is known well enough to compare. */
  static final double ENOUGH = 0.35;

  /** A standard error above this share of the estimate rests on one or two hits. */
  static final double VAGUE = 0.5;

  /**
   * Two trials contradict each other beyond so many standard errors, as 1 in 15,000 sound pairs do.
   */
  static final double CONTRADICTION = 4;

  /**
   * What is added to that, as a logarithm, because the standard error of a short trial is rough.
   */
  static final double HARMLESS_DIFFERENCE = 0.1;

  /** The same beside weight windows, whose pilots take as long as so many least blocks. */
  static final double LEARNING_BLOCKS = 500;

  /** The share of the patience for the blocks of an audit. */
  static final double AUDIT_SHARE = 0.3;

  /** The relative error at which an audit ends. It then shows a result that is too low by half. */
  static final double AUDIT_PRECISION = 0.2;

  private AutoTuning() {}
}
