package org.longshot.internal.sim;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Law;

/** A simulation whose named distributions can be sampled by someone else, under another law. */
public interface Steerable extends Simulation {
  /** The distributions that exist after a start; a source's number is its place in this list. */
  List<Source> sources();

  /** Hands the draws of all sources with a known law to {@code steering}, until set to null. */
  void steer(@Nullable Steering steering);

  /**
   * Visits the pending delays that nothing has seen, and that do not end at this instant. Of each,
   * the path so far shows only that it exceeds {@code elapsed}.
   */
  void forEachUnseen(UnseenDelay visitor);

  /**
   * A named distribution.
   *
   * @param law the law of its samples, or null if that is not known
   */
  record Source(String name, @Nullable Law law) {
    /** The names of those whose laws are known to have heavy tails. */
    public static List<String> heavyTailed(List<Source> sources) {
      return sources.stream()
          .filter(source -> source.law != null && source.law.heavyTailed())
          .map(Source::name)
          .toList();
    }
  }

  /** Makes the draws of a simulation. */
  interface Steering {
    /** The next sample of a source; a yes or no is 1 or 0. */
    double draw(int source);

    /** A note on the latest draw, such as the law used, kept while its delay is pending. */
    @Nullable Object note();

    /**
     * Called by {@link Simulation#redraw} to replace an unseen delay.
     *
     * @return a value above {@code elapsed}
     */
    double redraw(int source, double value, double elapsed, @Nullable Object note);
  }

  /** Receives a pending delay; {@code value} and {@code elapsed} are in the source's own unit. */
  @FunctionalInterface
  interface UnseenDelay {
    /** Visits one delay, with the note that the steering gave to its draw. */
    void visit(int source, double value, double elapsed, @Nullable Object note);
  }
}
