package org.longshot.internal.pilot;

/**
 * The values that tune the plain pilot run and the size of a block. Most are set by judgement, and
 * are checked only together, by the calibration. A change to one changes seeded results.
 */
final class PilotTuning {
  /**
   * The share of the patience after which a quantity that must settle is refused: a long wait is
   * better than a false refusal.
   */
  static final double SETTLING_SHARE = 0.5;

  /**
   * The same for a quantity outside the event, which is only warned of, and so is worth less
   * waiting.
   */
  static final double BYSTANDER_SHARE = 0.125;

  /**
   * A drift that has gone as far as this share of the patience is overload: no stable queue gets so
   * long.
   */
  static final double DRIFT_SHARE = 0.002;

  /**
   * The fewest steps of a warm-up. They cost little, and cover a memory that no watched quantity
   * shows.
   */
  static final double LEAST_WARM_UP = 200;

  /** A drift must last for this many steps before it is taken for more than a slow start. */
  static final long DRIFT_STEPS = 100_000;

  /** The work of a window, as a multiple of the least warm-up, so that most events are counted. */
  static final double AMORTISATION = 10;

  /** The longest block, as a multiple of the shortest. A study stops only between blocks. */
  static final double LARGEST_BLOCK = 8;

  private PilotTuning() {}
}
