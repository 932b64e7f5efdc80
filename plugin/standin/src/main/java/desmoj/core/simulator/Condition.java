package desmoj.core.simulator;

/** A condition on an entity, by which a queue can be searched. */
public abstract class Condition<E extends Entity> extends ModelComponent {
  public Condition(Model owner, String name, boolean showInTrace, Object... arguments) {
    super(owner, name, showInTrace);
  }

  public abstract boolean check(E entity);
}
