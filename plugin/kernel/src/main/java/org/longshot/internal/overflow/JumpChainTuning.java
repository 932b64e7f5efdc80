package org.longshot.internal.overflow;

/**
 * The values that tune importance sampling on a network's jump chain. Most are set by judgement,
 * and are checked only together, by the calibration. A change to one changes seeded results.
 */
final class JumpChainTuning {
  /** The share of the patience that the pilots may spend without getting nearer to the event. */
  static final double CLIMB_SHARE = 0.25;

  /** The share of the patience for a rehearsal, which only sizes the blocks. */
  static final double REHEARSAL_SHARE = 0.05;

  /** The hits of a rehearsal that only sizes the blocks. */
  static final int REHEARSAL_HITS = 300;

  /**
   * The hits of a rehearsal by whose weights {@code auto} judges the method, which takes a view of
   * their tail.
   */
  static final int TRIAL_HITS = 3000;

  /** The steps over which the commonest state is sought; any common one will do. */
  static final int SURVEY_STEPS = 10_000;

  /** The unbiased cycles that are measured to size the blocks. */
  static final int SURVEY_CYCLES = 1000;

  /** The fewest, however long they are. */
  static final int LEAST_SURVEY_CYCLES = 20;

  /** The events after which that many suffice. */
  static final long SURVEY_EVENTS = 200_000;

  /** A pilot's path is given up after so many events, and after more as the next value says. */
  static final long LEAST_PATH_EVENTS = 10_000;

  /**
   * The multiple of the usual path to a hit that is added to that. Longer paths have lost their
   * way.
   */
  static final int PATIENCE_IN_PATHS = 30;

  /** Pilots go on only while the blocks would cost so many times what the next round does. */
  static final double WORTHWHILE = 3;

  /** The fewest paths of a fit for each kind of move, as each move has factors of its own. */
  static final int PATHS_PER_MOVE = 250;

  /** The most paths of a fit, which bounds the cost of a very precise study's pilots. */
  static final int MOST_PATHS = 50_000;

  /** The cells that any fit may have, so that small networks get all their boundary layers. */
  static final double LEAST_CELLS = 1500;

  /** The most cells, as each needs paths of its own. */
  static final double MOST_CELLS = 30_000;

  /** The events that all rounds of a fit may take. */
  static final long FIT_EVENTS = 60_000_000;

  /** How often a round with uneven weights is repeated before the climb goes on. */
  static final int MOST_REPEATS = 3;

  /**
   * The precision for which a rule with uneven weights is fitted anew; it buys ten thousand paths.
   */
  static final double FINE_PRECISION = 0.014;

  /** The hits of the run that checks a fitted rule. */
  static final int CHECK_HITS = 1000;

  /** The effective sample size over those hits with which the rule passes. */
  static final double CHECK_SHARE = 0.3;

  /** A round is repeated if its effective sample size is below this share of the hits wanted. */
  static final double EVEN_ENOUGH = 0.25;

  /**
   * How many moves of a path go against the fit. A move that a fit has ruled out would never be
   * seen again, so the rounds keep trying them; the final rule keeps a little of that caution.
   */
  static final double EXPLORING = 1;

  /** The share of the largest weights that is cut when a few paths would decide a fit alone. */
  static final double CUT_SHARE = 0.03;

  /**
   * How many moves of a path go against the final rule, so that no move's likelihood ratio is
   * unbounded.
   */
  static final double CAUTIOUS = 0.05;

  /**
   * How often the terms of a rule are fitted in turn; the second pass corrects for their overlap.
   */
  static final int PASSES = 2;

  /** The most nodes for which each pair gets a term, since the pairs grow with the square. */
  static final int MOST_NODES_PAIRED = 6;

  /** The fewest imaginary moves that pull a factor towards 1, for cells that are seldom visited. */
  static final double LEAST_PRIOR = 2;

  /** A term with more factors than this for each effective path is left out. */
  static final double FACTORS_PER_PATH = 2;

  /** The fewest paths of an audit, so that it sees a way with a share of one in a thousand. */
  static final int AUDIT_PATHS = 2000;

  /** The events that drawing them may take. */
  static final long AUDIT_EVENTS = 20_000_000;

  /** The audit's second moment may be so many times what the rule's own paths show. */
  static final double AUDIT_TOLERANCE = 10;

  /** The precision for which a rule is fitted that supplies an audit's paths. */
  static final double AUDIT_PRECISION = 0.03;

  /** The limit of a cycle while screening. */
  static final long SCREEN_CYCLE_EVENTS = 50_000;

  /** The events that {@code auto} may lose on screening: about what RESTART's pilots take. */
  static final long SCREEN_EVENTS = 4_000_000;

  /** Beyond this mean length of a cycle, small errors of a rule multiply along a path. */
  static final double LONGEST_MEAN_CYCLE = 300;

  /** The precision for which the screen's rough rule is fitted. */
  static final double SCREEN_PRECISION = 0.1;

  /** The hits of the run that judges it. */
  static final int SCREEN_HITS = 500;

  /**
   * The effective sample size over those hits with which it passes. It is low, as the real fit will
   * be better.
   */
  static final double SCREEN_EFFECTIVE_SHARE = 0.05;

  /** How often each node's range is optimised in turn. */
  static final int MOST_SWEEPS = 3;

  /** No longer common range is tried after so many that were no better. */
  static final int RANGE_FAILURES = 3;

  /** The paths that an audit may run for each hit that it wants; the rule may be a poor one. */
  static final long AUDIT_TRIALS_PER_PATH = 50;

  /**
   * Cycles start from the empty network, for which the rules are made, unless another state is so
   * many times commoner.
   */
  static final int EMPTY_PREFERENCE = 3;

  private JumpChainTuning() {}
}
