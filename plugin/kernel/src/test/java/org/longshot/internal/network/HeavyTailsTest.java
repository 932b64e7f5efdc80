package org.longshot.internal.network;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.longshot.Result;
import org.longshot.analytic.Distribution;
import org.longshot.analytic.MG1;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Lognormal;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyRunner;

/** RESTART on M/G/1 with lognormal service, where one long service takes over near the level 30. */
class HeavyTailsTest {
  private static final double LOAD = 0.5;
  private static final double SD = 0.5;

  /** The limit of 5 standard errors raises a false alarm with probability below 1e-4. */
  @Test
  void belowThatLevelItIsRightWithoutAWarning() {
    Result result = run(15, Long.MAX_VALUE);
    double exact = MG1.of(LOAD, Distribution.lognormal(1, SD)).tail(15);
    assertThat(Math.abs(result.estimate() - exact)).isLessThan(5 * result.standardError());
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void aboveItTheWarningNamesTheService() {
    assertThat(run(40, 2_000).warnings())
        .anyMatch(warning -> warning.contains("One very long time from q.service"));
  }

  private static Result run(int level, long blocks) {
    Node node = Node.of("q", Lognormal.ofMean(1, SD)).withArrivals(new Exponential(LOAD));
    return new StudyRunner(
            new Study(
                new NetworkSimulator(Network.of(node)),
                new Measure.SteadyState(Expression.parse("q >= " + level)),
                new RestartEstimator(RestartOptions.DEFAULT),
                new Stopping(0.1, null, blocks),
                1,
                1))
        .run();
  }
}
