package org.longshot.internal.restart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.longshot.internal.study.Studies.of;
import static org.longshot.internal.study.Studies.steady;

import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.internal.study.Chain;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;

/**
 * The stopping rule over many seeds, pilots included. With true coverage 95 %, fewer than 930 of
 * 1,000 has a chance of 0.2 %; the mean of 1,000 estimates has a standard error of 0.16 %.
 */
@Tag("slow")
class CoverageTest {
  static Stream<Arguments> cases() {
    return Stream.of(
        Arguments.of(Chain.queue(0.4, 22), new Measure.AtArrivals(of("q >= 22")), 1.055531e-9),
        Arguments.of(Chain.queue(0.9, Chain.ENDLESS), steady("q >= 45"), Math.pow(0.9, 45)),
        Arguments.of(Chain.tandem(1, 2, 3, Chain.ENDLESS), steady("b >= 12"), Math.pow(3, -12)));
  }

  @ParameterizedTest
  @MethodSource("cases")
  void intervalsCoverTheExactValueAndMissOneThatIsAFifthHigher(
      Chain chain, Measure measure, double value) {
    Estimator method = new RestartEstimator(RestartOptions.DEFAULT);
    int covered = 0;
    int coveredWrong = 0;
    double mean = 0;
    for (int seed = 1; seed <= 1000; seed++) {
      StudyResult result =
          new StudyRunner(new Study(chain, measure, method, Stopping.DEFAULT, seed, 1)).run();
      covered += result.lower() <= value && value <= result.upper() ? 1 : 0;
      coveredWrong += result.lower() <= 1.2 * value && 1.2 * value <= result.upper() ? 1 : 0;
      mean += result.estimate() / value / 1000;
    }
    System.out.println(measure + ": " + covered + " of 1000 covered, mean over exact " + mean);
    assertThat(covered).isGreaterThanOrEqualTo(930);
    assertThat(mean).isCloseTo(1, within(0.02));
    assertThat(coveredWrong).isLessThan(200);
  }
}
