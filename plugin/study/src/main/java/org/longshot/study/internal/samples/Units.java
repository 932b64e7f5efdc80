package org.longshot.study.internal.samples;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;

/** Brings samples to one unit. Only times are converted; any other unit must not change. */
final class Units {
  private static final Map<String, BigDecimal> SECONDS =
      bySpelling(
          Map.of(
              "ps", "1e-12",
              "ns nsec nsecs nanosecond nanoseconds", "1e-9",
              "us µs μs usec usecs µsec μsec microsecond microseconds", "1e-6",
              "ms msec msecs millisecond milliseconds", "1e-3",
              "s sec secs second seconds", "1",
              "m min mins minute minutes", "60",
              "h hr hrs hour hours", "3600",
              "d day days", "86400"));

  private @Nullable String common;

  /**
   * Chooses the unit.
   *
   * @param wanted the user's choice
   * @param first the first samples, whose most frequent unit is taken otherwise
   */
  Units(@Nullable String wanted, List<WrittenNumber> first) {
    if (wanted != null && !isTime(wanted)) {
      throw new InvalidStudyException(
          "--unit must be one of ns, us, ms, s, min, h and d, not \"" + wanted + "\"");
    }
    List<String> units = first.stream().filter(n -> !n.isZero()).map(WrittenNumber::unit).toList();
    common =
        wanted != null || units.isEmpty()
            ? wanted
            : Collections.max(units, Comparator.comparingInt(u -> Collections.frequency(units, u)));
  }

  static boolean isTime(String unit) {
    return seconds(unit) != null;
  }

  /** The unit of all samples; empty if they have none. */
  String common() {
    return common == null ? "" : common;
  }

  /** The number in the common unit, or null if it cannot be converted. Zero needs no unit. */
  @Nullable WrittenNumber convert(WrittenNumber number) {
    if (number.isZero() || number.unit().equals(common)) {
      return number;
    }
    if (common == null) {
      common = number.unit();
      return number;
    }
    BigDecimal from = seconds(number.unit());
    BigDecimal to = seconds(common);
    if (from == null || to == null) {
      return null;
    }
    return new WrittenNumber(
        scale(number.withPoint(), from, to),
        scale(number.withComma(), from, to),
        number.digits(),
        common);
  }

  /** In decimal, so that 1.001 s is exactly 1001 ms and falls on the same side of a level. */
  private static double scale(double value, BigDecimal from, BigDecimal to) {
    if (Double.isNaN(value)) {
      return value;
    }
    BigDecimal seconds = BigDecimal.valueOf(value).multiply(from);
    double scaled = seconds.divide(to, MathContext.DECIMAL64).doubleValue();
    return Double.isFinite(scaled) ? scaled : Double.NaN;
  }

  private static @Nullable BigDecimal seconds(String unit) {
    return SECONDS.get(unit.toLowerCase(Locale.ROOT));
  }

  private static Map<String, BigDecimal> bySpelling(Map<String, String> units) {
    Map<String, BigDecimal> all = new HashMap<>();
    units.forEach(
        (names, seconds) ->
            List.of(names.split(" ")).forEach(name -> all.put(name, new BigDecimal(seconds))));
    return Map.copyOf(all);
  }
}
