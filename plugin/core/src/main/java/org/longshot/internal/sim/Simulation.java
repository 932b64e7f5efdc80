package org.longshot.internal.sim;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.function.DoubleSupplier;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.random.RandomStream;

/**
 * One running copy of a model, used by one thread at a time.
 *
 * <p>It moves in instants: {@link #advance} runs all events that share the next time, so a level
 * that lasts no time is never seen. What happens after {@link #start} depends on the stream and on
 * the calls made, never on earlier runs. A failure of the model surfaces as a {@link
 * org.longshot.ModelException}.
 */
public interface Simulation extends AutoCloseable {
  /** The series of reference events: outside arrivals, unless the model was told otherwise. */
  String ARRIVALS = "arrivals";

  /** The names of the state's queues and counters: candidates for an importance function. */
  List<String> quantities();

  /**
   * A reader of the expression's value in the current state; a condition reads as 1 or 0. It stays
   * valid until {@link #close}.
   *
   * @throws org.longshot.InvalidStudyException for an unknown name, listing those that exist
   */
  DoubleSupplier observe(Expression expression);

  /**
   * Begins a new run at time 0, with the events of that instant done, and forgets all saved states.
   * All randomness comes from {@code random} until the next start.
   */
  void start(RandomStream random);

  /** As {@link #start}, from a state as close to the long-run law as the simulator knows. */
  default void startTypical(RandomStream random) {
    start(random);
  }

  /**
   * Runs the next instant if it lies at or before {@code horizon}.
   *
   * @return false if it does not; then neither the state nor the clock has changed
   */
  boolean advance(double horizon);

  /** The time of the latest instant. */
  double time();

  /** The clock as messages show it, with its unit if the model has one. */
  default String now() {
    return "time " + time();
  }

  /** Whether no event is pending, so that the state will never change again. */
  boolean exhausted();

  /** If the model has ended the run itself, how, in words; it is then {@link #exhausted} too. */
  default Optional<String> stopped() {
    return Optional.empty();
  }

  /** The events run since this simulation was opened. A restore does not rewind the count. */
  long events();

  /** Pushes the current state on the stack of saved states. */
  void save();

  /** Returns to the state on top of the stack, and keeps it there. */
  void restore();

  /** Pops the top of the stack, leaving the current state as it is. */
  void discard();

  /**
   * Draws pending event times anew, each conditional on the time that it has already lasted,
   * wherever that is sound. The law of the future is unchanged.
   */
  void redraw();

  /**
   * Says whether {@link #redraw} may be called in the runs that start from now on, as it may at
   * first. If not, the simulation can leave out what only that needs; its paths stay the same.
   */
  default void expectRedraws(boolean expected) {}

  /**
   * A copy of the current state that can be resumed at any time, in any order, on this simulation,
   * also after another start. It may cost far more than {@link #save}: see {@link #stateSize}.
   */
  State capture();

  /** Continues from a captured state with the current stream, and forgets all saved states. */
  void resume(State state);

  /** Roughly how many words a captured state holds. */
  int stateSize();

  /**
   * Starts to count reference events (outside arrivals, unless the model was told otherwise) and
   * how many of them find {@code condition} holding just before they happen.
   */
  References watchReferences(Expression condition);

  /**
   * Starts to count the observations that each {@link #advance} makes of a series, and how many of
   * them meet {@code condition}. A simulator with more series than {@link #ARRIVALS}, such as
   * waiting times, overrides this, and may return {@link Observations}.
   *
   * <p>In {@code condition}, the series' name stands for the observed value. For {@link #observe}
   * it stands for whatever in the state foretells the next values best: the age of the oldest who
   * waits to be observed, or else the latest value. That only steers a method.
   *
   * @throws InvalidStudyException for an unknown series
   */
  default References watch(String series, Expression condition) {
    if (!series.equals(ARRIVALS)) {
      throw new InvalidStudyException("this model has no series called " + series);
    }
    return watchReferences(condition);
  }

  /**
   * A reader of what a counter was before the events at time 0, to be read right after {@link
   * #start}. A simulator whose counters can move in that first instant overrides this.
   */
  default DoubleSupplier beforeStart(Expression counter) {
    return observe(counter);
  }

  /**
   * From now on hands {@code sink} the value of {@code quantity} just before each reference event.
   * A later call replaces this one; starts, restores and resumes do not.
   */
  default void observeReferences(Expression quantity, DoubleConsumer sink) {
    throw new InvalidStudyException("this model has no reference events");
  }

  @Override
  void close();

  /** A captured state. */
  interface State {}

  /** The reference events, or other observations, of the latest start or advance. */
  interface References {
    /** How many there were. */
    int count();

    /** How many found the condition holding. */
    int hits();

    /** The value of one of them, counted from 0. Reference events have none. */
    default double value(int index) {
      throw new UnsupportedOperationException("reference events have no values");
    }
  }
}
