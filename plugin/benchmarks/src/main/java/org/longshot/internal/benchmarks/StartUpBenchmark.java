package org.longshot.internal.benchmarks;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.file.Path;
import java.util.List;

/**
 * Studies of an event that is not rare, through the launcher, beside a Java program that does
 * nothing, in processor time.
 */
public final class StartUpBenchmark {
  private static final int NOTHINGS = 10;
  private static final int BUDGET_ENDED = 3;
  private static final long MOST_SECONDS = 300;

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
          String level = " --set measure.level=2 --set method=auto";
          bench.atMost(
              "a network study over doing nothing", ratio(bench, "tandem-second", level, 0), 20);
          bench.atMost(
              "a DESMO-J study up to its first event over doing nothing",
              ratio(bench, "mm1-21", level + " --max-events 1", BUDGET_ENDED),
              10);
          bench.atMost(
              "a whole DESMO-J study over doing nothing", ratio(bench, "mm1-21", level, 0), 10);
        });
  }

  /** In the first run, which does not count, the launcher may have to build. */
  private static double ratio(Bench bench, String study, String flags, int exitCode) {
    Path root = bench.root().toAbsolutePath();
    String line = "./longshot run plugin/examples/studies/" + study + ".yaml" + flags;
    // One start of Java is too short for the clock.
    List<String> nothing =
        List.of(
            "sh",
            "-c",
            "\"$@\" && ".repeat(NOTHINGS) + ":",
            "sh",
            ProcessTime.JAVA,
            "-cp",
            System.getProperty("java.class.path").split(File.pathSeparator, -1)[0],
            Nothing.class.getName());
    return bench.warmRatio(
        study,
        seed -> ProcessTime.of(List.of(line.split(" ")), root, MOST_SECONDS).expecting(exitCode),
        seed -> ProcessTime.of(nothing, root, MOST_SECONDS).expecting(0) / NOTHINGS);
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
