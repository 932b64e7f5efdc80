package org.longshot.internal.sim;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Law;

/**
 * A simulation that shows its pending events and its draws, and lets one step be made unusual.
 *
 * <p>A <i>clock</i> is a pending delay of which the path so far shows only that it has not ended.
 * Nothing here tells when a clock will end, so what is decided from it stays sound under {@link
 * #redraw}.
 */
public interface Probeable extends Simulation {
  /** Stands for no entry of an agenda. */
  int NO_CLOCK = -1;

  /**
   * Hands the draws and the ends of clocks to {@code tap}, from the next start until set to null.
   */
  void tap(@Nullable Tap tap);

  /**
   * The names of the numbers that describe the current state: the {@link #quantities}, and sums and
   * extremes over like parts. Another state may add names.
   */
  default List<String> features() {
    return quantities();
  }

  /** A reader of a feature, which gives NaN in a state that lacks it. */
  default DoubleSupplier feature(String name) {
    return observe(new Expression.Name(name));
  }

  /** Adds the pending events to an empty agenda. */
  void listPending(Agenda agenda);

  /**
   * Makes a clock of the current state's agenda end after {@code delay}, unless any event, its own
   * included, is due by then. The next call must be {@link #advance} or {@link #restore}.
   *
   * @return whether it is now the next event; if not, only a restore may follow
   */
  boolean hasten(Agenda agenda, int entry, double delay);

  /** Whether it can {@link #lead}. Its agenda then has no hidden events. */
  default boolean leads() {
    return false;
  }

  /**
   * Decides the next step: one clock ends after {@code delay}, or with {@link #NO_CLOCK} none does,
   * and those that would have ended by then are drawn anew, given that they have not. No event of a
   * known time may be due sooner. The next call must be {@link #advance}.
   */
  default void lead(Agenda agenda, int entry, double delay) {
    throw new UnsupportedOperationException();
  }

  /**
   * Draws every clock anew, given that none ends within {@code delay}; unless it {@link #leads}.
   */
  default void postpone(double delay) {
    throw new UnsupportedOperationException();
  }

  /** As {@link #redraw}, for every clock. */
  void redrawAll();

  /**
   * Lets time pass while all pending events wait. That is no move of the model: it serves to find
   * out whether the model depends on the absolute time.
   *
   * @return false if the model cannot read the time, or the clock cannot go so far
   */
  default boolean pause(double time) {
    return false;
  }

  /** Hears of all that is random in a step. */
  interface Tap {
    /** The mark of a draw that the tap did not note. */
    int UNNOTED = -1;

    /** The value that a draw is to have, given the one that the model drew itself. */
    double draw(String source, Law law, double plain);

    /** The mark of the latest draw. */
    int mark();

    /**
     * Says that a draw of this step went into a clock, so that it is only known to lie in its upper
     * or lower tail of probability exp({@code logTail}).
     */
    void unseen(int mark, double logTail, boolean upper);

    /** Says that the model, at one place in its code, has compared two numbers after a draw. */
    void compared(int site, double difference);

    /** Says that the step began with the end of a clock, as the agenda listed it, at this age. */
    void ended(String kind, Law law, double age, double factor);

    /** Says that the step has shown the whole length of an earlier clock, which is now so old. */
    default void revealed(String kind, Law law, double age, double length) {}
  }
}
