package org.longshot.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.internal.study.Studies.blocks;
import static org.longshot.internal.study.Studies.of;
import static org.longshot.internal.study.Studies.run;
import static org.longshot.internal.study.Studies.steady;
import static org.longshot.internal.study.Studies.to;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.ModelException;
import org.longshot.internal.auto.AutoEstimator;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.splitting.SplittingEstimator;

@Timeout(60)
class StudyRunnerTest {
  private static final Chain QUEUE = Chain.queue(0.5, 30).from(1).slow();
  private static final Estimator RESTART = new RestartEstimator(RestartOptions.DEFAULT);
  private static final Measure OVERFLOW = new Measure.Before(of("q >= 12"), of("q == 0"));

  static Stream<Study> studies() {
    return Stream.of(
        study(steady("q >= 12"), RESTART),
        study(OVERFLOW, new SplittingEstimator(RestartOptions.DEFAULT, 0)),
        study(OVERFLOW, new AutoEstimator(RestartOptions.DEFAULT)));
  }

  @ParameterizedTest
  @MethodSource("studies")
  void anyNumberOfThreadsGivesTheSameNumbers(Study study) {
    Study parallel = new Study(QUEUE, study.measure(), study.estimator(), study.stopping(), 7, 3);
    assertSame(new StudyRunner(parallel).run(), new StudyRunner(study).run());
  }

  @ParameterizedTest
  @MethodSource("studies")
  void aResumedStudyEndsAsIfItHadNeverStopped(Study study) {
    AtomicReference<StudySnapshot> last = new AtomicReference<>();
    Study cut = new Study(QUEUE, study.measure(), study.estimator(), blocks(20), 7, 2);
    StudyResult part = new StudyRunner(cut).onSnapshot(Duration.ofHours(1), last::set).run();
    assertThat(part.converged()).isFalse();
    assertThat(part.blocks()).isEqualTo(20);
    assertSame(new StudyRunner(study).resumeFrom(last.get()).run(), new StudyRunner(study).run());
  }

  @Test
  void aCancelledStudyReportsProgressAndGivesTheResultSoFar() {
    StudyRunner runner =
        new StudyRunner(new Study(QUEUE, steady("q >= 12"), RESTART, to(1e-6), 1, 2));
    runner.onProgress(
        progress -> {
          if (progress.blocks() > 10) {
            runner.cancel();
          }
        });
    StudyResult result = runner.run();
    assertThat(result.converged()).isFalse();
    assertThat(result.estimate()).isPositive();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("interrupted"));
    List<Progress> history = runner.history();
    assertThat(history.get(history.size() - 1).estimate()).isEqualTo(result.interval());
    assertThat(history).hasSizeLessThan(150);
  }

  @Test
  void aBudgetThatEndsInThePilotsGivesAnIntervalThatClaimsNothing() {
    Estimator endless =
        run -> {
          while (true) {
            run.cancellation().poll();
          }
        };
    StudyResult result =
        run(QUEUE, OVERFLOW, endless, new Stopping(0.1, Duration.ofMillis(20), Long.MAX_VALUE));
    assertThat(List.of(result.lower(), result.upper())).containsExactly(0.0, 1.0);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("during the pilot"));
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 3})
  void aFailureInABlockEndsTheStudyWithItsCauseAndTheSeed(int threads) {
    RuntimeException cause = new IllegalStateException("full");
    Chain failing =
        QUEUE.move(
            x -> x[0] >= 17 ? 1 : 0,
            x -> {
              throw new ModelException("the model threw", cause);
            });
    Study study = new Study(failing, steady("q >= 3"), new CrudeEstimator(), to(1e-4), 42, threads);
    assertThatThrownBy(new StudyRunner(study)::run)
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("seed 42")
        .hasCause(cause);
  }

  @Test
  void numbersBeyondTheRangeOfADoubleArePrinted() {
    assertThat(StudyResult.format(Math.log(2.5) - 330 * Math.log(10))).isEqualTo("2.500e-330");
  }

  private static Study study(Measure measure, Estimator method) {
    return new Study(QUEUE, measure, method, Stopping.DEFAULT, 7, 1);
  }

  private static void assertSame(StudyResult actual, StudyResult expected) {
    assertThat(expected.converged()).isTrue();
    assertThat(actual.interval()).isEqualTo(expected.interval());
    assertThat(actual.events()).isEqualTo(expected.events());
    assertThat(actual.details()).isEqualTo(expected.details());
  }
}
