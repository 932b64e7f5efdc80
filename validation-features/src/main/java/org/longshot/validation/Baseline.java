package org.longshot.validation;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Properties;
import org.longshot.InvalidStudyException;
import org.longshot.Result;

/**
 * The text file in which a result is recorded. Every later release reads version 1, and ignores
 * keys that it does not know.
 */
final class Baseline {
  private static final String VERSION_KEY = "longshot-baseline";
  private static final String VERSION = "1";
  private static final double LN_10 = Math.log(10);

  private Baseline() {}

  static void write(Result result, Path file) {
    Interval interval = Interval.of(result);
    String text =
        String.join(
            "\n",
            VERSION_KEY + ": " + VERSION,
            "estimate: " + decimal(interval.logValue()),
            "lower: " + decimal(interval.logLower()),
            "upper: " + decimal(interval.logUpper()),
            "degrees_of_freedom: " + Math.max(1, (long) interval.degreesOfFreedom()),
            "method: " + result.method(),
            "host: " + result.host(),
            "seed: " + result.seed(),
            "");
    try {
      Files.createDirectories(file.toAbsolutePath().resolveSibling(""));
      Files.writeString(file, text);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot write the baseline " + file + ": " + e, e);
    }
  }

  static Interval read(Path file) {
    Properties keys = new Properties();
    try (Reader reader = Files.newBufferedReader(file)) {
      keys.load(reader);
    } catch (IOException | IllegalArgumentException e) {
      throw new InvalidStudyException("cannot read the baseline " + file + ": " + e);
    }
    String version = value(file, keys, VERSION_KEY);
    if (!version.equals(VERSION)) {
      throw new InvalidStudyException(
          "the baseline " + file + " has version " + version + "; this release reads " + VERSION);
    }
    Interval interval =
        new Interval(
            logarithm(file, keys, "estimate"),
            logarithm(file, keys, "lower"),
            logarithm(file, keys, "upper"),
            Math.exp(logarithm(file, keys, "degrees_of_freedom")));
    if (!(interval.logLower() <= interval.logValue()
        && interval.logValue() <= interval.logUpper()
        && Double.isFinite(interval.logValue())
        && interval.degreesOfFreedom() >= 1)) {
      throw new InvalidStudyException(
          "the baseline %s needs lower <= estimate <= upper, a positive estimate and at least 1 degree of freedom"
              .formatted(file));
    }
    return interval;
  }

  private static String value(Path file, Properties keys, String key) {
    String value = keys.getProperty(key);
    if (value == null) {
      throw new InvalidStudyException("the baseline " + file + " lacks the key " + key);
    }
    return value.strip();
  }

  /** Goes through decimal digits, because the value may lie beyond the range of a double. */
  private static double logarithm(Path file, Properties keys, String key) {
    String text = value(file, keys, key);
    try {
      BigDecimal number = new BigDecimal(text);
      if (number.signum() >= 0) {
        int exponent = number.precision() - number.scale() - 1;
        return Math.log(number.scaleByPowerOfTen(-exponent).doubleValue()) + exponent * LN_10;
      }
    } catch (NumberFormatException e) {
      throw new InvalidStudyException("in the baseline " + file + ", " + key + " is " + text);
    }
    throw new InvalidStudyException("in the baseline " + file + ", " + key + " is negative");
  }

  private static String decimal(double log) {
    if (log == Double.NEGATIVE_INFINITY) {
      return "0";
    }
    long exponent = (long) Math.floor(log / LN_10);
    return String.format(Locale.ROOT, "%.6fe%d", Math.exp(log - exponent * LN_10), exponent);
  }
}
