package org.longshot.lre;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.tail.Levels;

/**
 * A quantile of a stationary sequence, with a 95 % interval that allows for its correlation.
 *
 * <p>Of n samples, the p-quantile is the ⌈np⌉-th smallest. Let t be the smaller of p and 1 − p, the
 * share that lies beyond it. Batches of successive samples give an interval from at to bt for the
 * true share beyond that value. The ends of the quantile's interval are the samples that have the
 * shares t / a and t / b beyond them. This is Woodruff's way to turn an interval for a share into
 * one for a quantile, taken on the scale of ratios, as suits a tail.
 */
public final class SampleQuantile {
  private static final int BATCHES = 100;

  /** So many batches must reach beyond the quantile: as many as a study needs with a hit. */
  private static final int MIN_CLUSTERS = 30;

  /** So many independent samples nearly always fall in enough batches. */
  private static final int ENOUGH_BEYOND = 50;

  private final double probability;
  private final double value;
  private final double lower;
  private final double upper;
  private final @Nullable String shortfall;

  private SampleQuantile(
      double probability, double value, double lower, double upper, @Nullable String shortfall) {
    this.probability = probability;
    this.value = value;
    this.lower = lower;
    this.upper = upper;
    this.shortfall = shortfall;
  }

  /** The value that the share {@code probability} of the samples, in their order, do not exceed. */
  public static SampleQuantile of(double[] samples, double probability) {
    return of(() -> Arrays.stream(samples), probability);
  }

  /**
   * The same for samples that need not fit in memory.
   *
   * @param samples gives the same sequence each time; it is asked ten times
   * @throws IllegalArgumentException if a sample is NaN or infinite
   */
  public static SampleQuantile of(Supplier<DoubleStream> samples, double probability) {
    if (!(probability > 0 && probability < 1)) {
      throw new InvalidStudyException("a quantile lies between 0 and 1, not at " + probability);
    }
    LreEvaluator evaluator = LreEvaluator.create();
    samples.get().forEachOrdered(evaluator);
    LreCurve curve = evaluator.curve();
    long n = curve.observations();
    long rank =
        BigDecimal.valueOf(probability)
            .multiply(BigDecimal.valueOf(n))
            .setScale(0, RoundingMode.CEILING)
            .longValue();
    int side = probability < 0.5 ? -1 : 1;
    long beyond = side > 0 ? n - rank : rank - 1;
    if (beyond < MIN_CLUSTERS) {
      return none(
          probability,
          "only %,d of the %,d lie beyond it. It needs about %,.0f, and far more if they are correlated.",
          beyond,
          n,
          Math.rint(ENOUGH_BEYOND / Math.min(probability, 1 - probability)));
    }
    if (Double.isNaN(curve.mean())) {
      return new SampleQuantile(
          probability, Double.NaN, Double.NaN, Double.NaN, curve.warnings().get(0));
    }
    double value = OrderStatistics.at(samples, rank)[0];
    Beyond counts = new Beyond(value, side, n);
    samples.get().forEachOrdered(counts);
    double[] batches = counts.sharing(beyond);
    RatioTally tally = RatioTally.ofProbability(0);
    for (int batch = 0; batch < BATCHES; batch++) {
      tally.add(Math.log(batches[batch]), (double) (counts.end(batch) - counts.end(batch - 1)));
    }
    double correlation = CurveEstimator.neighbourCorrelation(batches, BATCHES);
    if (tally.hits() < MIN_CLUSTERS || correlation > CurveEstimator.TOO_CORRELATED) {
      return none(
          probability,
          "the %,d of %,d that lie beyond it come in too few clusters to show its error.",
          beyond,
          n);
    }
    Estimate share = tally.estimate();
    double widening = CurveEstimator.widening(correlation);
    double fewest = beyond * Math.exp(widening * (share.logValue() - share.logUpper()));
    double most = beyond * Math.exp(widening * (share.logValue() - share.logLower()));
    long outer = rank + side * (beyond - (long) fewest);
    long inner = rank - side * ((long) Math.ceil(Math.min(most, n - 1.0)) - beyond);
    double[] ends = OrderStatistics.at(samples, Math.min(inner, outer), Math.max(inner, outer));
    return new SampleQuantile(probability, value, ends[0], ends[1], null);
  }

  private static SampleQuantile none(double probability, String reason, Object... figures) {
    String text =
        "Too few samples for the "
            + name(probability)
            + ": "
            + String.format(Locale.ROOT, reason, figures);
    return new SampleQuantile(probability, Double.NaN, Double.NaN, Double.NaN, text);
  }

  /** The quantile; NaN if there is a {@link #shortfall}. */
  public double value() {
    return value;
  }

  /** The lower end of the 95 % interval; NaN if the value is. */
  public double lower() {
    return lower;
  }

  /** The upper end of the 95 % interval; NaN if the value is. */
  public double upper() {
    return upper;
  }

  /** The half-width of the interval divided by the size of the value. */
  public double relativeError() {
    return upper == lower ? 0 : (upper - lower) / 2 / Math.abs(value);
  }

  /** Why the samples give no figure, in plain words. */
  public Optional<String> shortfall() {
    return Optional.ofNullable(shortfall);
  }

  @Override
  public String toString() {
    if (shortfall != null) {
      return "The samples do not give the " + name(probability) + ".";
    }
    return "The %s is %s (95 %% interval: %s to %s)."
        .formatted(name(probability), Levels.text(value), Levels.text(lower), Levels.text(upper));
  }

  private static String name(double probability) {
    BigDecimal percent =
        BigDecimal.valueOf(probability).round(new MathContext(14)).movePointRight(2);
    return percent.stripTrailingZeros().toPlainString() + " % quantile";
  }

  /** Counts, in each batch, the samples beyond a value and those equal to it. */
  private static final class Beyond implements DoubleConsumer {
    private final double value;
    private final int side;
    private final long total;
    private final double[] beyond = new double[BATCHES];
    private final double[] equal = new double[BATCHES];
    private long seen;
    private int batch;

    Beyond(double value, int side, long total) {
      this.value = value;
      this.side = side;
      this.total = total;
    }

    long end(int index) {
      return total * (index + 1) / BATCHES;
    }

    @Override
    public void accept(double sample) {
      batch += seen++ == end(batch) ? 1 : 0;
      beyond[batch] += side * sample > side * value ? 1 : 0;
      equal[batch] += sample == value ? 1 : 0;
    }

    /** The counts, with each tie counted in part, so that they add up to {@code wanted}. */
    double[] sharing(long wanted) {
      double part = (wanted - Arrays.stream(beyond).sum()) / Arrays.stream(equal).sum();
      double[] counts = new double[BATCHES];
      Arrays.setAll(counts, i -> beyond[i] + part * equal[i]);
      return counts;
    }
  }
}
