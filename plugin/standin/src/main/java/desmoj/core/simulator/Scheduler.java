package desmoj.core.simulator;

import co.paralleluniverse.fibers.SuspendExecution;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Puts notes on the event list and carries them out in order. */
public class Scheduler extends NamedObject {
  protected Experiment myExperiment;
  protected SimClock clock = new SimClock();
  protected EventList evList;
  private @Nullable Entity currentEntity;
  private @Nullable EventAbstract currentEvent;

  public Scheduler(Experiment experiment, String name, EventList list) {
    super(name + "_scheduler");
    myExperiment = experiment;
    evList = list;
  }

  /** Advances the clock to the next note and carries it out; false if there is none. */
  protected boolean processNextEventNote() throws SuspendExecution {
    if (evList.isEmpty()) {
      Objects.requireNonNull(myExperiment.getModel()).refuse("go on with", "no event is scheduled");
      return false;
    }
    EventNote note = evList.removeFirst();
    clock.advanceTime(note.getTime());
    currentEntity = note.getEntity1();
    currentEvent = note.getEvent();
    if (currentEvent != null) {
      currentEvent.happen(note);
    } else if (currentEntity instanceof SimProcess process) {
      if (process.isTerminated()) {
        process.refuse("activate", "its life cycle has ended");
      } else if (process.isReady()) {
        process.resume();
      } else {
        process.start();
      }
    }
    return true;
  }

  protected TimeInstant presentTime() {
    return clock.getTime();
  }

  protected @Nullable Entity getCurrentEntity() {
    return currentEntity;
  }

  protected @Nullable EventAbstract getCurrentEvent() {
    return currentEvent;
  }

  protected @Nullable Schedulable getCurrentSchedulable() {
    return currentEntity != null ? currentEntity : currentEvent;
  }

  /** The running process, or the process that is the first entity of the running event. */
  protected @Nullable SimProcess getCurrentSimProcess() {
    return currentEntity instanceof SimProcess process ? process : null;
  }

  protected void scheduleNoPreempt(
      @Nullable Entity who, @Nullable EventAbstract event, TimeSpan delay) {
    evList.insert(new EventNote(who, null, null, event, TimeOperations.add(presentTime(), delay)));
  }

  protected void scheduleNoPreempt(
      Entity first, Entity second, EventOf2Entities<?, ?> event, TimeSpan delay) {
    evList.insert(
        new EventNote(first, second, null, event, TimeOperations.add(presentTime(), delay)));
  }

  protected void scheduleNoPreempt(
      Entity first, Entity second, Entity third, EventOf3Entities<?, ?, ?> event, TimeSpan delay) {
    evList.insert(
        new EventNote(first, second, third, event, TimeOperations.add(presentTime(), delay)));
  }

  void scheduleAt(
      @Nullable Entity first,
      @Nullable Entity second,
      @Nullable Entity third,
      @Nullable EventAbstract event,
      TimeInstant time) {
    evList.insert(new EventNote(first, second, third, event, time));
  }

  /** Schedules next if {@code other} is running, and else just after its last note. */
  protected void scheduleAfter(
      Schedulable other, @Nullable Entity who, @Nullable EventAbstract event) {
    EventNote note = new EventNote(who, null, null, event, presentTime());
    if (other == getCurrentSchedulable()) {
      evList.insertAsFirst(note.withTopPriority());
    } else if (other.pending("schedule after")) {
      evList.insertAfter(other._schedule.get(other._schedule.size() - 1), note);
    }
  }

  /** Schedules just before the first note of {@code other}. */
  protected void scheduleBefore(
      Schedulable other, @Nullable Entity who, @Nullable EventAbstract event) {
    if (other.pending("schedule before")) {
      evList.insertBefore(
          other._schedule.get(0), new EventNote(who, null, null, event, presentTime()));
    }
  }

  void move(EventNote note, TimeInstant time) {
    evList.remove(note);
    evList.insert(note.movedTo(time));
  }
}
