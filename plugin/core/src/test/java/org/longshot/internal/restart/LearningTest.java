package org.longshot.internal.restart;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.internal.study.Studies.assertAgrees;
import static org.longshot.internal.study.Studies.blocks;
import static org.longshot.internal.study.Studies.exact;
import static org.longshot.internal.study.Studies.of;
import static org.longshot.internal.study.Studies.run;
import static org.longshot.internal.study.Studies.steady;
import static org.longshot.internal.study.Studies.to;

import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.internal.importance.Distance;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.study.Chain;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;

@Timeout(120)
class LearningTest {
  private static final Chain TANDEM = Chain.tandem(1, 2, 3, Chain.ENDLESS).slow();
  private static final Estimator UNAIDED = new RestartEstimator(RestartOptions.DEFAULT);

  /** The queues leave out the customer in service, and share the model with useless counters. */
  private static final Chain EVERYDAY =
      Chain.of("waiting1", "busy1", "waiting2", "busy2", "arrived", "servers", "noise")
          .arrival(
              x -> 1,
              x -> {
                x[4]++;
                x[x[1] == 0 ? 1 : 0]++;
              })
          .move(
              x -> 2 * x[1],
              x -> {
                x[x[0] > 0 ? 0 : 1]--;
                x[x[3] == 0 ? 3 : 2]++;
              })
          .move(x -> 3 * x[3], x -> x[x[2] > 0 ? 2 : 3]--)
          .move(x -> 0.2, x -> x[6] = 5 - x[6])
          .from(0, 0, 0, 0, 0, 2, 0)
          .slow();

  @Tag("slow")
  @Test
  void theLearnedFunctionNeedsAtMostTwiceTheEventsOfTheFormula() {
    Measure measure = steady("waiting2 >= 19");
    StudyResult learned = run(EVERYDAY, measure, UNAIDED);
    StudyResult formula =
        run(EVERYDAY, measure, given("0.631 * (waiting1 + busy1) + waiting2 + busy2"));
    assertAgrees(learned, Math.pow(3, -20));
    assertThat(learned.events()).isLessThan(2 * formula.events());
    assertThat(learned.details()).containsEntry("importance_origin", "learned");
    assertThat((String) learned.details().get("importance"))
        .contains("waiting1", "waiting2")
        .doesNotContain("arrived", "servers");
    assertThat(formula.warnings()).isEmpty();
  }

