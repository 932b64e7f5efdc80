package org.longshot.internal.benchmarks;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.longshot.cli.internal.command.Main;
import org.longshot.study.internal.reader.StudySource;

/**
 * The same blocks with and without a checkpoint. The runs are short, so they save at the shortest
 * pause, which is the costliest; they alternate, so that a drift of the machine cancels.
 */
public final class CheckpointBenchmark {
  private static final int BLOCKS = 12_000;
  private static final int PAIRS = 11;

  private CheckpointBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) throws IOException {
    Path folder = Files.createTempDirectory("longshot");
    Path file = folder.resolve("checkpoint");
    folder.toFile().deleteOnExit();
    file.toFile().deleteOnExit();
    Bench.run(
        args,
        bench -> {
          StudySource study = bench.example("tandem-second");
          seconds(study, "--checkpoint=" + file);
          List<Double> ratios = new ArrayList<>();
          for (int pair = 0; pair < PAIRS; pair++) {
            if (!file.toFile().delete()) {
              throw new IllegalStateException("no checkpoint was written");
            }
            double without = seconds(study);
            double with = seconds(study, "--checkpoint=" + file);
            System.out.printf(Locale.ROOT, "  %.3f s without, %.3f s with%n", without, with);
            ratios.add(with / without);
          }
          ratios.sort(null);
          bench.atMost("cost of checkpoints in per cent", 100 * (ratios.get(PAIRS / 2) - 1), 2);
        });
  }

  private static double seconds(StudySource study, String... options) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "run",
                study.name(),
                "--set=method=restart",
                "--set=measure.level=20",
                "--threads=1",
                "--relative-error=1e-6",
                "--max-blocks=" + BLOCKS));
    words.addAll(List.of(options));
    PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
    long began = System.nanoTime();
    int code = Main.run(nowhere, nowhere, words.toArray(String[]::new));
    if (code != 3) {
      throw new IllegalStateException(words + " ended with " + code);
    }
    return (System.nanoTime() - began) / 1e9;
  }
}
