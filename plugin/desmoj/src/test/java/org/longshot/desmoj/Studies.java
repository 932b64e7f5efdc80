package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.DoubleSupplier;
import org.longshot.Result;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.models.SingleServer;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Simulator;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;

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

  static Measure within(String event, double time) {
    return new Measure.Within(Expression.parse(event), time);
  }

  static Study crude(Simulator simulator, Measure measure, double relativeError) {
    Stopping stopping = new Stopping(relativeError, null, Long.MAX_VALUE);
    return new Study(simulator, measure, new CrudeEstimator(), stopping, 1, 1);
  }

  /** Runs a study by plain simulation, and closes its model. */
  static StudyResult runCrude(DesmojSimulator model, Measure measure, double relativeError) {
    try (model) {
      return new StudyRunner(crude(model, measure, relativeError)).run();
    }
  }

  /** Runs RESTART on a {@link SingleServer}, closes it, and compares with the exact value. */
  static void assertQueueAgrees(DesmojSimulator model, int level) {
    RestartOptions options = RestartOptions.DEFAULT.withImportance(Expression.parse("customers"));
    Stopping stopping = new Stopping(0.25, null, Long.MAX_VALUE);
    try (model) {
      Measure measure = steadyState("customers >= " + level);
      Study study = new Study(model, measure, new RestartEstimator(options), stopping, 1, 1);
      assertAgrees(new StudyRunner(study).run(), Math.pow(0.5, level));
    }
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
