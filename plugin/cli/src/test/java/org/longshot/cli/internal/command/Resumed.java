package org.longshot.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** What the tests of checkpoints share. */
final class Resumed {
  /** A small study for each kind of plan, and its checkpoint in format 1. */
  static final Path FIXTURES = Path.of("src/test/resources/checkpoints/1");

  private Resumed() {}

  static List<Path> studies() throws IOException {
    try (Stream<Path> files = Files.list(FIXTURES)) {
      return files.filter(file -> file.toString().endsWith(".yaml")).sorted().toList();
    }
  }

  /** Runs a study and prints its JSON. */
  static Ran run(Path study, Object... options) {
    return Ran.longshot(
        Stream.concat(Stream.of("run", study, "--json", "-"), Stream.of(options)).toArray());
  }

  /** The whole result, but for the time that it took. */
  static JsonNode timeless(Ran ran) throws IOException {
    assertThat(ran.code()).as(ran.err()).isIn(ExitCode.DONE, ExitCode.BUDGET_ENDED);
    JsonNode result = ran.json();
    result.findParents("seconds").forEach(parent -> ((ObjectNode) parent).remove("seconds"));
    return result;
  }

  /** The blocks in a checkpoint, or −1 if there is none yet. */
  static long blocks(Path checkpoint) throws IOException {
    return Files.exists(checkpoint) ? Long.parseLong(stored(checkpoint, "blocks")) : -1;
  }

  static String stored(Path checkpoint, String key) throws IOException {
    Matcher value =
        Pattern.compile('"' + key + "\" : ([^,]*),").matcher(Files.readString(checkpoint));
    assertThat(value.find()).isTrue();
    return value.group(1);
  }
}
