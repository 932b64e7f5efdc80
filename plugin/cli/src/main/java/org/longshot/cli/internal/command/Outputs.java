package org.longshot.cli.internal.command;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.study.internal.checkpoint.OutputFile;
import picocli.CommandLine.Option;

/** The files that a result is written to. The name {@code -} stands for standard output. */
final class Outputs {
  private static final Path STANDARD_OUTPUT = Path.of("-");

  @Option(
      names = "--json",
      paramLabel = "FILE",
      description = "Writes the result as JSON; - prints it.")
  @Nullable Path json;

  @Option(
      names = "--csv",
      paramLabel = "FILE",
      description = "Writes the tail, the sweep or the result as CSV.")
  @Nullable Path csv;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Writes a report with plots, which works offline.")
  private @Nullable Path report;

  boolean reports() {
    return report != null;
  }

  /** Refuses, before the run, files that cannot be written or would overwrite {@code inUse}. */
  void check(List<Path> inUse) {
    List<Path> taken = new ArrayList<>(inUse);
    for (Path path : new Path[] {json, csv, report}) {
      if (path == null) {
        continue;
      }
      if (taken.stream().anyMatch(other -> same(path, other))) {
        throw new InvalidStudyException(path + " is named twice, and would be overwritten");
      }
      taken.add(path);
      if (!path.equals(STANDARD_OUTPUT)) {
        OutputFile.at(path);
      }
    }
  }

  private static boolean same(Path a, Path b) {
    try {
      return a.toAbsolutePath().normalize().equals(b.toAbsolutePath().normalize())
          || (Files.exists(a) && Files.exists(b) && Files.isSameFile(a, b));
    } catch (IOException e) {
      return false;
    }
  }

  /** Prints the text for people, unless standard output is taken, and writes the files. */
  void write(
      Session session,
      String text,
      Supplier<String> asJson,
      Supplier<String> asCsv,
      Supplier<String> asHtml) {
    boolean taken =
        STANDARD_OUTPUT.equals(json)
            || STANDARD_OUTPUT.equals(csv)
            || STANDARD_OUTPUT.equals(report);
    (taken ? session.err() : session.out()).append(text).flush();
    // One file that cannot be written must not cost the others.
    try {
      write(session, json, asJson);
    } finally {
      try {
        write(session, csv, asCsv);
      } finally {
        write(session, report, asHtml);
      }
    }
  }

  private static void write(Session session, @Nullable Path path, Supplier<String> contents) {
    if (STANDARD_OUTPUT.equals(path)) {
      session.out().print(contents.get());
    } else if (path != null) {
      OutputFile.at(path).write(contents.get());
    }
  }
}
