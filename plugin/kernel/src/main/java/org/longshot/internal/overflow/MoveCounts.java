package org.longshot.internal.overflow;

import java.util.Arrays;

/** How often the paths that hit took each move in each cell, each path counted by its weight. */
final class MoveCounts {
  private static final double HEADROOM = 100;

  private final int moves;
  private final CellIndex index = new CellIndex();

  /** For each cell the sum of weights of each move, and then the sum of all their squares. */
  private double[] sums = new double[0];

  private double logUnit = Double.NEGATIVE_INFINITY;

  private long paths;
  private long steps;

  MoveCounts(int moves) {
    this.moves = moves;
  }

  int cells() {
    return index.size();
  }

  double meanSteps() {
    return Math.max(1, (double) steps / Math.max(1, paths));
  }

  long cell(int number) {
    return index.cell(number);
  }

  /** The weight of a move in the cell with this number. */
  double weight(int number, int move) {
    return sums[number * (moves + 1) + move];
  }

  /** The sum of the squared weights of all visits to the cell with this number. */
  double squares(int number) {
    return weight(number, moves);
  }

  /** Adds the path's latest path. */
  void add(JumpChainPath chainPath, double logWeight) {
    if (logWeight > logUnit + HEADROOM) {
      rescale(logWeight);
    }
    paths++;
    steps += chainPath.steps();
    double weight = Math.exp(logWeight - logUnit);
    long[] path = chainPath.path();
    for (int i = chainPath.steps() - 1; i >= 0; i--) {
      int offset = offset(path[i] >>> StepTable.MOVE_BITS);
      sums[offset + ((int) path[i] & StepTable.MOVE_MASK)] += weight;
      sums[offset + moves] += weight * weight;
    }
  }

  /** Adds another round, in which a weight of exp({@code logOne}) is to count as one path. */
  void addAll(MoveCounts round, double logOne) {
    double factor = Math.exp(round.logUnit - logOne);
    for (int number = 0; number < round.cells(); number++) {
      int offset = offset(round.cell(number));
      for (int move = 0; move < moves; move++) {
        sums[offset + move] += factor * round.weight(number, move);
      }
      sums[offset + moves] += factor * factor * round.squares(number);
    }
  }

  private int offset(long cell) {
    int offset = index.numberOf(cell) * (moves + 1);
    if (offset == sums.length) {
      sums = Arrays.copyOf(sums, 2 * offset + moves + 1);
    }
    return offset;
  }

  private void rescale(double newLogUnit) {
    double factor = Math.exp(logUnit - newLogUnit);
    Arrays.setAll(sums, i -> sums[i] * (i % (moves + 1) == moves ? factor * factor : factor));
    logUnit = newLogUnit;
  }
}
