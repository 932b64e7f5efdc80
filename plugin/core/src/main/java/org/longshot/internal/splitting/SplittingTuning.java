package org.longshot.internal.splitting;

/**
 * The values that tune fixed-effort splitting. Most are set by judgement, and are checked only
 * together, by the calibration. A change to one changes seeded results.
 */
final class SplittingTuning {
  /**
   * The share of the patience after which the pilot of one stage makes do with the successes that
   * it has.
   */
  static final double STAGE_SHARE = 0.125;

  /** With this many successes expected, a stage has none once in 22,000 runs. */
  static final int LEAST_SUCCESSES = 10;

  /** Roughly how many words can be copied in the time of one event. */
  static final double WORDS_PER_EVENT = 20;

  private SplittingTuning() {}
}
