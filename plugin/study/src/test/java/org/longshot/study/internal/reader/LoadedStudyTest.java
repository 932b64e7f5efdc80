package org.longshot.study.internal.reader;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.InvalidStudyException;
import org.longshot.internal.network.NetworkSimulator;
import org.longshot.internal.study.Watchdog;

class LoadedStudyTest {
  private static final String CLEAN =
      """
      model:
        network:
          café: {arrivals: {exponential: {rate: 0.25}}, service: {exponential: {rate: 2}}, next: {back room: 1}}
          back room:
            service: {exponential: {rate: 3}}
            capacity: 50
      measure: {kind: steady-state, event: "min(café, 'back room') >= 30"}
      method: {kind: restart}
      """;

  @TempDir Path folder;

  private static List<Object> meaning(StudySource source) {
    try (LoadedStudy file = LoadedStudy.read(source, null)) {
      return List.of(
          ((NetworkSimulator) file.simulator()).network(),
          file.measure(),
          file.estimator().method());
    }
  }

  private static List<Object> meaning(String text, String... overrides) {
    return meaning(new StudySource("shop.yaml", text, Path.of(""), List.of(overrides)));
  }

  static Stream<String> retyped() {
    return Stream.of(
        CLEAN.replace("\n", "\r\n"),
        CLEAN.replace("\n", "\r"),
        CLEAN.replace("  ", "\t"),
        CLEAN.replace(' ', '\u00A0'),
        "---\n" + CLEAN + "...\n",
        CLEAN.replace("model", "MODEL").replace("service", "Service").replace("kind", "KIND"),
        CLEAN.replace("steady-state", "Steady_State"),
        CLEAN.replace("0.25", "'0.25'").replace("50", "\"50\""),
        CLEAN.replace("0.25", "1/4").replace("50", "5e1"),
        CLEAN.replace("0.25", "'0,25'"),
        CLEAN.replace("{back room: 1}", "Back Room"),
        CLEAN.replace("\"min(café, 'back room') >= 30\"", "min(Café, back room) ≥ 30"),
        CLEAN.replace("{kind: restart}", "restart"),
        CLEAN.replace("{rate: 2}", "&fast {rate: 2}").replace("{rate: 3}", "{<<: *fast, rate: 3}"),
        "parameters: {room: 50, level: 60/2}\n"
            + CLEAN.replace("50", "$room").replace("30", "$level"),
        Normalizer.normalize(CLEAN, Normalizer.Form.NFD));
  }

  @ParameterizedTest(name = "[{index}]")
  @MethodSource("retyped")
  void aStudyAsPeopleTypeItMeansWhatTheCleanOneMeans(String text) {
    assertThat(text).isNotEqualTo(CLEAN);
    assertThat(meaning(text)).isEqualTo(meaning(CLEAN));
  }

  @Test
  void aChangedValueDoesChangeTheMeaning() {
    assertThat(meaning(CLEAN.replace("0.25", "0.26"))).isNotEqualTo(meaning(CLEAN));
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeIsReadWithAndWithoutAByteOrderMark(String encoding) throws IOException {
    for (String mark : List.of("", "\uFEFF")) {
      Path file = Files.write(folder.resolve("my study.yaml"), (mark + CLEAN).getBytes(encoding));
      List<String> warnings = new ArrayList<>();
      assertThat(meaning(StudySource.of(file, warnings::add))).isEqualTo(meaning(CLEAN));
      assertThat(warnings).isEmpty();
    }
  }

  @Test
  void aWindowsCodePageIsReadWithAWarning() throws IOException {
    Path file = Files.write(folder.resolve("s.yaml"), CLEAN.getBytes(Charset.forName("cp1252")));
    List<String> warnings = new ArrayList<>();
    assertThat(meaning(StudySource.of(file, warnings::add))).isEqualTo(meaning(CLEAN));
    assertThat(warnings).singleElement().asString().contains("Windows-1252");
  }

  @Test
  void theLocaleDoesNotMatter() {
    Locale before = Locale.getDefault();
    List<Object> expected = meaning(CLEAN);
    Locale.setDefault(Locale.forLanguageTag("tr-TR"));
    try {
      assertThat(meaning(CLEAN.replace("service", "SERVICE").replace("min", "MIN")))
          .isEqualTo(expected);
    } finally {
      Locale.setDefault(before);
    }
  }

  @ParameterizedTest(name = "{1}")
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '#',
      textBlock =
          """
          capacity: 50 | capacty: 50 | 6 | unknown key "capacty"; did you mean "capacity"?
          capacity: 50 | Service: {} | 6 | repeated; it first stands in line 5
          capacity: 50 | capacity: 2.5 | 6 | expected a whole number
          capacity: 50 | capacity: 1,000 | 6 | ambiguous; did you mean 1.000 or 1000?
          capacity: 50 | capacity: | 6 | a value is missing
          capacity: 50 | capacity: !!java.io.File x | 6 | tag
          rate: 0.25 | rate: 0,25 | 3 | did you mean 0.25?
          rate: 3 | rate: -3 | 5 | rate: must be positive, not -3
          rate: 3 | rate:3 | 5 | did you mean "rate: 3"?
          rate: 3 | rate: 3, mean: 1 | 5 | only one of rate and mean
          back room: 1 | back rom: 1 | 3 | did you mean "back room"?
          back room: 1 | back room: 1.5 | 3 | 1.5
          min(café | min(cafe | 7 | unknown name "cafe"; did you mean "café"?
          steady-state | steadystat | 7 | did you mean "steady-state"?
          steady-state | within | 7 | the key "time" is missing
          steady-state | steady-state, time: 5 | 7 | has no meaning for steady-state
          kind: restart | kind: crude, retrials: 3 | 8 | unknown key "retrials"
          kind: restart | kind: restart, thresholds: [3, 2] | 8 | rise
          method: | metod: | 8 | did you mean "method"?
          {kind: restart} | {kind: restart | 9 | begins in line 8
          """)
  void aWrongEntryGetsItsFileLineAndCause(String good, String bad, int line, String cause) {
    assertThatThrownBy(() -> meaning(CLEAN.replace(good, bad)))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageStartingWith("shop.yaml, line " + line + ": ")
        .hasMessageContaining(cause);
  }

