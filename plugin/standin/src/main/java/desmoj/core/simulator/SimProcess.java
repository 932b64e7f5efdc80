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
      scheduler().evList.insertAsFirst(new EventNote(running, null, null, null, presentTime()));
      scheduler().evList.insertAsFirst(new EventNote(this, null, null, null, presentTime()));
      running.passivate();
    }
  }

  public void reActivate(TimeSpan delay) {
    if (given(delay)) {
      reActivate(TimeOperations.add(presentTime(), delay));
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
    hold(delays.sampleTimeSpan());
  }

  /** Waits to be activated. A process that is not running is waiting already. */
  public void passivate() throws SuspendExecution {
    if (this == currentSimProcess()) {
      suspend();
    }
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
    if (_isBlocked) {
      refuse("activate", "it is blocked");
    }
    return !_isBlocked;
  }

  private boolean canHold() {
    if (isScheduled()) {
      refuse("hold", "it is scheduled already");
      return false;
    }
    return free();
  }
}
