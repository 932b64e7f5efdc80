package org.longshot.validation;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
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

  @Property(seed = "1", tries = 60)
  void theOrderEncodingSpacingAndCommentsDoNoHarm(@ForAll Random random) throws IOException {
    List<String> lines = new ArrayList<>(Files.readAllLines(VERSION_1));
    lines.addAll(List.of("# geprüft", "", "! agreed: yes"));
    Collections.shuffle(lines, random);
    String text =
        String.join(pick(random, "\n", "\r\n", "\r", " \n\t"), lines)
            .replace(": ", pick(random, ": ", ":", " = ", ":\u00A0", "  :\t"));
    Charset charset =
        Charset.forName(pick(random, "UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
    String mark = charset.name().startsWith("UTF") ? pick(random, "", "\uFEFF") : "";
    Path file = Files.createTempFile("longshot", ".baseline");
    try {
      Files.writeString(file, mark + text, charset);
      assertThat(Baseline.read(file)).isEqualTo(Baseline.read(VERSION_1));
    } finally {
      Files.delete(file);
    }
  }

  private static String pick(Random random, String... choices) {
    return choices[random.nextInt(choices.length)];
  }

  @ParameterizedTest
  @CsvSource({
    "baseline: 1, baseline: 2, has version 2",
    "upper:, '# upper:', lacks the key upper",
    "upper:, uper:, did you mean \"upper\"",
    "upper:, 'owner: me\nupper:', line 4: \"owner\" is no key",
    "upper:, 'Estimate: 1e-9\nupper:', repeated from line 2",
    "upper:, '<<<<<<< HEAD\nupper:', line 4: the file has an unresolved merge conflict",
    "upper:, '=======\nupper:', is no key",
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
