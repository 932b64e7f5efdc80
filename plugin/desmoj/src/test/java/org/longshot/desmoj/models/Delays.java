package org.longshot.desmoj.models;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.ContDist;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.dist.DiscreteDistUniform;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;
import java.util.concurrent.TimeUnit;

/**
 * At time 0 sets an alarm in each of many styles, all uniform between 1 and 5 unless scaled, and
 * notes when each rings. Nothing else happens, but for an idle event at time 2.
 */
public final class Delays extends Recorded {
  /** The styles, by their place in {@code rang}. */
  public enum Style {
    PLAIN,
    LOCAL,
    GETTER,
    SPAN_GETTER,
    SAMPLED_SPAN,
    DISTRIBUTION,
    UNIT,
    HOLD,
    STORED,
    STORED_IN_GETTER,
    SCALED,
    CLIPPED,
    COMPARED,
    SPAN_STORED,
    USED_TWICE,
    IN_A_LOOP,
    ASKED_FOR,
    FOLLOWED,
    SUBCLASS,
    WHOLE
  }

  private final double[] rang = new double[Style.values().length];
  private ContDist delay;
  private double kept;
  private TimeSpan keptSpan;

  @Override
  public void init() {
    delay = new ContDistUniform(this, "delay", 1, 5, false, false);
  }

  @Override
  public void doInitialSchedules() {
    new Alarm(null).schedule(new TimeSpan(2));
    scheduleUnseen();
    scheduleSeen();
    DiscreteDistUniform whole = new DiscreteDistUniform(this, "whole", 6, 9, false, false);
    new Alarm(Style.WHOLE).schedule(new TimeSpan(whole.sample()));
    new Alarm(null).schedule(new TimeSpan(7));
  }

  private void scheduleUnseen() {
    new Alarm(Style.PLAIN).schedule(new TimeSpan(delay.sample()));
    double local = delay.sample();
    TimeSpan span = new TimeSpan(local);
    Alarm alarm = new Alarm(Style.LOCAL);
    alarm.schedule(span);
    new Alarm(Style.GETTER).schedule(new TimeSpan(boxed()));
    new Alarm(Style.SPAN_GETTER).schedule(span());
    new Alarm(Style.SAMPLED_SPAN).schedule(delay.sampleTimeSpan());
    new Alarm(Style.DISTRIBUTION).schedule(delay);
    ContDist millis = new ContDistUniform(this, "millis", 1000, 5000, false, false);
    new Alarm(Style.UNIT).schedule(new TimeSpan(millis.sample(), TimeUnit.MILLISECONDS));
    new SimProcess(this, "sleeper", false) {
      @Override
      public void lifeCycle() throws SuspendExecution {
        hold(new TimeSpan(plain()));
        rang[Style.HOLD.ordinal()] = presentTime().getTimeAsDouble();
      }
    }.activate();
  }

  private void scheduleSeen() {
    kept = delay.sample();
    new Alarm(Style.STORED).schedule(new TimeSpan(kept));
    new Alarm(Style.STORED_IN_GETTER).schedule(new TimeSpan(storing()));
    new Alarm(Style.SCALED).schedule(new TimeSpan(1.1 * plain()));
    new Alarm(Style.CLIPPED).schedule(new TimeSpan(Math.min(1.1 * plain(), 9)));
    double compared = plain();
    note(compared > 3);
    new Alarm(Style.COMPARED).schedule(new TimeSpan(compared));
    keptSpan = delay.sampleTimeSpan();
    new Alarm(Style.SPAN_STORED).schedule(keptSpan);
    TimeSpan twice = span();
    new Alarm(Style.USED_TWICE).schedule(twice);
    new Alarm(null).schedule(twice);
    double looped = plain();
    for (Style style : new Style[] {Style.IN_A_LOOP, null}) {
      new Alarm(style).schedule(new TimeSpan(looped));
    }
    Alarm asked = new Alarm(Style.ASKED_FOR);
    asked.schedule(span());
    note(asked.scheduledNext());
    Alarm followed = new Alarm(Style.FOLLOWED);
    followed.schedule(span());
    new Alarm(null).scheduleAfter(followed);
    ContDist subclass = new ContDistUniform(this, "subclass", 1, 5, false, false) {};
    new Alarm(Style.SUBCLASS).schedule(new TimeSpan(subclass.sample()));
  }

  private double plain() {
    return delay.sample();
  }

  private Double boxed() {
    return plain();
  }

  private TimeSpan span() {
    return new TimeSpan(plain());
  }

  private double storing() {
    double value = plain();
    kept = value;
    return value;
  }

  private final class Alarm extends ExternalEvent {
    private final Style style;

    Alarm(Style style) {
      super(Delays.this, "alarm", false);
      this.style = style;
    }

    @Override
    public void eventRoutine() {
      if (style != null) {
        rang[style.ordinal()] = presentTime().getTimeAsDouble();
      }
    }
  }
}
