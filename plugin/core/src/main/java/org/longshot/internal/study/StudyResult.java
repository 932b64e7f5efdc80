package org.longshot.internal.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.longshot.Result;
import org.longshot.TailPoint;

/**
 * A finished study.
 *
 * @param interval the estimate and its interval, in logarithms
 * @param blocks how many blocks it rests on
 */
public record StudyResult(
    Estimate interval,
    boolean converged,
    String method,
    String host,
    long seed,
    long blocks,
    long events,
    double seconds,
    List<String> warnings,
    List<TailPoint> distribution,
    Map<String, Object> details)
    implements Result {
  private static final double LN_10 = Math.log(10);

  @Override
  public double estimate() {
    return Math.exp(interval.logValue());
  }

  @Override
  public double log10Estimate() {
    return interval.logValue() / LN_10;
  }

  @Override
  public double lower() {
    return Math.exp(interval.logLower());
  }

  @Override
  public double upper() {
    return Math.max(Double.MIN_VALUE, Math.exp(interval.logUpper()));
  }

  @Override
  public double standardError() {
    return Math.exp(interval.logStandardError());
  }

  @Override
  public double relativeError() {
    return interval.relativeError();
  }

  /** exp({@code log}) to four digits, also beyond the range of a double. */
  public static String format(double log) {
    if (!Double.isFinite(log)) {
      return log < 0 ? "0" : Double.toString(log);
    }
    int exponent = (int) Math.floor(log / LN_10);
    BigDecimal value =
        new BigDecimal(Math.exp(log - exponent * LN_10), new MathContext(4))
            .scaleByPowerOfTen(exponent);
    return String.format(Locale.ROOT, "%.4g", value);
  }

  @Override
  public String toString() {
    StringBuilder text = new StringBuilder();
    text.append(
        String.format(
            Locale.ROOT,
            "%s (95 %% interval %s to %s%s) by %s on %s%s, seed %d, %,d events, %.1f s",
            format(interval.logValue()),
            format(interval.logLower()),
            format(interval.logUpper()),
            converged ? "" : "; precision not reached",
            method,
            host,
            details.get("time_unit") instanceof String unit ? ", times in " + unit : "",
            seed,
            events,
            seconds));
    warnings.forEach(warning -> text.append("\nwarning: ").append(warning));
    return text.toString();
  }
}
