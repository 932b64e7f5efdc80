package desmoj.core.simulator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Something that events happen to and that can wait in queues. */
public abstract class Entity extends Schedulable {
  private final long number;
  private int queueingPriority;

  /** In how many queues it waits. */
  int queueCount;

  public Entity(Model owner, String name, boolean showInTrace) {
    super(owner, name, showInTrace);
    number = owner.nextEntityNumber();
  }

  public long getIdentNumber() {
    return number;
  }

  public int getQueueingPriority() {
    return queueingPriority;
  }

  /** Sets the priority for queues that it joins from now on; the higher goes first. */
  public void setQueueingPriority(int priority) {
    queueingPriority = priority;
  }

  public boolean isQueued() {
    return queueCount > 0;
  }

  /** The events of its pending notes, the earliest first; null stands for an activation. */
  public List<@Nullable EventAbstract> getScheduledEvents() {
    List<@Nullable EventAbstract> events = new ArrayList<>();
    for (EventNote note : _schedule) {
      events.add(note.getEvent());
    }
    return events;
  }

  public boolean isSimProcess() {
    return this instanceof SimProcess;
  }

  public void schedule(Event<?> event, TimeSpan delay) {
    if (accepts(event) && given(delay)) {
      scheduler().scheduleNoPreempt(this, event, delay);
    }
  }

  public void schedule(Event<?> event, TimeInstant time) {
    if (accepts(event) && notPast(time)) {
      scheduler().scheduleAt(this, null, null, event, time);
    }
  }

  public void schedule(Event<?> event) {
    schedule(event, presentTime());
  }
}
