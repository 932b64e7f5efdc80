package desmoj.core.statistic;

import desmoj.core.report.Reporter;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.Model;

/**
 * Statistics in which a value counts for as long as it lasts, from the first update on. As in
 * DESMO-J, an update counts only while the experiment is running, and the mean is NaN until a value
 * that has lasted some time is replaced.
 */
public class Accumulate extends ValueStatistics {
  private double mean = Double.NaN;
  private double squaredDeviations;

  // The times of the first and the last update, in epsilons.
  private long first;
  private long updated;

  public Accumulate(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public void update(double value) {
    Experiment experiment = getModel().getExperiment();
    if (experiment == null || !experiment.isRunning()) {
      return;
    }
    if (getObservations() == 0) {
      first = now();
    } else if (now() > updated) {
      boolean known = !Double.isNaN(mean);
      squaredDeviations = known ? deviationsUpToNow() : 0;
      mean = known ? meanUpToNow() : getLastValue();
    }
    updated = now();
    super.update(value);
  }

  @Override
  public double getMean() {
    return figure(meanUpToNow(), spansTime(1));
  }

  @Override
  public double getStdDev() {
    return figure(Math.sqrt(deviationsUpToNow() / (now() - first)), spansTime(2));
  }

  /** Starts afresh from the present value. */
  @Override
  public void reset() {
    boolean hasValue = getObservations() > 0;
    double value = getLastValue();
    super.reset();
    mean = Double.NaN;
    squaredDeviations = 0;
    if (hasValue) {
      update(value);
    }
  }

  @Override
  public Reporter createDefaultReporter() {
    return figures("Accumulates", spansTime(2));
  }

  private boolean spansTime(int observations) {
    return getObservations() >= observations && now() != first;
  }

  // West's weighted form of Welford's update, with the time for which the last value has held.

  private double meanUpToNow() {
    return mean + (getLastValue() - mean) / (now() - first) * (now() - updated);
  }

  private double deviationsUpToNow() {
    return squaredDeviations
        + (getLastValue() - mean) * (getLastValue() - meanUpToNow()) * (now() - updated);
  }

  private long now() {
    return presentTime().getTimeInEpsilon();
  }
}
