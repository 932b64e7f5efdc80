package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.desmoj.Studies.advance;
import static org.longshot.desmoj.Studies.read;
import static org.longshot.desmoj.Studies.steadyState;
import static org.longshot.desmoj.Studies.stream;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.ModelException;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.Worker;
import org.longshot.desmoj.models.Clinic;
import org.longshot.desmoj.models.Habit;
import org.longshot.desmoj.models.Hoard;
import org.longshot.examples.PostOffice;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;

class SaveAndRestoreTest {
  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void writeTrackingAgreesWithFullCopiesWhereverStateIsKept(Host host) {
    try (DesmojSimulator simulator = Hosts.load(host, Hoard.class);
        Worker tracking = simulator.open();
        Worker copying = simulator.open()) {
      tracking.audit(true);
      copying.copyOnSave();
      List<Double> digests = wander(tracking);
      assertThat(digests).isEqualTo(wander(copying));
      assertThat(digests).as("after statics have changed").isEqualTo(wander(tracking));
      assertThat(digests.stream().distinct().count()).isGreaterThan(200);
    }
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void capturedStatesResumeInAnyOrderEvenAfterAnotherStart(Host host) {
    assertResumes(host, Clinic.class);
  }

  @Test
  void capturedStatesResumeWhereverStateIsKept() {
    assertResumes(Hosts.BEST, Hoard.class);
  }

  private static void assertResumes(Host host, Class<?> model) {
    try (DesmojSimulator simulator = Hosts.load(host, model);
        Worker worker = simulator.open()) {
      List<Simulation.State> states = new ArrayList<>();
      List<Double> futures = new ArrayList<>();
      for (int i = 0; i < 6; i++) {
        if (i % 3 == 0) {
          worker.start(stream(i));
        }
        advance(worker, 40);
        states.add(worker.capture());
        futures.add(future(worker, 60));
      }
      for (int i : new int[] {4, 0, 0, 5, 2, 1, 3, 4}) {
        worker.resume(states.get(i));
        assertThat(future(worker, 60)).isEqualTo(futures.get(i));
      }
      assertThat(futures).doesNotHaveDuplicates();
    }
  }

  @Test
  void savedStatesOutliveAJournalThatGrowsTooLong() {
    try (DesmojSimulator simulator = Hosts.load(Hosts.BEST, PostOffice.class, 0.5, 0.5, 1.5);
        Worker worker = simulator.open()) {
      DoubleSupplier finished = read(worker, "finished");
      worker.start(stream(1));
      List<Double> saved = new ArrayList<>();
      for (int depth = 0; depth < 3; depth++) {
        advance(worker, 50);
        saved.add(0, finished.getAsDouble() + worker.time());
        worker.save();
      }
      advance(worker, 60_000);
      for (double expected : saved) {
        worker.restore();
        assertThat(finished.getAsDouble() + worker.time()).isEqualTo(expected);
        advance(worker, 10);
        worker.discard();
      }
    }
  }

  @Test
  void aWriteThatEscapesTrackingMakesEverySaveAFullCopy() {
    try (DesmojSimulator simulator = Hosts.load(Hosts.BEST, Habit.class, "untracked", "")) {
      simulator.check(steadyState("hidden >= 5"));
      assertThat(simulator.warnings())
          .singleElement()
          .asString()
          .contains("Habit.hidden", "copies");
      try (Worker worker = simulator.open()) {
        worker.start(stream(1));
        worker.save();
        advance(worker, 3);
        worker.restore();
        assertThat(read(worker, "hidden").getAsDouble()).isZero();
      }
    }
  }

  @Test
  void suchAWriteLateInAStudyIsCaughtByAnAudit() {
    try (DesmojSimulator simulator = Hosts.load(Hosts.BEST, Habit.class, "late untracked", "");
        Worker worker = simulator.open()) {
      worker.start(stream(1));
      advance(worker, 1000);
      assertThatThrownBy(
              () -> {
                for (int i = 0; i < 1000; i++) {
                  worker.save();
                  advance(worker, 1);
                  worker.restore();
                  worker.discard();
                }
              })
          .isInstanceOf(ModelException.class)
          .hasMessageContaining("Habit.hidden");
    }
  }

  /** Advances, saves, restores and discards at random, and gives the digest after each move. */
  private static List<Double> wander(Worker worker) {
    RandomStream moves = stream(9);
    DoubleSupplier digest = read(worker, "digest");
    List<Double> digests = new ArrayList<>();
    worker.start(stream(1));
    int depth = 0;
    for (int i = 0; i < 700; i++) {
      int move = moves.nextInt(8);
      if (move < 2 && depth < 4) {
        worker.save();
        depth++;
      } else if (move == 2 && depth > 0) {
        worker.restore();
      } else if (move <= 4 && depth > 0) {
        worker.discard();
        depth--;
      }
      advance(worker, 1);
      digests.add(digest.getAsDouble());
    }
    return digests;
  }

  private static double future(Worker worker, int instants) {
    worker.use(stream(99));
    advance(worker, instants);
    return read(worker, "digest").getAsDouble();
  }
}
