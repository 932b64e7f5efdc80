package desmoj.core.statistic;

import desmoj.core.report.Reporter;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeInstant;
import org.jspecify.annotations.Nullable;

/** Statistics in which a value counts for as long as it lasts, from the first update on. */
public class Accumulate extends ValueStatistics {
  private double integral;
  private double squareIntegral;
  private double measured;

  /** When the last value was set; null for a value set before the run. */
  private @Nullable TimeInstant updated;

  public Accumulate(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public void update(double value) {
    if (getObservations() > 0) {
      double lasted = sinceUpdate();
      integral += getLastValue() * lasted;
      squareIntegral += getLastValue() * getLastValue() * lasted;
      measured += lasted;
    }
    Experiment experiment = getModel().getExperiment();
    updated = experiment == null || experiment.isPreparing() ? null : presentTime();
    super.update(value);
  }

  @Override
  public double getMean() {
    return figure(average(integral, getLastValue()), defined());
  }

  @Override
  public double getStdDev() {
    double mean = average(integral, getLastValue());
    double meanSquare = average(squareIntegral, getLastValue() * getLastValue());
    return figure(Math.sqrt(Math.abs(meanSquare - mean * mean)), defined());
  }

  /** Starts afresh from the present value. */
  @Override
  public void reset() {
    boolean hasValue = getObservations() > 0;
    super.reset();
    integral = 0;
    squareIntegral = 0;
    measured = 0;
    if (hasValue) {
      update(getLastValue());
    }
  }

  @Override
  public Reporter createDefaultReporter() {
    return figures("Accumulates", defined());
  }

  private boolean defined() {
    return getObservations() > 0 && measured + sinceUpdate() > 0;
  }

  private double average(double sum, double present) {
    return (sum + present * sinceUpdate()) / (measured + sinceUpdate());
  }

  private double sinceUpdate() {
    return presentTime().getTimeInEpsilon()
        - (updated == null ? resetAt() : updated).getTimeInEpsilon();
  }
}
