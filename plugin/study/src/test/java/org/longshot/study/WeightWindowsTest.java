package org.longshot.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.longshot.ModelException;
import org.longshot.Result;
import org.longshot.Way;
import org.longshot.internal.study.FoundWay;
import org.longshot.internal.study.StudyResult;

class WeightWindowsTest {
  /** M/M/1 at load 1/2, so that P(q ≥ n) = 2^−n. */
  private static final String QUEUE =
      """
      model:
        network:
          q: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}}
      measure: {kind: steady-state, event: q >= 16}
      method: weight-windows
      """;

  /** That of M/M/1/20 at load 0.4. */
  private static final double FULL = 0.6 * Math.pow(0.4, 20) / (1 - Math.pow(0.4, 21));

  @TempDir Path folder;

  private StudyFile study(String text) throws IOException {
    return StudyFile.read(Files.writeString(folder.resolve("study.yaml"), text)).threads(1).seed(1);
  }

  private StudyFile kiosk(String twist, String method) throws IOException {
    return study(
            """
            model: {desmoj: {class: org.longshot.study.models.Kiosk, classpath: '%s', arguments: [%s]}}
            measure: {kind: steady-state, event: customers >= 20}
            method: %s
            """
                .formatted(Path.of("target/test-classes").toAbsolutePath(), twist, method))
        .relativeError(0.2);
  }

  /** A right estimate is more than four standard errors out about once in 10,000. */
  private static void assertAgrees(Result result, double exact) {
    assertThat(result.doubts()).isEmpty();
    assertThat(result.converged()).isTrue();
    assertThat(result.estimate()).isCloseTo(exact, within(4 * result.standardError()));
  }

  private static List<Object> digits(Result result) {
    return List.of(
        result.estimate(),
        result.lower(),
        result.upper(),
        result.events(),
        result.ways(),
        result.sensitivities());
  }

  private static long pilotEvents(Result result) {
    return ((Number) result.details().get("pilot_events")).longValue();
  }

  @Test
  void whatWasLearnedShortensThePilotsAndDoesNotBiasAnotherModel() throws IOException {
    Path file = folder.resolve("learned");
    Result first = study(QUEUE).learned(file).relativeError(0.2).run();
    Result second = study(QUEUE).learned(file).seed(2).relativeError(0.2).run();
    assertAgrees(second, Math.pow(2, -16));
    assertThat(pilotEvents(second)).isLessThan(pilotEvents(first) * 2 / 3);

    String other = QUEUE.replace("rate: 2", "rate: 4").replace("16", "20");
    assertAgrees(study(other).learned(file).run(), Math.pow(4, -20));
  }

  @Test
  void aDamagedFileOfNotesIsPassedOverAndAnotherFileIsLeftAlone() throws IOException {
    Path file = Files.writeString(folder.resolve("learned"), "longshot learned 1\n{}\nsha256 0\n");
    List<String> notices = new ArrayList<>();
    study(QUEUE).learned(file).onNotice(notices::add).maxEvents(1).run();
    assertThat(notices).singleElement().asString().contains("start afresh", "checksum");

    Files.writeString(file, "my notes");
    assertThatThrownBy(study(QUEUE).learned(file)::run)
        .hasMessageContaining("would be overwritten");
    assertThat(file).hasContent("my notes");
  }

  @Test
  void threadsAndACheckpointLeaveTheResultAsItIs() throws IOException {
    Result result = study(QUEUE).run();
    assertAgrees(result, Math.pow(2, -16));

    StudyFile saved = study(QUEUE).checkpoint(folder.resolve("saved")).threads(3);
    assertThat(saved.maxBlocks(20).run().converged()).isFalse();
    assertThat(digits(saved.maxBlocks(Long.MAX_VALUE).run())).isEqualTo(digits(result));
  }

  @Test
  void anEventBudgetRepeatsAndSaysHowFarThePilotsCame() throws IOException {
    Result exploring = study(QUEUE).maxEvents(60_000).run();
    assertThat(exploring.warnings()).singleElement().asString().contains("They had reached q = ");

    Result learning = study(QUEUE).maxEvents(200_000).run();
    assertThat(learning.converged()).isFalse();
    assertThat(learning.warnings())
        .singleElement()
        .asString()
        .contains("A rough value", "events more");
    assertThat(digits(study(QUEUE).maxEvents(200_000).run())).isEqualTo(digits(learning));

    Result counting = study(QUEUE).relativeError(0.001).maxEvents(1_000_000).run();
    assertThat(counting.events()).isBetween(900_000L, 1_000_000L);
    assertThat(counting.warnings()).contains("The event budget ended.");
  }

