package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.desmoj.Longshot.atLeast;

import java.time.Duration;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.longshot.ModelException;
import org.longshot.Result;
import org.longshot.desmoj.models.Sluggish;

/** A time budget and an interrupt end a study wherever its model is, and say where that was. */
@Timeout(300)
class BudgetsTest {
  private static final String MODEL = Sluggish.class.getName();

  @ParameterizedTest
  @CsvSource("event, an event, Sluggish.arrive")
  void aStuckModelEndsTheStudyWithItsPlaceAndLeavesNoThreadRunning(
      String place, String step, String frame) throws InterruptedException {
    assertThat(endOf(place)).contains("The time budget ended", step, "does not end", frame);
    while (modelRuns()) {
      Thread.sleep(10);
    }
  }

  @ParameterizedTest
  @Tag("slow")
  @CsvSource({
    "initialiser, set-up, Sluggish$Table.<clinit>",
    "constructor, set-up, Sluggish.<init>",
    "init, set-up, Sluggish.init",
    "schedules, set-up, Sluggish.doInitialSchedules",
    "large stock, set-up, Sluggish.doInitialSchedules",
    "process, an event, lifeCycle",
    "wait, an event, Sluggish.pause"
  })
  void soItDoesElsewhere(String place, String step, String frame) throws InterruptedException {
    aStuckModelEndsTheStudyWithItsPlaceAndLeavesNoThreadRunning(place, step, frame);
  }

  @Test
  void slowEventsEndWithNoEstimateAndTheirPlace() {
    assertThat(endOf("slow events"))
        .contains("there is no estimate", "The model was in", "Sluggish.arrive");
  }

  @Test
  void anInterruptEndsAStuckModelToo() throws InterruptedException {
    FutureTask<Result> task = new FutureTask<>(study("constructor")::run);
    Thread caller = new Thread(task);
    caller.start();
    while (!modelRuns()) {
      Thread.sleep(10);
    }
    caller.interrupt();
    assertThatThrownBy(task::get)
        .hasCauseInstanceOf(ModelException.class)
        .hasMessageContainingAll("The study was interrupted", "Sluggish.<init>");
  }

  @Test
  @Tag("slow")
  void withoutABudgetAnEventHasAMinute() {
    assertThatThrownBy(study("event")::run)
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("After 60 s", "Sluggish.arrive");
  }

  private static ModelStudy<Sluggish> study(String place) {
    return Longshot.study(() -> new Sluggish(place))
        .steadyState(queue -> queue.customers, atLeast(20))
        .threads(1);
  }

  /** The message with which a study ends, on the first budget that lets it get to the place. */
  private static String endOf(String place) {
    for (Duration budget = Duration.ofMillis(500); ; budget = budget.multipliedBy(2)) {
      try {
        Result result = study(place).maxTime(budget).run();
        assertThat(result.converged()).isFalse();
        String warnings = String.join(" ", result.warnings());
        assertThat(warnings).contains("The time budget ended");
        if (place.equals("slow events") && warnings.contains("Sluggish.arrive")) {
          return warnings;
        }
      } catch (ModelException e) {
        return String.valueOf(e.getMessage());
      }
    }
  }

  private static boolean modelRuns() {
    return Thread.getAllStackTraces().values().stream()
        .flatMap(Stream::of)
        .anyMatch(
            frame ->
                frame.getClassName().equals(MODEL) && frame.getMethodName().matches("spin|pause"));
  }
}
