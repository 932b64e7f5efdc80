package org.longshot.cli.internal.report;

import java.util.List;
import java.util.stream.Collectors;

/**
 * What is needed to repeat a run.
 *
 * @param arguments of the {@code longshot} command, the seed included
 * @param text the study file; empty if the input was no study
 */
public record Provenance(String version, List<String> arguments, String name, String text) {
  /** The command, quoted for a POSIX shell. */
  String command() {
    return arguments.stream()
        .map(word -> word.matches("[\\w./=,:+-]+") ? word : "'" + word.replace("'", "'\\''") + "'")
        .collect(Collectors.joining(" ", "longshot ", ""));
  }
}
