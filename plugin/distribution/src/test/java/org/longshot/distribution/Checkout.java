package org.longshot.distribution;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The project's own files, and processes that work on copies of them. */
final class Checkout {
  static final Path ROOT = Path.of("../..").toAbsolutePath().normalize();

  /** What is kept of the release, to hold later versions to it. */
  static final Path RELEASE = ROOT.resolve("plugin/distribution/src/test/release");

  /** The modules that users get. */
  static final List<String> MODULES =
      List.of(
          "analytic-reference",
          "plugin/core",
          "plugin/standin",
          "plugin/kernel",
          "plugin/desmoj",
          "plugin/examples",
          "plugin/study",
          "plugin/cli",
          "plugin/spark",
          "validation-features");

  private Checkout() {}

  static Path classes(String module) {
    return ROOT.resolve(module + "/target/classes");
  }

  /** What a process left behind. */
  record Ended(int code, String out, String err) {
    Ended succeeded() {
      assertThat(code).as("%s%n%s", out, err).isZero();
      return this;
    }
  }

  /** Copies a tree, without the folders of the given names. */
  static void copy(Path from, Path to, String... without) throws IOException {
    if (!Files.isDirectory(from)) {
      Files.copy(from, to);
      return;
    }
    Files.createDirectories(to);
    for (Path child : list(from)) {
      String name = child.getFileName().toString();
      if (!List.of(without).contains(name)) {
        copy(child, to.resolve(name), without);
      }
    }
  }

  static List<Path> list(Path folder) throws IOException {
    try (Stream<Path> children = Files.list(folder)) {
      return children.sorted().toList();
    }
  }

  static Ended run(Path folder, Map<String, String> environment, String... command)
      throws IOException, InterruptedException {
    return runUntil(out -> false, folder, environment, command);
  }

  /** Stops the process once its output shows {@code enough}, which then counts as success. */
  static Ended runUntil(
      Predicate<String> enough, Path folder, Map<String, String> environment, String... command)
      throws IOException, InterruptedException {
    Path out = Files.createTempFile("longshot", ".out");
    Path err = Files.createTempFile("longshot", ".err");
    ProcessBuilder builder = new ProcessBuilder(command).directory(folder.toFile());
    builder.environment().putAll(environment);
    Process process = builder.redirectOutput(out.toFile()).redirectError(err.toFile()).start();
    try {
      Instant limit = Instant.now().plus(Duration.ofMinutes(15));
      while (!process.waitFor(200, TimeUnit.MILLISECONDS) && !enough.test(text(out))) {
        assertThat(Instant.now()).as("%s ends", command[0]).isBefore(limit);
      }
      return new Ended(process.isAlive() ? 0 : process.exitValue(), text(out), text(err));
    } finally {
      process.descendants().forEach(ProcessHandle::destroy);
      process.destroy();
      Files.delete(out);
      Files.delete(err);
    }
  }

  private static String text(Path file) throws IOException {
    return new String(Files.readAllBytes(file), StandardCharsets.UTF_8);
  }
}