  @Test
  void aFunctionThatIgnoresTheQueueUpstreamGetsAWarningWithABetterOne() {
    StudyResult result = run(TANDEM, steady("b >= 25"), given("b"), blocks(500));
    assertThat(result.converged()).isFalse();
    assertThat(result.warnings()).anyMatch(w -> w.matches(".*misses much.*Try b \\+ .* \\* a,.*"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"a + b", "total"})
  void aLevelThatIsGoodAsItStandsIsKept(String sum) {
    Chain aliased =
        Chain.of("a", "b", "first", "total")
            .arrival(
                x -> 1,
                x -> {
                  x[2] = ++x[0];
                  x[3]++;
                })
            .move(
                x -> x[0] > 0 ? 12 : 0,
                x -> {
                  x[2] = --x[0];
                  x[1]++;
                })
            .move(
                x -> x[1] > 0 ? 12 : 0,
                x -> {
                  x[1]--;
                  x[3]--;
                })
            .slow();
    StudyResult result = run(aliased, steady(sum + " >= 10"), UNAIDED);
    assertThat(result.details())
        .containsEntry("importance", sum)
        .containsEntry("importance_origin", "event");
    assertAgrees(result, (1 + 10 * 11 / 12.0) * Math.pow(12, -10));
  }

  @Tag("slow")
  @Test
  void aTandemWithServicePhasesAgreesWithItsChain() {
    Chain phased =
        Chain.of("a", "phaseA", "b", "phaseB")
            .arrival(x -> 1, x -> x[0] = Math.min(16, x[0] + 1))
            .move(x -> x[0] > 0 ? 6 : 0, x -> x[2] = Math.min(12, x[2] + endPhase(x, 0)))
            .move(x -> x[2] > 0 ? 9 : 0, x -> endPhase(x, 2))
            .slow();
    Measure measure = steady("b >= 10");
    assertAgrees(run(phased, measure, UNAIDED), exact(phased, measure));
  }

  /** Customers circle fast, so all count almost alike. */
  @Tag("slow")
  @ParameterizedTest
  @ValueSource(ints = {1, 2})
  void strongFeedbackBehindASlowQueueIsLearned(int seed) {
    Chain circling =
        Chain.of("a", "b", "c")
            .arrival(x -> 1, x -> x[0]++)
            .move(x -> x[0] > 0 ? 5 : 0, x -> pass(x, 0, 1))
            .move(x -> 20 * Math.min(x[1], 4), x -> pass(x, 1, 2))
            .move(x -> x[2] > 0 ? 54 : 0, x -> pass(x, 2, 1))
            .move(x -> x[2] > 0 ? 6 : 0, x -> x[2]--);
    StudyResult result =
        new StudyRunner(new Study(circling, steady("b >= 12"), UNAIDED, to(0.2), seed, 1)).run();
    // By the product form, b is M/M/4 with the offered load 0.5.
    double allBusy = Math.pow(0.5, 4) / 24 / (1 - 0.125);
    assertAgrees(result, allBusy / (79.0 / 48 + allBusy) * Math.pow(0.125, 8));
  }

  private static void pass(int[] state, int from, int to) {
    state[from]--;
    state[to]++;
  }

  /** Ends one of the three phases of the queue at a place, and returns how many customers leave. */
  private static int endPhase(int[] state, int queue) {
    int leaving = ++state[queue + 1] / 3;
    state[queue + 1] %= 3;
    state[queue] -= leaving;
    return leaving;
  }

  @Tag("slow")
  @Test
  void anEventThatNeedsTwoQueuesIsReachedWithoutAHint() {
    assertAgrees(run(TANDEM, steady("a >= 8 and b >= 8"), UNAIDED), Math.pow(6, -8));
    assertAgrees(run(TANDEM, steady("min(a, b) >= 6"), UNAIDED), Math.pow(6, -6));
  }

  @Tag("slow")
  @Test
  void bothWaysToAnEventAreFollowed() {
    assertAgrees(
        run(TANDEM, steady("a >= 22 or b >= 14"), UNAIDED), Math.pow(2, -22) + Math.pow(3, -14));
  }

  @Test
  void aStockThatRunsOutIsFollowedDownwards() {
    Chain stock =
        Chain.of("stock")
            .move(x -> x[0] < 20 ? 2 : 0, x -> x[0]++)
            .arrival(x -> 1, x -> x[0] = Math.max(0, x[0] - 1))
            .from(20)
            .slow();
    assertAgrees(run(stock, steady("stock <= 0"), UNAIDED), exact(stock, steady("stock <= 0")));
  }

  @Test
  void aBareConditionIsReachedByLearning() {
    Chain flagged =
        Chain.of("q", "full")
            .arrival(
                x -> 0.4,
                x -> {
                  x[0] = Math.min(16, x[0] + 1);
                  x[1] = x[0] / 16;
                })
            .move(
                x -> x[0] > 0 ? 1 : 0,
                x -> {
                  x[0]--;
                  x[1] = 0;
                })
            .slow();
    assertAgrees(run(flagged, steady("full"), UNAIDED), exact(flagged, steady("full")));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "x >= 40; x",
        "3 < x; x",
        "x <= 0; 0 - x",
        "x == 5; min(x, 10 - x)",
        "x >= y; x - y",
        "a >= 5 and b > 5; min(a - 5, 0) + min(b - 5 - 1, 0)",
        "not (a < 5 and b >= 1); max(a - 5, 1 - b - 1)",
        "down; down"
      })
  void theFirstGuessRisesTowardsTheEvent(String event, String distance) {
    assertThat(Distance.to(of(event))).isEqualTo(of(distance));
  }

  private static Estimator given(String importance) {
    return new RestartEstimator(RestartOptions.DEFAULT.withImportance(of(importance)));
  }
}
