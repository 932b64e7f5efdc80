package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** A distribution of separate values. */
public abstract class DiscreteDist<N extends Number> extends NumericalDist<N> {
  public DiscreteDist(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }
}
