package org.longshot.validation.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longshot.Result;
import org.longshot.validation.Gates;
import org.longshot.validation.internal.Settings;

/** Runs the command on a copy of the worked example. */
class ValidateCommandTest {
  private final StringWriter output = new StringWriter();
  private Path folder;

  @BeforeEach
  void copyTheExample(@TempDir Path temporary) throws IOException {
    folder = Files.createDirectory(temporary.resolve("my gates"));
    for (String file : new String[] {"buffer.yaml", "buffer.feature", "buffer.baseline"}) {
      Files.copy(Path.of("example", file), folder.resolve(file));
    }
  }

  @Test
  void theExamplePassesAndWritesBothReports() {
    assertThat(validate(folder.toString())).as(output::toString).isZero();
    assertThat(output.toString()).contains("2 passed, 0 failed");
    assertThat(folder.resolve("reports/junit.xml"))
        .content()
        .contains("tests=\"2\"", "failures=\"0\"");
    assertThat(folder.resolve("reports/report.html")).content().contains("service level");
  }

  @ParameterizedTest
  @CsvSource({"UTF-8, true", "UTF-16LE, true", "UTF-16BE, false", "windows-1252, false"})
  void filesAsWindowsAndWordProcessorsSaveThemPass(String charset, boolean mark)
      throws IOException {
    Files.move(
        folder.resolve("buffer.yaml"),
        Files.createDirectory(folder.resolve("Größe")).resolve("buffer.yaml"));
    String feature =
        """
        Feature: Typed
          Scenario: By hand
            Given the study “Größe\\buffer.yaml”
            And the budget is 1,5 hours
            When it is estimated to 10 %
            Then the probability is below 1,0e-9 with 99,9 % confidence
            And it has not risen against the recorded baseline ".\\buffer.baseline"
        """;
    String typed = feature.replace(" ", mark ? "\u00A0" : "  ").replace("\n", "\r\n");
    Files.writeString(
        folder.resolve("buffer.feature"), (mark ? "\uFEFF" : "") + typed, Charset.forName(charset));
    assertThat(validate(folder.toString())).as(output::toString).isZero();
    assertThat(output.toString()).contains("99.9 % confidence", "times the baseline");
  }

  @ParameterizedTest
  @CsvSource({
    "90 %, below 1 s, 0, PASS",
    "90 %, above 0.8s, 0, PASS",
    "90 %, below 800 ms, 1, FAIL",
    "90 %, below 900 ms, 1, UNDECIDED",
    "'99,99 %', below 2 s, 1, UNDECIDED: Too few samples",
    "90 %, below 1, 2, the limit needs one"
  })
  void aQuantileOfSamplesIsJudgedByItsInterval(String share, String claim, int code, String said)
      throws IOException {
    Files.write(
        folder.resolve("waits.csv"),
        new Random(1).ints(5000, 0, 1000).mapToObj(n -> "a," + n + "ms\nb,5s").toList());
    Files.writeString(
        folder.resolve("buffer.feature"),
        "Feature: F\nScenario: S\nThen the %s quantile of the samples \"waits.csv\" in the column \"2\" where \"1=a\" is %s"
            .formatted(share, claim));
    assertThat(validate(folder.toString())).as(output::toString).isEqualTo(code);
    assertThat(output.toString()).contains(said);
  }

  @Test
  void shrinkingTheBufferTurnsBothGatesRed() throws IOException {
    edit("buffer.yaml", "room: 24", "room: 21");
    assertThat(validate(folder.toString())).isEqualTo(1);
    assertThat(output.toString()).contains("0 passed, 2 failed");
    assertThat(folder.resolve("reports/junit.xml")).content().contains("failures=\"2\"");
  }

  @Test
  void theBaselineCatchesARiseWithinTheLimitUntilItIsRecordedAnew() throws IOException {
    edit("buffer.yaml", "room: 24", "room: 23");
    assertThat(validate(folder.toString())).isEqualTo(1);
    assertThat(output.toString()).contains("1 passed, 1 failed");
    assertThat(validate(folder.toString(), "--record")).isZero();
    assertThat(Settings.recording()).isFalse();
    assertThat(validate(folder.toString(), "--seed", "2")).isZero();
    assertThat(output.toString()).contains("seed 2");
  }

  @Test
  void anUndecidedGateDoesNotPass() throws IOException {
    edit("buffer.feature", "When it", "And the budget is 3 blocks\nWhen it");
    assertThat(validate(folder.toString())).isEqualTo(1);
    assertThat(output.toString()).contains("2 undecided");
  }

