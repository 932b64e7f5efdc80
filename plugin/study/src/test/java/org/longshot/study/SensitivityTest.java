package org.longshot.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.longshot.Result;
import org.longshot.Sensitivity;
import org.longshot.Way;
import org.longshot.analytic.Distribution;
import org.longshot.analytic.MG1;
import org.longshot.analytic.MarkovChain;

/** A right elasticity is more than four standard errors out about once in 3,000. */
class SensitivityTest {
  private static final String QUEUE =
      """
      model:
        network:
          q: {arrivals: {exponential: {rate: 1}}, service: %s}
      measure: %s
      method: weight-windows
      """;

  private static final String EXPONENTIAL = "{exponential: {rate: 2}}";

  @TempDir Path folder;

  private StudyFile study(String text) throws IOException {
    return StudyFile.read(Files.writeString(folder.resolve("study.yaml"), text)).threads(1);
  }

  private StudyFile tree(String galileo) throws IOException {
    Files.writeString(folder.resolve("tree.dft"), galileo);
    return study("{model: {fault-tree: tree.dft}, measure: {kind: within, time: 1, event: down}}");
  }

  /** The elasticity of a function of a factor, at 1. */
  private static double slope(DoubleUnaryOperator value) {
    return Math.log(value.applyAsDouble(1.001) / value.applyAsDouble(1 / 1.001))
        / (2 * Math.log(1.001));
  }

  /** The error must be below {@code most}, or the agreement would say nothing. */
  private static void assertSlope(Result result, String source, double exact, double most) {
    Sensitivity found =
        result.sensitivities().stream()
            .filter(each -> each.source().equals(source))
            .findFirst()
            .orElseThrow();
    assertThat(found.standardError()).as(source).isLessThan(most);
    assertThat(found.elasticity())
        .as(source)
        .isCloseTo(exact, within(4 * found.standardError() + 1e-3));
  }

  private static MarkovChain queue(double arrivals, double services, int room) {
    return MarkovChain.explore(
        new int[] {0},
        (state, moves) -> {
          moves.add(state[0] < room ? arrivals : 0, state[0] + 1);
          moves.add(state[0] > 0 ? services : 0, state[0] - 1);
        });
  }

  /** Without the effects on the usual states and on the denominator, these are out by about 1. */
  @Tag("slow")
  @Test
  void theTailOfAQueueGoesWithThePowerOfItsLoad() throws IOException {
    Result result =
        study(QUEUE.formatted(EXPONENTIAL, "{kind: steady-state, event: q >= 12}"))
            .relativeError(0.015)
            .run();
    assertSlope(result, "q.arrivals", -12, 0.15);
    assertSlope(result, "q.service", 12, 0.15);
    Sensitivity first = result.sensitivities().get(0);
    assertThat(first.factor()).isEqualTo(Math.pow(1.1, first.elasticity()));
  }

  /** The rate of entries is λ (1 − ρ) ρ^11, and the answer its reciprocal. */
  @Tag("slow")
  @Test
  void aMeanTimeTurnsTheSigns() throws IOException {
    Result result =
        study(QUEUE.formatted(EXPONENTIAL, "{kind: mean-time-between, event: q >= 12}"))
            .relativeError(0.02)
            .run();
    assertSlope(result, "q.arrivals", 11, 0.2);
    assertSlope(result, "q.service", -10, 0.2);
  }

  @Tag("slow")
  @Test
  void shortAndLongRunsToAHorizon() throws IOException {
    for (int time : new int[] {15, 2000}) {
      String measure = "{kind: within, time: " + time + ", event: q >= 25}";
      Result result = study(QUEUE.formatted(EXPONENTIAL, measure)).relativeError(0.03).run();
      assertSlope(
          result,
          "q.arrivals",
          slope(x -> queue(1 / x, 2, 25).within(n -> n[0] == 25, time)),
          0.25);
      assertSlope(
          result, "q.service", slope(x -> queue(1, 2 / x, 25).within(n -> n[0] == 25, time)), 0.25);
    }
  }

  /** So long a time goes by the rate of first entries, λ (1 − ρ)² ρ^39. */
  @Tag("slow")
  @Test
  void aVeryLongHorizonKeepsTheSignsOfAProbability() throws IOException {
    String measure = "{kind: within, time: 1e9, event: q >= 40}";
    Result result = study(QUEUE.formatted(EXPONENTIAL, measure)).set("method", "auto").ways().run();
    assertThat(result.warnings()).noneMatch(text -> text.startsWith("No ways"));
    assertSlope(result, "q.arrivals", -38, 1);
  }

  @Tag("slow")
  @Test
  @Timeout(600)
  void aBlockThatOutgrowsTheBudgetIsNotWaitedFor() throws IOException {
    String measure = "{kind: within, time: 1e12, event: q >= 60}";
    Result result = study(QUEUE.formatted(EXPONENTIAL, measure)).maxEvents(4_000_000).run();
    assertThat(result.warnings()).anyMatch(text -> text.startsWith("The event budget ended."));
  }

