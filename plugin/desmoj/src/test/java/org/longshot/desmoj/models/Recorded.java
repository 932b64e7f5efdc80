package org.longshot.desmoj.models;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;

/** A model that folds all that it does into one number, so that two runs can be compared. */
public abstract class Recorded extends Model {
  /** A hash of the notes so far, small enough for a double. */
  public long digest;

  /** How many notes there were. */
  public long notes;

  protected Recorded() {
    super(null, "model", false, false);
  }

  @Override
  public String description() {
    return getName();
  }

  /** Adds something that happened, with its time. */
  public void note(Object what) {
    long mixed =
        (digest + what.toString().hashCode()) * 1_000_003 + presentTime().getTimeInEpsilon();
    digest = (mixed ^ mixed >>> 29) & (1L << 50) - 1;
    notes++;
  }

  /** An exponential distribution of this model. */
  public ContDistExponential exponential(String name, double mean) {
    return new ContDistExponential(this, name, mean, false, false);
  }

  /** An event of this model that runs some code. */
  public ExternalEvent event(Runnable routine) {
    return new ExternalEvent(this, "event", false) {
      @Override
      public void eventRoutine() {
        routine.run();
      }
    };
  }
}
