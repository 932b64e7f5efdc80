package org.longshot.desmoj.internal.runtime;

import desmoj.core.dist.BoolDist;
import desmoj.core.dist.ContDist;
import desmoj.core.dist.Distribution;
import desmoj.core.dist.NumericalDist;
import desmoj.core.simulator.EventNote;
import desmoj.core.simulator.TimeSpan;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.memory.Slot;
import org.longshot.internal.sim.Steerable.Steering;

/**
 * Follows a sample from its distribution to the event list.
 *
 * <p>Right after a call that returns a number or a time span, {@link #latest} is set if, and only
 * if, the value is a plain sample that nothing else has seen. The rewriter proves within each
 * method that the value has a single use, and carries the mark from the call to that use.
 */
public final class Draws {
  private static final Object CHANGED = new Object();

  /** The normal distributions that may hold a value for later. */
  private static final List<Distribution> CACHING = new ArrayList<>();

  private static @Nullable Draw[] kept = new Draw[64];
  private static @Nullable Draw latest;
  private static @Nullable Draw latestDeclared;
  private static @Nullable Draw offered;
  private static @Nullable TimeSpan offeredSpan;

  /** Tells events apart, so that no mark outlives the event that made it. */
  static long event;

  static Set<String> declared = Set.of();
  static @Nullable Steering steering;

  private Draws() {}

  /** Replaces {@code distribution.sample()}. */
  public static Number sample(NumericalDist<?> distribution) {
    Origin origin = origin(distribution);
    Steering steered = steeringOf(origin, distribution);
    Number value;
    if (steered == null) {
      value = distribution.sample();
    } else if (origin.whole()) {
      value = Math.round(steered.draw(origin.number()));
    } else {
      value = steered.draw(origin.number());
    }
    latest = null;
    if (origin.law() != null) {
      latest =
          new Draw(origin, value.doubleValue(), steered == null ? null : steered.note(), event);
      if (origin.declared()) {
        latestDeclared = latest;
      }
    }
    return value;
  }

  /** Replaces {@code distribution.sample()}. */
  public static boolean sample(BoolDist distribution) {
    Origin origin = origin(distribution);
    Steering steered = steeringOf(origin, distribution);
    boolean outcome = steered == null ? distribution.sample() : steered.draw(origin.number()) != 0;
    RareSteps.decided(origin, outcome);
    return outcome;
  }

  /** Called before a method changes a distribution's law. */
  public static void changed(Distribution distribution) {
    Tracked.attach(distribution, Hazards.running ? CHANGED : null);
  }

  /** Called as a normal distribution keeps its second value. */
  public static void caching(Distribution distribution) {
    if (!Recording.ON && !CACHING.contains(distribution)) {
      if (CACHING.size() == 64) {
        dropCachedValues();
      }
      CACHING.add(distribution);
    }
  }

  /** Called before a call whose result is followed, and before the return of any other value. */
  public static void forget() {
    latest = null;
  }

  /** Called after a call whose result is followed. */
  public static void keep(int site) {
    if (site >= kept.length) {
      kept = Arrays.copyOf(kept, 2 * site);
    }
    kept[site] = latest;
  }

  /** Called before that result is returned or scheduled. */
  public static void give(int site) {
    latest = kept[site];
    kept[site] = null;
  }

  /** Called before a time span is scheduled. */
  public static void offer(TimeSpan span) {
    offered = latest;
    offeredSpan = span;
    latest = null;
  }

  /** Called when the scheduler has made a note for a time span. */
  public static void scheduled(EventNote note, TimeSpan span) {
    Draw draw = span == offeredSpan && offered != null ? offered : latestDeclared;
    offeredSpan = null;
    if (draw != null
        && draw.event() == event
        && !Visibility.watched(draw.origin())
        && Delay.begin(note, span, draw)) {
      latestDeclared = draw == latestDeclared ? null : latestDeclared;
    }
  }

  /** Throws away the values that no one has seen yet, so that retrials do not share them. */
  static void dropCachedValues() {
    if (CACHING.isEmpty()) {
      return;
    }
    for (Distribution normal : CACHING) {
      Slot flag = Layout.of(normal.getClass()).slot("haveNextGaussian");
      if (flag != null) {
        Journal.write(normal);
        Memory.putBits(normal, flag.offset(), flag.width(), 0);
      }
    }
    CACHING.clear();
  }

  static Origin origin(Distribution distribution) {
    Object known = Tracked.attachment(distribution);
    if (known instanceof Origin origin) {
      return origin;
    }
    String name = distribution.getName();
    Origin origin =
        new Origin(
            name,
            known == CHANGED ? -1 : Roots.STATE.distributions.indexOf(distribution),
            Laws.of(distribution),
            declared.contains(name),
            !(distribution instanceof ContDist) && Laws.whole(distribution));
    Tracked.attach(distribution, origin);
    return origin;
  }

  private static @Nullable Steering steeringOf(Origin origin, Distribution distribution) {
    Arrivals.drawn(origin);
    if (steering == null || !Sources.steerable(origin)) {
      return null;
    }
    Randomness.draws++;
    distribution.incrementObservations();
    return steering;
  }

  /** A sample, with the note that the steering gave to it. */
  record Draw(Origin origin, double value, @Nullable Object note, long event) {}
}
