package org.longshot.internal.restart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.longshot.internal.study.Studies.assertAgrees;
import static org.longshot.internal.study.Studies.exact;
import static org.longshot.internal.study.Studies.of;
import static org.longshot.internal.study.Studies.opening;
import static org.longshot.internal.study.Studies.run;
import static org.longshot.internal.study.Studies.steady;
import static org.longshot.internal.study.Studies.to;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.InvalidStudyException;
import org.longshot.ThresholdListener;
import org.longshot.internal.auto.AutoEstimator;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.splitting.SplittingEstimator;
import org.longshot.internal.study.Chain;
import org.longshot.internal.study.ChainSimulation;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Simulator;
import org.longshot.internal.study.StudyResult;

@Timeout(120)
class RestartTest {
  private static final Chain QUEUE = Chain.queue(0.5, 30).from(1).slow();
  private static final Measure OVERFLOW = new Measure.Before(of("q >= 12"), of("q == 0"));
  private static final RestartOptions GIVEN =
      RestartOptions.DEFAULT.withThresholds(List.of(2.0, 4.0, 6.0, 8.0, 10.0));

  static Stream<RestartOptions> options() {
    return Stream.of(
        GIVEN.withRetrials(List.of(4.0)),
        GIVEN.withRetrials(List.of(1.5, 6.3, 1.0, 9.7, 3.5)),
        GIVEN.withReschedule(false),
        GIVEN.withHysteresis(2.5),
        GIVEN.withHysteresis(100),
        GIVEN.withProlong(2),
        GIVEN.withThresholds(List.of(3.0, 6.0, 9.0, 12.0, 13.0, 15.0)),
        RestartOptions.DEFAULT.withRetrials(List.of(8.0)));
  }

  @ParameterizedTest
  @MethodSource("options")
  void noOptionAddsBias(RestartOptions options) {
    for (Measure measure : List.of(OVERFLOW, steady("q >= 12"))) {
      assertAgrees(
          run(QUEUE, measure, new RestartEstimator(options), to(0.05)), exact(QUEUE, measure));
    }
  }

  @Test
  void theComparisonCatchesARestoreThatDoesNotRestore() {
    Simulator forgetful =
        opening(
            () ->
                new ChainSimulation(QUEUE) {
                  private int restores;

                  @Override
                  public void restore() {
                    if (++restores % 10 != 0) {
                      super.restore();
                    }
                  }
                });
    StudyResult result = run(forgetful, OVERFLOW, new RestartEstimator(GIVEN), to(0.05));
    assertThatThrownBy(() -> assertAgrees(result, exact(QUEUE, OVERFLOW)))
        .isInstanceOf(AssertionError.class);
  }

  @Test
  void reschedulingSavesEvents() {
    long with = run(QUEUE, OVERFLOW, new RestartEstimator(GIVEN), to(0.05)).events();
    Estimator without = new RestartEstimator(GIVEN.withReschedule(false));
    assertThat(run(QUEUE, OVERFLOW, without, to(0.05)).events()).isGreaterThan(with * 5 / 4);
  }

  @Test
  void hysteresisAndProlongingSaveRestores() {
    double plain = restoresPerEvent(GIVEN);
    assertThat(restoresPerEvent(GIVEN.withHysteresis(2))).isLessThan(0.7 * plain);
    assertThat(restoresPerEvent(GIVEN.withProlong(1))).isLessThan(0.7 * plain);
  }

  @Test
  void aListenerHearsOfEveryCrossingOfTheBlocks() {
    long[] up = new long[6];
    long[] down = new long[6];
    ThresholdListener listener =
        new ThresholdListener() {
          @Override
          public void crossedUp(int threshold, double time) {
            up[threshold]++;
          }

          @Override
          public void crossedDown(int threshold, double time) {
            down[threshold]++;
          }
        };
    RestartOptions options = GIVEN.withRetrials(List.of(4.0)).withListener(listener);
    StudyResult result = run(QUEUE, steady("q >= 12"), new AutoEstimator(options));
    List<?> levels = (List<?>) result.details().get("levels");
    for (int i = 1; i <= 5; i++) {
      assertThat(((Map<?, ?>) levels.get(i - 1)).get("crossings")).isEqualTo(up[i]);
      assertThat(down[i]).isPositive().isEqualTo(4 * up[i]);
    }
  }

