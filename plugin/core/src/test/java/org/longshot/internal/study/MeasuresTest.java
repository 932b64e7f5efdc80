package org.longshot.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.internal.study.Studies.assertAgrees;
import static org.longshot.internal.study.Studies.exact;
import static org.longshot.internal.study.Studies.of;
import static org.longshot.internal.study.Studies.run;
import static org.longshot.internal.study.Studies.steady;
import static org.longshot.internal.study.Studies.to;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.internal.auto.AutoEstimator;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.splitting.SplittingEstimator;

/** Every general method, on every measure that it serves, against the chain's equations. */
@Timeout(60)
class MeasuresTest {
  /** Arrivals depend on the state, so that they do not see the time average. */
  private static final Chain REPAIR =
      Chain.of("q")
          .arrival(x -> 0.04 * (14 - x[0]), x -> x[0]++)
          .move(x -> x[0] > 0 ? 1 : 0, x -> x[0]--)
          .slow();

  static Stream<Arguments> cases() {
    List<Arguments> cases = new ArrayList<>();
    measures(4).forEach(measure -> cases.add(Arguments.of(measure, new CrudeEstimator())));
    for (Measure measure : measures(11)) {
      cases.add(Arguments.of(measure, new RestartEstimator(RestartOptions.DEFAULT)));
      cases.add(Arguments.of(measure, new AutoEstimator(RestartOptions.DEFAULT)));
      if (!measure.longRun()) {
        cases.add(Arguments.of(measure, new SplittingEstimator(RestartOptions.DEFAULT, 0)));
      }
    }
    return cases.stream();
  }

  @ParameterizedTest
  @MethodSource("cases")
  void theEstimateAgreesWithTheExactValue(Measure measure, Estimator method) {
    Chain chain = measure instanceof Measure.Before ? REPAIR.from(2) : REPAIR;
    StudyResult result = run(chain, measure, method, to(0.05));
    assertAgrees(result, exact(chain, measure));
    assertThat(result.relativeError()).isLessThanOrEqualTo(0.05);
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void theComparisonCatchesAnEstimatorOfTheWrongMeasure() {
    Measure atArrivals = new Measure.AtArrivals(of("q >= 4"));
    StudyResult timeAverage = run(REPAIR, steady("q >= 4"), new CrudeEstimator(), to(0.05));
    assertThatThrownBy(() -> assertAgrees(timeAverage, exact(REPAIR, atArrivals)))
        .isInstanceOf(AssertionError.class);
  }

  private static List<Measure> measures(int level) {
    Expression event = of("q >= " + level);
    return List.of(
        new Measure.SteadyState(event),
        new Measure.AtArrivals(event),
        new Measure.MeanTimeBetween(event),
        new Measure.Within(event, 15),
        new Measure.At(event, 15),
        new Measure.Before(event, of("q == 0")),
        new Measure.PerCycle(event, of("q == 0")));
  }
}
