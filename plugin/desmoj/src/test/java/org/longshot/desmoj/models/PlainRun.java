package org.longshot.desmoj.models;

import desmoj.core.dist.UniformRandomGenerator;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.TimeInstant;
import java.util.function.DoubleSupplier;

/** Runs a model as its own main would, with all distributions on one given sequence of uniforms. */
public final class PlainRun implements UniformRandomGenerator {
  private static DoubleSupplier uniforms;

  /** The digest and the number of notes at a time. */
  public static long[] run(String modelClass, double until, DoubleSupplier source)
      throws ReflectiveOperationException {
    uniforms = source;
    Recorded model = (Recorded) Class.forName(modelClass).getConstructor().newInstance();
    Experiment experiment = new Experiment("plain", false);
    experiment.setShowProgressBar(false);
    experiment.setSilent(true);
    experiment.setRandomNumberGenerator(PlainRun.class);
    model.connectToExperiment(experiment);
    experiment.stop(new TimeInstant(until));
    experiment.start();
    long[] outcome = {model.digest, model.notes};
    experiment.finish();
    return outcome;
  }

  @Override
  public double nextDouble() {
    return uniforms.getAsDouble();
  }

  @Override
  public void setSeed(long seed) {}
}
