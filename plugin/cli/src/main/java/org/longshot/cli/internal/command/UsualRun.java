package org.longshot.cli.internal.command;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import org.longshot.study.internal.input.Numbers;

/**
 * Reads a {@code run} with only its usual flags, each followed by its value. Setting up picocli
 * takes longer than a small study does, so it gets only the other lines, and all faulty ones.
 */
final class UsualRun {
  private UsualRun() {}

  /** The command as picocli would have filled it, or none if picocli must read the line. */
  static Optional<RunCommand> read(Session session, String... words) {
    if (words.length == 0 || !words[0].equals("run")) {
      return Optional.empty();
    }
    RunCommand command = new RunCommand(session);
    Set<String> given = new HashSet<>();
    for (int i = 1; i < words.length; i++) {
      String flag = words[i].startsWith("-") ? words[i++] : "";
      if (flag.equals("--verbose") && given.add(flag)) {
        command.flags.verbose = true;
        i--;
      } else if (i == words.length
          || !isPlain(words[i])
          || !(given.add(flag) || flag.equals("--set"))
          || !take(command.flags, flag, words[i])) {
        return Optional.empty();
      }
    }
    return given.contains("") ? Optional.of(command) : Optional.empty();
  }

  /** Whether picocli takes a word for a value, and as it stands. */
  private static boolean isPlain(String word) {
    return !word.isEmpty() && (word.equals("-") || !word.startsWith("-"));
  }

  private static boolean take(RunFlags flags, String flag, String value) {
    try {
      switch (flag) {
        case "" -> flags.arguments.file = Path.of(value);
        case "--desmoj" -> flags.arguments.desmoj = Path.of(value);
        case "--set" -> flags.arguments.overrides.add(value);
        case "--seed" -> flags.arguments.seed = Numbers.parseWhole(value);
        case "--threads" -> flags.threads = Integer.parseInt(value);
        case "--relative-error" -> flags.relativeError = Numbers.parse(value);
        case "--max-time" -> flags.maxTime = Numbers.parseDuration(value);
        case "--max-blocks" -> flags.maxBlocks = Numbers.parseWhole(value);
        case "--max-events" -> flags.maxEvents = Numbers.parseWhole(value);
        case "--json" -> flags.outputs.json = Path.of(value);
        case "--csv" -> flags.outputs.csv = Path.of(value);
        default -> {
          return false;
        }
      }
      return true;
    } catch (IllegalArgumentException e) {
      return false;
    }
  }
}
