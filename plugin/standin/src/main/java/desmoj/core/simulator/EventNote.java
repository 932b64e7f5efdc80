package desmoj.core.simulator;

import java.util.Objects;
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

  /** Whether the other has the same time, priority, event and entities. */
  @Override
  public boolean equals(@Nullable Object object) {
    return object instanceof EventNote other
        && time.equals(other.time)
        && priority == other.priority
        && Objects.equals(event, other.event)
        && Objects.equals(first, other.first)
        && Objects.equals(second, other.second)
        && Objects.equals(third, other.third);
  }

  @Override
  public int hashCode() {
    return Objects.hash(time, event, first, second, third);
  }

  EventNote movedTo(TimeInstant newTime) {
    EventNote moved = new EventNote(first, second, third, event, newTime);
    moved.priority = priority;
    return moved;
  }

  void setTime(TimeInstant newTime) {
    time = newTime;
  }

  EventNote withTopPriority() {
    priority = Integer.MAX_VALUE;
    return this;
  }

  void tieWith(EventNote other) {
    time = other.time;
    priority = other.priority;
  }
}
