package org.longshot.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.study.internal.reader.StudySource;
import picocli.CommandLine;
import picocli.CommandLine.Option;

/** What all benchmarks share: their options, the timing of studies, and the check of targets. */
final class Bench {
  /** An answer is taken for wrong if it lies this many half-widths from the exact value. */
  private static final double WRONG = 2.5;

  @Option(names = "--studies")
  private Path studies = Path.of("plugin/examples/studies");

  @Option(names = "--baseline")
  private @Nullable Path baselineFile;

  @Option(names = "--desmoj")
  private @Nullable Path desmoj;

  @Option(names = "--seeds")
  private int seeds = 5;

  private @Nullable HandWrittenRestart baseline;
  private boolean failed;

  private Bench() {}

  /** Runs a benchmark from its {@code main}, and exits with 1 if it has missed a target. */
  static void run(String[] args, Consumer<Bench> benchmark) {
    Bench bench = CommandLine.populateCommand(new Bench(), args);
    if (bench.seeds < 1) {
      throw new IllegalArgumentException("--seeds must be at least 1, not " + bench.seeds);
    }
    benchmark.accept(bench);
    System.exit(bench.failed ? 1 : 0);
  }

  /** The jar that {@code --desmoj} names, or null to search for one. */
  @Nullable Path desmoj() {
    return desmoj;
  }

  /** An example study by its name, changed by overrides such as {@code measure.level=30}. */
  StudySource example(String name, String... overrides) {
    return StudySource.of(studies.resolve(name + ".yaml"), System.err::println)
        .with(List.of(overrides));
  }

  /** A study given as text, whose paths start at the example studies. */
  StudySource study(String text) {
    return new StudySource("benchmark", text, studies, List.of());
  }

  /** Runs a study once on one thread. */
  StudyResult run(StudySource source, Stopping stopping, long seed) {
    try (LoadedStudy file = LoadedStudy.read(source, desmoj)) {
      return new StudyRunner(file.study(stopping, seed, 1)).run();
    }
  }

  /**
   * The median cost of ±10 % on one thread, pilots included. A wrong answer fails the benchmark.
   *
   * @param exact the true value, or NaN if it is not known
   */
  Timing timeToAnswer(String label, StudySource source, double exact) {
    return median(
        label,
        seed -> {
          StudyResult result = run(source, Stopping.DEFAULT, seed);
          if (Math.abs(result.estimate() - exact) > WRONG * (result.upper() - result.lower()) / 2) {
            failed = true;
            System.out.println(
                "  WRONG with seed " + seed + ": " + result.estimate() + ", not " + exact);
          }
          return Timing.of(result.seconds(), result.events());
        });
  }

  /** The medians over the seeds 1, 2, …. It prints them with the first run, whose code was cold. */
  Timing median(String label, LongFunction<Timing> run) {
    List<Timing> runs = LongStream.rangeClosed(1, seeds).mapToObj(run).toList();
    Timing median = Timing.median(runs);
    System.out.printf(
        Locale.ROOT, "  %s: %s (first run %.3g s)%n", label, median, runs.get(0).seconds());
    return median;
  }

  /**
   * The median over the seeds of a ratio of two times. They are taken one after the other for each
   * seed, so that a slow spell of the machine falls on both.
   */
  double medianRatio(String label, LongToDoubleFunction above, LongToDoubleFunction below) {
    double[] ratios =
        LongStream.rangeClosed(1, seeds)
            .mapToDouble(seed -> above.applyAsDouble(seed) / below.applyAsDouble(seed))
            .sorted()
            .toArray();
    System.out.printf(
        Locale.ROOT, "  %s: from %.3g to %.3g%n", label, ratios[0], ratios[seeds - 1]);
    return (ratios[seeds / 2] + ratios[(seeds - 1) / 2]) / 2;
  }

  /** The median cost of the C baseline for a level; NaN without {@code --baseline}. */
  Timing baseline(int level) {
    if (baselineFile == null) {
      return Timing.of(Double.NaN, Double.NaN);
    }
    HandWrittenRestart program = baseline == null ? new HandWrittenRestart(baselineFile) : baseline;
    baseline = program;
    return median("C baseline, L = " + level, seed -> program.run(level, seed));
  }

  /** Prints a figure and whether it stays within its target. */
  void atMost(String label, double figure, double target) {
    judge(label, figure, "at most", target, figure <= target);
  }

  /** Prints a figure and whether it reaches its target. */
  void atLeast(String label, double figure, double target) {
    judge(label, figure, "at least", target, figure >= target);
  }

  private void judge(String label, double figure, String sense, double target, boolean met) {
    if (Double.isNaN(figure) && baselineFile == null) {
      System.out.println("SKIPPED " + label + ": needs --baseline");
      return;
    }
    failed |= !met;
    System.out.printf(
        Locale.ROOT,
        "%-7s %s: %.3g (target: %s %.3g)%n",
        met ? "MET" : "MISSED",
        label,
        figure,
        sense,
        target);
  }
}
