package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** Always the same value. Each sample still uses up one uniform number. */
public class ContDistConstant extends ContDist {
  private double value;

  public ContDistConstant(
      Model owner, String name, double value, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    this.value = value;
  }

  public double getConstantValue() {
    return value;
  }

  public void setConstant(double newValue) {
    canReject(nonNegative, newValue, 0);
    value = newValue;
  }

  @Override
  public void setNonNegative(boolean reject) {
    canReject(reject, value, 0);
    nonNegative = reject;
  }

  @Override
  public Double sample() {
    return super.sample();
  }

  @Override
  public Double getInverseOfCumulativeProbabilityFunction(double p) {
    return value;
  }
}
