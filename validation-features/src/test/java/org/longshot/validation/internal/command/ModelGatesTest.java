package org.longshot.validation.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Gates on a DESMO-J model that never gets past its event at time 10. */
@Timeout(300)
class ModelGatesTest {
  private final StringWriter output = new StringWriter();
  @TempDir Path folder;

  @Test
  void theEventsAtTheHorizonCanBeLeftOut() throws IOException {
    assertThat(validate("the events at exactly that time are left out"))
        .as(output::toString)
        .isZero();
  }

  @Test
  @Tag("slow")
  void aStuckModelFailsItsScenarioWithItsPlace() throws IOException {
    assertThat(validate("the budget is 20 seconds")).isOne();
    assertThat(output.toString()).contains("does not end", "Stuck$1.eventRoutine");
  }

  private int validate(String step) throws IOException {
    Path feature =
        Files.writeString(
            folder.resolve("stuck.feature"),
            """
            Feature: Stuck
              Scenario: Nine tosses of a coin
                Given the DESMO-J model "%s"
                And the measure is the probability of "heads >= 5" within time 10
                And %s
                When it is estimated by crude
                Then it agrees with 0.5
            """
                .formatted(Stuck.class.getCanonicalName(), step));
    PrintWriter writer = new PrintWriter(output, true);
    return ValidateCommand.run(
        writer, writer, feature.toString(), "--threads", "1", "--reports", folder + "/reports");
  }

  /** Tosses a coin at each whole time. */
  public static final class Stuck extends Model {
    private int heads;

    public Stuck() {
      super(null, "stuck", false, false);
    }

    @Override
    public String description() {
      return getName();
    }

    @Override
    public void init() {}

    @Override
    public void doInitialSchedules() {
      new ExternalEvent(this, "toss", false) {
        @Override
        public void eventRoutine() {
          do {
            heads += Math.random() < 0.5 ? 1 : 0;
          } while (presentTime().getTimeAsDouble() == 10);
          schedule(new TimeSpan(1));
        }
      }.schedule(new TimeSpan(1));
    }
  }
}
