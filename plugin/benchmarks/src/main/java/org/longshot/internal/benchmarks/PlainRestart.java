package org.longshot.internal.benchmarks;

/**
 * RESTART written by hand in plain Java for one model: P(Q2 ≥ L) = 3^-L in two M/M/1 queues in a
 * row, with the rates 1, 2 and 3. It knows the best importance function, 0.63 Q1 + Q2, and the best
 * number of retrials, three, and so shows what a general tool can hope for.
 */
final class PlainRestart {
  private static final int RETRIALS = 3;
  private static final int FIRST_THRESHOLD = 2;
  private static final int BATCH = 1000;
  private static final int FEWEST_BATCHES = 50;

  private final int level;

  /** By the highest threshold passed, what a step in the event counts for. */
  private final double[] weights;

  private long bits;
  private long events;
  private double score;
  private int first;
  private int second;

  PlainRestart(int level, long seed) {
    this.level = level;
    this.bits = seed;
    this.weights = new double[level + 2];
    for (int i = 0; i < weights.length; i++) {
      weights[i] = i < FIRST_THRESHOLD ? 1 : weights[i - 1] / RETRIALS;
    }
  }

  /** The probability to ±10 %, by batch means of the main trial. */
  double estimate() {
    double sum = 0;
    double squares = 0;
    for (int batches = 1; ; batches++) {
      score = 0;
      follow(first, second, 0, BATCH);
      sum += score / BATCH;
      squares += score / BATCH * (score / BATCH);
      double mean = sum / batches;
      double variance = (squares / batches - mean * mean) / (batches - 1);
      if (batches >= FEWEST_BATCHES && mean > 0 && 1.96 * Math.sqrt(variance) <= 0.1 * mean) {
        return mean;
      }
    }
  }

  long events() {
    return events;
  }

  /** A trial ends below the threshold of its birth; the main one after its steps. */
  private void follow(int inFirst, int inSecond, int birth, long steps) {
    int one = inFirst;
    int two = inSecond;
    int passed = birth > 0 ? birth : region(one, two);
    for (long step = 0; step < steps; step++) {
      score += two >= level ? weights[passed] : 0;
      // The chain is uniformised: of six equal parts, one is an arrival, two a move and three an
      // exit.
      int part = part();
      int arrives = part == 0 ? 1 : 0;
      int moves = (part + 1) >> 1 == 1 & one > 0 ? 1 : 0;
      int leaves = part > 2 & two > 0 ? 1 : 0;
      one += arrives - moves;
      two += moves - leaves;
      events += arrives | moves | leaves;
      int region = region(one, two);
      if (region < birth) {
        return;
      }
      // No step rises by more than one threshold.
      for (int i = 1; region > passed && region >= FIRST_THRESHOLD && i < RETRIALS; i++) {
        follow(one, two, region, Long.MAX_VALUE);
      }
      passed = region;
    }
    first = one;
    second = two;
  }

  private int region(int one, int two) {
    return Math.min(level + 1, two + (646 * one >> 10));
  }

  /** From 0 to 5, by Steele, Lea and Flood, "Fast Splittable Pseudorandom Number Generators". */
  private int part() {
    bits += 0x9E3779B97F4A7C15L;
    long mixed = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
    mixed = (mixed ^ mixed >>> 27) * 0x94D049BB133111EBL;
    return (int) ((mixed >>> 32) * 6 >>> 32);
  }
}
