package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** The Poisson distribution: how many unit exponential gaps fit into the mean. */
public class DiscreteDistPoisson extends DiscreteDist<Long> {
  protected double mean;

  public DiscreteDistPoisson(
      Model owner, String name, double mean, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    this.mean = mean;
  }

  public double getMean() {
    return mean;
  }

  @Override
  public Long sample() {
    incrementObservations();
    long count = -1;
    for (double time = 0; time <= mean; time -= Math.log1p(-uniform())) {
      count++;
    }
    return count;
  }

  @Override
  public Long getInverseOfCumulativeProbabilityFunction(double p) {
    return Quantiles.poisson(mean, p);
  }
}
