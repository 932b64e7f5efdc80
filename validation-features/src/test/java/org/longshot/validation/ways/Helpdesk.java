package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;
import java.util.EnumMap;
import java.util.Map;

/**
 * One agent answers calls on 40 lines. The rate of calls follows a daily pattern of shifts, with a
 * short peak at lunch.
 *
 * <p>Within a shift this is an M/M/1/K queue. The exact value is the average over a day of the
 * periodic solution, found by uniformisation shift by shift, and again by matrix exponentials.
 */
public class Helpdesk extends Model {

  private static final int LINES = 40;

  enum Shift {
    NIGHT(480, 0.15),
    MORNING(240, 0.45),
    LUNCH(45, 0.8),
    AFTERNOON(435, 0.4),
    EVENING(240, 0.3);

    final int minutes;
    final double callsPerMinute;

    Shift(int minutes, double callsPerMinute) {
      this.minutes = minutes;
      this.callsPerMinute = callsPerMinute;
    }

    Shift next() {
      return values()[(ordinal() + 1) % values().length];
    }
  }

  private final Map<Shift, ContDistExponential> gaps = new EnumMap<>(Shift.class);
  private ContDistExponential talk;
  private Call nextCall;
  private Shift shift = Shift.NIGHT;
  private int calls;

  public Helpdesk(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public String description() {
    return "A helpdesk with shifts, in minutes";
  }

  @Override
  public void init() {
    for (Shift each : Shift.values()) {
      gaps.put(
          each, new ContDistExponential(this, "Gap " + each, 1 / each.callsPerMinute, true, false));
    }
    talk = new ContDistExponential(this, "Talk", 1, true, false);
  }

  @Override
  public void doInitialSchedules() {
    beginShift();
  }

  private void beginShift() {
    expectCall();
    new Handover().schedule(new TimeSpan(shift.minutes));
  }

  private void expectCall() {
    nextCall = new Call();
    nextCall.schedule(new TimeSpan(gaps.get(shift).sample()));
  }

  class Handover extends ExternalEvent {
    Handover() {
      super(Helpdesk.this, "Handover", false);
    }

    @Override
    public void eventRoutine() {
      nextCall.cancel();
      shift = shift.next();
      beginShift();
    }
  }

  class Call extends ExternalEvent {
    Call() {
      super(Helpdesk.this, "Call", false);
    }

    @Override
    public void eventRoutine() {
      if (calls < LINES) {
        calls++;
        if (calls == 1) {
          new HangUp().schedule(new TimeSpan(talk.sample()));
        }
      }
      expectCall();
    }
  }

  class HangUp extends ExternalEvent {
    HangUp() {
      super(Helpdesk.this, "HangUp", false);
    }

    @Override
    public void eventRoutine() {
      calls--;
      if (calls > 0) {
        new HangUp().schedule(new TimeSpan(talk.sample()));
      }
    }
  }
}
