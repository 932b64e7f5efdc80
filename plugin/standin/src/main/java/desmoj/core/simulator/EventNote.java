package desmoj.core.simulator;

import org.jspecify.annotations.Nullable;

/**
 * An entry of the event list: an event with its entities, or a process alone, and when it is due.
 */
public class EventNote implements Comparable<EventNote> {
  private final @Nullable Entity first;
  private final @Nullable Entity second;
  private final @Nullable Entity third;
  private final @Nullable EventAbstract event;
  private TimeInstant time;
  private int priority;

  EventNote(
      @Nullable Entity first,
      @Nullable Entity second,
      @Nullable Entity third,
      @Nullable EventAbstract event,
      TimeInstant time) {
    this.first = first;
    this.second = second;
    this.third = third;
    this.event = event;
    this.time = time;
    this.priority =
        event != null
            ? event.getSchedulingPriority()
            : first instanceof SimProcess process ? process.getSchedulingPriority() : 0;
  }

  public @Nullable Entity getEntity1() {
    return first;
  }

  public @Nullable Entity getEntity2() {
    return second;
  }

  public @Nullable Entity getEntity3() {
    return third;
  }

  public @Nullable EventAbstract getEvent() {
    return event;
  }

  public TimeInstant getTime() {
    return time;
  }

  public int getPriority() {
    return priority;
  }

  /** Orders by time, then by higher priority. */
  @Override
  public int compareTo(EventNote other) {
    int byTime = time.compareTo(other.time);
    return byTime != 0 ? byTime : Integer.compare(other.priority, priority);
  }

  void setTime(TimeInstant newTime) {
    time = newTime;
  }

  void takeTopPriority() {
    priority = Integer.MAX_VALUE;
  }

  void tieWith(EventNote other) {
    time = other.time;
    priority = other.priority;
  }
}
