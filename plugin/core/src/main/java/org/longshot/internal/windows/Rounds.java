package org.longshot.internal.windows;

/** Decides how large each round of learning is, and which is the last. */
final class Rounds {
  /** The steps of true paths in the first round. */
  static final int FIRST = 40_000;

  private static final int LARGEST = 400_000;

  /** Exploring grows with the rounds up to this size. */
  private static final int MOST_EXPLORED = 150_000;

  private static final double GROWTH = 1.3;

  /** Rounds double while so many more of their size would be worth having. */
  private static final int MANY = 25;

  private static final int LEAST = 3;

  /** The most rounds for an estimate, and for a second opinion on another method's. */
  static final int MOST = 30;

  static final int MOST_TO_AUDIT = 5;

  /** Learning ends once it has cost this share of what ±10 % is expected to. */
  private static final double SHARE = 0.2;

  /** A round that changes ln h of the usual states by less has found no new way. */
  private static final double STEADY = 0.5;

  /** If the last round changes it by more, the result is in doubt. */
  private static final double UNSTEADY = 1.5;

  /** The most by which ln of the rough values of the last two rounds may differ. */
  private static final double AGREEING = 1;

  private final int fewest;
  private int done;
  private double size = FIRST;
  private double change = Double.POSITIVE_INFINITY;
  private double cost = Double.POSITIVE_INFINITY;
  private double credit;
  private double logValue;
  private double disagreement = Double.POSITIVE_INFINITY;

  /** Rounds that start from nothing. */
  Rounds() {
    fewest = LEAST;
    logValue = Double.NaN;
  }

  /** Rounds after a lesson that a pass has confirmed. What it had cost to learn is spent. */
  Rounds(Lesson lesson, Ascent check) {
    fewest = 1;
    logValue = check.logRatio();
    size = Math.max(FIRST, checking(lesson));
    change = 0;
    credit = 2 * SHARE * lesson.cost();
  }

  /** The steps of a pass that can tell whether a lesson holds. */
  static long checking(Lesson lesson) {
    return (long) Math.max(FIRST / 2.0, Math.min(LARGEST, lesson.cost() / MANY));
  }

  /** Whether a pass has found what a lesson expects. */
  static boolean confirms(Ascent check, Lesson lesson) {
    return Math.abs(check.logRatio() - lesson.logValue()) < AGREEING;
  }

  /** The steps of true paths in the next round. */
  long ascending() {
    return (long) size;
  }

  /** Those of which a share is explored. */
  long exploring() {
    return (long) Math.min(size, MOST_EXPLORED);
  }

  /** The steps that ±10 % is expected to take. */
  double cost() {
    return cost;
  }

  /** Whether the latest fit has changed little. */
  boolean steady() {
    return change < STEADY;
  }

  /** Whether the learning has failed to settle. */
  boolean unsettled() {
    return change > UNSTEADY || disagreement > 2 * UNSTEADY || Double.isInfinite(cost);
  }

  /**
   * Takes in a round, and says whether it was the last.
   *
   * @param moved by how much its fit has changed ln h of the usual states
   * @param spent the events of all rounds
   * @param most the most rounds
   */
  boolean over(Ascent ascent, double moved, long spent, int most) {
    done++;
    change = Math.abs(moved);
    double difference = Math.abs(ascent.logRatio() - logValue);
    disagreement = Double.isNaN(difference) ? Double.POSITIVE_INFINITY : difference;
    logValue = ascent.logRatio();
    // One pass tells the cost only roughly, and more often too low than too high.
    cost = Math.min(Math.sqrt(cost * ascent.cost()), 2 * ascent.cost());
    size = Math.min(LARGEST, size * (SHARE * cost > MANY * size ? 2 : GROWTH));
    return done == most
        || (done >= fewest
            && steady()
            && disagreement < AGREEING
            && credit + spent >= SHARE * cost);
  }
}
