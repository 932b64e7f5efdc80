package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Queue;

/** Two exponential servers in a row; a job stays in its queue while it is served. */
public class Tandem extends Model {
  private final double arrivalRate;
  private final double firstRate;
  private final double secondRate;

  private ContDistExponential gap;
  private ContDistExponential firstService;
  private ContDistExponential secondService;
  private Queue<Job> first;
  private Queue<Job> second;

  public Tandem(double arrivalRate, double firstRate, double secondRate) {
    super(null, "Tandem", false, false);
    this.arrivalRate = arrivalRate;
    this.firstRate = firstRate;
    this.secondRate = secondRate;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 1 / arrivalRate, false, false);
    firstService = new ContDistExponential(this, "firstService", 1 / firstRate, false, false);
    secondService = new ContDistExponential(this, "secondService", 1 / secondRate, false, false);
    first = new Queue<>(this, "first", false, false);
    second = new Queue<>(this, "second", false, false);
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(gap.sampleTimeSpan());
  }

  private class Job extends Entity {
    Job() {
      super(Tandem.this, "job", false);
    }
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(Tandem.this, "Arrival", false);
    }

    @Override
    public void eventRoutine() {
      first.insert(new Job());
      if (first.length() == 1) {
        new Transfer().schedule(firstService.sampleTimeSpan());
      }
      new Arrival().schedule(gap.sampleTimeSpan());
    }
  }

  private class Transfer extends ExternalEvent {
    Transfer() {
      super(Tandem.this, "Transfer", false);
    }

    @Override
    public void eventRoutine() {
      second.insert(first.removeFirst());
      if (!first.isEmpty()) {
        schedule(firstService.sampleTimeSpan());
      }
      if (second.length() == 1) {
        new Departure().schedule(secondService.sampleTimeSpan());
      }
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(Tandem.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      second.removeFirst();
      if (!second.isEmpty()) {
        schedule(secondService.sampleTimeSpan());
      }
    }
  }
}
