package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.desmoj.Studies.assertAgrees;
import static org.longshot.desmoj.Studies.steadyState;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.Bias;
import org.longshot.InvalidStudyException;
import org.longshot.Result;
import org.longshot.analytic.BirthDeath;
import org.longshot.analytic.MM1N;
import org.longshot.analytic.MarkovChain;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.models.Seasons;
import org.longshot.examples.HelpDesk;
import org.longshot.examples.PacketBuffer;
import org.longshot.examples.SemiMarkovMultiplexer;
import org.longshot.examples.Tandem;
import org.longshot.examples.Workshop;
import org.longshot.internal.auto.AutoEstimator;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.sampling.BiasStrategy;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.SourceBias;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyRunner;

/** Importance sampling on DESMO-J models, and where {@code auto} takes it. */
class SamplingTest {
  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void autoSamplesAPlainQueue(Host host) {
    try (DesmojSimulator model = Hosts.load(host, PacketBuffer.class, 0.4, 1, 22)) {
      Result result = run(model, "packets >= 22", new AutoEstimator(RestartOptions.DEFAULT));
      assertAgrees(result, MM1N.of(0.4, 22).loss());
      assertThat(result.method()).isEqualTo("importance-sampling");
      assertThat(result.warnings()).isEmpty();
    }
  }

  static Stream<Arguments> others() {
    return Stream.of(
        Arguments.of(Tandem.class, List.of(1, 3, 2), "second >= 20", "depends on second, first"),
        Arguments.of(Seasons.class, List.of(0.2, 0.9, 20, 20), "customers >= 30", "high"),
        Arguments.of(Seasons.class, List.of(0.4, 0.5, 1e5, 1e3), "customers >= 30", "seldom drawn"),
        Arguments.of(
            SemiMarkovMultiplexer.class,
            List.of(0.9, 0.3, 0.6, 0.4, 3, 37),
            "cells >= 37",
            "not used as a plain delay"));
  }

  @ParameterizedTest(name = "{0} {1}")
  @MethodSource("others")
  void autoDeclinesAModelWithMoreToIt(Class<?> type, List<?> arguments, String event, String why) {
    try (DesmojSimulator model = Hosts.load(Hosts.BEST, type, arguments.toArray())) {
      Measure measure = steadyState(event);
      model.check(measure);
      assertThatThrownBy(() -> run(model, event, model.specialists(measure).get(0)))
          .isInstanceOf(InvalidStudyException.class)
          .hasMessageContaining(why);
    }
  }

  @Test
  void autoDoesNotTryAModelWithoutDistributions() {
    try (DesmojSimulator model = Hosts.load(Hosts.BEST, HelpDesk.class, 0.4, 1)) {
      model.check(steadyState("calls >= 20"));
      assertThat(model.specialists(steadyState("calls >= 20"))).isEmpty();
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void machineRepairGetsABiasThatReadsTheState(Host host) {
    try (DesmojSimulator model = Hosts.load(host, Workshop.class, 12, 0.02, 1, 2)) {
      Result result =
          run(model, "broken >= 10", new ImportanceSampling(SamplingOptions.of(BiasStrategy.AUTO)));
      assertAgrees(result, BirthDeath.machineRepair(12, 0.02, 1, 2).tail(10));
      assertThat(result.details().get("biases").toString()).contains("a formula of broken");
      assertThat(result.warnings()).isEmpty();
    }
  }

  @Tag("slow")
  @Test
  void aSeasonThatOutlastsManyCyclesGetsItsShare() {
    List<SourceBias> swaps =
        List.of(
            twist("low gap", "-0.6"),
            twist("high gap", "-0.55"),
            twist("service", "0.6 - 0.05 * high"));
    try (DesmojSimulator model = Hosts.load(Hosts.BEST, Seasons.class, 0.4, 0.45, 300, 300)) {
      Result result =
          run(model, "customers >= 20", new ImportanceSampling(SamplingOptions.explicit(swaps)));
      assertAgrees(result, seasonalTail(0.4, 0.45, 300, 300, 20));
      assertThat(result.warnings()).isEmpty();
    }
  }

  private static double seasonalTail(
      double lowRate, double highRate, double lowLength, double highLength, int level) {
    MarkovChain.Dynamics dynamics =
        (state, transitions) -> {
          boolean low = state[1] == 0;
          double arrivals = low ? lowRate : highRate;
          transitions.add(state[0] < Seasons.ROOM ? arrivals : 0, state[0] + 1, state[1]);
          transitions.add(Math.min(1, state[0]), state[0] - 1, state[1]);
          transitions.add(1 / (low ? lowLength : highLength), state[0], 1 - state[1]);
        };
    return MarkovChain.explore(new int[2], dynamics).steadyState(state -> state[0] >= level);
  }

  private static SourceBias twist(String source, String theta) {
    return new SourceBias(source, Bias.Kind.TWIST, List.of(Expression.parse(theta)));
  }

  private static Result run(DesmojSimulator model, String event, Estimator estimator) {
    Stopping stopping = new Stopping(0.15, null, 1000);
    return new StudyRunner(new Study(model, steadyState(event), estimator, stopping, 1, 1)).run();
  }
}
