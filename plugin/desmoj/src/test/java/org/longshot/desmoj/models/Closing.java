package org.longshot.desmoj.models;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeSpan;
import java.util.concurrent.TimeUnit;

/** A Poisson process of rate 1 that ends its own experiment at time 2. */
public final class Closing extends Ticking {
  private final String way;

  public Closing(String way) {
    this.way = way;
  }

  /** As a model's owner would run it. */
  public static void main(String[] arguments) {
    Experiment.setReferenceUnit(TimeUnit.DAYS);
    new Closing("stop").connectToExperiment(new Experiment("closing", false));
  }

  /** The ticks so far. */
  public int ticks() {
    return ticks;
  }

  @Override
  public void doInitialSchedules() {
    super.doInitialSchedules();
    Experiment experiment = getExperiment();
    TimeSpan end = new TimeSpan(2);
    switch (way) {
      case "stop" -> event(experiment::stop).schedule(end);
      case "finish" -> event(experiment::finish).schedule(end);
      case "stop time" -> experiment.stop(new TimeInstant(2));
      case "report, stop and finish" ->
          event(
                  () -> {
                    experiment.report();
                    experiment.stop();
                    experiment.finish();
                  })
              .schedule(end);
      case "finish in a process" ->
          new SimProcess(this, "closer", false) {
            @Override
            public void lifeCycle() throws SuspendExecution {
              experiment.finish();
            }
          }.activate(end);
      default -> event(() -> note(1 / (ticks - ticks))).schedule(end);
    }
  }

  @Override
  protected void tick() {}
}
