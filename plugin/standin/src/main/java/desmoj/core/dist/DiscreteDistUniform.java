package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** The uniform distribution on the whole numbers between two bounds, both included. */
public class DiscreteDistUniform extends DiscreteDist<Long> {
  private final long lower;
  private final long upper;

  public DiscreteDistUniform(
      Model owner, String name, long lower, long upper, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    this.lower = Math.min(lower, upper);
    this.upper = Math.max(lower, upper);
  }

  public long getLower() {
    return lower;
  }

  public long getUpper() {
    return upper;
  }

  @Override
  public Long sample() {
    return super.sample();
  }

  @Override
  public Long getInverseOfCumulativeProbabilityFunction(double p) {
    return Math.min(upper, lower + (long) (p * (upper - lower + 1)));
  }

  @Override
  public void setNonNegative(boolean reject) {
    if (canReject(reject, lower, upper)) {
      nonNegative = reject;
    }
  }
}
