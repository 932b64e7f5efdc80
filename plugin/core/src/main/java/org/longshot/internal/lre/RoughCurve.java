package org.longshot.internal.lre;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.longshot.internal.tail.TwoStates;

/** A rough curve from the pilots, and the intermediate levels that are best for it. */
final class RoughCurve {
  private final double[] logTails;
  private final double[] factors;

  /** The highest level that is known. */
  private int known;

  RoughCurve(int top) {
    logTails = new double[top + 1];
    factors = new double[top + 1];
  }

  /** The share of a run's weight at or above each level. */
  static double[] shares(CellCounts cells) {
    double[] shares = CellCounts.fromAbove(cells.weights);
    double total = shares[0];
    Arrays.setAll(shares, level -> total > 0 ? shares[level] / total : 0);
    return shares;
  }

  /** Takes the levels up to {@code last} from a run whose floor is the highest level known. */
  void extend(CellCounts cells, int last) {
    double[] shares = shares(cells);
    double[] above = CellCounts.fromAbove(cells.counts);
    double[] crossings = cells.crossings();
    for (int level = known + 1; level <= last; level++) {
      logTails[level] = logTails[known] + Math.log(shares[level]);
      double total = above[level] / Math.max(1e-9, Math.exp(logTails[level]));
      factors[level] =
          TwoStates.correlationFactor(
              new TwoStates(total, above[level], crossings[level]).localCorrelation());
    }
    known = last;
  }

  int known() {
    return known;
  }

  /**
   * The best number of intermediate levels, m = ½ ln(cf_B / (cf_M · G_B)) − 1, where B is the last
   * level and cf_M is typical of the others (equation 12 of Görg and Schreiber, "The RESTART/LRE
   * method for rare event simulation").
   */
  int bestStages() {
    return (int) Math.max(0, Math.round(-logSpan() / 2 - 1));
  }

  /**
   * The levels nearest to G_i = (cf_M · G_B / cf_B)^((i + 1) / (m + 1)), which is equation 11 of
   * the same paper when all intermediate levels have the factor cf_M. Levels that coincide count
   * once.
   */
  int[] bestLevels(int stages) {
    double logSpan = logSpan();
    return IntStream.range(0, known < 2 ? 0 : stages)
        .map(i -> nearest(logSpan * (i + 1) / (stages + 1)))
        .distinct()
        .toArray();
  }

  private int nearest(double logTail) {
    int best = 1;
    for (int level = 2; level < known; level++) {
      if (Math.abs(logTails[level] - logTail) <= Math.abs(logTails[best] - logTail)) {
        best = level;
      }
    }
    return best;
  }

  private double logSpan() {
    double[] usable =
        Arrays.stream(factors, 0, known + 1)
            .filter(factor -> factor > 0 && Double.isFinite(factor))
            .sorted()
            .toArray();
    double ratio = usable.length == 0 ? 1 : usable[usable.length / 2] / Math.max(1, factors[known]);
    return logTails[known] + (ratio > 0 ? Math.log(ratio) : 0);
  }
}
