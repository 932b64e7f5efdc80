package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.longshot.internal.random.AliasTable;

/**
 * For each cell, an alias table of its biased moves and their log likelihood ratios. Rows are made
 * when first needed. If the cells are too many they share rows, and a row is made again as it was.
 */
final class StepTable {
  static final int MOVE_BITS = 10;
  static final int MOVE_MASK = (1 << MOVE_BITS) - 1;

  /** The row of a cell that has no move. */
  static final int STUCK = -1;

  private static final int MOST_ENTRIES = 1 << 20;
  private static final long GOLDEN = 0x9e3779b97f4a7c15L;

  private final JumpChain chain;
  private final BiasRule rule;
  private final BoundaryLayers layers;
  private final int widthBits;
  private final long hashFactor;
  private final int hashShift;
  private final long[] cells;
  private final double[] sojourns;
  private final AliasTable aliases;
  private final double[] logRatios;

  /** What the cell's number gains as a node's length rises from each value, up to its last cut. */
  private final long[] rises;

  private final int[] firstRise;
  private final int[] lastCut;

  StepTable(JumpChain chain, BiasRule rule) {
    this.chain = chain;
    this.rule = rule;
    layers = rule.layers(chain);
    widthBits = AliasTable.columnBits(chain.moves());
    boolean direct = layers.cells() <= MOST_ENTRIES >> widthBits;
    int rows = direct ? (int) layers.cells() : MOST_ENTRIES >> widthBits;
    hashFactor = direct ? 1 : GOLDEN;
    hashShift = direct ? 0 : Long.SIZE - Integer.numberOfTrailingZeros(rows);
    cells = new long[rows];
    Arrays.fill(cells, -1);
    sojourns = new double[rows];
    aliases = new AliasTable(rows, chain.moves());
    logRatios = new double[rows << widthBits];
    int[][] cuts = layers.cuts();
    firstRise = new int[cuts.length + 1];
    lastCut = new int[cuts.length + 1];
    for (int i = 0; i < cuts.length; i++) {
      lastCut[i] = cuts[i][cuts[i].length - 1];
      firstRise[i + 1] = firstRise[i] + lastCut[i] + 1;
    }
    rises = new long[firstRise[cuts.length] + 1];
    long stride = 1;
    for (int i = 0; i < cuts.length; i++) {
      for (int cut : cuts[i]) {
        rises[firstRise[i] + cut - 1] = stride;
      }
      stride *= cuts[i].length + 1;
    }
  }

  BoundaryLayers layers() {
    return layers;
  }

  /** What the cell's number gains as a node's length rises from {@code length} by one. */
  long rise(int node, int length) {
    return rises[firstRise[node] + Math.min(length, lastCut[node])];
  }

  /** The row of a cell, valid until the next call. */
  int row(long cell) {
    int row = (int) ((cell * hashFactor) >>> hashShift);
    return cells[row] == cell ? row : fill(row, cell);
  }

  /** The move that 64 random bits choose. */
  int move(int row, long bits) {
    return aliases.pick(row, bits);
  }

  /** ln p − ln q: a move's probability in the model over that under the rule. */
  double logRatio(int row, int move) {
    return logRatios[(row << widthBits) + move];
  }

  /** The mean time for which the model stays in a state of this row. */
  double sojourn(int row) {
    return sojourns[row];
  }

  private int fill(int row, long cell) {
    int[] state = layers.corner(cell);
    double[] nominal = chain.rates(state);
    double[] biased = nominal.clone();
    double total = sum(nominal);
    if (total == 0) {
      return STUCK;
    }
    rule.bias(chain, state, biased);
    double biasedTotal = sum(biased);
    for (int move = 0; move < nominal.length; move++) {
      double chance = biased[move] / biasedTotal;
      if (nominal[move] > 0 != chance > 0) {
        throw new IllegalStateException(
            "the bias changes the possible moves at " + Arrays.toString(state));
      }
      logRatios[(row << widthBits) + move] = Math.log(nominal[move] / total / chance);
    }
    aliases.fill(row, biased, IntStream.range(0, biased.length).toArray());
    sojourns[row] = 1 / total;
    cells[row] = cell;
    return row;
  }

  static double sum(double[] values) {
    double sum = 0;
    for (double value : values) {
      sum += value;
    }
    return sum;
  }
}
