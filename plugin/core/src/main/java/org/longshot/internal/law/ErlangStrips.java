package org.longshot.internal.law;

import java.util.Arrays;
import org.longshot.internal.random.RandomStream;

/**
 * Draws the sum of n exponential times with mean 1, exactly, and nearly always from one random word
 * whatever n is.
 *
 * <p>This is the table method of Ahrens, "A one-table method for sampling from continuous and
 * discrete distributions". Upright strips of equal area cover the density. The part of a strip that
 * lies wholly below the density gives its point at once, and the rest goes by rejection. The two
 * ends are covered by the same area each: the left by a strip that may reach below 0, the right by
 * a tangent to the logarithm of the density, which is concave.
 */
public final class ErlangStrips {
  /** The most phases that a table can have. */
  public static final int MOST_PHASES = 32;

  private static final int STRIP_BITS = 9;
  private static final int STRIPS = 1 << STRIP_BITS;
  private static final int TAIL = STRIPS - 1;
  private static final double GROWTH = 1.005;

  // The words of a strip: its inner edge, which is the one nearer to the mode; the share of its
  // area that is sure to be below the density; its signed width over that share; its signed width.
  private static final int WORDS = 4;
  private static final int SURE = 1;
  private static final int STRETCH = 2;
  private static final int WIDTH = 3;

  private final double[] table;
  private final double[] areas;

  /** A table for 1 to {@code phases} phases. */
  public ErlangStrips(int phases) {
    table = new double[phases * STRIPS * WORDS];
    areas = new double[phases];
    for (int mode = 0; mode < phases; mode++) {
      // The area below the density is about √(2π mode + 1), by Stirling's formula.
      areas[mode] = Math.sqrt(2 * Math.PI * mode + 1) / STRIPS;
      while (!cover(mode, areas[mode])) {
        areas[mode] *= GROWTH;
      }
    }
  }

  /** The sum of so many exponential times. */
  public double sample(int phases, RandomStream random) {
    long bits = random.nextLong();
    int at = (phases - 1 << STRIP_BITS | (int) bits & TAIL) * WORDS;
    double share = Double.longBitsToDouble(bits >>> 12 | Double.doubleToRawLongBits(1)) - 1;
    return share < table[at + SURE]
        ? table[at] + share * table[at + STRETCH]
        : doubtful(phases, at, share, random);
  }

  /** Finishes a draw whose height, as a share of the cover's, may be above the density. */
  private double doubtful(int phases, int at, double share, RandomStream random) {
    int mode = phases - 1;
    double edge = table[at];
    double point;
    double cover;
    if (at / WORDS % STRIPS == TAIL) {
      double beyond = random.nextExponential();
      double slope = slope(mode, edge);
      point = edge + beyond / slope;
      cover = areas[mode] * slope * Math.exp(-beyond);
    } else {
      point = edge + random.nextDouble() * table[at + WIDTH];
      cover = areas[mode] / Math.abs(table[at + WIDTH]);
    }
    return share * cover < density(mode, point) ? point : sample(phases, random);
  }

  /** Lays strips of an area outwards from the mode, and says whether they cover the density. */
  private boolean cover(int mode, double area) {
    int first = mode * STRIPS * WORDS;
    int tail = first + TAIL * WORDS;
    int at = first;
    for (double edge = mode; edge > 0 && at < tail; at += WORDS) {
      edge = lay(at, mode, edge, -area);
    }
    double edge = mode;
    for (; at < tail && density(mode, edge) > area * slope(mode, edge); at += WORDS) {
      edge = lay(at, mode, edge, area);
    }
    // Spare strips have no width, so that their cover is endlessly high and they give no point.
    Arrays.fill(table, at, tail + WORDS, 0);
    table[tail] = edge;
    return density(mode, edge) <= area * slope(mode, edge);
  }

  /** Lays one strip, to the left if the area is negative, and returns its outer edge. */
  private double lay(int at, int mode, double edge, double area) {
    double height = density(mode, edge);
    double width = area / height;
    double sure = density(mode, edge + width) / height;
    table[at] = edge;
    table[at + SURE] = sure;
    table[at + STRETCH] = width / sure;
    table[at + WIDTH] = width;
    return edge + width;
  }

  /** The density x^mode e^−x, scaled to 1 at the mode. */
  private static double density(int mode, double x) {
    if (x < 0) {
      return 0;
    }
    return StrictMath.exp(mode - x + (mode == 0 ? 0 : mode * StrictMath.log(x / mode)));
  }

  /** How fast the logarithm of the density falls at a point from the mode on. */
  private static double slope(int mode, double x) {
    return mode == 0 ? 1 : 1 - mode / x;
  }
}
