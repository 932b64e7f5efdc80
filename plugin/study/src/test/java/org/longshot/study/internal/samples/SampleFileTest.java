package org.longshot.study.internal.samples;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SampleFileTest {
  private static List<Double> read(byte[] bytes, @Nullable String column, boolean decimalComma)
      throws IOException {
    List<Double> samples = new ArrayList<>();
    Selection selection =
        new Selection(column, List.of(), decimalComma ? DecimalMark.COMMA : null, null);
    SampleFile.read(
        "waits.csv", new ByteArrayInputStream(bytes), selection, samples::add, note -> {});
    return samples;
  }

  private static List<Double> read(String lines, @Nullable String column) throws IOException {
    return read(lines.replace("/", "\n").getBytes(UTF_8), column, false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "1.5/2/0.25",
        "\uFEFFwait\r/1.5\r/\r/2\r/0.25\r/",
        "Waits of run 3, in minutes//wait/1.5/2/0.25",
        "Run 3/wait/1,5/2/0,25",
        "# a comment/ 1.5 /\"2\"/2.5e-1",
        "sep=;/name;wait/a;1,5/b;2/;/c;0,25;",
        "name,wait/a,\"1,5\"/\"b, c\",2/d,\"0,25\"",
        "1,5/2,0/0,25",
        "2024 results/Load 0.8/wait/minutes/1.5/2/0.25",
        "name;wait/;[s]/a;1,5/b;2/c;0,25",
        "#TODO! check the clock/wait/1.5/2/0.25"
      })
  void aSingleColumnOfNumbersIsFoundByItself(String lines) throws IOException {
    assertThat(read(lines, null)).containsExactly(1.5, 2.0, 0.25);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "id,Wait/1,5/2,7 @ wait",
        "1,5/2,7 @ 2",
        "id,wait/-,min/1,5/2,7 @ wait",
        "id,wait/1,min/1,5/2,7 @ wait",
        "id,wait/1,min/1,5/2,7 @ 2",
        "time;wait/s;1/1;5/2;7 @ wait",
        "id,wait/s/1,5/2,7 @ wait",
        "id,wait,/,s/1,5.0/2,7.0 @ wait",
        "id;wait/number;fortnights/1;5/2;7 @ wait",
        "Wait/ms/5/7 @ wait",
        "Results, 2024/id;wait;size/1;5;0/2;7;0 @ wait",
        "id\twait/1\t5/2\t7 @ wait",
        "id   wait/ 1   5.0/ 2   7.0 @ wait"
      })
  void aColumnIsChosenByItsNameOrPlace(String lines, String column) throws IOException {
    assertThat(read(lines, column)).containsExactly(5.0, 7.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      value = {
        "wait/1//2/oops/3 @ line 5: \"oops\" is not a finite number",
        "NaN/1/2 @ line 1: \"NaN\" is not a finite number",
        "id,wait/1,5/2,7 @ choose one with --column",
        "1,234/2,345 @ line 1: \"1,234\" is ambiguous",
        "a,1.5/b,2,5/c,3.5 @ line 2: 3 cells",
        "wait/NA/1/2 @ line 2: \"NA\" is not a finite number",
        "wait/min/about 0.5/1/2 @ line 3: \"about 0.5\" is not",
        "1.5x/1/2 @ line 1: \"1.5x\" is not",
        "wait/０．５/1/2 @ line 2: \"０．５\" is not",
        "wait/#VALUE!/1/2 @ line 2: \"#VALUE!\" is not",
        "1/2/#NUM!/3 @ line 3: \"#NUM!\" is not",
        "id,wait/,s/1,5/2,7 @ or its name: id, wait",
        "// @ no samples",
        "only/words @ no column of numbers"
      })
  void aBadOrAmbiguousLineIsNamed(String lines, String message) {
    assertThatThrownBy(() -> read(lines, null)).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {"wait/oops/1/2", "name,wait/a,oops/b,1", "id,wait/1,-/2,7", "id,wait/NA,NA/2,7"})
  void aBadFirstRowIsNotTakenForUnits(String lines) {
    assertThatThrownBy(() -> read(lines, "wait")).hasMessageContaining("line 2: \"");
  }

  @Test
  void everySkippedLineThatCouldHaveBeenASampleIsNoted() throws IOException {
    List<String> notes = new ArrayList<>();
    SampleFile.read(
        "waits.csv",
        new ByteArrayInputStream("wait\nmin\n1\n# lunch\n#2\n3\n#4".getBytes(UTF_8)),
        Selection.of(null),
        sample -> {},
        notes::add);
    assertThat(notes).hasSize(3);
    assertThat(notes.get(1)).contains("line 2", "min");
    assertThat(notes.get(2)).contains("line 5", "1 more");
  }

  @Test
  void theUserCanSettleWhatACommaMeans() throws IOException {
    assertThat(read("1,234\n2,345".getBytes(UTF_16), null, true)).containsExactly(1.234, 2.345);
  }

  @Test
  void linesBeyondThoseThatShowTheLayoutAreReadAndCounted() {
    assertThatThrownBy(() -> read("1/".repeat(5000) + "x", null)).hasMessageContaining("line 5001");
  }
}
