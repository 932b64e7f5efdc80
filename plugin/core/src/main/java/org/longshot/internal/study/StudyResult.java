package org.longshot.internal.study;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.longshot.Result;
import org.longshot.Sensitivity;
import org.longshot.TailPoint;
import org.longshot.Way;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.stats.ConfidenceBounds;
import org.longshot.internal.stats.Estimate;

/**
 * A finished study.
 *
 * @param interval the estimate and its interval, in logarithms
 * @param blocks how many blocks it rests on
 * @param findings the warnings, with their codes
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
    List<Warning> findings,
    List<TailPoint> distribution,
    List<Diagnostics> diagnostics)
    implements Result {
  /** The detail of a result whose study could end early, and so looked at it again and again. */
  public static final String REPEATED_LOOKS = "repeated_looks";

  private static final double LN_10 = Math.log(10);

  /** Keeps only sensitivities that hold for this answer. */
  public StudyResult {
    boolean inDoubt = findings.stream().anyMatch(Warning::doubt);
    diagnostics =
        diagnostics.stream()
            .map(
                each ->
                    each instanceof FoundSensitivities found ? found.of(interval, inDoubt) : each)
            .toList();
  }

  static Diagnostics untyped(Map<String, Object> details) {
    Entries entries = new Entries();
    details.forEach(entries::put);
    return () -> entries;
  }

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
  public double log10Lower() {
    return interval.logLower() / LN_10;
  }

  @Override
  public double log10Upper() {
    return interval.logUpper() / LN_10;
  }

  @Override
  public double degreesOfFreedom() {
    return interval.degreesOfFreedom();
  }

  @Override
  public double standardError() {
    return Math.exp(interval.logStandardError());
  }

  @Override
  public double relativeError() {
    return interval.relativeError();
  }

  @Override
  public List<String> warnings() {
    return findings.stream().map(Warning::message).distinct().toList();
  }

  /** Its bounds at any confidence, which allow for the way in which the study ended. */
  public ConfidenceBounds bounds() {
    return ConfidenceBounds.of(interval, details().containsKey(REPEATED_LOOKS));
  }

  /** This result with other warnings. */
  public StudyResult withFindings(Collection<Warning> others) {
    return with(others, diagnostics);
  }

  /** This result with other warnings and diagnostics. */
  public StudyResult with(Collection<Warning> others, List<Diagnostics> parts) {
    return new StudyResult(
        interval,
        converged,
        method,
        host,
        seed,
        blocks,
        events,
        seconds,
        List.copyOf(others),
        distribution,
        parts);
  }

  @Override
  public List<String> doubts() {
    return findings.stream()
        .filter(Warning::doubt)
        .map(each -> each.code().key())
        .distinct()
        .toList();
  }

  @Override
  public List<Way> ways() {
    return List.copyOf(foundWays());
  }

  /** The {@link #ways} with all that is known of them. */
  public List<FoundWay> foundWays() {
    return diagnostics(FoundWays.class).map(FoundWays::all).orElse(List.of());
  }

  @Override
  public List<Sensitivity> sensitivities() {
    return List.copyOf(
        diagnostics(FoundSensitivities.class).map(FoundSensitivities::all).orElse(List.of()));
  }

  /** The diagnostics of one type, if the method or the simulator gave them. */
  public <T extends Diagnostics> Optional<T> diagnostics(Class<T> type) {
    return diagnostics.stream().filter(type::isInstance).map(type::cast).findFirst();
  }

  @Override
  public Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    diagnostics.forEach(part -> part.encode().toMap().forEach(details::putIfAbsent));
    return Collections.unmodifiableMap(details);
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
            converged ? "" : doubts().isEmpty() ? "; precision not reached" : "; in doubt",
            method,
            host,
            details().get("time_unit") instanceof String unit ? ", times in " + unit : "",
            seed,
            events,
            seconds));
    warnings().forEach(warning -> text.append("\nwarning: ").append(warning));
    return text.toString();
  }
}
