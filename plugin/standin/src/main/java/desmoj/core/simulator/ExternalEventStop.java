package desmoj.core.simulator;

/** Stops the experiment. */
public class ExternalEventStop extends ExternalEvent {
  public ExternalEventStop(Model owner, String name, boolean showInTrace) {
    super(owner, name, showInTrace);
  }

  @Override
  public void eventRoutine() {
    scheduler().myExperiment.stop();
  }

  @Override
  boolean mayRecur() {
    return idle("schedule");
  }
}
