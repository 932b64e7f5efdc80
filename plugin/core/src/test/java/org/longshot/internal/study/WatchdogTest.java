package org.longshot.internal.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.time.Duration;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.longshot.ModelException;

@Timeout(60)
class WatchdogTest {
  private final Watchdog watchdog = new Watchdog(Duration.ofMillis(10));
  private final FakeModel model = new FakeModel();

  @Test
  void aModelThatStaysInOneStepIsAbortedAndItsPlaceIsNamed() {
    assertThatThrownBy(
            () ->
                watchdog.run(
                    () -> {
                      Watchdog.current().orElseThrow().watch(model);
                      return model.aborted.join();
                    }))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("time budget ended", "an event", "shop.Till.count(Till.java:7)");
    assertThat(model.aborted).isDone();
  }

  @Test
  void aStuckModelIsReportedEvenIfTheWorkHasGivenUpOnIt() {
    assertThatThrownBy(() -> watchdog.run(this::watchUntilTheBudgetEnds))
        .hasMessageContaining("does not end");
  }

  @Test
  void aModelThatStopsWhenAskedGivesItsResult() {
    String result =
        watchdog.run(
            () -> {
              String late = watchUntilTheBudgetEnds();
              watchdog.forget(model);
              return late;
            });
    assertThat(result).isEqualTo("late");
    assertThat(model.aborted).isNotDone();
  }

  private String watchUntilTheBudgetEnds() {
    watchdog.watch(model);
    while (!watchdog.cancellation().cancelled()) {
      model.steps.incrementAndGet();
    }
    return "late";
  }

  private static final class FakeModel implements Watchdog.Activity {
    final AtomicLong steps = new AtomicLong();
    final CompletableFuture<String> aborted = new CompletableFuture<>();

    @Override
    public long steps() {
      return steps.get();
    }

    @Override
    public boolean settingUp() {
      return false;
    }

    @Override
    public List<StackTraceElement> place() {
      return List.of(new StackTraceElement("shop.Till", "count", "Till.java", 7));
    }

    @Override
    public void abort() {
      aborted.complete("aborted");
    }
  }
}
