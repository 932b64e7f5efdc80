package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** A Weibull distribution of shape β, sampled as (−mean · ln u)^(1/β): "mean" is not its mean. */
public class ContDistWeibull extends ContDistExponential {
  protected double beta;

  public ContDistWeibull(
      Model owner,
      String name,
      double mean,
      double beta,
      boolean showInReport,
      boolean showInTrace) {
    super(owner, name, mean, showInReport, showInTrace);
    this.beta = beta;
  }

  public double getBeta() {
    return beta;
  }

  @Override
  public Double getInverseOfCumulativeProbabilityFunction(double p) {
    return Math.pow(-Math.log(p) * mean, 1 / beta);
  }
}
