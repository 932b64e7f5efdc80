package desmoj.core.simulator;

/** A condition on the whole model, by which an experiment can stop. */
public abstract class ModelCondition extends ModelComponent {
  public ModelCondition(Model owner, String name, boolean showInTrace, Object... arguments) {
    super(owner, name, showInTrace);
  }

  public abstract boolean check();
}
