package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longshot.internal.sampling.Ladder;
import org.longshot.internal.sampling.Weights;

/**
 * Chooses the heuristic's ranges by pilot: first one range for all nodes, then each node's alone.
 *
 * <p>A range that is too short misses paths, which shows less in its sample variance than in an
 * estimate below those of the others. So a candidate's cost is ln(1 + v) + 4 (ln p − ln p̄)², with
 * v its relative variance, p its estimate and p̄ the estimate of the candidate with the largest
 * effective sample size.
 */
final class RangeSearch {
  private static final int[] RANGES = {1, 2, 3, 4, 5, 6, 7, 9, 11, 14, 18, 24, 32, 48, 64};
  private static final int FIRST_CYCLES = 2000;
  private static final int MOST_CYCLES = 32_000;
  private static final double MOST_EVENTS = 2e8;

  /** A longer range is not tried once the cost has risen by this much. */
  private static final double PAST_THE_BEST = 1;

  private final Scout scout;
  private final Heuristic heuristic;
  private final Map<List<Integer>, Ladder.Round> rounds = new LinkedHashMap<>();
  private int cycles = FIRST_CYCLES;

  RangeSearch(Scout scout, Heuristic heuristic) {
    this.scout = scout;
    this.heuristic = heuristic;
  }

  Heuristic best(double relativeError) {
    int[] best = new int[heuristic.ranges().length];
    for (int grade = 1; grade < RANGES.length && best.length > 1; grade++) {
      int[] even = new int[best.length];
      Arrays.fill(even, grade);
      if (!candidate(even).layers(scout.chain()).fits()) {
        break;
      }
      if (cheaper(even, best)) {
        best = even;
      } else if (grade > best[0] + 2 && cost(even) > cost(best) + PAST_THE_BEST) {
        break;
      }
    }
    while (cycles <= MOST_CYCLES) {
      Ladder.Round round = round(best);
      double sweep = 3.0 * best.length * (double) round.events();
      if (!Scout.worthwhile(round, relativeError, sweep) || scout.events() + sweep > MOST_EVENTS) {
        break;
      }
      best = swept(best);
      cycles *= 2;
      rounds.clear();
    }
    return candidate(best);
  }

  /** Moves each node's range, and then all together, for as long as that lowers the cost. */
  private int[] swept(int[] start) {
    int[] best = start;
    for (int node = 0; node <= start.length; node++) {
      for (int direction = 1; direction >= -1; direction -= 2) {
        for (int[] next = moved(best, node, direction);
            cheaper(next, best);
            next = moved(best, node, direction)) {
          best = next;
        }
      }
    }
    return best;
  }

  private int[] moved(int[] grades, int node, int direction) {
    int[] moved = grades.clone();
    Arrays.setAll(
        moved,
        i ->
            node == i || node == grades.length
                ? Math.max(0, Math.min(RANGES.length - 1, grades[i] + direction))
                : grades[i]);
    return candidate(moved).layers(scout.chain()).fits() ? moved : grades;
  }

  private boolean cheaper(int[] grades, int[] than) {
    round(grades);
    round(than);
    return cost(grades) < cost(than);
  }

  private double cost(int[] grades) {
    Weights weights = round(grades).weights();
    Weights surest = weights;
    for (Ladder.Round other : rounds.values()) {
      surest =
          other.weights().effectiveSampleSize() > surest.effectiveSampleSize()
              ? other.weights()
              : surest;
    }
    return weights.hits() == 0
        ? Double.POSITIVE_INFINITY
        : Math.log1p(weights.relativeVariance())
            + 4 * Math.pow(weights.logMean() - surest.logMean(), 2);
  }

  private Ladder.Round round(int[] grades) {
    Ladder.Quota quota = new Ladder.Quota(cycles, cycles, (long) MOST_EVENTS / 10);
    return rounds.computeIfAbsent(
        Arrays.stream(grades).boxed().toList(),
        unused -> scout.run(candidate(grades), scout.event(), quota, null));
  }

  private Heuristic candidate(int[] grades) {
    return heuristic.withRanges(Arrays.stream(grades).map(grade -> RANGES[grade]).toArray());
  }
}
