package org.longshot.internal.benchmarks;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.longshot.study.internal.reader.StudySource;

/**
 * Spark on two cores against two threads, and the cost of a wave. It goes through the launcher,
 * which keeps Spark out of this module; a result's seconds leave out the start of Spark.
 *
 * <p>System properties: {@code longshot.part} ({@code speed} or {@code waves}; default both),
 * {@code longshot.seconds} (default 60) and {@code longshot.command} (default: the checkout's).
 */
public final class SparkBenchmark {
  private static final String SPARK = "--spark=local[2]";

  private SparkBenchmark() {}

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          StudySource study = bench.example("tandem-second");
          String part = System.getProperty("longshot.part", "");
          if (!part.equals("waves")) {
            double threads = speed(study, "--threads=2");
            bench.atLeast("Spark's speed over two threads'", speed(study, SPARK) / threads, 0.8);
          }
          if (!part.equals("speed")) {
            wave(study, 2);
            wave(study, 1_000);
          }
        });
  }

  private static double speed(StudySource study, String where) {
    String budget = "--max-time=" + Integer.getInteger("longshot.seconds", 60) + "s";
    JsonNode result = run(study, "", "--set=method=restart", budget, where);
    double seconds = result.get("seconds").asDouble();
    double speed = result.get("events").asDouble() / seconds;
    System.out.printf(
        Locale.ROOT,
        "  %s: %.3g events/s, %.3g blocks/s%n",
        where,
        speed,
        result.findValue("blocks").asDouble() / seconds);
    return speed;
  }

  /** Each study of the sweep is one wave of one small block for each task. The first are cold. */
  private static void wave(StudySource study, int tasks) {
    JsonNode sweep =
        run(
            study,
            "-Dspark.default.parallelism=" + tasks,
            "--set=method=crude",
            "--sweep=measure.level=1..7",
            "--max-blocks=" + tasks,
            SPARK);
    List<Double> seconds =
        sweep.findValues("seconds").stream().map(JsonNode::asDouble).sorted().toList();
    System.out.printf(
        Locale.ROOT, "  a wave of %d tasks: %.3g s%n", tasks, seconds.get(seconds.size() / 2));
  }

  private static JsonNode run(StudySource study, String javaOptions, String... options) {
    String launcher = study.folder().resolve("../../../longshot").toString();
    List<String> words = new ArrayList<>(List.of(System.getProperty("longshot.command", launcher)));
    words.addAll(List.of("run", study.name(), "--relative-error=1e-6", "--json=-"));
    words.addAll(List.of(options));
    ProcessBuilder command =
        new ProcessBuilder(words).redirectError(ProcessBuilder.Redirect.DISCARD);
    command.environment().put("LONGSHOT_OPTS", javaOptions);
    try {
      JsonNode result =
          new ObjectMapper().readTree(command.start().getInputStream().readAllBytes());
      if (result.isMissingNode()) {
        throw new IllegalStateException("no result from " + String.join(" ", words));
      }
      return result;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
