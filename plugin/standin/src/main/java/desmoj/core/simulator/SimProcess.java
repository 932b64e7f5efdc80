package desmoj.core.simulator;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.NumericalDist;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** An entity with a life cycle of its own, in which simulated time can pass. */
public abstract class SimProcess extends Entity {
  protected boolean _isBlocked;
  protected boolean _isTerminated;
  protected boolean _isRunning;
  private boolean repeating;
  private int schedulingPriority;
  private @Nullable InterruptCode interruptCode;

  /** Only {@link #start}, {@link #resume} and {@link #suspend} know that there is a thread. */
  private @Nullable ProcessThread thread;

  public SimProcess(Model owner, String name, boolean showInTrace) {
    this(owner, name, false, showInTrace);
  }

  public SimProcess(Model owner, String name, boolean repeating, boolean showInTrace) {
    super(owner, name, showInTrace);
    this.repeating = repeating;
  }

  public abstract void lifeCycle() throws SuspendExecution;

  public void activate() {
    activate(presentTime());
  }

  public void activate(TimeSpan delay) {
    if (free() && given(delay)) {
      scheduler().scheduleNoPreempt(this, null, delay);
    }
  }

  public void activate(TimeInstant time) {
    if (free() && notPast(time)) {
      scheduler().scheduleAt(this, null, null, null, time);
    }
  }

  public void activateAfter(Schedulable other) {
    if (free() && given(other)) {
      scheduler().scheduleAfter(other, this, null);
    }
  }

  public void activateBefore(Schedulable other) {
    if (free() && given(other)) {
      scheduler().scheduleBefore(other, this, null);
    }
  }

  /** Runs this process at once; the running process goes on after it. */
  public void activatePreempt() throws SuspendExecution {
    SimProcess running = currentSimProcess();
    if (running == null) {
      refuse("activate", "no process is running that it could preempt");
    } else if (free()) {
      EventNote onward = new EventNote(running, null, null, null, presentTime());
      scheduler().evList.insertAsFirst(onward.withTopPriority());
      scheduler().evList.insertAsFirst(new EventNote(this, null, null, null, presentTime()));
      running.passivate();
    }
  }

  /** Moves its activation. As in DESMO-J, it fails with an exception if there are several. */
  public void reActivate(TimeSpan delay) {
    if (free() && given(delay) && pending("reactivate")) {
      for (EventNote note : _schedule) {
        scheduler().move(note, TimeOperations.add(presentTime(), delay));
      }
    }
  }

  public void reActivate(TimeInstant time) {
    if (free()) {
      reSchedule(time);
    }
  }

  public void hold(TimeSpan delay) throws SuspendExecution {
    if (canHold() && given(delay)) {
      scheduler().scheduleNoPreempt(this, null, delay);
      passivate();
    }
  }

  public void hold(TimeInstant until) throws SuspendExecution {
    if (canHold() && notPast(until)) {
      scheduler().scheduleAt(this, null, null, null, until);
      passivate();
    }
  }

  public void hold(NumericalDist<?> delays) throws SuspendExecution {
    if (canHold() && given(delays)) {
      hold(delays.sampleTimeSpan());
    }
  }

  /** Suspends the running process, whichever that is. In an event it returns at once. */
  public void passivate() throws SuspendExecution {
    SimProcess running = currentSimProcess();
    if (running != null && currentEvent() == null) {
      running.suspend();
    }
  }

  /** Wakes this process next, in place of any activation, and leaves it the code. */
  public void interrupt(InterruptCode code) {
    if (given(code)
        && free()
        && unless(_isTerminated, "interrupt", "its life cycle has ended")
        && unless(isInterrupted(), "interrupt", "its last code has not been cleared")
        && unless(this == currentSimProcess(), "interrupt", "it is running")) {
      interruptCode = code;
      if (isScheduled()) {
        cancel();
      }
      Schedulable running = current();
      if (unless(running == null, "wake", "nothing is running")) {
        activateAfter(Objects.requireNonNull(running));
      }
    }
  }

  public boolean isInterrupted() {
    return interruptCode != null;
  }

  public @Nullable InterruptCode getInterruptCode() {
    return interruptCode;
  }

  public void clearInterruptCode() {
    interruptCode = null;
  }

  public boolean isBlocked() {
    return _isBlocked;
  }

  public void setBlocked(boolean blocked) {
    _isBlocked = blocked;
  }

  public boolean isTerminated() {
    return _isTerminated;
  }

  public boolean isRepeating() {
    return repeating;
  }

  public void setRepeating(boolean repeat) {
    repeating = repeat;
  }

  public int getSchedulingPriority() {
    return schedulingPriority;
  }

  public void setSchedulingPriority(int priority) {
    schedulingPriority = priority;
  }

  boolean isReady() {
    return _isRunning;
  }

  void setRunning(boolean running) {
    _isRunning = running;
  }

  void setTerminated(boolean terminated) {
    _isTerminated = terminated;
  }

  void start() {
    setRunning(true);
    thread = new ProcessThread(this);
    thread.begin();
  }

  void resume() {
    Objects.requireNonNull(thread).takeTurn();
  }

  private void suspend() throws SuspendExecution {
    Objects.requireNonNull(thread).endTurn();
  }

  private boolean free() {
    return unless(_isBlocked, "activate", "it is blocked");
  }

  private boolean canHold() {
    return free() && idle("hold");
  }
}
