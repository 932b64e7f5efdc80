package desmoj.core.statistic;

import desmoj.core.report.Reporter;
import desmoj.core.simulator.Model;

/** Statistics in which every observation counts the same. */
public class Tally extends ValueStatistics {
  private double mean;
  private double squaredDeviations;

  public Tally(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public void update(double value) {
    super.update(value);
    double deviation = value - mean;
    mean += deviation / getObservations();
    squaredDeviations += deviation * (value - mean);
  }

  @Override
  public double getMean() {
    return figure(mean, getObservations() > 0);
  }

  @Override
  public double getStdDev() {
    return figure(Math.sqrt(squaredDeviations / (getObservations() - 1)), getObservations() > 1);
  }

  @Override
  public void reset() {
    super.reset();
    mean = 0;
    squaredDeviations = 0;
  }

  @Override
  public Reporter createDefaultReporter() {
    return figures("Tallies", getObservations() > 1);
  }
}
