package org.longshot.internal.restart;

/**
 * The values that tune RESTART and its pilots. Most are set by judgement, and are checked only
 * together, by the calibration. A change to one changes seeded results.
 */
final class RestartTuning {
  /**
   * The share of the patience after which a block's retrials are lowered: no sound block is that
   * long.
   */
  static final double BLOCK_SHARE = 0.1;

  /**
   * The share of the patience for one run on given thresholds, whose cost may be far off at first.
   */
  static final double RUN_SHARE = 0.5;

  /** The share of the patience after which the search for one more threshold has stalled. */
  static final double STALL_SHARE = 0.25;

  /**
   * The multiple of the patience that thresholds may take in all while the event comes no closer.
   */
  static final double ASTRAY_SHARE = 4;

  /**
   * The share of the steps above one threshold that should lie above the next. Thresholds should be
   * close, but each costs a save.
   */
  static final double THRESHOLD_SHARE = 0.35;

  /** Above this share a threshold would get fewer than two trials, and so split nothing. */
  static final double MOST_THRESHOLD_SHARE = 0.6;

  /**
   * How many trials must have reached a threshold before it is placed: its rate is then known to
   * about a quarter.
   */
  static final int EVIDENCE = 15;

  /** A threshold is worth having if it is crossed this much more often than the event entered. */
  static final double LOG_WORTHWHILE = Math.log(1.4);

  /** An event that fills this share of the steps, or ends this share of the runs, is not rare. */
  static final double COMMON = 0.1;

  /**
   * How far, as a logarithm of probability, the threshold sequence may climb with the event no
   * closer.
   */
  static final double MAX_DETOUR = 40;

  /** With so many independent hits the product of all retrials is right to about a quarter. */
  static final double SHARP = 15;

  /**
   * The length of a run that sharpens the counts, as a multiple of the work that gives a relative
   * variance of 1.
   */
  static final double TUNING_WORK = 10;

  /**
   * The most such runs. Counts that are not sharp by then come from a poor function, which more
   * runs will not mend.
   */
  static final int MAX_TUNING_RUNS = 20;

  /** Minus the logarithm of the least probability that thresholds are sought for, about 1e-1085. */
  static final double MAX_DEPTH = 2_500;

  /**
   * A long run must spend this share of its steps below the first threshold, or retrials would
   * seldom end.
   */
  static final double LEAST_SHARE_BELOW = 0.03;

  /**
   * Minus the logarithm of the probability at which the event's own level is first judged: rare
   * enough to show a fault, and still cheap.
   */
  static final double EARLY_DEPTH = 10;

  /**
   * The event's level is uneven if it takes this multiple of the work that it would take if all
   * states on a threshold were alike.
   */
  static final double UNEVEN = 4;

  /** The same for a formula or the user's function, which are seldom far from the best. */
  static final double UNEVEN_FORMULA = 7;

  /**
   * Both grow with the steps of a retrial beyond so many: such trials cross a threshold in bursts,
   * which no function prevents.
   */
  static final double WANDERING = 8;

  /** A sum stands in for the learned tables if it takes at most this multiple of their work. */
  static final double SUM_SLACK = 4;

  /** Evenness is judged on so many independent hits, which show a variance to about a third. */
  static final double JUDGED = 30;

  /** A study that needs fewer steps than this for ±10 % is done before the learner would be. */
  static final double WORTH_LEARNING = 1e6;

  /** An uneven function is kept only if the learned one takes this multiple of its work. */
  static final double CLEARLY_AHEAD = 2;

  /** What starting a trial costs, in steps. */
  static final double TRIAL_START = 1;

  /**
   * How often a trial from the last threshold is taken to cross the next, while nothing is known of
   * it: as often as thresholds are placed for.
   */
  static final double TYPICAL_RISE = 0.35;

  /**
   * Where trials cross the next threshold less often than this, they seldom come back to their own,
   * and prolonging gains nothing.
   */
  static final double RESTLESS_RISE = 0.15;

  /**
   * A retrial of fewer steps than this for each event that a copy costs is dominated by its save
   * and restore.
   */
  static final double SHORT_EXCURSION = 12;

  /** A factor by which the gain falls short is worth a word from this size on. */
  static final double NOTABLE = 2;

  /**
   * The avoidable variance factor f_V that marks a poor importance function. It is high, because
   * f_V is itself noisy.
   */
  static final double POOR = 40;

  /** The same if the pilots found a better function, which is a second witness. */
  static final double POOR_IF_SUSPECTED = 8;

  /** The degrees of freedom that the variance needs when a few rare paths may carry much of it. */
  static final double WARY_FREEDOM = 60;

  /** The halves of the windows differ by so many standard errors in 1 of 15,000 sound studies. */
  static final double TREND = 4;

  /** Each distribution with a heavy tail opens one more way up, whether or not it is of use. */
  static final int MOST_HEAVY_TAILS = 8;

  /**
   * What is added to a block's share of the patience, as a multiple of the work that gives a
   * relative variance of 1, so that a deep event is not taken for a runaway.
   */
  static final double BLOCK_WORK = 1000;

  /** It is also allowed so many times the usual work of a warm-up and one run. */
  static final long USUAL_LOADS = 10;

  /** At this multiple of the limit, lower retrials have not helped, and splitting stops. */
  static final long HALTING_LIMITS = 4;

  /**
   * A detour may also grow with the depth at which the event was closest, up to this multiple of
   * it.
   */
  static final double DETOUR_GROWTH = 1.5;

  /** How often the retrials are set anew during a run that sharpens the counts. */
  static final int RETUNINGS = 4;

  /** The fewest steps that are run before the first threshold is sought. */
  static final double FIRST_PORTION = 1000;

  /** The same in the model's memories, so that the steps hold some independent excursions. */
  static final double FIRST_PORTION_MEMORIES = 30;

  /** The steps before a later threshold is sought, for each that the trials must climb first. */
  static final long PORTION_PER_THRESHOLD = 50;

  /**
   * What is added to {@link #STALL_SHARE}, as a multiple of the work that gives a relative variance
   * of 1, since deep thresholds cost more.
   */
  static final double STALL_WORK = 20;

  /** The evidence that must do once a quarter of that share is spent: a rate to about a half. */
  static final int SCANT_EVIDENCE = 4;

  /**
   * A pilot's run stops splitting at this multiple of the work that gives a relative variance of 1.
   */
  static final double RUNAWAY_WORK = 100;

  /** The steps that it gets on top, since that work is unknown at first. */
  static final double RUNAWAY_STEPS = 20_000;

  /** The fewest steps of a pilot's main trial between two looks at the budget. */
  static final double LEAST_STRETCH = 8;

  private RestartTuning() {}
}
