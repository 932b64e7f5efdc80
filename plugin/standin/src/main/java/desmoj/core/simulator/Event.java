package desmoj.core.simulator;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.NumericalDist;

/** An event that happens to one entity. */
public abstract class Event<E extends Entity> extends EventAbstract {
  public Event(Model owner, String name, boolean showInTrace) {
    super(owner, name, showInTrace);
  }

  public abstract void eventRoutine(E who) throws SuspendExecution;

  public void schedule(E who, TimeSpan delay) {
    if (accepts(who) && given(delay)) {
      scheduler().scheduleNoPreempt(who, this, delay);
    }
  }

  public void schedule(E who, TimeInstant time) {
    if (accepts(who) && notPast(time)) {
      scheduler().scheduleAt(who, null, null, this, time);
    }
  }

  public void schedule(E who, NumericalDist<?> delays) {
    if (accepts(who) && given(delays)) {
      schedule(who, delays.sampleTimeSpan());
    }
  }

  public void schedule(E who) {
    schedule(who, presentTime());
  }

  public void scheduleAfter(Schedulable other, E who) {
    if (accepts(who) && who.idle("place") && canFollow(other)) {
      scheduler().scheduleAfter(other, who, this);
    }
  }

  public void scheduleBefore(Schedulable other, E who) {
    if (accepts(who) && who.idle("place") && canFollow(other)) {
      scheduler().scheduleBefore(other, who, this);
    }
  }

  @Override
  void happen(EventNote note) throws SuspendExecution {
    eventRoutine(cast(note.getEntity1()));
  }
}
