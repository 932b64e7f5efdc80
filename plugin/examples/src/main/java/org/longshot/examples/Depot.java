package org.longshot.examples;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.EventOf2Entities;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Queue;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeSpan;
import java.util.concurrent.TimeUnit;

/** Trucks come every 10 minutes on average and take 12 at one of two bays: an M/M/2 queue. */
public class Depot extends Model {
  /** The trucks that wait for a bay. */
  public Queue<Truck> trucks;

  private Queue<Bay> freeBays;
  private ContDistExponential gap;
  private ContDistExponential loading;

  /** Creates the model with DESMO-J's customary arguments. */
  public Depot(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  /** Runs a week in plain DESMO-J and writes its report. */
  public static void main(String[] args) {
    Depot depot = new Depot(null, "depot", true, false);
    Experiment experiment = new Experiment("depot");
    depot.connectToExperiment(experiment);
    experiment.setShowProgressBar(false);
    experiment.stop(new TimeInstant(7, TimeUnit.DAYS));
    experiment.start();
    experiment.report();
    experiment.finish();
  }

  @Override
  public String description() {
    return "Trucks queue for two loading bays.";
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 10, true, false);
    loading = new ContDistExponential(this, "loading", 12, true, false);
    trucks = new Queue<>(this, "trucks", true, true);
    freeBays = new Queue<>(this, "free bays", true, true);
    freeBays.insert(new Bay());
    freeBays.insert(new Bay());
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(new TimeSpan(gap.sample(), TimeUnit.MINUTES));
  }

  private void loadIfPossible() {
    if (!trucks.isEmpty() && !freeBays.isEmpty()) {
      new Loaded()
          .schedule(
              freeBays.removeFirst(),
              trucks.removeFirst(),
              new TimeSpan(loading.sample(), TimeUnit.MINUTES));
    }
  }

  /** A truck. */
  public class Truck extends Entity {
    Truck() {
      super(Depot.this, "truck", true);
    }
  }

  private class Bay extends Entity {
    Bay() {
      super(Depot.this, "bay", true);
    }
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(Depot.this, "arrival", true);
    }

    @Override
    public void eventRoutine() {
      trucks.insert(new Truck());
      loadIfPossible();
      schedule(new TimeSpan(gap.sample(), TimeUnit.MINUTES));
    }
  }

  private class Loaded extends EventOf2Entities<Bay, Truck> {
    Loaded() {
      super(Depot.this, "loaded", true);
    }

    @Override
    public void eventRoutine(Bay bay, Truck truck) {
      sendTraceNote(truck + " leaves " + bay);
      freeBays.insert(bay);
      loadIfPossible();
    }
  }
}
