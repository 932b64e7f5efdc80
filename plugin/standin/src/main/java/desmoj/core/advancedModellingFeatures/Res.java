package desmoj.core.advancedModellingFeatures;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.report.Reporter;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.QueueBased;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeInstant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** A pool of identical units. Processes get them by higher priority, then in order of asking. */
public class Res extends QueueBased {
  private final List<SimProcess> waiting = new ArrayList<>();
  private final Map<SimProcess, Integer> held = new HashMap<>();
  private final int limit;
  private int available;
  private int minimum;
  private long users;
  private long refused;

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
    if (order != FIFO) {
      throw new UnsupportedOperationException("The DESMO-J stand-in's Res is FIFO only.");
    }
    queueLimit = queueCapacity > 0 ? queueCapacity : Integer.MAX_VALUE;
    limit = capacity;
    available = capacity;
    minimum = capacity;
  }

  /** Waits until the running process can have the units; false if it is turned away. */
  public boolean provide(int units) throws SuspendExecution {
    SimProcess process = currentSimProcess();
    if (process == null || units <= 0 || units + heldResources(process) > limit) {
      warn("provide", "only a process can ask, for between one unit and the capacity");
      return false;
    }
    if (length() >= queueLimit) {
      refused++;
      return false;
    }
    TimeInstant asked = presentTime();
    join(process);
    while (waiting.get(0) != process || available < units) {
      process.setBlocked(true);
      process.passivate();
    }
    process.setBlocked(false);
    waiting.remove(0);
    deleteItem(asked);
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
    return refused;
  }

  /** Does nothing: the stand-in never looks for deadlocks. */
  public void deadlockCheckOff() {}

  @Override
  public void reset() {
    super.reset();
    minimum = available;
    users = 0;
    refused = 0;
  }

  @Override
  public Reporter createDefaultReporter() {
    return super.createDefaultReporter();
  }

  protected int heldResources(SimProcess process) {
    return held.getOrDefault(process, 0);
  }

  /** Lets the first in line try again, straight after the running process. */
  protected void activateFirst() {
    if (!waiting.isEmpty() && !waiting.get(0).isScheduled()) {
      SimProcess first = waiting.get(0);
      first.setBlocked(false);
      first.activateAfter(Objects.requireNonNull(current()));
      first.setBlocked(true);
    }
  }

  private void join(SimProcess process) {
    int index = waiting.size();
    while (index > 0
        && waiting.get(index - 1).getQueueingPriority() < process.getQueueingPriority()) {
      index--;
    }
    waiting.add(index, process);
    addItem();
  }

  private void warn(String action, String reason) {
    sendWarning(
        getQuotedName() + " cannot " + action + " units: " + reason + ".",
        getName(),
        reason,
        "The call was ignored.");
  }
}
