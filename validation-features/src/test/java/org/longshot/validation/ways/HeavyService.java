package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.ContDistNormal;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;

/**
 * An M/G/1 queue with service of mean 1: Pareto with the given index, or lognormal with the given
 * sigma.
 */
public class HeavyService extends Model {
  private final double arrivalRate;
  private final String law;
  private final double shape;

  private ContDistExponential gap;
  private ContDistUniform uniform;
  private ContDistNormal normal;
  private int customers;

  public HeavyService(double arrivalRate, String law, double shape) {
    super(null, "HeavyService", false, false);
    this.arrivalRate = arrivalRate;
    this.law = law;
    this.shape = shape;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 1 / arrivalRate, false, false);
    if (law.equals("pareto")) {
      uniform = new ContDistUniform(this, "uniform", 0, 1, false, false);
    } else {
      normal = new ContDistNormal(this, "normal", -shape * shape / 2, shape, false, false);
    }
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(gap.sampleTimeSpan());
  }

  private TimeSpan serviceTime() {
    if (normal != null) {
      return new TimeSpan(Math.exp(normal.sample()));
    }
    return new TimeSpan((shape - 1) / shape * Math.pow(1 - uniform.sample(), -1 / shape));
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(HeavyService.this, "Arrival", false);
    }

    @Override
    public void eventRoutine() {
      if (++customers == 1) {
        new Departure().schedule(serviceTime());
      }
      new Arrival().schedule(gap.sampleTimeSpan());
    }
  }

  private class Departure extends ExternalEvent {
    Departure() {
      super(HeavyService.this, "Departure", false);
    }

    @Override
    public void eventRoutine() {
      if (--customers > 0) {
        schedule(serviceTime());
      }
    }
  }
}