  @Tag("slow")
  @Test
  void aServiceThatAges() throws IOException {
    String service = "{weibull: {shape: 2, mean: 0.5}}";
    Result result =
        study(QUEUE.formatted(service, "{kind: steady-state, event: q >= 15}"))
            .relativeError(0.03)
            .run();
    double exact = slope(x -> MG1.of(1, Distribution.weibull(2, x / Math.sqrt(Math.PI))).tail(15));
    assertSlope(result, "q.service", exact, 0.6);
    assertSlope(result, "q.arrivals", -exact, 0.3);
  }

  /** A customer returns with the chance p, so the load is 1 / (4 (1 − p)). */
  @Tag("slow")
  @Test
  void theChanceOfARoute() throws IOException {
    String service = "{exponential: {rate: 4}}, next: {q: 0.4}";
    Result result =
        study(QUEUE.formatted(service, "{kind: steady-state, event: q >= 15}"))
            .relativeError(0.04)
            .run();
    Sensitivity chance =
        result.sensitivities().stream()
            .filter(each -> each.change().equals("chance"))
            .findFirst()
            .orElseThrow();
    assertThat(chance.summary()).startsWith("the chance of 0.4 in");
    assertSlope(result, chance.source(), 15 * 0.4 / 0.6, 0.3);
  }

  @Tag("slow")
  @Test
  void aLawWhoseRangeWouldMoveIsNamedAndLeftOut() throws IOException {
    String service = "{shifted: {by: 0.1, exponential: {mean: 0.4}}}";
    Result result = study(QUEUE.formatted(service, "{kind: steady-state, event: q >= 12}")).run();
    assertThat(result.sensitivities())
        .extracting(Sensitivity::source)
        .containsExactly("q.arrivals");
    assertThat(result.details().get("sensitivities_left_out")).asString().contains("'q.service'");
  }

  @Tag("slow")
  @Test
  void aQuantileHasWaysAtMost() throws IOException {
    Result result =
        study(QUEUE.formatted(EXPONENTIAL, "{kind: quantile, of: q.wait, tail: 1e-6}")).run();
    assertThat(result.sensitivities()).isEmpty();
  }

  /** The three cut sets have the chances 5e-9, 3e-9 and, in one of two orders, 2e-9. */
  @Test
  void aFaultTreeUnderItsOwnMethodGetsItsFailureSequences() throws IOException {
    StudyFile study =
        tree(
            """
            toplevel Top;
            Top or Pumps Valves Late;
            Pumps and P1 P2; Valves and V1 V2 V3; Late pand Switch Main;
            P1 lambda=1e-4; P2 lambda=5e-5;
            V1 lambda=1e-3; V2 lambda=2e-3; V3 lambda=1.5e-3;
            Switch lambda=4e-5; Main lambda=1e-4;
            """);
    Result plain = study.run();
    Result result = study.ways().run();
    assertThat(plain.ways()).isEmpty();
    assertThat(result.method()).isEqualTo(plain.method()).isNotEqualTo("weight-windows");
    assertThat(result.estimate()).isEqualTo(plain.estimate());

    assertThat(result.ways().stream().mapToDouble(Way::share).toArray())
        .containsExactly(new double[] {0.5, 0.3, 0.2}, within(0.06));
    assertThat(result.ways().get(0).sources()).containsOnly("P1.lifetime", "P2.lifetime");
    assertThat(result.ways().get(0).summary()).doesNotContain("then");
    assertThat(result.ways().get(2).summary())
        .isEqualTo("an early end of Switch.lifetime, then an early end of Main.lifetime");
    assertSlope(result, "P1.lifetime", -0.5, 0.03);
    assertSlope(result, "Main.lifetime", -0.2, 0.03);

    Result poor = study.maxEvents(plain.events() + 1000).run();
    assertThat(poor.converged()).isTrue();
    assertThat(poor.warnings()).anyMatch(text -> text.startsWith("No ways are given"));
  }

  @Tag("slow")
  @Test
  void failuresThatAreNotRareStillTellWaysApart() throws IOException {
    Result result =
        tree("""
                toplevel Top;
                Top and R1 R2 Any; Any or A B C;
                R1 lambda=1e-4; R2 lambda=1e-4; A lambda=0.05; B lambda=0.03; C prob=0.015;
                """)
            .set("method", "weight-windows")
            .relativeError(0.03)
            .run();
    assertThat(result.ways()).hasSize(3);
    assertThat(result.ways().get(0).sources()).contains("A.lifetime").doesNotContain("B.lifetime");
    assertThat(result.ways().get(0).share()).isCloseTo(0.53, within(0.07));
    assertThat(result.ways().get(2).sources()).contains("C.probability");
    assertSlope(result, "C.probability", slope(x -> 1 - Math.exp(-0.08) * (1 - 0.015 * x)), 0.03);
  }
}
