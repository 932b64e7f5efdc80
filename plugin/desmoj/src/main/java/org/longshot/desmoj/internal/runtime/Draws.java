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
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.memory.Slot;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Mapped;
import org.longshot.internal.law.Mapped.Function;
import org.longshot.internal.sim.Probeable.Tap;
import org.longshot.internal.sim.Steerable.Steering;

/**
 * Follows a sample from its distribution to the event list.
 *
 * <p>Right after a call that returns a number or a time span, {@link #latest} is set if, and only
 * if, the value is a sample, or a known function of one, that nothing else has seen. The rewriter
 * proves within each method that the value has a single use, and carries the mark from the call to
 * that use.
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

  /** Whether samples are followed at all, unless a steering or a tap needs that anyway. */
  static boolean followed = true;

  static @Nullable Steering steering;

  static @Nullable Tap tap;

  /** Whether a distribution of known law is at work, whose bits are no draws of their own. */
  private static boolean sampling;

  private Draws() {}

  /** Replaces {@code distribution.sample()}. */
  public static Number sample(NumericalDist<?> distribution) {
    Origin origin = origin(distribution);
    Steering steered = steeringOf(origin, distribution);
    Number value;
    int mark = Tap.UNNOTED;
    if (steered != null) {
      value = boxed(origin, steered.draw(origin.number()));
    } else {
      boolean outer = sampling;
      sampling |= origin.law() != null;
      try {
        value = distribution.sample();
      } finally {
        sampling = outer;
      }
      if (tap != null && origin.law() != null && Statics.initialising() == null) {
        double plain = value.doubleValue();
        double tapped = tap.draw(origin.name(), origin.law(), plain);
        value = tapped == plain ? value : boxed(origin, tapped);
        mark = tap.mark();
      }
    }
    latest = null;
    if (origin.law() != null && (followed || steering != null || tap != null)) {
      Object note = steered == null ? null : steered.note();
      latest = new Draw(origin, origin.law(), value.doubleValue(), note, event, mark, true);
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
    boolean outcome;
    if (steered != null) {
      outcome = steered.draw(origin.number()) != 0;
    } else {
      boolean outer = sampling;
      sampling |= origin.law() != null;
      try {
        outcome = distribution.sample();
      } finally {
        sampling = outer;
      }
      if (origin.law() != null) {
        outcome = tapped(origin.name(), origin.law(), outcome ? 1 : 0) != 0;
      }
    }
    return outcome;
  }

  /** A generator's number as the model gets it. It may become a delay as a sample may. */
  static double generated(Origin origin, double plain) {
    if (sampling) {
      return plain;
    }
    Law law = Objects.requireNonNull(origin.law());
    double value = tapped(origin.name(), law, plain);
    int mark = tap == null || Statics.initialising() != null ? Tap.UNNOTED : tap.mark();
    latest = new Draw(origin, law, value, null, event, mark, true);
    return value;
  }

  /** The value that the tap, if there is one, gives to a draw. */
  static double tapped(String source, Law law, double plain) {
    return tap == null || sampling || Statics.initialising() != null
        ? plain
        : tap.draw(source, law, plain);
  }

  /** Follows a step of arithmetic on the value at a site, and returns its result. */
  static double map(int site, double argument, Function function, double operand, double result) {
    Draw draw = site < kept.length ? kept[site] : null;
    if (draw != null) {
      Law law = draw.value() == argument ? Mapped.of(draw.law(), function, operand) : null;
      boolean rises = draw.rises() == Mapped.rises(function, operand);
      kept[site] =
          law == null
              ? null
              : new Draw(draw.origin(), law, result, null, draw.event(), draw.mark(), rises);
    }
    return result;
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

  /**
   * The same where another value may take the result's place. The two are told apart by comparing
   * them, which only a continuous law allows.
   */
  public static void keepContinuous(int site) {
    latest = latest == null || latest.law().discrete() ? null : latest;
    keep(site);
  }

  /** Called before that result is returned or scheduled. */
  public static void give(int site) {
    latest = null;
    if (site < kept.length) {
      latest = kept[site];
      kept[site] = null;
    }
  }

  /** Called before a time span is scheduled. */
  public static void offer(TimeSpan span) {
    offered = latest;
    offeredSpan = span;
    latest = null;
  }

  /** Called when the scheduler has made a note for a time span. */
  public static void scheduled(EventNote note, TimeSpan span) {
    Draw draw = span == offeredSpan && offered != null ? offered : declared();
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
            !(distribution instanceof ContDist) && Laws.whole(distribution),
            new SavedCount());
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

  /** A declared sample may lie in a field, where the features of a tapped run would see it. */
  private static @Nullable Draw declared() {
    return tap == null ? latestDeclared : null;
  }

  private static Number boxed(Origin origin, double value) {
    return origin.whole() ? (Number) Math.round(value) : (Number) value;
  }

  /**
   * A sample, or a function of one.
   *
   * @param law that of the value
   * @param note what the steering says of it
   * @param mark what the tap knows it by
   * @param rises whether the value rises with the sample
   */
  record Draw(
      Origin origin,
      Law law,
      double value,
      @Nullable Object note,
      long event,
      int mark,
      boolean rises) {}
}
