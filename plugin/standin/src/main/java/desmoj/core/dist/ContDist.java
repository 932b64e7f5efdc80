package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** A distribution of real numbers. */
public abstract class ContDist extends NumericalDist<Double> {
  public ContDist(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }
}
