package org.longshot.internal.decide;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The trials of a search by their place, counted from the end of the range that misses the limit,
 * and the place to try next. The logarithm of a rare event's probability is nearly linear in most
 * parameters, so the secant finds the boundary in a few steps, and comes from the side where the
 * event is common and cheap. Any estimate may steer, since only sound ones decide.
 */
final class Bracket {
  /** A study of relative error ε tells the limit from what lies about 2ε away, and no less. */
  private static final double DECIDABLE = 2;

  /** On real numbers the search aims so many ε from the limit, where deciding is cheaper. */
  private static final double AIM = 3.5;

  /** A trial within so many ε of the limit is as near as needs be. */
  private static final double NEAR_ENOUGH = 5;

  /** The first value to meet the limit should do so by this logarithm, and so be had cheaply. */
  private static final double OVERSHOOT = 0.5;

  /** A range is coarse if a step changes that logarithm by more than this. */
  private static final double COARSE = 2;

  /** No step goes further than so many times the way behind it. */
  private static final int GROWTH = 3;

  private final NavigableMap<Integer, ValueTrial> trials = new TreeMap<>();
  private final List<Integer> widths = new ArrayList<>();
  private final ValueRange range;
  private final double precision;

  Bracket(ValueRange range, double precision) {
    this.range = range;
    this.precision = precision;
  }

  void put(int place, ValueTrial trial) {
    trials.put(place, trial);
  }

  NavigableMap<Integer, ValueTrial> trials() {
    return trials;
  }

  /** The first place that meets the limit or seems to; the size of the range if none does. */
  int upper() {
    boolean estimated = false;
    for (Map.Entry<Integer, ValueTrial> entry : trials.entrySet()) {
      ValueTrial trial = entry.getValue();
      // A study is refused where the load is too high, and has no estimate where it is too rare.
      boolean seems = trial.result() == null ? estimated : !(trial.excess() > 0);
      if (trial.standing() == Standing.MEETS || (trial.standing() == Standing.UNKNOWN && seems)) {
        return entry.getKey();
      }
      estimated |= trial.result() != null;
    }
    return range.size();
  }

  /** The last place before {@code end} that is shown to miss the limit. */
  @Nullable Integer lastFailure(int end) {
    return trials.headMap(end, false).descendingMap().entrySet().stream()
        .filter(entry -> entry.getValue().standing() == Standing.FAILS)
        .map(Map.Entry::getKey)
        .findFirst()
        .orElse(null);
  }

  /** The place to try next; none if the boundary is as well known as it can be. */
  OptionalInt next() {
    int upper = upper();
    Integer lower = trials.lowerKey(upper);
    if (lower != null && upper - lower > 1) {
      if (upper == range.size() || !Double.isFinite(excess(upper))) {
        int furthest = upper == range.size() ? upper - 1 : lower + (upper - lower) / 2;
        return OptionalInt.of((int) Math.min(furthest, lower + stepBeyond(lower)));
      }
      if (!range.real() || -excess(upper) > NEAR_ENOUGH * precision) {
        return between(lower, upper, -(range.real() ? AIM : DECIDABLE) * precision);
      }
    }
    Integer failure = upper == range.size() ? null : lastFailure(upper);
    if (failure != null && excess(failure) > NEAR_ENOUGH * precision) {
      int after = Objects.requireNonNull(trials.higherKey(failure));
      if (after - failure > 1 && at(after).standing() != Standing.UNKNOWN) {
        return between(failure, after, AIM * precision);
      }
    }
    for (Integer side : new Integer[] {lower, upper}) {
      if (side != null && trials.containsKey(side) && at(side).cutShort()) {
        return OptionalInt.of(side);
      }
    }
    return OptionalInt.empty();
  }

  private long stepBeyond(int last) {
    int first = Math.max(1, Math.min(range.size() / 8, range.real() ? 100 : 8));
    long longest = Math.max(first, (long) GROWTH * last);
    Integer before = trials.lowerKey(last);
    double slope = before == null ? 0 : (excess(before) - excess(last)) / (last - before);
    if (!(slope > 0 && Double.isFinite(slope))) {
      return longest;
    }
    // On a coarse range, a wide overshoot would only skip a value that must be run anyway.
    double overshoot = slope < COARSE ? OVERSHOOT : NEAR_ENOUGH * precision;
    return (long) Math.max(1, Math.min(longest, Math.ceil((excess(last) + overshoot) / slope)));
  }

  /** Where the secant has the excess {@code aim}, or the middle if it has made little headway. */
  private OptionalInt between(int from, int to, double aim) {
    int width = to - from;
    boolean slow = widths.size() >= 2 && width > widths.get(widths.size() - 2) / 2;
    widths.add(width);
    double share = (excess(from) - aim) / (excess(from) - excess(to));
    if (slow || !Double.isFinite(share)) {
      share = 0.5;
    }
    return OptionalInt.of(from + (int) Math.max(1, Math.min(width - 1, Math.ceil(share * width))));
  }

  private double excess(int place) {
    return at(place).excess();
  }

  private ValueTrial at(int place) {
    return Objects.requireNonNull(trials.get(place));
  }
}
