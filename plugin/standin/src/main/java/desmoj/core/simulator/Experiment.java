package desmoj.core.simulator;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.DistributionManager;
import desmoj.core.dist.UniformRandomGenerator;
import desmoj.core.report.ErrorMessage;
import desmoj.core.report.MessageReceiver;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** One run of a model. */
public class Experiment extends NamedObject {
  public static final int INITIALIZED = -2;
  public static final int CONNECTED = -1;
  public static final int STARTED = 0;
  public static final int STOPPED = 1;
  public static final int RUNNING = 2;
  public static final int ABORTED = 3;

  protected Scheduler clientScheduler;
  private final DistributionManager distributions;
  private final List<MessageReceiver> errorReceivers = new ArrayList<>();
  private final List<ModelCondition> stopConditions = new ArrayList<>();
  private final @Nullable String outputPath;
  private final OutputSwitch trace = new OutputSwitch(this, "Trace");
  private final OutputSwitch debug = new OutputSwitch(this, "Debug");
  private @Nullable Model model;
  private @Nullable ExternalEvent stopEvent;
  private @Nullable TimeInstant stopTime;
  private int status = INITIALIZED;

  /** The threads of unfinished processes; null until one is started. */
  @Nullable List<ProcessThread> threads;

  public Experiment(String name) {
    this(name, true);
  }

  public Experiment(String name, boolean writeOutput) {
    this(name, writeOutput ? "." : null);
  }

  public Experiment(String name, @Nullable String outputPath) {
    super(name);
    this.outputPath = outputPath;
    TimeOperations.showInPresentUnits();
    distributions = new DistributionManager(name, 1);
    clientScheduler = new Scheduler(this, name, new EventList() {});
  }

  /** Ignores the two units, as DESMO-J 2.5.1e does. */
  public Experiment(
      String name, TimeUnit epsilon, TimeUnit referenceUnit, @Nullable TimeFormatter formatter) {
    this(name);
    System.err.println("This constructor ignores its units: use setEpsilon and setReferenceUnit.");
  }

  public static void setEpsilon(TimeUnit unit) {
    TimeOperations.setEpsilon(unit);
  }

  public static void setReferenceUnit(TimeUnit unit) {
    TimeOperations.setReferenceUnit(unit);
  }

  public TimeUnit getEpsilonUnit() {
    return TimeOperations.getEpsilon();
  }

  public TimeUnit getReferenceUnit() {
    return TimeOperations.getReferenceUnit();
  }

  /** Starts at time 0, or goes on if the experiment has stopped. */
  public void start() {
    if (isStopped()) {
      proceed();
    } else {
      start(new TimeInstant(0));
    }
  }

  /** Sets the clock, makes the model's initial schedules and runs until the experiment stops. */
  public void start(TimeInstant time) {
    if (model == null || status != CONNECTED) {
      refuse("An experiment starts once, after a model is connected.");
      return;
    }
    getSimClock().advanceTime(time);
    if (time.getTimeInEpsilon() != 0) {
      model.reset();
    }
    model.scheduleAll();
    setStatus(STARTED);
    proceed();
  }

  /** Runs on until the experiment stops. */
  public void proceed() {
    if (status != STARTED && status != STOPPED) {
      refuse("Only a stopped experiment can proceed.");
      return;
    }
    setStatus(RUNNING);
    try {
      while (isRunning()) {
        if (!clientScheduler.processNextEventNote() || stopConditionHolds()) {
          stop();
        }
      }
    } catch (SuspendExecution e) {
      throw new AssertionError(e);
    } finally {
      if (isRunning()) {
        finish();
      }
    }
  }

  public void stop() {
    setStatus(STOPPED);
  }

  public void stop(ModelCondition condition) {
    if (given(condition)) {
      stopConditions.add(condition);
    }
  }

  /** Sets the time at which to stop, in place of any earlier choice. Null stands for time 0. */
  public void stop(TimeInstant time) {
    ExternalEvent event = new ExternalEventStop(connectedModel(), "Simulation stopped", false);
    if (!given(time)) {
      event.schedule(new TimeInstant(0));
      return;
    }
    if (stopEvent != null) {
      stopEvent.cancel();
    }
    stopTime = time;
    stopEvent = event;
    event.schedule(time);
  }