  @Test
  void thresholdsThatAreNeverLeftAreDroppedWithAWarning() {
    RestartOptions options =
        GIVEN
            .withThresholds(List.of(-1.0, 0.0, 4.0, 8.0))
            .withRetrials(List.of(2.0, 3.0, 9.0, 16.0));
    StudyResult result = run(QUEUE, steady("q >= 12"), new RestartEstimator(options));
    assertAgrees(result, exact(QUEUE, steady("q >= 12")));
    assertThat(result.details().get("retrials")).isEqualTo(List.of(9.0, 16.0));
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("[-1.0, 0.0] were dropped"));
  }

  @ParameterizedTest
  @CsvSource({"2000, 1000000000, lowered", "1000000000, 300, stopped"})
  void aCapOnSplittingWarnsAndAddsNoBias(long blockSteps, long excursionSteps, String word) {
    Estimator capped =
        run -> {
          RestartPlan plan =
              new RestartEstimator(
                      GIVEN.withThresholds(List.of(2.0, 4.0, 6.0)).withRetrials(List.of(12.0)))
                  .plan(run);
          SplitLimits cap = new SplitLimits(blockSteps, plan.cap().modest(), excursionSteps);
          return new RestartPlan(
              plan.method(), plan.thresholds(), cap, plan.blockSize(), plan.review(), List.of());
        };
    for (Measure measure :
        List.of(new Measure.Before(of("q >= 8"), of("q == 0")), steady("q >= 8"))) {
      StudyResult result = run(QUEUE, measure, capped, to(0.05));
      assertThat(result.estimate())
          .isCloseTo(exact(QUEUE, measure), within(4 * result.standardError()));
      assertThat(result.relativeError()).isLessThanOrEqualTo(0.05);
      assertThat(result.converged()).isEqualTo(word.equals("lowered"));
      assertThat(result.warnings()).anyMatch(w -> w.contains("cap on splitting " + word));
    }
  }

  @Test
  void hundredsOfThresholdsCanBeCrossedInOneStep() {
    RestartOptions options =
        RestartOptions.DEFAULT
            .withThresholds(IntStream.range(1, 400).mapToObj(i -> 2 + i / 200.0).toList())
            .withRetrials(List.of(1.004));
    Measure measure = new Measure.Before(of("q >= 5"), of("q == 0"));
    assertAgrees(run(QUEUE, measure, new RestartEstimator(options), to(0.2)), 1.0 / 31);
  }

  @Test
  void aQueueThatStartsFarFromItsSteadyStateIsWarmedUp() {
    Chain crowded = Chain.queue(0.5, Chain.ENDLESS).from(1500).slow();
    assertAgrees(run(crowded, steady("q >= 10"), new RestartEstimator(GIVEN)), Math.pow(2, -10));
  }

  @Test
  void aSlowChangeThatTheQuantitiesHideIsReported() {
    Chain aging =
        Chain.of("q", "age")
            .arrival(x -> x[1] < 3 ? 0.3 : 0.5, x -> x[0]++)
            .move(x -> x[0] > 0 ? 1 : 0, x -> x[0]--)
            .move(x -> x[1] < 3 ? 1e-3 : 0, x -> x[1]++);
    Simulator hidden =
        opening(
            () ->
                new ChainSimulation(aging) {
                  @Override
                  public List<String> quantities() {
                    return List.of("q");
                  }
                });
    assertThat(run(hidden, steady("q >= 4"), new CrudeEstimator(), to(0.05)).warnings())
        .anyMatch(warning -> warning.contains("steady state"));
  }

  @Test
  void theFactorsMultiplyToTheLossAgainstTheIdealGainAndNameTheFault() {
    Map<?, ?> tuned = efficiency(RestartOptions.DEFAULT);
    double product =
        Stream.of("f_V", "f_O", "f_R", "f_T", "gain")
            .mapToDouble(key -> (Double) tuned.get(key))
            .reduce(1, (a, b) -> a * b);
    assertThat(product).isCloseTo((Double) tuned.get("ideal_gain"), withinPercentage(1e-6));
    assertThat((Double) tuned.get("f_V")).isBetween(0.5, 1.5);
    assertThat((String) tuned.get("advice")).startsWith("No factor");
    assertThat((String) efficiency(GIVEN.withRetrials(List.of(1.5))).get("advice"))
        .startsWith("f_R");
    assertThat((String) efficiency(GIVEN.withThresholds(List.of(2.0, 12.0))).get("advice"))
        .startsWith("f_T");
  }

  /** Each side rests on a variance that is known to about 15 %. */
  @Test
  void theGainIsTheRatioOfEventsThatPlainSimulationReallyNeeds() {
    Measure measure = steady("q >= 9");
    StudyResult restart =
        run(QUEUE, measure, new RestartEstimator(RestartOptions.DEFAULT), to(0.05));
    StudyResult crude = run(QUEUE, measure, new CrudeEstimator(), to(0.05));
    Map<?, ?> account = (Map<?, ?>) restart.details().get("efficiency");
    assertThat((Double) account.get("gain") * (Double) account.get("f_O"))
        .isCloseTo((double) crude.events() / restart.events(), withinPercentage(40));
  }

  @Test
  void optionsThatMakeNoSenseAreRefused() {
    assertThatThrownBy(() -> GIVEN.withThresholds(List.of(2.0, 2.0))).hasMessageContaining("rise");
    assertThatThrownBy(() -> GIVEN.withRetrials(List.of(0.5))).hasMessageContaining("0.5");
    assertThatThrownBy(() -> GIVEN.withHysteresis(Double.NaN)).hasMessageContaining("hysteresis");
    assertThatThrownBy(() -> new RestartEstimator(GIVEN.withRetrials(List.of(2.0, 3.0))))
        .hasMessageContaining("2 for 5 thresholds");
    assertThatThrownBy(() -> run(QUEUE, steady("q > 9"), new SplittingEstimator(GIVEN, 0)))
        .isInstanceOf(InvalidStudyException.class);
  }

  private static Map<?, ?> efficiency(RestartOptions options) {
    StudyResult result = run(QUEUE, steady("q >= 14"), new RestartEstimator(options));
    return (Map<?, ?>) result.details().get("efficiency");
  }

  private static double restoresPerEvent(RestartOptions options) {
    StudyResult result = run(QUEUE, steady("q >= 12"), new RestartEstimator(options));
    return (Long) result.details().get("restores") / (double) result.events();
  }
}
