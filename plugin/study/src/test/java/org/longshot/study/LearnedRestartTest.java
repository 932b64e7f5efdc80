package org.longshot.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.longshot.Result;

/** RESTART on tables that no weighted sum can stand in for. */
@Tag("slow")
class LearnedRestartTest {
  /** Either queue may fill, and the square hides that from the network's formulas. */
  private static final String STUDY =
      """
      model:
        network:
          a: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}}
          b: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 3}}}
      measure: {kind: steady-state, event: a * a >= 400 or b * b >= 169}
      method: restart
      """;

  @TempDir Path folder;

  @Test
  void itAgreesAndNeitherThreadsNorACheckpointChangeIt() throws IOException {
    Path file = Files.writeString(folder.resolve("study.yaml"), STUDY);
    Result whole = study(file).threads(1).run();
    assertThat((String) whole.details().get("importance")).startsWith("learned(");
    assertThat(whole.converged()).isTrue();
    assertThat(whole.estimate())
        .isCloseTo(Math.pow(2, -20) + Math.pow(3, -13), within(4 * whole.standardError()));

    Path saved = folder.resolve("saved");
    study(file).threads(1).maxBlocks(3).checkpoint(saved).run();
    assertThat(digits(study(file).threads(2).checkpoint(saved).run())).isEqualTo(digits(whole));
  }

  private static StudyFile study(Path file) {
    return StudyFile.read(file).seed(1).relativeError(0.25).onNotice(notice -> {});
  }

  private static List<Object> digits(Result result) {
    return List.of(result.estimate(), result.lower(), result.upper(), result.events());
  }
}
