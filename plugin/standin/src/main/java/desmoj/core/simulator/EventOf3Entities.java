package desmoj.core.simulator;

import desmoj.core.dist.NumericalDist;

/** An event that happens to three entities. */
public abstract class EventOf3Entities<E extends Entity, F extends Entity, G extends Entity>
    extends EventAbstract {
  public EventOf3Entities(Model owner, String name, boolean showInTrace) {
    super(owner, name, showInTrace);
  }

  public abstract void eventRoutine(E first, F second, G third);

  public void schedule(E first, F second, G third, TimeSpan delay) {
    if (accepts(first) && accepts(second) && accepts(third) && given(delay)) {
      scheduler().scheduleNoPreempt(first, second, third, this, delay);
    }
  }

  public void schedule(E first, F second, G third, TimeInstant time) {
    if (accepts(first) && accepts(second) && accepts(third) && notPast(time)) {
      scheduler().scheduleAt(first, second, third, this, time);
    }
  }

  public void schedule(E first, F second, G third, NumericalDist<?> delays) {
    if (accepts(first) && accepts(second) && accepts(third) && given(delays)) {
      schedule(first, second, third, delays.sampleTimeSpan());
    }
  }

  public void schedule(E first, F second, G third) {
    schedule(first, second, third, presentTime());
  }

  @Override
  void happen(EventNote note) {
    eventRoutine(cast(note.getEntity1()), cast(note.getEntity2()), cast(note.getEntity3()));
  }
}
