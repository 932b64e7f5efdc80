package desmoj.core.simulator;

import desmoj.core.report.ErrorMessage;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A part of a model, with access to its clock and its messages. */
public class ModelComponent extends NamedObject {
  private final @Nullable Model owner;
  private boolean trace;
  private boolean debug;

  public ModelComponent(@Nullable Model owner, String name) {
    this(owner, name, false);
  }

  public ModelComponent(@Nullable Model owner, String name, boolean showInTrace) {
    super(name);
    this.owner = owner;
    this.trace = showInTrace;
  }

  /** The model that this belongs to. A main model belongs to itself. */
  public Model getModel() {
    return owner == null ? (Model) this : owner;
  }

  public TimeInstant presentTime() {
    return scheduler().presentTime();
  }

  public @Nullable Schedulable current() {
    return scheduler().getCurrentSchedulable();
  }

  public @Nullable Entity currentEntity() {
    return scheduler().getCurrentEntity();
  }

  public @Nullable EventAbstract currentEvent() {
    return scheduler().getCurrentEvent();
  }

  public @Nullable SimProcess currentSimProcess() {
    return scheduler().getCurrentSimProcess();
  }

  public Model currentModel() {
    Schedulable current = current();
    return current != null
        ? current.getModel()
        : Objects.requireNonNull(scheduler().myExperiment.getModel());
  }

  public void sendWarning(String description, String location, String reason, String prevention) {
    Experiment experiment = getModel().getExperiment();
    if (experiment != null) {
      experiment.warn(
          new ErrorMessage(getModel(), description, location, reason, prevention, presentTime()));
    }
  }

  /** Does nothing: the stand-in writes no trace. */
  public void sendTraceNote(String note) {}

  /** Does nothing: the stand-in writes no trace. */
  public void sendDebugNote(String note) {}

  /** Does nothing: the stand-in writes no trace. */
  public void skipTraceNote() {}

  /** Does nothing: the stand-in writes no trace. */
  public void skipTraceNote(int count) {}

  protected boolean currentlySendTraceNotes() {
    return traceIsOn() && scheduler().myExperiment.traceIsOn();
  }

  protected boolean currentlySendDebugNotes() {
    return debugIsOn() && scheduler().myExperiment.debugIsOn();
  }

  public boolean traceIsOn() {
    return trace;
  }

  public void traceOn() {
    trace = true;
  }

  public void traceOff() {
    trace = false;
  }

  public boolean debugIsOn() {
    return debug;
  }

  public void debugOn() {
    debug = true;
  }

  public void debugOff() {
    debug = false;
  }

  Scheduler scheduler() {
    Experiment experiment = getModel().getExperiment();
    if (experiment == null) {
      throw new IllegalStateException(
          getQuotedName() + " is used before its model is connected to an experiment.");
    }
    return experiment.getScheduler();
  }

  /** Warns that a call is ignored. */
  void refuse(String action, String reason) {
    sendWarning(
        "Cannot " + action + " " + getQuotedName() + ": " + reason + ".",
        getName(),
        reason,
        "The call was ignored.");
  }

  /** Says whether a call may go on, and warns if it is at fault. */
  boolean unless(boolean fault, String action, String reason) {
    if (fault) {
      refuse(action, reason);
    }
    return !fault;
  }

  boolean given(@Nullable Object argument) {
    return unless(argument == null, "use", "an argument is null");
  }

  /** Says whether an argument is there and belongs to the same model, and warns if not. */
  boolean accepts(ModelComponent other) {
    return given(other)
        && unless(other.getModel() != getModel(), "use", "an argument belongs to another model");
  }
}
