package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Event;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;

/**
 * Kroese and Nicola's queue with breakdowns, as in FIG: ten on-off sources of two kinds feed a
 * failing server.
 */
public class FigBreakdowns extends Model {
  private final int capacity;

  private final Source[] sources = new Source[10];
  private ContDistExponential service;
  private ContDistExponential uptime;
  private ContDistExponential repair;
  private Departure departure;
  private int packets = 1;
  private boolean broken = true;

  public FigBreakdowns(int capacity) {
    super(null, "FigBreakdowns", false, false);
    this.capacity = capacity;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    service = new ContDistExponential(this, "service", 1 / 100.0, false, false);
    uptime = new ContDistExponential(this, "uptime", 1 / 3.0, false, false);
    repair = new ContDistExponential(this, "repair", 1 / 4.0, false, false);
    departure = new Departure();
    for (int i = 0; i < sources.length; i++) {
      sources[i] = i < 5 ? new Source(i, 3, 3, 2) : new Source(i, 6, 1, 4);
    }
  }

  @Override
  public void doInitialSchedules() {
    for (int i = 0; i < sources.length; i++) {
      sources[i].turn(i == 5);
    }
    new Repair().schedule(repair.sampleTimeSpan());
  }

  private void serve() {
    if (!broken && packets > 0 && !departure.isScheduled()) {
      departure.schedule(service.sampleTimeSpan());
    }
  }

  private class Source extends Entity {
    final ContDistExponential gap;
    final ContDistExponential offTime;
    final ContDistExponential onTime;
    final Emission emission = new Emission();
    boolean on;

    Source(int number, double rate, double onRate, double offRate) {
      super(FigBreakdowns.this, "source", false);
      gap = new ContDistExponential(getModel(), "gap" + number, 1 / rate, false, false);
      offTime = new ContDistExponential(getModel(), "off" + number, 1 / onRate, false, false);
      onTime = new ContDistExponential(getModel(), "on" + number, 1 / offRate, false, false);
    }

    void turn(boolean on) {
      this.on = on;
      if (on) {
        emission.schedule(this, gap.sampleTimeSpan());
        new Switch().schedule(this, onTime.sampleTimeSpan());
      } else {
        if (emission.isScheduled()) {
          emission.cancel();
        }
        new Switch().schedule(this, offTime.sampleTimeSpan());
      }
    }
  }

  private class Switch extends Event<Source> {
    Switch() {
      super(FigBreakdowns.this, "Switch", false);
    }

    @Override
    public void eventRoutine(Source source) {
      source.turn(!source.on);
    }
  }

  private class Emission extends Event<Source> {
    Emission() {
      super(FigBreakdowns.this, "Emission", false);
    }

    @Override
    public void eventRoutine(Source source) {
      if (packets < capacity) {
        packets++;
      }
      serve();
      schedule(source, source.gap.sampleTimeSpan());
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(FigBreakdowns.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      packets--;
      serve();
    }
  }

  private class Failure extends ExternalEvent {
    Failure() {
      super(FigBreakdowns.this, "Failure", false);
    }

    @Override
    public void eventRoutine() {
      broken = true;
      if (departure.isScheduled()) {
        departure.cancel();
      }
      new Repair().schedule(repair.sampleTimeSpan());
    }
  }

  private class Repair extends ExternalEvent {
    Repair() {
      super(FigBreakdowns.this, "Repair", false);
    }

    @Override
    public void eventRoutine() {
      broken = false;
      serve();
      new Failure().schedule(uptime.sampleTimeSpan());
    }
  }
}
