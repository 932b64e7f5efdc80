package desmoj.core.dist;

import desmoj.core.simulator.Model;

/** A distribution of truth values. */
public abstract class BoolDist extends Distribution {
  public BoolDist(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  public abstract boolean sample();

  @Override
  public Object sampleObject() {
    return sample();
  }
}
