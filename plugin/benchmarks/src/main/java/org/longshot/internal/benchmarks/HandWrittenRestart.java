package org.longshot.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * RESTART written by hand in C for one model: P(Q2 ≥ L) in two M/M/1 queues in a row. The program
 * takes {@code L SEED RUNS} and prints {@code events/run X} and {@code seconds/run X}.
 */
final class HandWrittenRestart {
  private static final Pattern COST = Pattern.compile("events/run (\\S+).*seconds/run (\\S+)");

  private final Path program;

  /** Takes the program, or its C source, which is then compiled. */
  HandWrittenRestart(Path file) {
    if (!file.toString().endsWith(".c")) {
      program = file.toAbsolutePath();
      return;
    }
    try {
      program = Files.createTempFile("longshot-baseline", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    program.toFile().deleteOnExit();
    output("cc", "-O3", "-march=native", "-o", program.toString(), file.toString(), "-lm");
  }

  /** One run to ±10 %. */
  Timing run(int level, long seed) {
    String output = output(program.toString(), Integer.toString(level), Long.toString(seed), "1");
    Matcher cost = COST.matcher(output);
    if (!cost.find()) {
      throw new IllegalStateException("the baseline printed no cost: " + output);
    }
    return Timing.of(Double.parseDouble(cost.group(2)), Double.parseDouble(cost.group(1)));
  }

  private static String output(String... command) {
    try {
      Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      if (process.waitFor() != 0) {
        throw new IllegalStateException(String.join(" ", command) + " failed: " + output);
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
      throw new IllegalStateException("interrupted", e);
    }
  }
}
