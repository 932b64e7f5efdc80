package org.longshot.internal.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.LongFunction;
import java.util.function.LongToDoubleFunction;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.apache.commons.math3.stat.descriptive.DescriptiveStatistics;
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

  @Option(names = "--only")
  private Pattern only = Pattern.compile(".*");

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

  /** How many seeds a median is taken over. */
  int seeds() {
    return seeds;
  }

  /** Whether {@code --only}, a regular expression, lets one of the {@link Ways} run. */
  boolean picks(String name) {
    return only.matcher(name).matches();
  }

  /** The project's folder. */
  Path root() {
    return studies.resolve("../../..").normalize();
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
    return timeToAnswer(label, source, exact, Stopping.DEFAULT);
  }

  /** The same within a budget. */
  Timing timeToAnswer(String label, StudySource source, double exact, Stopping stopping) {
    return median(label, seed -> Timing.of(() -> events(source, exact, stopping, seed)));
  }

  private long events(StudySource source, double exact, Stopping stopping, long seed) {
    StudyResult result = run(source, stopping, seed);
    check(seed, result.estimate(), (result.upper() - result.lower()) / 2, exact);
    return result.events();
  }

  private void check(long seed, double estimate, double halfWidth, double exact) {
    if (Math.abs(estimate - exact) > WRONG * halfWidth) {
      failed = true;
      System.out.println("  WRONG with seed " + seed + ": " + estimate + ", not " + exact);
    }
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

  /** The same after a first run of each, which has its code compiled. It prints both medians. */
  double warmRatio(String label, LongToDoubleFunction above, LongToDoubleFunction below) {
    System.out.printf(
        Locale.ROOT, "  cold: %.3g and %.3g%n", above.applyAsDouble(0), below.applyAsDouble(0));
    DescriptiveStatistics upper = new DescriptiveStatistics();
    DescriptiveStatistics lower = new DescriptiveStatistics();
    double ratio = medianRatio(label, noting(above, upper), noting(below, lower));
    System.out.printf(
        Locale.ROOT,
        "  medians: %.3g and %.3g%n",
        upper.getPercentile(50),
        lower.getPercentile(50));
    return ratio;
  }

  private static LongToDoubleFunction noting(LongToDoubleFunction run, DescriptiveStatistics all) {
    return seed -> {
      double figure = run.applyAsDouble(seed);
      all.addValue(figure);
      return figure;
    };
  }

  /**
   * The median cost of hand-written RESTART for a level: our own, or that of {@code --baseline}.
   */
  Timing baseline(int level) {
    if (baselineFile == null) {
      return median("Java baseline, L = " + level, seed -> Timing.of(() -> plain(level, seed)));
    }
    HandWrittenRestart program = baseline == null ? new HandWrittenRestart(baselineFile) : baseline;
    baseline = program;
    return median("C baseline, L = " + level, seed -> program.run(level, seed));
  }

  private long plain(int level, long seed) {
    PlainRestart restart = new PlainRestart(level, seed);
    double estimate = restart.estimate();
    check(seed, estimate, 0.1 * estimate, Math.pow(3, -level));
    return restart.events();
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
