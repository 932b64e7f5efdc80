package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** The triangular distribution on an interval. */
public class ContDistTriangular extends ContDist {
  protected double lower;
  protected double upper;
  protected double peak;

  public ContDistTriangular(
      Model owner,
      String name,
      double lower,
      double upper,
      double peak,
      boolean showInReport,
      boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    this.lower = lower;
    this.upper = upper;
    this.peak = peak;
  }

  public double getLower() {
    return lower;
  }

  public double getUpper() {
    return upper;
  }

  public double getPeak() {
    return peak;
  }

  @Override
  public Double sample() {
    return super.sample();
  }

  @Override
  public Double getInverseOfCumulativeProbabilityFunction(double p) {
    double width = upper - lower;
    return p * width <= peak - lower
        ? lower + Math.sqrt(p * width * (peak - lower))
        : upper - Math.sqrt((1 - p) * width * (upper - peak));
  }
}
