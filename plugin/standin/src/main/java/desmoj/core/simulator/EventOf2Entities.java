package desmoj.core.simulator;

import desmoj.core.dist.NumericalDist;

/** An event that happens to two entities. */
public abstract class EventOf2Entities<E extends Entity, F extends Entity> extends EventAbstract {
  public EventOf2Entities(Model owner, String name, boolean showInTrace) {
    super(owner, name, showInTrace);
  }

  public abstract void eventRoutine(E first, F second);

  public void schedule(E first, F second, TimeSpan delay) {
    if (accepts(first) && accepts(second) && given(delay)) {
      scheduler().scheduleNoPreempt(first, second, this, delay);
    }
  }

  public void schedule(E first, F second, TimeInstant time) {
    if (accepts(first) && accepts(second) && notPast(time)) {
      scheduler().scheduleAt(first, second, null, this, time);
    }
  }

  public void schedule(E first, F second, NumericalDist<?> delays) {
    if (accepts(first) && accepts(second) && given(delays)) {
      schedule(first, second, delays.sampleTimeSpan());
    }
  }

  public void schedule(E first, F second) {
    schedule(first, second, presentTime());
  }

  @Override
  void happen(EventNote note) {
    eventRoutine(cast(note.getEntity1()), cast(note.getEntity2()));
  }
}
