package org.longshot.internal.sampling;

/**
 * The values that tune importance sampling on a steered simulation. Most are set by judgement, and
 * are checked only together, by the calibration. A change to one changes seeded results.
 */
final class SamplingTuning {
  /**
   * The share of the patience for measuring the cycles of the unbiased model; it only sizes the
   * blocks.
   */
  static final double SURVEY_SHARE = 0.01;

  /**
   * The share of the patience for finding how long cycles remember each other, on which the warm-up
   * rests.
   */
  static final double MEMORY_SHARE = 0.0625;

  /** The share of the patience that the pilots may spend without getting nearer to the event. */
  static final double CLIMB_SHARE = 0.25;

  /** The same when {@code auto} only tries the method, and has another to fall back on. */
  static final double TRIAL_CLIMB_SHARE = 0.025;

  /** The share of the patience for the rehearsal of one throttle; a poor choice only costs time. */
  static final double REHEARSAL_SHARE = 0.01;

  /** The length, in least blocks, of the plain run that finds where cycles begin. */
  static final long TRACE_BLOCKS = 5;

  /**
   * The factor by which the next stage lies further from the start, so that the last bias still
   * reaches it.
   */
  static final double STAGE_GROWTH = 1.5;

  /** The same after a bias with even weights, which suits far stages too. */
  static final double STAGE_LEAP = 4;

  /**
   * How often a first stage that is not reached is moved halfway back. Its distance is a guess, so
   * this is many.
   */
  static final int FIRST_HALVINGS = 10;

  /** The same for later stages, before a random bias is tried instead. */
  static final int LATER_HALVINGS = 2;

  /** The random biases that are tried at one stage before the event is given up. */
  static final int MOST_JOLTS = 24;

  /** The most rounds of a climb; it ends one whose stages creep. */
  static final int MOST_ROUNDS = 400;

  /**
   * A round has this many trials for each hit that it wants, so an event that one trial in so many
   * hits needs no bias.
   */
  static final int TRIALS_PER_HIT = 20;

  /** The share of the wanted hits from which a bias can be learnt. */
  static final double USABLE = 0.2;

  /** The effective sample size over the hits from which weights count as even. */
  static final double EVEN = 0.4;

  /** The fewest hits that a fit learns from, which gives a mean to about a tenth. */
  static final int FIT_HITS = 100;

  /** More hits are wanted where there are many parameters, so that none is fitted to noise. */
  static final int HITS_PER_PARAMETER = 10;

  /** The most further fits at the event itself; each has twice the hits of the one before. */
  static final int MOST_POLISHES = 6;

  /** So many are made whatever they cost while the weights are uneven. */
  static final int POLISHES_IF_UNEVEN = 2;

  /** Polishing goes on only while the blocks would cost so many times what the latest round did. */
  static final double WORTHWHILE_POLISH = 20;

  /** How far one fit may move a parameter, since its paths say little about distant biases. */
  static final double LONGEST_STEP = 3;

  /**
   * The weights of a fit are tempered until they are worth so many equal ones, so that no single
   * path decides.
   */
  static final double FIT_EFFECTIVE = 15;

  /** How often each parameter of a table is optimised in turn. */
  static final int SWEEPS = 4;

  /**
   * The imaginary draws that pull a zone's fit towards the common one, for zones that are seldom
   * visited.
   */
  static final double DRAWS_OF_ALL_ZONES = 5;

  /** The most zones; each needs hits of its own. */
  static final int MOST_ZONES = 64;

  /** The most parameters over all zones, for the same reason. */
  static final int MOST_PARAMETERS = 512;

  /** The most moves of the pattern search at one stage; the next stage goes on from there. */
  static final int MOST_MOVES = 12;

  /** Its first step, in standard deviations of a draw. */
  static final double FIRST_STEP = 0.5;

  /**
   * The weight of an estimate's shortfall against its variance, as too strong a bias shows only in
   * the former.
   */
  static final double SCATTER = 4;

  /** Neighbours whose mean cost is within this of the centre's show nothing but noise. */
  static final double FLAT = 0.7;

  /**
   * The furthest that a random bias lies from the present one, in standard deviations of a draw.
   */
  static final double JOLT = 8;

  /** The hits of a rehearsal, which are enough to rank two throttles roughly. */
  static final int REHEARSAL_HITS = 100;

  /** The first number of hits after which ending the bias is tried. */
  static final int FIRST_AFTER = 5;

  /** The factor between the numbers tried, which is large because rehearsals are noisy. */
  static final int AFTER_GROWTH = 4;

  /** The last number tried. */
  static final int LAST_AFTER = 320;

  /** A rehearsal runs only if the blocks would cost so many times what it does. */
  static final double WORTHWHILE_REHEARSAL = 5;

  /**
   * After the first hit the bias ends at the latest after so many instants for each one awaited.
   */
  static final int INSTANTS_PER_HIT = 50;

