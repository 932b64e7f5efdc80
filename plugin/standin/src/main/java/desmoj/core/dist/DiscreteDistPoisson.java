package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** The Poisson distribution: how many uniforms can be multiplied and stay above e^−mean. */
public class DiscreteDistPoisson extends DiscreteDist<Long> {
  private static final int LARGEST_SAFE_MEAN = 500;

  protected double mean;

  public DiscreteDistPoisson(
      Model owner, String name, double mean, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    this.mean = mean;
    if (mean > LARGEST_SAFE_MEAN) {
      warn("has so large a mean that its samples may be too small");
    }
  }

  public double getMean() {
    return mean;
  }

  @Override
  public Long sample() {
    incrementObservations();
    double bound = Math.exp(-mean);
    long count = 0;
    for (double product = 1 - uniform(); product > bound; product *= 1 - uniform()) {
      count++;
    }
    return count;
  }

  @Override
  public Long getInverseOfCumulativeProbabilityFunction(double p) {
    return Quantiles.poisson(mean, p);
  }
}
