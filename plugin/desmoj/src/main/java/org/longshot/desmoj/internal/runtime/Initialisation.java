package org.longshot.desmoj.internal.runtime;

import java.util.HashSet;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.longshot.desmoj.internal.Blueprint;
import org.longshot.desmoj.internal.memory.Log;

/** One run of a static initialiser, which finds out whether that is self-contained. */
final class Initialisation {
  final ClassState state;

  private final @Nullable Initialisation outer;
  private final int journalPosition = Journal.LOG.position();
  private final int serial = Journal.serial;
  private final int expectedCall = Processes.expected;

  /**
   * A class that the caller has initialised has had its effects on the caller's other classes, and
   * the worker takes those over. So here they are written back, or they would count twice.
   */
  private final Log inherited = new Log();

  private final Set<ClassState> inheritedClasses = new HashSet<>();
  private boolean dependsOnState;

  Initialisation(ClassState state, @Nullable Initialisation outer) {
    this.state = state;
    this.outer = outer;
    state.begin();
    // Its objects get the same hash codes whenever it runs.
    Journal.serial = state.type.getName().hashCode();
    Processes.expected = 0;
  }

  /** Notes that the initialiser uses a class, or with {@code seesFields} false only extends it. */
  void notice(ClassState other, boolean seesFields) {
    if (other == state) {
      return;
    }
    if (!(state.inherited && other.inherited)) {
      dependsOnState |= other.repeats() || seesFields && other.canChange();
      return;
    }
    dependsOnState |= other.repeats();
    if (seesFields && other.canChange() && inheritedClasses.add(other)) {
      other.recordWithObjects(inherited);
    }
  }

  void dependOnState() {
    dependsOnState = true;
  }

  boolean changesState() {
    return dependsOnState;
  }

  /** Ends it, and says whether this was the first time for its class. */
  boolean end(Blueprint caller) {
    inherited.writeBack(0);
    inherited.truncate(0);
    inheritedClasses.clear();
    caller.initialised(state.type);
    boolean first = state.end(dependsOnState);
    if (!state.repeats()) {
      // All that it has recorded is its own, which no restore is to undo.
      Journal.LOG.truncate(journalPosition);
      Journal.enter(Journal.epoch);
    }
    return first;
  }

  /** Goes back to whatever this has interrupted. */
  @Nullable Initialisation resumeOuter() {
    Journal.serial = serial;
    Processes.expected = expectedCall;
    return outer;
  }
}
