package org.longshot.desmoj.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** What one run of a model did: its state before each event, and after the last. */
public final class Trace {
  private final int mostSteps;
  private final List<Step> steps = new ArrayList<>();

  Trace(int mostSteps) {
    this.mostSteps = mostSteps;
  }

  /** Whether no more steps are wanted. */
  public boolean full() {
    return steps.size() >= mostSteps;
  }

  /** Adds the next step. */
  public void add(Step step) {
    steps.add(step);
  }

  /** How many events ran between the steps. */
  int events() {
    return Math.max(0, steps.size() - 1);
  }

  /** The first thing in this trace of an untouched model that a trace under Longshot lacks. */
  Optional<String> firstDifference(Trace accelerated) {
    for (int i = 0; i < Math.max(steps.size(), accelerated.steps.size()); i++) {
      String when = i == 0 ? "at the start" : "after " + steps.get(i - 1).next();
      if (i == steps.size() || i == accelerated.steps.size()) {
        return Optional.of(
            when + " the run ends only " + (i == steps.size() ? "without" : "under") + " Longshot");
      }
      Step plain = steps.get(i);
      Step other = accelerated.steps.get(i);
      for (Map.Entry<String, String> value : plain.state().entrySet()) {
        String own = other.state().getOrDefault(value.getKey(), "missing");
        if (!value.getValue().equals(own)) {
          return Optional.of(contrast(when, value.getKey(), value.getValue(), own));
        }
      }
      if (!plain.next().equals(other.next())) {
        return Optional.of(contrast(when, "what comes next", plain.next(), other.next()));
      }
    }
    return Optional.empty();
  }

  private static String contrast(String when, String what, String plain, String accelerated) {
    return when + ", " + what + " is " + plain + ", but under Longshot " + accelerated;
  }

  /**
   * A state between two events.
   *
   * @param next the event that is due, with its time
   * @param state values by the paths that lead to them
   */
  public record Step(String next, Map<String, String> state) {}
}