  @Test
  void overridesReplaceAddAndRemoveEntries() {
    String expected =
        CLEAN.replace("capacity: 50", "servers: 2").replace("30", "7").replace("restart", "crude");
    assertThat(
            meaning(
                CLEAN,
                "model.network.back room.capacity=null",
                "Model.network.back room.servers=2",
                "measure.level=7",
                "method=crude"))
        .isEqualTo(meaning(expected));
  }

  @Test
  void aWrongOverrideIsBlamedOnItsFlag() {
    assertThatThrownBy(() -> meaning(CLEAN, "measure.levle=7"))
        .hasMessageStartingWith("--set measure.levle=7: ")
        .hasMessageContaining("did you mean \"level\"?");
  }

  @Test
  void aParameterThatChangesNothingIsRefused() {
    assertThatThrownBy(() -> meaning(CLEAN + "parameters: {room: 5}"))
        .hasMessageContaining("never used");
  }

  @Test
  void aSweepListsItsRangesWithoutRoundingErrors() {
    assertThat(Sweep.parse("load=0.1..0.3 by 0.1,1/2").values())
        .containsExactly("0.1", "0.2", "0.3", "1/2");
    assertThatThrownBy(() -> Sweep.parse("n=1..999999999")).hasMessageContaining("1000 values");
  }

  @Test
  void anOverrideOfTheSweptKeyIsNeverIgnored() {
    StudySource source =
        new StudySource("s", CLEAN + "sweep: {measure.level: [1, 2]}", folder, List.of());
    StudySource fixed = source.with(List.of("measure.level=5"));
    assertThat(Sweep.of(source)).isPresent();
    assertThat(Sweep.of(fixed)).isEmpty();
    assertThatThrownBy(
            () -> Sweep.parse("measure.level=1,2").check(fixed, null, new Watchdog(null)))
        .hasMessageContaining("both");
  }

  @Test
  void whatLiesBeyondALimitIsRefused() throws IOException {
    StringBuilder bomb = new StringBuilder("a0: &a0 [x, x]\n");
    for (int i = 1; i < 30; i++) {
      bomb.append(String.format(Locale.ROOT, "a%d: &a%1$d [*a%d, *a%2$d, *a%2$d]\n", i, i - 1));
    }
    assertThatThrownBy(() -> meaning(bomb.toString())).hasMessageContaining("aliases expanded");
    assertThatThrownBy(() -> meaning("a: &a [*a]")).hasMessageContaining("no finished anchor");
    assertThatThrownBy(() -> meaning("[".repeat(100_000))).hasMessageContaining("nested more than");
    Path large = Files.write(folder.resolve("large.yaml"), "# x\n".repeat(300_000).getBytes(UTF_8));
    assertThatThrownBy(() -> StudySource.of(large, warning -> {})).hasMessageContaining("1 MiB");
  }

  @Test
  void aDamagedFileIsReadOrRefusedButNeverCrashesTheReader() {
    SplittableRandom random = new SplittableRandom(1);
    String damage = "{}[]:,-*&!?|>'\"#%$\n\t 0e.\\\u0000\uD800";
    int refused = 0;
    for (int i = 0; i < 3000; i++) {
      StringBuilder text = new StringBuilder(CLEAN);
      for (int edits = 1 + random.nextInt(3); edits > 0; edits--) {
        int at = random.nextInt(text.length());
        text.replace(
            at, at + random.nextInt(4), "" + damage.charAt(random.nextInt(damage.length())));
      }
      try {
        meaning(text.toString());
      } catch (InvalidStudyException e) {
        assertThat(e).hasMessageStartingWith("shop.yaml, line ");
        refused++;
      }
    }
    assertThat(refused).isBetween(1, 2999);
  }
}
