package org.longshot.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.longshot.cli.internal.command.Resumed.run;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Checkpoints of every released format must keep opening. If a change to a plan's record or to a
 * merge's state fails this test, raise the format's version, convert the old one on reading, and
 * add fixtures of the new one: {@code longshot run X.yaml --max-blocks 60 --checkpoint
 * X.checkpoint}.
 */
class CheckpointFixturesTest {
  private static final int MORE_BLOCKS = 60;

  @TempDir Path folder;

  /** The estimate moves by less than one standard error in sd, so six raise no false alarm. */
  @ParameterizedTest
  @MethodSource("org.longshot.cli.internal.command.Resumed#studies")
  void aCheckpointOfFormatOneOpensAndGoesOn(Path study) throws IOException {
    Path fixture = Path.of(study.toString().replace(".yaml", ".checkpoint"));
    Path copy = Files.copy(fixture, folder.resolve("copy"));
    long blocks = Resumed.blocks(fixture);
    double stored = Math.exp(Double.parseDouble(Resumed.stored(fixture, "logEstimate")));

    JsonNode before = Resumed.timeless(run(study, "--checkpoint", copy, "--max-blocks", blocks));
    assertThat(before.get("estimate").asDouble()).isCloseTo(stored, within(1e-9 * stored));
    assertThat(copy).hasSameBinaryContentAs(fixture);

    long more = blocks + MORE_BLOCKS;
    JsonNode after =
        Resumed.timeless(
            run(study, "--checkpoint", copy, "--max-blocks", more, "--relative-error", 1e-6));
    assertThat(Resumed.blocks(copy)).isEqualTo(more);
    assertThat(after.get("estimate").asDouble())
        .isCloseTo(stored, within(6 * before.get("standard_error").asDouble() + 1e-9 * stored));
  }
}
