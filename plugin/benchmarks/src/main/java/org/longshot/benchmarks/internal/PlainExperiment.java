package org.longshot.benchmarks.internal;

import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeInstant;

/** Runs a single queue as its own main would, with no trace, report or progress window. */
public final class PlainExperiment {
  private PlainExperiment() {}

  /** Runs it up to a time. */
  public static void run(String modelClass, double load, int room, double until)
      throws ReflectiveOperationException {
    Model model =
        (Model)
            Class.forName(modelClass)
                .getConstructor(double.class, double.class, int.class)
                .newInstance(load, 1, room);
    Experiment experiment = new Experiment("plain", false);
    experiment.setShowProgressBar(false);
    experiment.setSilent(true);
    model.connectToExperiment(experiment);
    experiment.stop(new TimeInstant(until));
    experiment.start();
    experiment.finish();
  }
}
