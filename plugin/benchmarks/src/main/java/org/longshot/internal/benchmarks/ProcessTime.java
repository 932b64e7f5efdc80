package org.longshot.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.ProcessBuilder.Redirect;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

/**
 * A command that has run, with all its threads and children.
 *
 * @param seconds of processor time, to a hundredth
 */
record ProcessTime(double seconds, int exitCode, String output) {
  /** The Java that runs the benchmark. */
  static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

  private static final Pattern TIME = Pattern.compile("(\\d+)m([\\d.]+)s");
  private static final String SCRIPT =
      "ulimit -t $1; shift; \"$@\"; code=$?; echo; LC_ALL=C; times; exit $code";

  /** Runs a command in a folder, for at most so many seconds of processor time. */
  static ProcessTime of(List<String> command, Path folder, long limit) {
    List<String> words = new ArrayList<>(List.of("sh", "-c", SCRIPT, "sh", Long.toString(limit)));
    words.addAll(command);
    try {
      Process process =
          new ProcessBuilder(words)
              .directory(folder.toFile())
              .redirectError(Redirect.DISCARD)
              .start();
      String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      // The last line has the user and the system time of the shell's children.
      String last = output.substring(output.stripTrailing().lastIndexOf('\n'));
      double seconds =
          TIME.matcher(last)
              .results()
              .mapToDouble(
                  t -> 60 * Double.parseDouble(t.group(1)) + Double.parseDouble(t.group(2)))
              .sum();
      return new ProcessTime(seconds, process.onExit().join().exitValue(), output);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The seconds of a command that must have ended with this exit code. */
  double expecting(int code) {
    if (exitCode != code) {
      throw new IllegalStateException("a command ended with " + exitCode + " after: " + output);
    }
    return seconds;
  }
}
