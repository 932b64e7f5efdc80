package desmoj.core.simulator;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.DistributionManager;
import desmoj.core.dist.UniformRandomGenerator;
import desmoj.core.report.ErrorMessage;
import desmoj.core.report.MessageReceiver;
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
  private @Nullable Model model;
  private @Nullable ExternalEvent stopEvent;
  private @Nullable TimeInstant stopTime;
  private TimeInstant startTime = new TimeInstant(0);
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

  public void start() {
    start(new TimeInstant(0));
  }

  /** Sets the clock, makes the model's initial schedules and runs until the experiment stops. */
  public void start(TimeInstant time) {
    if (model == null || status != CONNECTED) {
      throw new IllegalStateException("An experiment starts once, after a model is connected.");
    }
    startTime = time;
    getSimClock().advanceTime(time);
    model.scheduleAll();
    setStatus(STARTED);
    proceed();
  }

  /** Runs on until the experiment stops. */
  public void proceed() {
    if (status != STARTED && status != STOPPED) {
      throw new IllegalStateException("Only a stopped experiment can proceed.");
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
    stopConditions.add(condition);
  }

  /** Sets the time at which to stop, in place of any earlier choice. */
  public void stop(TimeInstant time) {
    stopTime = time;
    if (model == null) {
      return;
    }
    if (stopEvent != null && stopEvent.isScheduled()) {
      stopEvent.cancel();
    }
    stopEvent = new ExternalEventStop(model, "Simulation End", false);
    stopEvent.schedule(time);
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

  /** Writes {@code NAME_report.html}, unless the experiment was made without output. */
  public void report() {
    if (outputPath != null && model != null) {
      ReportFile.write(model, Path.of(outputPath, getName() + "_report.html"));
    }
  }

  public void addErrorReceiver(MessageReceiver receiver) {
    errorReceivers.add(receiver);
  }

  public void removeErrorReceiver(MessageReceiver receiver) {
    errorReceivers.remove(receiver);
  }

  public void setSeedGenerator(long seed) {
    distributions.setSeed(seed);
  }

  public void setRandomNumberGenerator(Class<? extends UniformRandomGenerator> type) {
    distributions.setRandomNumberGenerator(type);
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
    return status < STARTED;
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

  // The stand-in has no window, no banner and no trace, so these switches have nothing to act on.

  public void setShowProgressBar(boolean show) {}

  public void setShowProgressBarAutoclose(boolean close) {}

  public void setSilent(boolean silent) {}

  public void traceOn(TimeInstant time) {}

  public void traceOff(TimeInstant time) {}

  public void tracePeriod(TimeInstant from, TimeInstant to) {}

  public void debugOn(TimeInstant time) {}

  public void debugOff(TimeInstant time) {}

  public void debugPeriod(TimeInstant from, TimeInstant to) {}

  public boolean traceIsOn() {
    return false;
  }

  public boolean debugIsOn() {
    return false;
  }

  void setStatus(int newStatus) {
    status = newStatus;
  }

  TimeInstant startTime() {
    return startTime;
  }

  void connect(Model mainModel) {
    model = mainModel;
    setStatus(CONNECTED);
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
