package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** The exponential distribution with a given mean, sampled as −mean · ln u. */
public class ContDistExponential extends ContDist {
  protected double mean;

  public ContDistExponential(
      Model owner, String name, double mean, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    this.mean = mean;
  }

  public double getMean() {
    return mean;
  }

  @Override
  public Double sample() {
    return super.sample();
  }

  @Override
  public Double getInverseOfCumulativeProbabilityFunction(double p) {
    return -Math.log(p) * mean;
  }
}
