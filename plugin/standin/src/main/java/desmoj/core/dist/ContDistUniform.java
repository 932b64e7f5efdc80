package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** The uniform distribution on an interval. */
public class ContDistUniform extends ContDist {
  private final double lower;
  private final double upper;

  public ContDistUniform(
      Model owner,
      String name,
      double lower,
      double upper,
      boolean showInReport,
      boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    this.lower = Math.min(lower, upper);
    this.upper = Math.max(lower, upper);
  }

  public double getLower() {
    return lower;
  }

  public double getUpper() {
    return upper;
  }

  @Override
  public Double sample() {
    return super.sample();
  }

  @Override
  public Double getInverseOfCumulativeProbabilityFunction(double p) {
    return lower + (upper - lower) * p;
  }

  @Override
  public void setNonNegative(boolean reject) {
    if (canReject(reject, lower, upper)) {
      nonNegative = reject;
    }
  }
}