  /** The smaller way's factor rests on few paths, and varies by 0.25 from seed to seed. */
  @Test
  @Tag("ci")
  void twoQueuesAreTwoWaysWithTheSharesOfTheirTails() throws IOException {
    StudyFile two =
        study(
                """
                model:
                  network:
                    a: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 2}}}
                    b: {arrivals: {exponential: {rate: 1}}, service: {exponential: {rate: 4}}}
                measure: {kind: steady-state, event: a >= 24 or b >= 13}
                method: weight-windows
                """)
            .relativeError(0.05);
    int seeds = 4;
    double factors = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      Result result = two.seed(seed).run();
      assertAgrees(result, Math.pow(2, -24) + Math.pow(4, -13));

      List<FoundWay> ways = ((StudyResult) result).foundWays();
      assertThat(ways).hasSize(2);
      assertThat(ways.get(0).share()).isCloseTo(0.8, within(0.05));
      assertThat(ways.get(0).sources()).containsExactly("a.arrivals", "a.service");
      assertThat(ways.get(1).sources()).containsExactly("b.arrivals", "b.service");
      factors += ways.get(1).unusual().get(0).rateFactor();
    }
    assertThat(factors / seeds).isCloseTo(4, within(0.4));
  }

  /** A queue fills as it would empty with time reversed, so with its two rates swapped. */
  @Test
  void aQueueFillsWithItsRatesSwapped() throws IOException {
    List<FoundWay> ways = ((StudyResult) study(QUEUE).run()).foundWays();
    assertThat(ways).hasSize(1);
    List<FoundWay.Unusual> unusual = ways.get(0).unusual();
    assertThat(ways.get(0).sources()).containsExactly("q.arrivals", "q.service");
    assertThat(unusual.get(0).rateFactor()).isCloseTo(2, within(0.3));
    assertThat(unusual.get(1).rateFactor()).isCloseTo(0.5, within(0.075));
  }

  /** From the chain at departures. A long queue here comes of one very long service. */
  @Tag("slow")
  @Test
  void aLevelThatExploringDoesNotReachIsApproachedByNearerGoals() throws IOException {
    StudyFile far =
        study(
            """
            model:
              network:
                q: {arrivals: {exponential: {rate: 0.3}}, service: {pareto: {shape: 3.5, scale: 0.5}}}
            measure: {kind: steady-state, event: q >= 300}
            method: weight-windows
            """);
    assertAgrees(far.relativeError(0.2).run(), 4.3473e-10);
  }

  @Test
  void aSystemNeedsNoFormula() throws IOException {
    Result result =
        study(
                """
                model:
                  system:
                    components:
                      disk: {count: 3, lifetime: {exponential: {mean: 1000}}, repair: {lognormal: {mean: 1, sd: 1}}}
                measure: {kind: steady-state, event: disk >= 3}
                method: weight-windows
                """)
            .run();
    assertAgrees(result, Math.pow(1 / 1001.0, 3));
  }

  @Tag("slow")
  @Test
  void batchesAreGapsOfZero() throws IOException {
    String batches =
        """
        model:
          network:
            q:
              arrivals:
                semi-markov:
                  gaps: [{exponential: {rate: 0.25}}, {deterministic: {value: 0}}]
                  transitions: [[0.5, 0.5], [%s]]
              service: {exponential: {rate: 1}}
        measure: {kind: steady-state, event: q >= 30}
        """;
    // With geometric batches, the queue's tail is geometric too.
    assertAgrees(study(batches.formatted("0.5, 0.5")).run(), 0.5 * Math.pow(0.75, 29));
    assertThatThrownBy(() -> study(batches.formatted("0, 1")).run())
        .hasMessageContaining("mean time above 0");
  }

  /** A coach fills the room, which is then full for a time of 1 / 0.6 in all. */
  @Test
  @Tag("ci")
  void autoFindsARareStepThatRestartIsDoubtedForMissing() throws IOException {
    Result found = kiosk("coach", "auto").run();
    assertThat(found.method()).isEqualTo("weight-windows");
    assertAgrees(found, FULL + 1e-8 / 0.6);
    assertThat(found.ways())
        .extracting(way -> way.sources().get(0))
        .containsExactly("coach", "gap");
    Way coach = found.ways().get(0);
    assertThat(coach.summary()).contains("an early", "'coach'");
    assertThat(coach.share()).isCloseTo(1 / (1 + FULL * 0.6e8), within(4 * coach.shareError()));

    assertThat(found.sensitivities())
        .filteredOn(each -> each.source().equals("coach"))
        .singleElement()
        .satisfies(
            each ->
                assertThat(each.elasticity())
                    .isCloseTo(-1 / (1 + FULL * 0.6e8), within(4 * each.standardError())));

    Result missed = kiosk("coach", "restart").run();
    assertThat(missed.converged()).isFalse();
    assertThat(missed.doubts()).contains("blind-spot");
    assertThat(missed.warnings()).anyMatch(text -> text.contains("'coach'"));
  }

  @Test
  void aSeasonThatNoRunCanCoverIsADoubt() throws IOException {
    Result result = kiosk("season", "auto").maxBlocks(1).run();
    assertThat(result.doubts()).containsExactly("unsettled");
    assertThat(result.warnings()).anyMatch(text -> text.contains("depends on the clock"));
  }

  @Test
  void anOverloadedModelIsNamedAsSuch() {
    assertThatThrownBy(() -> kiosk("overload", "weight-windows").run())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("overloaded");
  }

  @Tag("slow")
  @Test
  void aFailureCountsOnlyIfItIsNotFarRarerThanTheEvent() throws IOException {
    assertAgrees(kiosk("wrapping", "weight-windows").run(), FULL);
    assertThatThrownBy(() -> kiosk("careless", "weight-windows").run())
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("a negative wrapping time");
  }
}
