package org.longshot.desmoj.differential;

import java.util.List;
import org.longshot.desmoj.internal.Worker;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation.State;

/** Runs a model to its end under Longshot, straight or with excursions that must leave no mark. */
final class LongshotRun {
  private static final double FOREVER = Double.POSITIVE_INFINITY;
  private static final int EXCURSIONS_PER_RUN = 12;
  private static final int DEEPEST = 3;

  private final Specimen model;
  private final Worker worker;
  private final Class<?> type;
  private final RandomStream other;
  private final Counts counts;

  LongshotRun(Specimen model, Worker worker, ClassLoader loader, Counts counts)
      throws ClassNotFoundException {
    this.model = model;
    this.worker = worker;
    this.type = Class.forName(model.className(), false, loader);
    this.other = RandomStream.of(model.seed(), "excursions", 0);
    this.counts = counts;
  }

  List<String> straight() {
    worker.start(model.numbers());
    advance(Integer.MAX_VALUE);
    return trace();
  }

  /** Leaves the run at random instants, of which it has about so many. */
  List<String> withExcursions(long instants) {
    RandomStream numbers = model.numbers();
    worker.start(numbers);
    int open = 0;
    do {
      if (other.nextLong(Math.max(1, instants)) < EXCURSIONS_PER_RUN) {
        worker.use(other);
        open = leaveAndReturn(open);
        worker.use(numbers);
      }
    } while (worker.advance(FOREVER));
    return trace();
  }

  /** Takes and gives the number of saves that the run itself has open. */
  private int leaveAndReturn(int open) {
    worker.audit(other.nextInt(8) == 0);
    int way = other.nextInt(8);
    if (way == 0) {
      State here = worker.capture();
      if (other.nextBoolean()) {
        worker.start(other);
      }
      wander(1);
      State elsewhere = worker.capture();
      worker.resume(here);
      wander(1);
      worker.resume(elsewhere);
      wander(DEEPEST);
      worker.resume(here);
      counts.add("resumes", 3);
      return 0;
    }
    if (way == 1 && open > 0) {
      worker.discard();
      return open - 1;
    }
    worker.save();
    retrials(1);
    if (way == 2) {
      return open + 1;
    }
    worker.discard();
    return open;
  }

  private void retrials(int depth) {
    for (int left = 1 + other.nextInt(2); left > 0; left--) {
      wander(depth);
      worker.restore();
      counts.add("restores", 1);
    }
  }

  private void wander(int depth) {
    if (other.nextInt(4) > 0) {
      redraw();
    }
    advance(other.nextInt(other.nextInt(4) == 0 ? 120 : 12));
    if (depth < DEEPEST && other.nextInt(3) == 0) {
      worker.save();
      retrials(depth + 1);
      advance(other.nextInt(4));
      worker.discard();
      advance(other.nextInt(4));
    }
    Object broken = ask("brokenPromise");
    if (!broken.equals("")) {
      throw new AssertionError("An excursion contradicts what the model has seen: " + broken);
    }
  }

  private void redraw() {
    PendingNotes before = PendingNotes.of(ask("eventScheduler"));
    worker.redraw();
    PendingNotes after = PendingNotes.of(ask("eventScheduler"));
    String fault = after.faultAgainst(before);
    if (fault != null) {
      throw new AssertionError(
          "After a redraw %s.%nbefore: %s%nafter:  %s"
              .formatted(fault, before.notes(), after.notes()));
    }
    counts.add("redraws", 1);
    counts.add("redraws that moved a note", after.notes().equals(before.notes()) ? 0 : 1);
  }

  private void advance(int instants) {
    int left = instants;
    while (left > 0 && worker.advance(FOREVER)) {
      left--;
    }
  }

  private List<String> trace() {
    return ((List<?>) ask("lines")).stream().map(String::valueOf).toList();
  }

  private Object ask(String method) {
    try {
      return type.getMethod(method).invoke(null);
    } catch (ReflectiveOperationException e) {
      throw new AssertionError(e);
    }
  }
}
