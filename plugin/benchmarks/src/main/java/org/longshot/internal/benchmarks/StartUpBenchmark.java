package org.longshot.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;

/**
 * Studies of an event that is not rare, through the launcher, beside a Java program that does
 * nothing.
 */
public final class StartUpBenchmark {
  private static final int RUNS = 5;

  private StartUpBenchmark() {}

  /** The program that does nothing. */
  public static final class Nothing {
    private Nothing() {}

    /** Does nothing. */
    public static void main(String[] args) {}
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          Path studies = bench.example("mm1-21").folder();
          Path root = bench.root();
          String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
          String classes = root.resolve("plugin/benchmarks/target/classes").toString();
          double nothing =
              median("nothing", List.of(java, "-cp", classes, Nothing.class.getName()));
          double kernel = study(root, studies.resolve("tandem-second.yaml"));
          bench.atMost("a network study over doing nothing", kernel / nothing, 20);
          double desmoj = study(root, studies.resolve("mm1-21.yaml"));
          bench.atMost("a DESMO-J study over doing nothing", desmoj / nothing, 10);
        });
  }

  private static double study(Path root, Path file) {
    List<String> command =
        List.of(
            root.resolve("longshot").toString(),
            "run",
            file.toString(),
            "--set",
            "measure.level=2",
            "--set",
            "method=auto");
    return median(String.valueOf(file.getFileName()), command);
  }

  /** The first run, in which the launcher may have to build, is not counted. */
  private static double median(String label, List<String> command) {
    time(command);
    double[] seconds = new double[RUNS];
    Arrays.setAll(seconds, run -> time(command));
    Arrays.sort(seconds);
    System.out.printf(Locale.ROOT, "  %s: %.3f s%n", label, seconds[RUNS / 2]);
    return seconds[RUNS / 2];
  }

  /** The seconds that a command takes. */
  static double time(List<String> command) {
    long start = System.nanoTime();
    try {
      Process process =
          new ProcessBuilder(command)
              .redirectOutput(Redirect.DISCARD)
              .redirectError(Redirect.DISCARD)
              .start();
      if (process.onExit().join().exitValue() != 0) {
        throw new IllegalStateException(String.join(" ", command) + " failed");
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