  public @Nullable TimeInstant getStopTime() {
    return stopTime;
  }

  public List<ModelCondition> getStopConditions() {
    return new ArrayList<>(stopConditions);
  }

  public void removeStopConditions() {
    stopConditions.clear();
  }

  /** Ends the experiment for good, and with it the threads of its processes. */
  public void finish() {
    setStatus(ABORTED);
    ProcessThread.endAll(this);
  }

  /**
   * Writes {@code NAME_report.html}, unless the experiment was made without output or has finished.
   */
  public void report() {
    if (model == null) {
      refuse("There is no model to report on.");
    } else if (outputPath != null && !isAborted()) {
      ReportFile.write(model, Path.of(outputPath, getName() + "_report.html"));
    }
  }

  public void addErrorReceiver(MessageReceiver receiver) {
    if (given(receiver) && !errorReceivers.contains(receiver)) {
      errorReceivers.add(receiver);
    }
  }

  public void removeErrorReceiver(MessageReceiver receiver) {
    if (given(receiver)) {
      errorReceivers.remove(receiver);
    }
  }

  public void setSeedGenerator(long seed) {
    distributions.setSeed(seed);
  }

  public void setRandomNumberGenerator(Class<? extends UniformRandomGenerator> type) {
    if (Modifier.isAbstract(type.getModifiers())) {
      refuse("A generator's class must not be abstract.");
    } else {
      distributions.setRandomNumberGenerator(type);
    }
  }

  public DistributionManager getDistributionManager() {
    return distributions;
  }

  public @Nullable Model getModel() {
    return model;
  }

  public Scheduler getScheduler() {
    return clientScheduler;
  }

  public SimClock getSimClock() {
    return clientScheduler.clock;
  }

  public boolean isConnected() {
    return status >= CONNECTED;
  }

  public boolean isPreparing() {
    return status < RUNNING;
  }

  public boolean isRunning() {
    return status == RUNNING;
  }

  public boolean isStopped() {
    return status == STOPPED;
  }

  public boolean isAborted() {
    return status == ABORTED;
  }

  // The stand-in has no window and no banner, so these switches have nothing to act on.

  public void setShowProgressBar(boolean show) {}

  public void setShowProgressBarAutoclose(boolean close) {}

  public void setSilent(boolean silent) {}

  public void traceOn(TimeInstant time) {
    trace.set(true, time);
  }

  public void traceOff(TimeInstant time) {
    trace.set(false, time);
  }

  public void tracePeriod(TimeInstant from, TimeInstant to) {
    trace.period(from, to);
  }

  public void debugOn(TimeInstant time) {
    debug.set(true, time);
  }

  public void debugOff(TimeInstant time) {
    debug.set(false, time);
  }

  public void debugPeriod(TimeInstant from, TimeInstant to) {
    debug.period(from, to);
  }

  public boolean traceIsOn() {
    return outputPath != null && trace.isOn();
  }

  public boolean debugIsOn() {
    return outputPath != null && debug.isOn();
  }

  void setStatus(int newStatus) {
    status = newStatus;
  }

  void connect(Model mainModel) {
    model = mainModel;
    setStatus(CONNECTED);
  }

  Model connectedModel() {
    if (model == null) {
      throw new IllegalStateException(getQuotedName() + " is used before a model is connected.");
    }
    return model;
  }

  boolean given(@Nullable Object argument) {
    if (argument == null) {
      refuse("An argument is null.");
    }
    return argument != null;
  }

  void refuse(String reason) {
    warn(new ErrorMessage(model, reason, getName(), "", "", getSimClock().getTime()));
  }

  void warn(ErrorMessage message) {
    if (outputPath != null) {
      System.err.println("Warning at " + message.getTime() + ": " + message);
    }
    for (MessageReceiver receiver : errorReceivers) {
      receiver.receive(message);
    }
  }

  private boolean stopConditionHolds() {
    for (ModelCondition condition : stopConditions) {
      if (condition.check()) {
        return true;
      }
    }
    return false;
  }
}
