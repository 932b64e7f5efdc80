package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleSupplier;
import org.longshot.Result;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Simulator;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;

/** What the tests do with a model again and again. */
final class Studies {
  /** A right estimate is further than this many standard errors out about once in 10,000. */
  private static final double DEVIATIONS = 4;

  private Studies() {}

  static RandomStream stream(long number) {
    return RandomStream.of(1, "test", number);
  }

  static DoubleSupplier read(Simulation simulation, String expression) {
    return simulation.observe(Expression.parse(expression));
  }

  static void advance(Simulation simulation, int instants) {
    for (int i = 0; i < instants; i++) {
      simulation.advance(Double.POSITIVE_INFINITY);
    }
  }

  static Measure steadyState(String event) {
    return new Measure.SteadyState(Expression.parse(event));
  }

  static Study restart(Simulator simulator, Measure measure, double relativeError) {
    Stopping stopping = new Stopping(relativeError, null, Long.MAX_VALUE);
    return new Study(
        simulator, measure, new RestartEstimator(RestartOptions.DEFAULT), stopping, 1, 1);
  }

  static boolean agrees(Result result, double exact) {
    return Math.abs(Math.log(result.estimate() / exact))
        <= DEVIATIONS * result.standardError() / result.estimate();
  }

  /** Also shows that the result is sharp enough to reject a value that is twice as large. */
  static void assertAgrees(Result result, double exact) {
    assertThat(result.converged()).as("%s converged", result).isTrue();
    assertThat(agrees(result, exact)).as("%s agrees with %s", result, exact).isTrue();
    assertThat(agrees(result, 2 * exact) && agrees(result, exact / 2)).isFalse();
  }
}
