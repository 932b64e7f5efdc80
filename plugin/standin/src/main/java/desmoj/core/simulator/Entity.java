package desmoj.core.simulator;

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

  public boolean isSimProcess() {
    return this instanceof SimProcess;
  }

  public void schedule(Event<?> event, TimeSpan delay) {
    if (given(event) && given(delay)) {
      scheduler().scheduleNoPreempt(this, event, delay);
    }
  }

  public void schedule(Event<?> event, TimeInstant time) {
    if (given(event) && notPast(time)) {
      scheduler().scheduleAt(this, null, null, event, time);
    }
  }

  public void schedule(Event<?> event) {
    schedule(event, presentTime());
  }
}
