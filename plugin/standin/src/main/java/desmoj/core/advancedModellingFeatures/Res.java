package desmoj.core.advancedModellingFeatures;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.report.Reporter;
import desmoj.core.simulator.Line;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.QueueBased;
import desmoj.core.simulator.Reportable;
import desmoj.core.simulator.Schedulable;
import desmoj.core.simulator.SimProcess;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** A pool of identical units. Processes get them in the order of their queue. */
public class Res extends QueueBased {
  private final Line<SimProcess> waiting;
  private final Map<SimProcess, Integer> held = new HashMap<>();
  private final int limit;
  private int available;
  private int minimum;
  private long users;
  private boolean watched = true;

  public Res(Model owner, String name, int capacity, boolean showInReport, boolean showInTrace) {
    this(owner, name, FIFO, 0, capacity, showInReport, showInTrace);
  }

  public Res(
      Model owner,
      String name,
      int order,
      int queueCapacity,
      int capacity,
      boolean showInReport,
      boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
    waiting = new Line<>(this, order, queueCapacity);
    if (capacity <= 0) {
      warn("go without", "it gets one");
    }
    limit = Math.max(1, capacity);
    available = limit;
    minimum = limit;
  }

  /** Waits until the running process can have the units; false if it is turned away. */
  public boolean provide(int units) throws SuspendExecution {
    SimProcess process = currentSimProcess();
    if (process == null || units <= 0 || units + heldResources(process) > limit) {
      warn("provide", "only a process can ask, for between one unit and the capacity");
      return false;
    }
    if (!waiting.insert(process)) {
      return false;
    }
    if (watched && mustWait(process, units) && inCycle(new ArrayList<>())) {
      warn("be sure to provide", "their holders may be in a deadlock");
    }
    while (mustWait(process, units)) {
      if (currentEvent() != null) {
        throw new IllegalStateException("An event cannot wait for " + getQuotedName() + ".");
      }
      process.setBlocked(true);
      process.passivate();
    }
    process.setBlocked(false);
    waiting.removeAt(0);
    available -= units;
    minimum = Math.min(minimum, available);
    held.put(process, heldResources(process) + units);
    activateFirst();
    return true;
  }

  public void takeBack(int units) {
    SimProcess process = currentSimProcess();
    if (process == null || units <= 0 || units > heldResources(process)) {
      warn("take back", "only a process can return units, and only those it holds");
      return;
    }
    int left = heldResources(process) - units;
    if (left == 0) {
      held.remove(process);
    } else {
      held.put(process, left);
    }
    available += units;
    users++;
    activateFirst();
  }

  public int getAvail() {
    return available;
  }

  public int getLimit() {
    return limit;
  }

  public int getMinimum() {
    return minimum;
  }

  public long getUsers() {
    return users;
  }

  public long getRefused() {
    return waiting.refused();
  }

  public void deadlockCheckOff() {
    watched = false;
    if (minimum != limit || users != 0) {
      warn("leave unwatched", "some have been used already");
    }
  }

  @Override
  public void reset() {
    super.reset();
    minimum = limit;
    users = 0;
    waiting.reset();
  }

  @Override
  public Reporter createDefaultReporter() {
    return super.createDefaultReporter();
  }

  protected int heldResources(SimProcess process) {
    return held.getOrDefault(process, 0);
  }

  /** Lets the first in line try again, straight after what is running. */
  protected void activateFirst() {
    SimProcess first = waiting.get(0);
    Schedulable running = current();
    if (first != null && running != null) {
      if (first.isScheduled()) {
        first.cancel();
      }
      boolean blocked = first.isBlocked();
      first.setBlocked(false);
      first.activateAfter(running);
      first.setBlocked(blocked);
    }
  }

  private boolean mustWait(SimProcess process, int units) {
    return waiting.get(0) != process || available < units;
  }

  /** Whether the way from a pool to what its holders wait for, and so on, meets a pool twice. */
  private boolean inCycle(List<Res> way) {
    if (way.contains(this)) {
      return true;
    }
    way.add(this);
    for (SimProcess holder : held.keySet()) {
      for (Reportable part : holder.isQueued() ? getModel().getReportables() : List.<Res>of()) {
        if (part instanceof Res pool
            && pool.watched
            && pool.waiting.indexOf(holder) >= 0
            && pool.inCycle(way)) {
          return true;
        }
      }
    }
    way.remove(this);
    return false;
  }

  private void warn(String action, String reason) {
    sendWarning(
        getQuotedName() + " cannot " + action + " units: " + reason + ".", getName(), reason, "");
  }
}
