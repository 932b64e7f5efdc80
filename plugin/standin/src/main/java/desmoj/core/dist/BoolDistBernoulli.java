package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** True with a given probability. An antithetic stream gives the opposite answers. */
public class BoolDistBernoulli extends BoolDist {
  protected double trueProbability;

  public BoolDistBernoulli(
      Model owner, String name, double probability, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    trueProbability = probability;
  }

  public double getProbability() {
    return trueProbability;
  }

  @Override
  public boolean sample() {
    incrementObservations();
    return (randomGenerator.nextDouble() < trueProbability) != antithetic;
  }
}
