package desmoj.core.simulator;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.NumericalDist;

/** An event that concerns no single entity. */
public abstract class ExternalEvent extends EventAbstract {
  public ExternalEvent(Model owner, String name, boolean showInTrace) {
    super(owner, name, showInTrace);
  }

  public abstract void eventRoutine() throws SuspendExecution;

  public void schedule(TimeSpan delay) {
    if (given(delay) && mayRecur()) {
      scheduler().scheduleNoPreempt(null, this, delay);
    }
  }

  public void schedule(TimeInstant time) {
    if (notPast(time) && mayRecur()) {
      scheduler().scheduleAt(null, null, null, this, time);
    }
  }

  public void schedule(NumericalDist<?> delays) {
    if (given(delays)) {
      scheduler().scheduleNoPreempt(null, this, delays.sampleTimeSpan());
    }
  }

  public void schedule() {
    scheduler().scheduleAt(null, null, null, this, presentTime());
  }

  public void scheduleAfter(Schedulable other) {
    if (canFollow(other) && mayRecur()) {
      scheduler().scheduleAfter(other, null, this);
    }
  }

  public void scheduleBefore(Schedulable other) {
    if (canFollow(other) && mayRecur()) {
      scheduler().scheduleBefore(other, null, this);
    }
  }

  @Override
  void happen(EventNote note) throws SuspendExecution {
    eventRoutine();
  }

  /** Says whether it may have one more note, and warns if not. */
  boolean mayRecur() {
    return true;
  }
}
