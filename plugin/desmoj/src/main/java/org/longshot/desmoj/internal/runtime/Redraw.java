package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.EventNote;
import desmoj.core.simulator.Scheduler;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeOperations;
import org.longshot.internal.sim.Steerable.Steering;
import org.longshot.internal.sim.Steerable.UnseenDelay;

/**
 * Draws pending delays anew, given that they have not ended yet (Villén-Altamirano and
 * Villén-Altamirano, "The Rare Event Simulation Method RESTART: Efficiency Analysis and Guidelines
 * for Its Application", section 5.6). Which delays are redrawn never depends on when they end.
 */
final class Redraw {
  /** Only the latest so many are redrawn, so that a retrial's cost does not grow with the model. */
  private static final int MOST = 32;

  /**
   * Of a distribution with more pending delays than this, retrials would share seven in eight
   * anyway, so it is not worth redrawing any.
   */
  private static final int MOST_ALIKE = 8 * MOST;

  private Redraw() {}

  /** Redraws the latest delays or, with {@code all}, every one. */
  static void pending(Scheduler scheduler, long now, boolean all) {
    Steering steering = Draws.steering;
    int left = all || steering != null ? Integer.MAX_VALUE : MOST;
    for (Delay delay = Delay.latest; delay != null && left-- > 0; delay = delay.earlier) {
      if (steering != null) {
        if (steerable(delay, now)) {
          int source = delay.origin.number();
          double value =
              steering.redraw(source, delay.value, delay.elapsed(now), delay.steeringNote);
          move(scheduler, delay, value, now);
          delay.steeringNote = steering.note();
        }
      } else if ((all || delay.alike() <= MOST_ALIKE) && delay.end() > now) {
        double value = delay.law().sampleAbove(delay.elapsed(now), Randomness.stream());
        if (!delay.onLattice() || untied(scheduler, delay, end(delay, value, now))) {
          move(scheduler, delay, value, now);
        }
      }
    }
  }

  static void forEachUnseen(long now, UnseenDelay visitor) {
    for (Delay delay = Delay.latest; delay != null; delay = delay.earlier) {
      if (steerable(delay, now)) {
        visitor.visit(delay.origin.number(), delay.value, delay.elapsed(now), delay.steeringNote);
      }
    }
  }

  private static boolean steerable(Delay delay, long now) {
    return delay.end() > now
        && !delay.onLattice()
        && delay.law() == delay.origin.law()
        && Sources.steerable(delay.origin);
  }

  /**
   * Whether no other note shares the old or the new time. Moving a note would change its turn among
   * simultaneous ones, so such a move is rejected. The rule is symmetric, and therefore keeps the
   * law of the state, as a Metropolis step does.
   */
  private static boolean untied(Scheduler scheduler, Delay delay, long proposed) {
    EventNote note = EventLists.first(scheduler);
    for (int i = 0; note != null && i < MOST; i++, note = EventLists.next(scheduler, note)) {
      long time = note.getTime().getTimeInEpsilon();
      if (note != delay.note && (time == proposed || time == delay.end())) {
        return false;
      }
    }
    return note == null;
  }

  static void move(Scheduler scheduler, Delay delay, double value, long now) {
    Journal.write(delay);
    delay.value = value;
    TimeInstant time = new TimeInstant(end(delay, value, now), TimeOperations.getEpsilon());
    EventLists.move(scheduler, delay.note, time);
  }

  private static long end(Delay delay, double value, long now) {
    long ticks = (long) (value * delay.ticksPerUnit);
    if (ticks >= Long.MAX_VALUE - delay.start) {
      throw Hazards.refusal(
          "A delay of "
              + value
              + " from "
              + delay.origin.name()
              + " overflows DESMO-J's clock. Choose a coarser epsilon.");
    }
    return Math.max(now + 1, delay.start + ticks);
  }
}
