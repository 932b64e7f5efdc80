package org.longshot.desmoj.internal.runtime;

import desmoj.core.simulator.EventNote;
import desmoj.core.simulator.TimeOperations;
import desmoj.core.simulator.TimeSpan;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.memory.Stamped;
import org.longshot.desmoj.internal.runtime.Draws.Draw;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Mapped;
import org.longshot.internal.law.Mapped.Function;

/**
 * A pending event time that is a sample, or a known function of one, and that nothing has seen. All
 * such delays form a list in the order of scheduling. Times are in ticks of DESMO-J's epsilon.
 */
public final class Delay extends Tracked {
  private static final TimeUnit[] UNITS = TimeUnit.values();

  /** With a mean below this many ticks, two delays end at the same tick too often to ignore. */
  private static final double COARSE = 1e4;

  /** With a tick above this share of the model's unit, a step may last only a few ticks. */
  private static final double COARSE_TICK = 0.002;

  /** The pending delay that was scheduled last. It is part of the state. */
  static @Nullable Delay latest;

  final EventNote note;
  final Origin origin;
  final Draw draw;

  /** Its kind on the agenda, which only a tapped run has. */
  final String kind;

  final long start;
  final long ticksPerUnit;

  /** Its {@link #lawOfTime}, kept in a tapped run, which asks for it at every step. */
  private final @Nullable Law listedLaw;

  double value;
  @Nullable Object steeringNote;
  @Nullable Delay earlier;
  private @Nullable Delay later;

  private Delay(EventNote note, Draw draw, long start, long ticksPerUnit) {
    this.note = note;
    this.origin = draw.origin();
    this.draw = draw;
    this.kind = Draws.tap == null ? "" : Pending.kind(note, origin);
    this.start = start;
    this.ticksPerUnit = ticksPerUnit;
    this.listedLaw = Draws.tap == null || !Hazards.running ? null : scaledLaw();
    this.value = draw.value();
    this.steeringNote = draw.note();
  }

  /** Lists a note, if its span is the sample in some unit of time. */
  static boolean begin(EventNote note, TimeSpan span, Draw draw) {
    long ticks = span.getTimeInEpsilon();
    long ticksPerUnit = ticksPerUnit(draw.value(), ticks);
    if (ticksPerUnit == 0) {
      return false;
    }
    Delay delay = new Delay(note, draw, note.getTime().getTimeInEpsilon() - ticks, ticksPerUnit);
    if (Draws.tap != null && (delay.onLattice() || Times.span(1) > COARSE_TICK)) {
      // A probe cannot move it without changing its turn, but can choose it as it is drawn.
      return false;
    }
    delay.earlier = latest;
    if (latest != null) {
      Journal.write(latest);
      latest.later = delay;
    }
    latest = delay;
    attach(note, delay);
    delay.count(1);
    Arrivals.delayed(draw.origin());
    return true;
  }

  /** Called as a note leaves the event list. */
  public static void ended(@Nullable EventNote note) {
    if (note != null && attachment(note) instanceof Delay delay) {
      delay.unlink();
    }
  }

  /** Takes this off the list, since the model has learned something about its end. */
  void seen() {
    long age = Times.ticks() - start;
    if (Draws.tap != null && age > 0) {
      Draws.tap.revealed(kind, lawOfTime(), Times.span(age), Times.span(end() - start));
    }
    unlink();
  }

  @Override
  protected void longshotRevert(Stamped shadow) {
    super.longshotRevert(shadow);
    Delay before = (Delay) shadow;
    value = before.value;
    steeringNote = before.steeringNote;
    earlier = before.earlier;
    later = before.later;
  }

  Law law() {
    return draw.law();
  }

  /** The law in the model's unit of time. */
  Law lawOfTime() {
    return listedLaw != null ? listedLaw : scaledLaw();
  }

  private Law scaledLaw() {
    double unit = Times.span(ticksPerUnit);
    return unit == 1 ? law() : Objects.requireNonNull(Mapped.of(law(), Function.TIMES, unit));
  }

  long end() {
    return note.getTime().getTimeInEpsilon();
  }

  /** How many delays of its distribution are pending, itself included; 1 if that is not known. */
  int alike() {
    SavedCount pending = origin.pending();
    return pending == null ? 1 : pending.value();
  }

  /** Whether this delay is likely to end at the same tick as another. */
  boolean onLattice() {
    return law().discrete() || law().mean() * ticksPerUnit < COARSE;
  }

  /** The largest sample whose delay would have ended by {@code now}. */
  double elapsed(long now) {
    long ticks = now - start;
    double bound = (ticks + 1.0) / ticksPerUnit;
    for (int i = 0; i < 4 && (long) (bound * ticksPerUnit) > ticks; i++) {
      bound = Math.nextDown(bound);
    }
    return bound;
  }

  private void unlink() {
    if (earlier != null) {
      Journal.write(earlier);
      earlier.later = later;
    }
    if (later != null) {
      Journal.write(later);
      later.earlier = earlier;
    } else {
      latest = earlier;
    }
    // A snapshot that holds this would else keep all later delays alive.
    Journal.write(this);
    later = null;
    attach(note, null);
    count(-1);
  }

  private void count(int more) {
    SavedCount pending = origin.pending();
    if (pending != null) {
      pending.add(more);
    }
  }

  private static long ticksPerUnit(double value, long ticks) {
    if (ticks == 0) {
      return 0;
    }
    TimeUnit epsilon = TimeOperations.getEpsilon();
    long usual = epsilon.convert(1, TimeOperations.getReferenceUnit());
    if ((long) (value * usual) == ticks) {
      return usual;
    }
    for (TimeUnit unit : UNITS) {
      long other = epsilon.convert(1, unit);
      if ((long) (value * other) == ticks) {
        return other;
      }
    }
    return 0;
  }
}