  @ParameterizedTest
  @CsvSource({
    "buffer.feature, is below, is beneath, there is no step",
    "buffer.feature, Feature:, 'Feature:\n<<<<<<< HEAD\n', merge conflict",
    "buffer.yaml, model:, '<<<<<<< HEAD\nmodel:', merge conflict",
    "buffer.baseline, seed:, 'estimate: 1e-9\nseed:', is repeated",
    "buffer.feature, Feature:, Feture:, buffer.feature",
    "buffer.feature, buffer.yaml, other.yaml, other.yaml",
    "buffer.feature, 99 %, 100 %, not 100 %",
    "buffer.feature, When it, #, nothing has been estimated",
    "buffer.feature, Then the, 'And the seed is 1\n#', no step judges",
    "buffer.yaml, model:, 'sweep: {room: [9, 24]}\nmodel:', has a sweep",
    "buffer.yaml, 0.4, -0.4, -0.4"
  })
  void aMalformedFileIsBadInput(String file, String good, String bad, String message)
      throws IOException {
    edit(file, good, bad);
    assertThat(validate(folder.toString())).isEqualTo(2);
    assertThat(output.toString()).contains(message).doesNotContain("\tat ");
  }

  @ParameterizedTest
  @CsvSource({
    "--tags, @nothing, no scenario",
    "--tags, @a and, Tag expression",
    "--threads, 0, not 0",
    "--desmoj, none.jar, none.jar",
    "missing.feature, --record, missing.feature"
  })
  void badArgumentsAreNamed(String first, String second, String message) {
    assertThat(validate(folder.toString(), first, second)).isEqualTo(2);
    assertThat(output.toString()).contains(message).doesNotContain("\tat ");
  }

  @ParameterizedTest
  @CsvSource({"SECOND.FEATURE", "second.feature.txt"})
  void aMisnamedFeatureIsNotPassedOver(String name) throws IOException {
    Path first = folder.resolve("buffer.feature");
    Path second = Files.copy(first, folder.resolve(name));
    assertThat(validate(folder.toString())).isEqualTo(2);
    assertThat(validate(first.toString(), second.toString())).isEqualTo(2);
    assertThat(output.toString()).contains(name, "must end in .feature");
  }

  @Test
  void anEmptyFileIsCalledEmpty() throws IOException {
    assertThat(validate(Files.writeString(folder.resolve("new.feature"), "").toString()))
        .isEqualTo(2);
    assertThat(output.toString()).contains("new.feature is empty");
  }

  @Test
  void anEmptyScenarioDoesNotPass() throws IOException {
    Files.writeString(folder.resolve("buffer.feature"), "Feature: Empty\nScenario: Unwritten\n");
    assertThat(validate(folder.toString())).isEqualTo(2);
  }

  /** The calibrated study has room 4, and the exact value is that of room 5. */
  @ParameterizedTest
  @CsvSource({
    "at least 50 % of the intervals hold the exact value, too few",
    "the mean of the estimates is within 50 % of the exact value, the mean is off"
  })
  void aCalibrationCanFail(String claim, String message) throws IOException {
    Files.writeString(
        folder.resolve("buffer.feature"),
        """
        Feature: Calibration
          Scenario: Against the wrong model
            Given the study "buffer.yaml"
            And "room" is set to "5"
            But it is simulated by the study "buffer.yaml"
            And "room" is set to "4"
            When it is estimated by crude for each of 4 seeds
        """
            + "Then "
            + claim);
    assertThat(validate(folder.toString())).isEqualTo(1);
    assertThat(output.toString()).contains(message);
  }

  @Test
  void theSameGatesWorkAsAssertions() {
    Result result = Gates.run(folder.resolve("buffer.yaml"), 0.05);
    assertThat(result.relativeError()).isLessThanOrEqualTo(0.05);
    Gates.assertBelow(1e-9, 0.99, result);
    Gates.assertNotRisen(folder.resolve("buffer.baseline"), 0.5, 0.99, result);
  }

  @Test
  void theBuiltInFeaturesAreFoundOnTheClassPath() {
    assertThat(validate("--name", "ends without a hit")).as(output::toString).isZero();
  }

  private void edit(String name, String from, String to) throws IOException {
    Path file = folder.resolve(name);
    assertThat(file).content().contains(from);
    Files.writeString(file, Files.readString(file).replace(from, to));
  }

  private int validate(String... arguments) {
    PrintWriter writer = new PrintWriter(output, true);
    return ValidateCommand.run(
        writer,
        writer,
        Stream.concat(Stream.of(arguments), Stream.of("--reports", folder + "/reports"))
            .toArray(String[]::new));
  }
}
