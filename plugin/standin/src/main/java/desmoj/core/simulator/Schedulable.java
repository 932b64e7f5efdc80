package desmoj.core.simulator;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An event or entity that can stand on the event list, more than once at a time. */
public class Schedulable extends ModelComponent {
  /** Its pending notes, the earliest first. */
  protected List<EventNote> _schedule = new ArrayList<>();

  public Schedulable(Model owner, String name, boolean showInTrace) {
    super(owner, owner.numbered(name), showInTrace);
  }

  public boolean isScheduled() {
    return !_schedule.isEmpty();
  }

  public boolean isCurrent() {
    return this == currentEntity() || this == currentEvent();
  }

  public @Nullable TimeInstant scheduledNext() {
    return isScheduled() ? _schedule.get(0).getTime() : null;
  }

  @Override
  public void rename(String newName) {
    super.rename(getModel().numbered(newName));
  }

  /** Takes all its notes off the event list. */
  public void cancel() {
    if (pending("cancel")) {
      while (isScheduled()) {
        scheduler().evList.remove(_schedule.get(0));
      }
    }
  }

  /** Puts off each of its notes by {@code shift}, counted from the time at which it was due. */
  public void reSchedule(TimeSpan shift) {
    if (given(shift) && pending("reschedule")) {
      for (EventNote note : new ArrayList<>(_schedule)) {
        scheduler().move(note, TimeOperations.add(note.getTime(), shift));
      }
    }
  }

  public void reSchedule(TimeInstant time) {
    if (_schedule.size() > 1) {
      refuse("reschedule", "it is scheduled more than once");
    } else if (notPast(time) && pending("reschedule")) {
      scheduler().move(_schedule.get(0), time);
    }
  }

  boolean notPast(TimeInstant time) {
    if (given(time) && TimeInstant.isBefore(time, presentTime())) {
      refuse("schedule", "the time is past");
      return false;
    }
    return time != null;
  }

  private boolean pending(String action) {
    if (!isScheduled()) {
      refuse(action, "it is not scheduled");
    }
    return isScheduled();
  }
}
