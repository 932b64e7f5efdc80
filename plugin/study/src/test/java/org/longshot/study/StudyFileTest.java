package org.longshot.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.longshot.InvalidStudyException;
import org.longshot.Result;
import org.longshot.internal.study.StudyResult;

class StudyFileTest {
  /** M/M/1 at load 1/2, so that P(q ≥ n) = 2^−n. */
  private static final String QUEUE =
      """
      model:
        network:
          q: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}}
      measure: {kind: steady-state, event: q >= 20}
      method: restart
      """;

  @TempDir Path folder;

  private StudyFile study(String more) throws IOException {
    return StudyFile.read(Files.writeString(folder.resolve("queue.yaml"), QUEUE + more)).threads(1);
  }

  /** A right estimate is more than four standard errors out about once in 10,000. */
  private static void assertTail(Result result, int level) {
    assertThat(result.converged()).isTrue();
    assertThat(result.estimate())
        .isCloseTo(Math.pow(2, -level), within(4 * result.standardError()));
  }

  private static List<Object> digits(Result result) {
    return List.of(result.estimate(), result.lower(), result.upper(), result.events());
  }

  @Test
  void theSeedAloneDecidesTheResult() throws IOException {
    StudyFile study = study("").seed(7);
    Result result = study.run();
    assertTail(result, 20);
    assertThat(result.seed()).isEqualTo(7);
    assertThat(digits(study.threads(3).run())).isEqualTo(digits(result));
    assertThat(study.seed(8).run().estimate()).isNotEqualTo(result.estimate());
  }

  @Test
  void entriesAndThePrecisionCanBeSet() throws IOException {
    Result result = study("").set("measure.level", "8").relativeError(0.02).run();
    assertTail(result, 8);
    assertThat(result.relativeError()).isLessThanOrEqualTo(0.02);
  }

  @Test
  void aTimeBudgetEndsAStudyThatWouldRunForDays() throws IOException {
    Result result = study("").relativeError(1e-6).maxTime(Duration.ofMillis(200)).run();
    assertThat(result.converged()).isFalse();
    assertThat(result.warnings()).anyMatch(text -> text.startsWith("The time budget ended"));
  }

  @Test
  void aCheckpointResumesToTheUnbrokenResultAndKeepsTheCodesOfWarnings() throws IOException {
    Result unbroken = study("").run();
    List<String> notices = new ArrayList<>();
    StudyFile study = study("").checkpoint(folder.resolve("saved")).onNotice(notices::add);
    Result part = study.maxBlocks(10).run();
    assertThat(part.converged()).isFalse();
    assertThat(part.warnings()).isNotEmpty();
    assertThat(((StudyResult) part).doubts()).isEmpty();
    assertThat(digits(study.maxBlocks(Long.MAX_VALUE).run())).isEqualTo(digits(unbroken));
    assertThat(notices).singleElement().asString().endsWith("after 10 blocks");
  }

  @Test
  void aRefusedCheckpointIsNotLeftLocked() throws IOException {
    StudyFile study = study("").checkpoint(folder.resolve("saved")).onNotice(text -> {});
    Result part = study.maxBlocks(3).run();
    assertThatThrownBy(study.seed(2)::run).hasMessageContaining("cannot resume");
    assertThat(digits(study.seed(1).run())).isEqualTo(digits(part));
  }

  @Test
  void aSweepGivesAResultForEachValueOrOneIfItsKeyIsSet() throws IOException {
    StudyFile study = study("sweep: {measure.level: [10, 5]}");
    Map<String, Result> results = study.runSweep();
    assertThat(results.keySet()).containsExactly("10", "5");
    results.forEach((level, result) -> assertTail(result, Integer.parseInt(level)));
    assertThatThrownBy(study::run).hasMessageContaining("runSweep()");
    assertThat(digits(study.set("measure.level", "5").run())).isEqualTo(digits(results.get("5")));
    assertThatThrownBy(study::runSweep).hasMessageContaining("has no sweep");
  }

  @Test
  void aBadFileOrOptionIsRefusedInWords() throws IOException {
    assertThatThrownBy(() -> StudyFile.read(folder.resolve("none.yaml")))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("none.yaml");
    assertThatThrownBy(study("colour: red")::run)
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("line 6");
    assertThatThrownBy(study("").threads(0)::run).hasMessageContaining("at least 1");
  }
}
