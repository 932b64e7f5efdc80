package org.longshot.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.longshot.cli.internal.command.Ran.longshot;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Runs M/M/1 at load 1/2, where P(queue ≥ n) = 2^-n. An estimate must lie within four standard
 * errors of that, which a right one misses about once in 10,000 seeds.
 */
class RunCommandTest {
  @TempDir Path folder;
  private Path study;

  @BeforeEach
  void writeStudy() throws IOException {
    study =
        Files.writeString(
            folder.resolve("my queue.yaml"),
            """
            model:
              network:
                queue: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}}
            measure: {kind: steady-state, event: queue >= 12}
            method: restart
            """);
  }

  private static boolean agrees(JsonNode result, int level) {
    double miss = Math.abs(result.get("estimate").asDouble() - Math.pow(2, -level));
    return miss < 4 * result.get("standard_error").asDouble();
  }

  @Test
  void aStudyThatReachesItsPrecisionEndsWithZeroAndWritesEveryPromisedField() throws IOException {
    Ran ran = longshot("run", study, "--seed", 7, "--relative-error", "8%", "--json", "-");
    JsonNode result = ran.json();
    assertThat(ran.code()).isZero();
    assertThat(result.fieldNames())
        .toIterable()
        .contains("estimate", "lower", "upper", "standard_error", "events", "seconds", "details");
    assertThat(result.get("relative_error").asDouble()).isBetween(0.0, 0.08);
    assertThat(result.get("converged").asBoolean()).isTrue();
    assertThat(result.get("method").asText()).isEqualTo("restart");
    assertThat(result.get("host").asText()).isEqualTo("kernel");
    assertThat(result.get("seed").asLong()).isEqualTo(7);
    assertThat(result.get("warnings").isArray()).isTrue();
    for (String key : new String[] {"estimate", "lower", "upper"}) {
      assertThat(result.get("log10_" + key).asDouble())
          .isCloseTo(Math.log10(result.get(key).asDouble()), within(1e-9));
    }
    assertThat(result.get("degrees_of_freedom").asDouble()).isGreaterThan(1);
    assertThat(agrees(result, 12)).isTrue();
    assertThat(agrees(result, 13)).as("agreement with a wrong level").isFalse();
  }

  @Test
  void aLearnedFunctionWithTheTailHazardCanBePastedIntoTheStudy() throws IOException {
    String heavy = "--set=model.network.queue.service={lognormal: {mean: 0.5, sd: 0.25}}";
    JsonNode learned = longshot("run", study, heavy, "--json", "-").json();
    String function = learned.at("/details/importance").asText();
    String method = "--set=method={kind: restart, importance: '" + function + "'}";
    JsonNode pasted = longshot("run", study, heavy, method, "--json", "-").json();
    assertThat(pasted.at("/details/importance").asText())
        .contains("tail_hazard")
        .isEqualTo(function);
    assertThat(pasted.get("warnings")).isEmpty();
    assertThat(longshot("run", study, method).err()).contains("tail_hazard");
  }

  @Test
  void theSeedFixesTheResultAndTheThreadsDoNot() throws IOException {
    JsonNode one = longshot("run", study, "--threads", 1, "--json", "-").json();
    JsonNode three = longshot("run", study, "--threads", 3, "--json", "-").json();
    JsonNode other = longshot("run", study, "--seed", 2, "--json", "-").json();
    assertThat(three.get("estimate"))
        .isEqualTo(one.get("estimate"))
        .isNotEqualTo(other.get("estimate"));
  }

  @Test
  void aRunWithoutAHitEndsWithThreeAndGivesABound() throws IOException {
    Ran ran =
        longshot(
            "run",
            study,
            "--set",
            "method=crude",
            "--set",
            "measure.level=70",
            "--max-blocks",
            3,
            "--json",
            "-");
    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.err()).contains("is below", "warning: ");
    assertThat(ran.json().get("lower").asDouble()).isZero();
    assertThat(ran.json().get("upper").asDouble()).isPositive();
    assertThat(ran.json().get("relative_error").isNull()).isTrue();
  }

  @Test
  void theTimeBudgetEndsARunAndTheResultIsStillWritten() throws IOException {
    Path json = folder.resolve("result.json");
    Ran ran =
        longshot("run", study, "--relative-error", "1e-6", "--max-time", "700ms", "--json", json);
    assertThat(ran.code()).isEqualTo(3);
    assertThat(ran.out()).contains("NOT reached");
    assertThat(Files.readString(json)).contains("\"converged\" : false");
    assertThat(folder.toFile().list()).containsExactlyInAnyOrder("my queue.yaml", "result.json");
  }

  @Test
  @Timeout(60)
  @DisabledOnOs(OS.WINDOWS)
  void aSignalEndsTheProcessWithThreeAndTheResultSoFar() throws IOException, InterruptedException {
    Path json = folder.resolve("result.json");
    Process process =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-cp",
                System.getProperty("java.class.path"),
                Main.class.getName(),
                "run",
                study.toString(),
                "--relative-error=1e-6",
                "--max-time=50s",
                "--json=" + json)
            .start();
    try {
      assertThat(process.errorReader().lines().anyMatch(line -> line.contains("+/-"))).isTrue();
      process.toHandle().destroy();
      assertThat(process.waitFor()).isEqualTo(3);
      assertThat(json).content().contains("interrupted");
    } finally {
      process.destroyForcibly();
    }
  }

  @Test
  void aSweepGivesOneResultForEachValue() throws IOException {
    Path csv = folder.resolve("levels.csv");
    Ran ran =
        longshot("run", study, "--sweep", "measure.level=4..8:4", "--csv", csv, "--json", "-");
    assertThat(ran.code()).isZero();
    assertThat(ran.json().get("results"))
        .hasSize(2)
        .allMatch(result -> agrees(result, result.get("value").asInt()));
    assertThat(Files.readAllLines(csv))
        .map(line -> line.split(",")[0])
        .containsExactly("measure.level", "4", "8");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --relative-error 0 | between 0 and 1
          --relative-error NaN | expected a number
          --max-time soon | such as 90s
          --max-blocks 0 | at least 1
          --threads 0 | --threads
          --sed 1 | --seed
          --set nonsense | key=value
          --sweep measure.level=3,x | with measure.level=x
          --set model.network.queue.service.exponential.rate=0.5 | steady state
          """)
  void aBadArgumentEndsWithTwoAndNoResult(String flags, String message) {
    Ran ran = longshot("run", study, flags.split(" ")[0], flags.split(" ")[1]);
    assertThat(ran.code()).isEqualTo(2);
    assertThat(ran.out()).isEmpty();
    assertThat(ran.err()).startsWith("error: ").contains(message).doesNotContain("\tat ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"--json", "--csv", "--report"})
  void anUnwritablePathIsFoundBeforeTheRun(String flag) throws IOException {
    String before = Files.readString(study);
    for (Path path : List.of(folder, folder.resolve("missing/out"), study)) {
      Ran ran = longshot("run", study, flag, path);
      assertThat(ran.code()).isEqualTo(2);
      assertThat(ran.out()).isEmpty();
      assertThat(ran.err()).contains(path.toString());
    }
    assertThat(study).hasContent(before);
  }

  @Test
  void helpHasExamplesAndTheVersionHasTheName() {
    assertThat(longshot("run", "--help").out())
        .contains("95 % interval", "Exit codes", "Examples", "--help");
    assertThat(longshot("--version").out()).startsWith("longshot ");
    assertThat(longshot().code()).isEqualTo(2);
  }
}
