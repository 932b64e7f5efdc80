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
    if (given(delay)) {
      scheduler().scheduleNoPreempt(null, this, delay);
    }
  }

  public void schedule(TimeInstant time) {
    if (notPast(time)) {
      scheduler().scheduleAt(null, null, null, this, time);
    }
  }

  public void schedule(NumericalDist<?> delays) {
    schedule(delays.sampleTimeSpan());
  }

  public void schedule() {
    schedule(presentTime());
  }

  public void scheduleAfter(Schedulable other) {
    scheduler().scheduleAfter(other, null, this);
  }

  public void scheduleBefore(Schedulable other) {
    scheduler().scheduleBefore(other, null, this);
  }

  @Override
  void happen(EventNote note) throws SuspendExecution {
    eventRoutine();
  }
}
