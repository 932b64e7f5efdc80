package org.longshot.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longshot.InvalidStudyException;
import org.longshot.validation.Verdict.Outcome;

class BaselineTest {
  /** Users keep such files for years, so this one must never be rewritten. */
  private static final Path VERSION_1 =
      Path.of("src/test/resources/org/longshot/validation/version-1.baseline");

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource({
    "1e-12, PASS",
    "1.10e-9, PASS",
    "1.12e-9, UNDECIDED",
    "1.29e-9, UNDECIDED",
    "1.32e-9, FAIL"
  })
  void theErrorsOfBothEstimatesCountAgainstAVersion1File(double estimate, Outcome outcome) {
    Gate gate = Gate.notRisen(VERSION_1, 0.2, 0.99);
    assertThat(gate.judge(Results.of(estimate, 0.05)).outcome()).isEqualTo(outcome);
  }

  @Test
  void aMissingBaselineIsUndecidedAndIsNotCreated() {
    Path file = folder.resolve("none.baseline");
    Verdict verdict = Gate.notRisen(file, 0.2, 0.99).judge(Results.of(1e-9, 0.05));
    assertThat(verdict.outcome()).isEqualTo(Outcome.UNDECIDED);
    assertThat(verdict.reason()).contains("--record");
    assertThat(file).doesNotExist();
  }

  @Test
  void aValueBelowTheRangeOfDoublesSurvivesTheFile() {
    Path file = folder.resolve("new/deep.baseline");
    Baseline.write(Results.ofLog(-800, 0.05, true), file);
    assertThat(Baseline.read(file).logValue()).isCloseTo(-800, within(1e-6));
    assertThat(Baseline.read(file).logUpper()).isCloseTo(-800 + Math.log(1.05), within(1e-6));
  }

  @Test
  void unknownKeysCommentsAndWindowsLineEndsDoNoHarm() throws IOException {
    String text = Files.readString(VERSION_1) + "# agreed in review\nowner: switching\n";
    Path file = Files.writeString(folder.resolve("edited"), text.replace("\n", "\r\n"));
    assertThat(Baseline.read(file)).isEqualTo(Baseline.read(VERSION_1));
  }

  @ParameterizedTest
  @CsvSource({
    "baseline: 1, baseline: 2, has version 2",
    "upper:, above:, lacks the key upper",
    "1.000000e-9, NaN, estimate is NaN",
    "9.500000e-10, -1, lower is negative",
    "1.050000e-9, 1e-10, estimate <= upper"
  })
  void aDamagedFileIsRefusedWithTheCause(String good, String bad, String cause) throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("damaged"), Files.readString(VERSION_1).replace(good, bad));
    assertThatExceptionOfType(InvalidStudyException.class)
        .isThrownBy(() -> Baseline.read(file))
        .withMessageContainingAll("damaged", cause);
  }
}
