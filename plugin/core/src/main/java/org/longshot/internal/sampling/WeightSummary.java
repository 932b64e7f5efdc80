package org.longshot.internal.sampling;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Warning;

/**
 * A summary of weighted samples (reward times likelihood ratio) that says whether their mean and
 * its error can be trusted. It has a fixed size, works in logarithms, and merges exactly.
 */
public final class WeightSummary {
  private static final int KEPT = 200;
  private static final int HEADER = 5;

  /** How many numbers {@link #write} fills. */
  public static final int SIZE = HEADER + KEPT;

  private static final double NONE = Double.NEGATIVE_INFINITY;
  private static final double FINITE_VARIANCE_INDEX = 2;
  private static final int LEAST_TAIL = 5;

  /** The largest logarithms, as a heap with the least of them first. */
  private final double[] largest = new double[KEPT];

  private double count;
  private double hits;
  private double logUnit = NONE;
  private double sum;
  private double squares;

  /** The summary of no samples. */
  public WeightSummary() {
    Arrays.fill(largest, NONE);
  }

  /** Adds one sample, by its logarithm; that of a miss is negative infinity. */
  public void add(double logWeight) {
    count++;
    if (logWeight != NONE) {
      hits++;
      accumulate(logWeight, 1, 1);
      keep(logWeight);
    }
  }

  /** Adds all that another summary has written from {@code offset} on. */
  public void merge(double[] values, int offset) {
    count += values[offset];
    if (values[offset + 1] > 0) {
      hits += values[offset + 1];
      accumulate(values[offset + 2], values[offset + 3], values[offset + 4]);
      for (int i = 0; i < KEPT; i++) {
        keep(values[offset + HEADER + i]);
      }
    }
  }

  /**
   * Writes {@link #SIZE} numbers from {@code offset} on; merged into a new summary, they give this.
   */
  public void write(double[] values, int offset) {
    System.arraycopy(new double[] {count, hits, logUnit, sum, squares}, 0, values, offset, HEADER);
    System.arraycopy(sorted(), 0, values, offset + HEADER, KEPT);
  }

  /** The number of samples. */
  public long count() {
    return (long) count;
  }

  /** The number of samples above 0. */
  public long hits() {
    return (long) hits;
  }

  /** ln Σw. */
  public double logSum() {
    return logUnit + Math.log(sum);
  }

  /** ln (Σw / n). */
  public double logMean() {
    return hits == 0 ? NONE : logSum() - Math.log(count);
  }

  /** The variance of one sample over the square of the mean; infinite without a hit. */
  public double relativeVariance() {
    return hits == 0 ? Double.POSITIVE_INFINITY : Math.max(0, count / effectiveSampleSize() - 1);
  }

  /** (Σw)² / Σw²: how many equal weights would be worth as much. */
  public double effectiveSampleSize() {
    return hits == 0 ? 0 : sum * sum / squares;
  }

  /** max w / Σw. */
  public double largestShare() {
    return hits == 0 ? 0 : 1 / sum;
  }

  /**
   * The α of P(w &gt; x) ~ x^−α, estimated as k / Σ ln(w(i) / w(k+1)) over the k largest weights
   * (Hill, "A simple general approach to inference about the tail of a distribution"). Below 2 the
   * variance is infinite. It is infinite if the largest are equal, and NaN if they are too few.
   */
  public double tailIndex() {
    int tail = (int) Math.min(KEPT - 1, Math.min(hits / 10, 2 * Math.sqrt(hits)));
    if (tail < LEAST_TAIL) {
      return Double.NaN;
    }
    double[] sorted = sorted();
    double excess = 0;
    for (int i = 1; i <= tail; i++) {
      excess += sorted[KEPT - i] - sorted[KEPT - 1 - tail];
    }
    return tail / excess;
  }

  /** Whether nothing in the weights casts doubt on the standard error. */
  public boolean sound() {
    double effective = effectiveSampleSize();
    return effective >= SamplingTuning.LEAST_EFFECTIVE
        && largestShare() <= SamplingTuning.LARGEST_FAIR_SHARE
        && (tailIndex() >= FINITE_VARIANCE_INDEX
            || (effective >= SamplingTuning.AMPLE_EFFECTIVE
                && tailIndex() >= SamplingTuning.NEARLY_FINITE_INDEX));
  }

  /**
   * Whether a study may stop as far as the weights go: they are sound, or so many have been seen
   * that more will not mend them, and the result must carry {@link #warnings}.
   */
  public boolean settled() {
    return hits >= SamplingTuning.ENOUGH_HITS_TO_GIVE_UP || sound();
  }

  /** What the weights show that the user should know. That they are merely few is left unsaid. */
  public List<Warning> warnings() {
    if (sound() || (hits < SamplingTuning.FEW_HITS && !(tailIndex() < FINITE_VARIANCE_INDEX))) {
      return List.of();
    }
    String tail =
        Double.isFinite(tailIndex())
            ? String.format(
                Locale.ROOT,
                ", and their tail index is %.2f (below 2 the variance is infinite)",
                tailIndex())
            : "";
    return List.of(
        Warning.Code.UNEVEN_WEIGHTS.warning(
            String.format(
                Locale.ROOT,
                "The weights are too uneven to trust the interval: the effective sample size"
                    + " is %.0f of %d hits, the largest weight holds %.1f %% of the estimate%s. The true"
                    + " value may lie far outside the interval, most likely above it. Use another bias,"
                    + " or RESTART.",
                effectiveSampleSize(),
                hits(),
                100 * largestShare(),
                tail)));
  }

  /** The figures by which the weights are judged. */
  public Spread diagnostics() {
    return new Spread(count(), hits(), effectiveSampleSize(), largestShare(), tailIndex());
  }

  /** How even the weights were; the methods of the same names define the figures. */
  public record Spread(
      long count, long hits, double effectiveSampleSize, double largestShare, double tailIndex)
      implements Diagnostics {
    /** A tail index above 1000 is given as 1000. */
    @Override
    public Entries encode() {
      return new Entries()
          .put("cycles", count)
          .put("hits", hits)
          .put("effective_sample_size", effectiveSampleSize)
          .put("largest_weight_share", largestShare)
          .putIfPresent("tail_index", Double.isNaN(tailIndex) ? null : Math.min(1000, tailIndex));
    }
  }

  /** Adds sums whose unit is exp({@code logOther}); the unit is always the largest weight. */
  private void accumulate(double logOther, double otherSum, double otherSquares) {
    if (logOther > logUnit) {
      double shrink = Math.exp(logUnit - logOther);
      sum = sum * shrink + otherSum;
      squares = squares * shrink * shrink + otherSquares;
      logUnit = logOther;
    } else {
      double shrink = Math.exp(logOther - logUnit);
      sum += otherSum * shrink;
      squares += otherSquares * shrink * shrink;
    }
  }

  private void keep(double logWeight) {
    if (!(logWeight > largest[0])) {
      return;
    }
    int at = 0;
    for (int child = 1; child < KEPT; child = 2 * at + 1) {
      if (child + 1 < KEPT && largest[child + 1] < largest[child]) {
        child++;
      }
      if (largest[child] >= logWeight) {
        break;
      }
      largest[at] = largest[child];
      at = child;
    }
    largest[at] = logWeight;
  }

  private double[] sorted() {
    double[] sorted = largest.clone();
    Arrays.sort(sorted);
    return sorted;
  }

  /** The {@link #relativeVariance} by which a pilot sizes the blocks. */
  public double believedVariance() {
    return Math.max(SamplingTuning.LEAST_VARIANCE, relativeVariance());
  }
}
