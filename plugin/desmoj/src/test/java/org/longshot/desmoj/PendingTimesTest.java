package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.desmoj.Studies.advance;
import static org.longshot.desmoj.Studies.read;
import static org.longshot.desmoj.Studies.stream;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.Worker;
import org.longshot.desmoj.models.Foresight;

/**
 * Redrawing on each event list, and its end wherever a model can see pending times or their order.
 */
class PendingTimesTest {
  private static final String REAL = "org.longshot.desmoj.real.";

  /**
   * The methods of DESMO-J that show a pending time or an order, or make something depend on it.
   */
  private static final List<String> REVEALING =
      List.of(
          "Entity.getScheduledEvents",
          "Entity.scheduleAfter",
          "Entity.scheduleBefore",
          "Event.scheduleAfter",
          "Event.scheduleBefore",
          "EventNote.compareTo",
          "EventNote.copy",
          "EventNote.equals",
          "EventNote.getTime",
          "EventNote.hashCode",
          "EventNote.toString",
          "EventOf2Entities.scheduleAfter",
          "EventOf2Entities.scheduleBefore",
          "EventOf3Entities.scheduleAfter",
          "EventOf3Entities.scheduleBefore",
          "ExternalEvent.scheduleAfter",
          "ExternalEvent.scheduleBefore",
          "ExternalEventStop.scheduleAfter",
          "ExternalEventStop.scheduleBefore",
          "Schedulable.reSchedule",
          "Schedulable.scheduledNext",
          "Scheduler.toString",
          "SimProcess.activateAfter",
          "SimProcess.activateBefore");

  /** Other ways to the same knowledge. */
  private static final List<String> ALSO_REVEALING =
      List.of(
          "scheduledNext of the entity",
          "scheduledNext of the sleeper",
          "SimProcess.activateAfter the sleeper",
          "the field _schedule",
          "reflection",
          "a trace receiver",
          "a debug receiver");

  /** The methods that touch notes but only count them, copy them or throw their times away. */
  private static final List<String> DISCREET =
      List.of(
          "Experiment.setEventList",
          "Schedulable.cancel",
          "Schedulable.isScheduled",
          "Schedulable.reSchedulePreempt",
          "SimProcess.reActivate");

  private static final List<String> ALSO_DISCREET =
      List.of(
          "nothing",
          "nothing of the sleeper",
          "Bin",
          "Stock",
          "Res",
          "CondQueue",
          "WaitQueue",
          "an interrupt",
          "a delayed interrupt");

  @Test
  void theseAreAllTheMethodsOfDesmojThatTouchPendingNotes() throws Exception {
    List<String> known = joined(REVEALING, DISCREET, List.of("EventNote.<init>"));
    assertThat(Glimpses.in(Path.of(Hosts.real().location().toURI())))
        .containsExactlyInAnyOrderElementsOf(known);
  }

  @Test
  void aDelayIsRedrawnAfterJustThoseThatShowNothingOfIt() throws IOException {
    List<String> looks = joined(REVEALING, ALSO_REVEALING, DISCREET, ALSO_DISCREET);
    Set<String> taken = new HashSet<>();
    Set<String> redrawn = new HashSet<>();
    try (DesmojSimulator simulator =
            Hosts.load(
                Hosts.real(), REAL + "Onlooker", ModelOptions.DEFAULT, String.join(",", looks));
        Worker worker = simulator.open()) {
      for (int run = 0; run < 20 * looks.size(); run++) {
        worker.start(stream(run));
        String look = looks.get((int) read(worker, "look").getAsDouble());
        taken.add(look);
        worker.save();
        double first = afterRetrial(worker, "ended");
        assertThat(first).as(look).isBetween(1.0, 6.0);
        if (afterRetrial(worker, "ended") != first) {
          redrawn.add(look);
        }
      }
      assertThat(simulator.warnings()).isEmpty();
    }
    assertThat(taken).containsAll(looks);
    assertThat(redrawn).containsExactlyInAnyOrderElementsOf(joined(DISCREET, ALSO_DISCREET));
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void anOrderThatTheModelHasSeenComesTrueInEveryRetrial(Host host) {
    try (DesmojSimulator simulator = Hosts.load(host, Foresight.class);
        Worker worker = simulator.open()) {
      for (int run = 0; run < 100; run++) {
        worker.start(stream(run));
        worker.save();
        assertThat(afterRetrial(worker, "wrong")).isZero();
      }
    }
  }

  @Test
  void aQueueGetsItsExactValueOnTheRandomizingList() throws IOException {
    aQueueGetsItsExactValueOnEachEventList("random");
  }

  @ParameterizedTest
  @Tag("slow")
  @ValueSource(strings = {"random with a far event", "sorted", "switched"})
  void aQueueGetsItsExactValueOnEachEventList(String list) throws IOException {
    Studies.assertQueueAgrees(
        Hosts.load(Hosts.real(), REAL + "Listed", ModelOptions.DEFAULT, list), 10);
  }

  private static double afterRetrial(Worker worker, String quantity) {
    worker.redraw();
    advance(worker, 20);
    double value = read(worker, quantity).getAsDouble();
    worker.restore();
    return value;
  }

  @SafeVarargs
  private static List<String> joined(List<String>... lists) {
    return Stream.of(lists).flatMap(List::stream).toList();
  }
}
