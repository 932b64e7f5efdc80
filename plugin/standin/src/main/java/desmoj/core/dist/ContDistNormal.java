package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** The normal distribution, by Marsaglia's polar method, which makes two samples at a time. */
public class ContDistNormal extends ContDist {
  protected double mode;
  private final double stdDev;
  protected double nextGaussian;
  protected boolean haveNextGaussian;

  public ContDistNormal(
      Model owner,
      String name,
      double mean,
      double stdDev,
      boolean showInReport,
      boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    mode = mean;
    this.stdDev = stdDev;
  }

  public double getMean() {
    return mode;
  }

  public double getMode() {
    return mode;
  }

  public double getStdDev() {
    return stdDev;
  }

  public boolean isSymmetric() {
    return true;
  }

  @Override
  public Double sample() {
    incrementObservations();
    double value;
    do {
      value = scaled(standard());
    } while (nonNegative && value < 0);
    return value;
  }

  @Override
  public Double getInverseOfCumulativeProbabilityFunction(double p) {
    return scaled(Quantiles.normal(p));
  }

  @Override
  public void reset() {
    super.reset();
    haveNextGaussian = false;
  }

  private double scaled(double z) {
    return mode + z * stdDev;
  }

  private double standard() {
    if (haveNextGaussian) {
      haveNextGaussian = false;
      return nextGaussian;
    }
    while (true) {
      double x = 2 * uniform() - 1;
      double y = 2 * uniform() - 1;
      double square = x * x + y * y;
      if (square < 1 && square > 0) {
        double stretch = Math.sqrt(-2 * Math.log(square) / square);
        nextGaussian = y * stretch;
        haveNextGaussian = true;
        return x * stretch;
      }
    }
  }
}
