package org.longshot.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.Result;
import org.longshot.analytic.Distribution;
import org.longshot.analytic.MG1;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyRunner;

/** RESTART on M/G/1 with lognormal service, where one long service takes over near the level 30. */
class HeavyTailsTest {
  private static final double LOAD = 0.5;
  private static final double SD = 0.5;

  /** So many standard errors raise a false alarm with probability about 1e-3. */
  private static final double LIMIT = 4;

  /** By the count alone, a run that has not yet seen a long service gives 0.43 of the value. */
  @ParameterizedTest
  @ValueSource(ints = {15, 40})
  void bothWaysAreFollowed(int level) {
    Result result = run(level, RestartOptions.DEFAULT, new Stopping(0.25, null, Long.MAX_VALUE));
    double exact = MG1.of(LOAD, Distribution.lognormal(1, SD)).tail(level);
    assertThat(Math.abs(result.estimate() - exact)).isLessThan(LIMIT * result.standardError());
    assertThat(result.estimate() - 0.43 * exact).isGreaterThan(LIMIT * result.standardError());
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aFunctionWithoutTheAgeGetsAWarningThatNamesTheService() {
    RestartOptions byCount = RestartOptions.DEFAULT.withImportance(Expression.parse("q"));
    assertThat(run(40, byCount, new Stopping(0.1, null, 1)).warnings())
        .anyMatch(warning -> warning.contains("One very long time from q.service"));
  }

  private static Result run(int level, RestartOptions options, Stopping stopping) {
    NetworkNode node =
        NetworkNode.of("q", Lognormal.ofMean(1, SD)).withArrivals(new Exponential(LOAD));
    return new StudyRunner(
            new Study(
                new NetworkSimulator(NetworkModel.of(node)),
                new Measure.SteadyState(Expression.parse("q >= " + level)),
                new RestartEstimator(options),
                stopping,
                1,
                1))
        .run();
  }
}
