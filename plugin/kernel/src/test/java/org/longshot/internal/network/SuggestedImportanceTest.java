package org.longshot.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.analytic.Distribution;
import org.longshot.analytic.MG1;
import org.longshot.formulas.ImportanceFormula;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.queueing.LinearForm;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.random.RandomStream;

class SuggestedImportanceTest {
  private static final NetworkModel TANDEM =
      Networks.tandem(new Exponential(2), new Exponential(3));

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "q2 >= 60; 0.631 * q1 + q2",
        "q1 > 9; q1",
        "q1 + q2 >= 60; q1 + q2",
        "min(q1, q2) >= 20; min(q1, 8 + 0.6 * q1) + min(q2, 8 + 0.6 * q2)",
        "q1 >= 10 and q2 >= 20; min(q1, 4 + 0.6 * q1) + min(q2, 8 + 0.6 * q2)",
        "q1 >= 30 or q2 >= 20; max(q1, 1.58 * (0.631 * q1 + q2) - 1.6)"
      })
  void aTandemGetsThePublishedFunctionForItsEvent(String event, String importance) {
    assertThat(suggestion(TANDEM, event)).contains(Expression.parse(importance));
  }

  @ParameterizedTest
  @ValueSource(strings = {"q1 <= 3", "q1 - q2 >= 10", "q1 * q2 >= 100"})
  void otherEventsGetNone(String event) {
    assertThat(suggestion(TANDEM, event)).isEmpty();
  }

  @Test
  void anOverloadedQueueUpstreamCannotSendMore() {
    assertThat(suggestion(Networks.tandem(new Exponential(0.5), new Exponential(3)), "q2 >= 9"))
        .contains(new Name("q2"));
  }

  /** Half of the customers leave at each step, so one from the far side hardly ever arrives. */
  @Test
  void aQueueCountsForNoMoreThanItsCustomersChanceOfReachingTheTarget() {
    NetworkModel ring = Networks.ring(24, new Exponential(4));
    Map<Integer, Double> weights =
        LinearForm.of(suggestion(ring, "q24 >= 30").orElseThrow(), ring).orElseThrow().weights();
    assertThat(weights.get(22)).isBetween(0.3, 0.5);
    assertThat(weights.get(17)).isBetween(0.01, 0.1);
    assertThat(weights).doesNotContainKeys(0, 5, 10);
  }

  /** The actual load is 0.5. The pilot sees each length that it uses some hundred times. */
  @Test
  void aPilotFindsTheDecayOfAnErlangQueue() {
    NetworkModel network = Networks.tandem(Gamma.erlang(3, 0.5));
    MG1 exact = MG1.of(1, Distribution.erlang(3, 0.5));
    double[] loads =
        EffectiveLoads.measure(
            new IndexedNetwork(network), Networks.started(network), RandomStream.of(1, "test", 1));
    assertThat(loads[0]).isCloseTo(exact.tail(31) / exact.tail(30), within(0.05)).isLessThan(0.45);
  }

  @Test
  void anErlangRowGetsTheCorrectedTandemFormula() {
    NetworkModel network =
        Networks.tandem(Gamma.erlang(2, 2.0 / 3), Gamma.erlang(2, 0.5), Gamma.erlang(2, 1.0 / 3));
    assertThat(suggestion(network, "q3 >= 18"))
        .contains(Expression.parse("0.262 * q1 + 0.448 * q2 + q3"));
  }

  /** Steady service gives the first queue the effective load 0.28, below that of the second. */
  @Test
  void otherLawsEnterByTheirEffectiveLoads() {
    NetworkModel network = Networks.tandem(new Deterministic(0.5), new Exponential(2.5));
    Map<Integer, Double> weights =
        LinearForm.of(suggestion(network, "q2 >= 18").orElseThrow(), network)
            .orElseThrow()
            .weights();
    assertThat(weights.get(0)).isGreaterThan(ImportanceFormula.tandem(0.5, 0.4).weights()[0] + 0.1);
  }

  private static Optional<Expression> suggestion(NetworkModel network, String event) {
    return new NetworkSimulator(network)
        .suggestedImportance(new Measure.SteadyState(Expression.parse(event)));
  }
}
