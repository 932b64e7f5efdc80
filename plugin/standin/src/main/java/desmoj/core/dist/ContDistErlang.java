package desmoj.core.dist;

import desmoj.core.simulator.Model;

/**
 * The average of k gamma variates of shape k and scale {@code mean}, as in DESMO-J 2.5.1e. The
 * samples are therefore Erlang with k² phases, and their mean is k times {@code mean}.
 */
public class ContDistErlang extends ContDistExponential {
  protected long k;

  public ContDistErlang(
      Model owner,
      String name,
      long order,
      double mean,
      boolean showInReport,
      boolean showInTrace) {
    super(owner, name, mean, showInReport, showInTrace);
    k = order;
  }

  public long getOrder() {
    return k;
  }

  @Override
  public Double sample() {
    incrementObservations();
    double sum = 0;
    for (long phase = 0; phase < k; phase++) {
      sum += getInverseOfCumulativeProbabilityFunction(uniform());
    }
    return sum / k;
  }

  @Override
  public Double getInverseOfCumulativeProbabilityFunction(double p) {
    return mean * Quantiles.erlang(k, p);
  }
}
