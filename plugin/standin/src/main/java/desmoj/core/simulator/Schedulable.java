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
    return equals(current());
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
      List<EventNote> shifted = new ArrayList<>();
      for (EventNote note : new ArrayList<>(_schedule)) {
        shifted.add(note.movedTo(TimeOperations.add(note.getTime(), shift)));
        scheduler().evList.remove(note);
      }
      for (EventNote note : shifted) {
        scheduler().evList.insert(note);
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
    return given(time)
        && unless(TimeInstant.isBefore(time, presentTime()), "schedule", "the time is past");
  }

  /** Says whether it is not yet scheduled, and warns if it is. */
  boolean idle(String action) {
    return unless(isScheduled(), action, "it is scheduled already");
  }

  /** Says whether it is scheduled, and warns if it is not. */
  boolean pending(String action) {
    return unless(!isScheduled(), action, "it is not scheduled");
  }
}
