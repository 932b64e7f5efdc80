package org.longshot.study.internal.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.InvalidStudyException;

class NumbersTest {
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "1e-9; 1e-9",
        "1E+3; 1000",
        ".5; 0.5",
        "+2.; 2",
        "1/4; 0.25",
        "1 / 4; 0.25",
        "5%; 0.05",
        "12,500\u00A0%; 0.125",
        "10\u202F000; 10000",
        "0,25; 0.25",
        "0,125; 0.125",
        "10_000; 10000",
        "010; 10",
        "−3; -3"
      })
  void aNumberIsReadAsItsWriterMeantIt(String text, double value) {
    assertThat(Numbers.parse(text)).isEqualTo(value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "",
        "NaN",
        ".inf",
        "1e999",
        "1e-999",
        "1/0",
        "1,000",
        "1f",
        "0x10",
        "2024-01-02",
        "1.2.3"
      })
  void whatIsNoNumberOrCouldBeTwoIsRefused(String text) {
    assertThatThrownBy(() -> Numbers.parse(text)).isInstanceOf(InvalidStudyException.class);
  }

  @Test
  void aWholeNumberKeepsAllItsDigitsAndIsNeverRounded() {
    assertThat(Numbers.parseWhole("9007199254740993")).isEqualTo(9_007_199_254_740_993L);
    assertThat(Numbers.parseWhole("1e6")).isEqualTo(1_000_000);
    assertThatThrownBy(() -> Numbers.parseWhole("2.5")).hasMessageContaining("whole number");
  }

  @ParameterizedTest
  @CsvSource({"90s, 90000", "1h30m, 5400000", "500 ms, 500", "2.5, 2500", "2 Minutes, 120000"})
  void aDurationIsReadWithItsUnits(String text, long millis) {
    assertThat(Numbers.parseDuration(text).toMillis()).isEqualTo(millis);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "soon", "-1s", "1h30", "5 parsecs"})
  void aDurationWithoutAClearUnitIsRefused(String text) {
    assertThatThrownBy(() -> Numbers.parseDuration(text)).hasMessageContaining("such as 90s");
  }
}
