package desmoj.core.simulator;

import co.paralleluniverse.fibers.SuspendExecution;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** What all kinds of event share. */
public abstract class EventAbstract extends Schedulable {
  private int schedulingPriority;

  public EventAbstract(Model owner, String name, boolean showInTrace) {
    super(owner, name, showInTrace);
  }

  public boolean isExternal() {
    return this instanceof ExternalEvent;
  }

  public int getSchedulingPriority() {
    return schedulingPriority;
  }

  /** Sets the rank among events at the same time; the higher goes first. */
  public void setSchedulingPriority(int priority) {
    schedulingPriority = priority;
  }

  /** Says whether there is a note to place this event beside, and warns if not. */
  boolean canFollow(Schedulable other) {
    return given(other) && other.pending("schedule beside");
  }

  /** Runs the event routine on the note's entities. */
  abstract void happen(EventNote note) throws SuspendExecution;

  @SuppressWarnings("unchecked") // An event is scheduled with entities of its own type arguments.
  static <E extends Entity> E cast(@Nullable Entity entity) {
    return (E) Objects.requireNonNull(entity);
  }
}
