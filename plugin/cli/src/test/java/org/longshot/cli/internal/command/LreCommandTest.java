package org.longshot.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.cli.internal.command.Ran.longshot;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LreCommandTest {
  @TempDir Path folder;

  private final int[] zeros =
      new Random(1).ints(1 << 14).map(Integer::numberOfTrailingZeros).toArray();

  /** Samples whose share at or above x is near 2^-x, as a German spreadsheet saves them. */
  private Path samples() throws IOException {
    return Files.write(
        folder.resolve("zeros.csv"),
        IntStream.range(-1, zeros.length)
            .mapToObj(n -> n < 0 ? "n;zeros" : n + ";" + zeros[n] + ",0")
            .toList());
  }

  private double shareFrom(int level) {
    return IntStream.of(zeros).filter(value -> value >= level).count() / (double) zeros.length;
  }

  @Test
  void theTailOfAColumnGoesToJsonCsvAndTheReport() throws IOException {
    Path csv = folder.resolve("tail.csv");
    Path page = folder.resolve("tail.html");
    Ran ran =
        longshot(
            "lre",
            samples(),
            "--column",
            "zeros",
            "--target",
            0.1,
            "--json",
            "-",
            "--csv",
            csv,
            "--report",
            page);
    assertThat(ran.code()).as(ran.err()).isZero();
    JsonNode points = ran.json().get("distribution");
    assertThat(points)
        .hasSizeGreaterThan(3)
        .allMatch(
            point ->
                Math.abs(point.get("tail").asDouble() - shareFrom(point.get("x").asInt())) < 1e-3);
    assertThat(ran.json().at("/sizing/x").asInt()).isEqualTo(4);
    assertThat(Files.readAllLines(csv))
        .hasSize(points.size() + 1)
        .first()
        .asString()
        .startsWith("x,tail,local_correlation,standard_error");
    assertThat(page).content().contains("data-plot=");
  }

  @Test
  void aPrecisionThatTheSamplesDoNotGiveEndsWithThree() throws IOException {
    assertThat(longshot("lre", samples(), "--column", 2, "--relative-error", "1e-4").code())
        .isEqualTo(3);
  }

  @Test
  void tooFewSamplesGiveAWarningAndNoFigure() throws IOException {
    Ran ran = longshot("lre", Files.writeString(folder.resolve("few"), "1\n2\n"), "--json", "-");
    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.json().get("distribution")).isEmpty();
    assertThat(ran.json().get("warnings")).isNotEmpty();
  }

  @Test
  void aQuantileOfOneMetricComesWithItsIntervalUnitAndEmptyCells() throws IOException {
    Path file =
        Files.write(
            folder.resolve("load.csv"),
            IntStream.range(-1, zeros.length)
                .mapToObj(n -> n < 0 ? "metric,value\nwait," : "hits,1\nwait," + zeros[n] + "s")
                .toList());
    Ran ran =
        longshot("lre", file, "--where=metric=wait", "--quantile=95%", "--unit=ms", "--json=-");
    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.err()).contains("The 95 % quantile is 4000", "The unit is ms", "cell is empty");
    assertThat(Stream.of("estimate", "lower", "upper", "unit", "empty_cells").map(ran.json()::get))
        .extracting(value -> value.isNumber() ? "" + value.asInt() : value.asText())
        .containsExactly("4000", "4000", "4000", "ms", "1");
  }

  @Test
  void aQuantileBeyondTheSamplesEndsWithThreeAndNoFigure() throws IOException {
    Ran ran = longshot("lre", samples(), "--column=zeros", "--quantile=0.9999", "--json=-");
    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.json().get("estimate").isNull()).isTrue();
    assertThat(ran.err()).contains("Too few samples for the 99.99 % quantile");
  }

  @Test
  void aStudyByLreHasItsDistribution() throws IOException {
    Path study =
        Files.writeString(
            folder.resolve("queue.yaml"),
            """
            model: {network: {q: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}}}}
            measure: {kind: at-arrivals, event: q >= 4}
            method: {kind: lre, target: 0.2}
            """);
    Ran ran = longshot("run", study, "--json", "-");
    assertThat(ran.code()).as(ran.err()).isZero();
    assertThat(ran.err()).contains("sizing", "P(X >= x)");
    assertThat(ran.json().get("distribution").findValues("local_correlation"))
        .hasSizeGreaterThan(3);
  }
}
