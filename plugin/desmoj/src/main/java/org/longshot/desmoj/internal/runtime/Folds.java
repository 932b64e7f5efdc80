package org.longshot.desmoj.internal.runtime;

import java.util.List;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * The sum, the sum of squares and the extremes of one term over the members of a holder. One pass
 * gives all four for a state. The extremes of nothing are NaN.
 */
final class Folds {
  /** With {@link Draws#event}, it tells states apart. */
  private static long changes;

  private final Supplier<@Nullable Object> holder;
  private final ToDoubleFunction<@Nullable Object> term;
  private long state = -1;
  private double sum;
  private double squares;
  private double max;
  private double min;

  Folds(Supplier<@Nullable Object> holder, ToDoubleFunction<@Nullable Object> term) {
    this.holder = holder;
    this.term = term;
  }

  /** Called when the state may have changed other than by an event. */
  static void outdate() {
    changes++;
  }

  double sum() {
    return current().sum;
  }

  double squares() {
    return current().squares;
  }

  double max() {
    return current().max;
  }

  double min() {
    return current().min;
  }

  private Folds current() {
    if (state != changes + Draws.event) {
      sum = 0;
      squares = 0;
      max = Double.NaN;
      min = Double.NaN;
      addMembers(holder.get());
      state = changes + Draws.event;
    }
    return this;
  }

  private void addMembers(@Nullable Object held) {
    if (held instanceof Object[] array) {
      for (int i = 0; i < Math.min(array.length, Parts.MOST_READ); i++) {
        add(array[i]);
      }
      return;
    }
    Iterable<?> members = Parts.membersOf(held, Parts.MOST_READ);
    if (members instanceof OwnList own) {
      addFirstOf(own);
      return;
    }
    int read = 0;
    for (Object member : members) {
      if (++read > Parts.MOST_READ) {
        return;
      }
      add(member);
    }
  }

  private void addFirstOf(List<?> members) {
    for (int i = 0, end = Math.min(members.size(), Parts.MOST_READ); i < end; i++) {
      add(members.get(i));
    }
  }

  private void add(@Nullable Object member) {
    double value = term.applyAsDouble(member);
    if (!Double.isNaN(value)) {
      sum += value;
      squares += value * value;
      max = max > value ? max : value;
      min = min < value ? min : value;
    }
  }
}
