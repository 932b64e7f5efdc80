package org.longshot.internal.network;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.Result;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyRunner;

/**
 * RESTART's stopping rule where its blocks are most skewed, pilots included. With true coverage 95
 * %, fewer than 930 of 1,000 has a chance of 0.2 %.
 */
@Tag("slow")
class RestartCoverageTest {
  static Stream<Arguments> cases() {
    NetworkModel tandem =
        NetworkModel.of(
            NetworkNode.of("a", new Exponential(2))
                .withArrivals(new Exponential(1))
                .withNext("b", 1),
            NetworkNode.of("b", new Exponential(3)));
    NetworkModel heavy =
        NetworkModel.of(NetworkNode.of("a", new Exponential(1)).withArrivals(new Exponential(0.9)));
    return Stream.of(
        Arguments.of(tandem, "b >= 10", Math.pow(3, -10), 0.1),
        Arguments.of(heavy, "a >= 45", Math.pow(0.9, 45), 0.2));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void intervalsCoverTheExactValueAndNotOneThatIsTwoHalfWidthsOff(
      NetworkModel network, String event, double exact, double precision) {
    NetworkSimulator simulator = new NetworkSimulator(network);
    Measure measure = new Measure.SteadyState(Expression.parse(event));
    Estimator method = new RestartEstimator(RestartOptions.DEFAULT);
    Stopping stopping = new Stopping(precision, null, Long.MAX_VALUE);
    double wrong = exact * (1 + 2 * precision);
    int covered = 0;
    int coveredWrong = 0;
    double mean = 0;
    for (int seed = 1001; seed <= 2000; seed++) {
      Result result =
          new StudyRunner(new Study(simulator, measure, method, stopping, seed, 1)).run();
      covered += result.lower() <= exact && exact <= result.upper() ? 1 : 0;
      coveredWrong += result.lower() <= wrong && wrong <= result.upper() ? 1 : 0;
      mean += result.estimate() / exact / 1000;
    }
    System.out.println(event + ": " + covered + " of 1000 covered, mean over exact " + mean);
    assertThat(covered).isGreaterThanOrEqualTo(930);
    assertThat(mean).isCloseTo(1, within(0.02));
    assertThat(coveredWrong).isLessThan(500);
  }
}
