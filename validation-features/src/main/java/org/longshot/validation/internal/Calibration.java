package org.longshot.validation.internal;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.ForkJoinPool;
import java.util.function.LongFunction;
import java.util.stream.LongStream;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.StudyResult;

/**
 * How one study fared over many seeds.
 *
 * @param coverage the share of seeds whose study converged with the exact value in its interval
 * @param meanRatio the mean of estimate ÷ exact
 */
public record Calibration(
    int seeds, int converged, double coverage, double meanRatio, double meanEvents) {
  /** Runs a study for {@code seeds} successive seeds, on several threads. */
  public static Calibration of(
      LongFunction<StudyResult> study, long first, int seeds, double logExact) {
    ForkJoinPool pool = new ForkJoinPool(Settings.threads());
    try {
      return of(
          pool.submit(
                  () -> LongStream.range(first, first + seeds).parallel().mapToObj(study).toList())
              .join(),
          logExact);
    } finally {
      pool.shutdownNow();
    }
  }

  static Calibration of(List<StudyResult> results, double logExact) {
    int converged = 0;
    double covered = 0;
    double ratios = 0;
    double events = 0;
    for (StudyResult result : results) {
      Estimate estimate = result.interval();
      if (result.converged()) {
        converged++;
        covered += estimate.logLower() <= logExact && logExact <= estimate.logUpper() ? 1 : 0;
      }
      ratios += Math.exp(estimate.logValue() - logExact);
      events += result.events();
    }
    int seeds = results.size();
    return new Calibration(seeds, converged, covered / seeds, ratios / seeds, events / seeds);
  }

  @Override
  public String toString() {
    return String.format(
        Locale.ROOT,
        "%.1f %% of %,d intervals hold the exact value, estimate / exact is %.4f on average;"
            + " %,d converged, in %,.0f events on average",
        100 * coverage,
        seeds,
        meanRatio,
        converged,
        meanEvents);
  }
}
