package org.longshot.cli.internal.output;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Progress;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;
import org.longshot.study.internal.checkpoint.OutputFile;

class OutputTest {
  private static Estimate around(double log, double error) {
    return new Estimate(
        log, log + Math.log1p(-error), log + Math.log1p(error), log + Math.log(error / 2), 100);
  }

  @Test
  void jsonHoldsWhatADoubleCannotAndHasNoTokenForInfinity() {
    Estimate tiny = around(Math.log(2.5) - 330 * Math.log(10), 0.1);
    Diagnostics odd = () -> new Entries().put("odd", List.of(Double.NaN, Double.NEGATIVE_INFINITY));
    String json =
        ResultJson.of(
            new StudyResult(
                tiny, true, "restart", "kernel", 1, 1, 1, 1, List.of(), List.of(), List.of(odd)));
    assertThat(json)
        .containsPattern("\"estimate\" : 2.50*E-330")
        .containsPattern("\"upper\" : 2.750*E-330")
        .contains("\"odd\" : [ null, null ]");
  }

  @Test
  void csvKeepsTextFromBecomingAFormulaOrANewCell() {
    Table table = new Table(List.of("=cmd()", "b"), List.of(List.of("-1e-9", "x, \"y\"\n")));
    assertThat(table.csv()).isEqualTo("'=cmd(),b\r\n-1e-9,\"x, \"\"y\"\"\n\"\r\n");
  }

  @Test
  void aFileIsReplacedThroughItsLinkAndNoDraftIsLeft(@TempDir Path folder) throws IOException {
    Path real = Files.writeString(folder.resolve("real"), "old");
    Path link = Files.createSymbolicLink(folder.resolve("link"), real);
    OutputFile file = OutputFile.at(link);
    assertThat(real).hasContent("old");
    file.write("new");
    assertThat(real).hasContent("new");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("real", "link");
  }

  @Test
  void aLogGetsPlainLinesWithTheTimeLeftAndFewOfThem() {
    assertThat(progress(false).lines())
        .hasSizeBetween(5, 20)
        .startsWith("10.0 s, restart: 1.000e-09 +/- 20 %, about 30.0 s left")
        .noneMatch(line -> line.contains("\033"));
  }

  @Test
  void aTerminalGetsOneLineThatIsErasedAtTheEnd() {
    assertThat(progress(true)).doesNotContain("\n").contains("+/- 20 %").endsWith("\r\033[K");
  }

  private static String progress(boolean terminal) {
    StringWriter text = new StringWriter();
    try (ProgressLine line =
        new ProgressLine(new PrintWriter(text), terminal, "", Stopping.DEFAULT)) {
      for (double seconds = 10; seconds < 300; seconds += 0.5) {
        line.accept(new Progress("restart", 100, 1000, seconds, around(Math.log(1e-9), 0.2)));
      }
    }
    return text.toString();
  }
}