  /** A path whose weight has shrunk by more than this since its first hit may be cut short. */
  static final double NEGLIGIBLE_WEIGHT = 10;

  /**
   * The share of paths that ignore the bias after a hit. It bounds that leg's likelihood ratio by
   * its reciprocal.
   */
  static final double HEDGE = 0.1;

  /** A pilot's path is given up after so many events, and after more as the next value says. */
  static final long LEAST_PATH_EVENTS = 2000;

  /**
   * The multiple of the usual path to a hit that is added to that. Longer paths have lost their
   * way.
   */
  static final int PATIENCE_IN_PATHS = 20;

  /** The cycles in a batch, from whose means the correlation of cycle lengths is read. */
  static final int CYCLES_PER_BATCH = 25;

  /** The most such batches. */
  static final int SURVEY_BATCHES = 40;

  /**
   * The fewest cycles that a block discards. They cost little, and cover a memory that no quantity
   * shows.
   */
  static final int LEAST_WARM_UP = 20;

  /** The quantiles of the progress that are tried as the level at which cycles begin. */
  static final int LEVELS_TRIED = 32;

  /** The most trials that are traced for that choice. */
  static final int MOST_TRACED_TRIALS = 300;

  /** Emptiness serves as regeneration if it comes at least this often beside the best level. */
  static final double OFTEN_ENOUGH = 0.1;

  /** A carried quantity lingers if it is remembered for more cycles than this. */
  static final double BRIEF_MEMORY = 5;

  /** An event's quantity that stays the same for so many instants is no guide to it. */
  static final int STILL_INSTANTS = 2000;

  /**
   * The length of the run that counts a model's draws, in which a draw that is not rare comes ten
   * times.
   */
  static final int REPLAY_INSTANTS = 1000;

  /** An outcome or a draw that is rarer than this may hide a way to the event of its own. */
  static final double RARE_DRAW = 0.01;

  /** The fewest hits from which even weights are believed. */
  static final int EVEN_HITS = 50;

  /** The hits of each run of the pattern search. They are few, as it makes many runs. */
  static final int SEARCH_HITS = 50;

  /** The fewest biased cycles in a block, so that its start does not dominate. */
  static final int LEAST_BLOCK_CYCLES = 10;

  /**
   * A trial with more cycles than this has only some of them biased, which bounds the length of a
   * block.
   */
  static final int MOST_BIASED_CYCLES = 200;

  /** The effective sample size from which a standard error is believed. */
  static final double LEAST_EFFECTIVE = 100;

  /**
   * With this effective sample size, a tail index a little below 2 is put down to the bias of its
   * estimator.
   */
  static final double AMPLE_EFFECTIVE = 5000;

  /** That lower index. */
  static final double NEARLY_FINITE_INDEX = 1.75;

  /** With fewer hits, weights that are merely few are not warned of. */
  static final double FEW_HITS = 1000;

  /** The largest share of the estimate that one weight may hold: half the default precision. */
  static final double LARGEST_FAIR_SHARE = 0.05;

  /** After so many hits, more will not mend uneven weights, and the study ends with a warning. */
  static final double ENOUGH_HITS_TO_GIVE_UP = 100_000;

  /** Without a drift, a mean of 50 or more blocks is so many errors from 0 once in 100,000 runs. */
  static final double SIGNIFICANT_DRIFT = 5;

  /**
   * The search also tries this multiple of its bias, because too strong a bias can look cheap in a
   * short run.
   */
  static final double WEAKER = 0.7;

  /**
   * The factor by which the power of a fit's weights falls until they are even enough; near 1, so
   * that little of the step is lost.
   */
  static final double TEMPERING = 0.8;

  /**
   * A run with a horizon is cut into cycles if it returns so often on average, since a later climb
   * is as likely as the first.
   */
  static final double RETURNS_WITH_HORIZON = 0.3;

  /** The same for a run that a condition ends, whose last return may be that end. */
  static final double RETURNS_WITHOUT_HORIZON = 1.5;

  /** How much longer the trace of a transient measure may be, since it needs whole runs. */
  static final long TRANSIENT_TRACE = 50;

  /**
   * The empty state must also come back so often for each run, or it would cut few of them into
   * cycles.
   */
  static final double EMPTYINGS_PER_TRIAL = 0.3;

  /**
   * A higher level must have so many times the returns, as the lowest is the likeliest to
   * regenerate.
   */
  static final double MORE_RETURNS = 1.5;

  /**
   * The least relative variance that a rehearsal is believed, since it may have missed the large
   * weights.
   */
  static final double LEAST_VARIANCE = 0.01;

  /** The paths that a fitted bias gets for each hit wanted; one that needs more is of no use. */
  static final long FITTED_TRIALS_PER_HIT = 20;

  private SamplingTuning() {}
}
