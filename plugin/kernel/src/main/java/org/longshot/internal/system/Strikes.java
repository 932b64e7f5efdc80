package org.longshot.internal.system;

import java.util.function.IntPredicate;

/**
 * The state of the dependencies. After the wave in which a trigger fails, its dependents are struck
 * one by one, each in a wave of its own; the dependency that was given first goes first. A strike
 * that a restriction forbids waits until it is allowed.
 */
final class Strikes {
  private static final int IDLE = 0;

  /** The trigger has failed, and chance has yet to say whether that spreads. */
  private static final int DUE = 1;

  private static final int SPREADING = 2;
  private static final int SPREAD = 3;
  private static final int CONTAINED = 4;

  private final IndexedLogic logic;
  private final StateWords memory;
  private final GateStates gates;

  /** For each dependency, the address of its state; whether it struck each dependent follows. */
  private final int[] states;

  /** How many dependencies are due or spreading. */
  private final int open;

  private final int words;

  Strikes(IndexedLogic logic, StateWords memory, GateStates gates) {
    this.logic = logic;
    this.memory = memory;
    this.gates = gates;
    states = new int[logic.trigger.length];
    open = memory.size();
    int next = open + 1;
    for (int dependency = 0; dependency < states.length; dependency++) {
      states[dependency] = next;
      next += 1 + logic.dependents[dependency].length;
    }
    words = next - open;
    memory.allocate(words);
  }

  /** Mixes the states of all dependencies into a hash code. */
  long hash(long start) {
    return memory.hash(start, open, words);
  }

  /** Whether the present failure of a dependency's trigger spreads. */
  boolean spreads(int dependency) {
    return state(dependency) == SPREADING || state(dependency) == SPREAD;
  }

  /** Whether chance has said that it does not. */
  boolean contained(int dependency) {
    return state(dependency) == CONTAINED;
  }

  /** Takes note, during a wave, that a node has failed or recovered. */
  void changed(int node) {
    for (int dependency : logic.triggered[node]) {
      setState(dependency, gates.failed(node) ? DUE : IDLE);
      int[] dependents = logic.dependents[dependency];
      for (int i = 0; i < dependents.length; i++) {
        if (memory.get(states[dependency] + 1 + i) != 0) {
          memory.set(states[dependency] + 1 + i, 0);
          gates.strike(dependents[i], -1);
        }
      }
    }
  }

  /** Makes all strikes that are allowed; {@code toss} says whether a dependency spreads. */
  void cascade(IntPredicate toss) {
    int dependency = 0;
    while (memory.get(open) > 0 && dependency < states.length) {
      if (state(dependency) == DUE) {
        setState(dependency, toss.test(dependency) ? SPREADING : CONTAINED);
      }
      dependency = state(dependency) == SPREADING && strikeOne(dependency) ? 0 : dependency + 1;
    }
  }

  private boolean strikeOne(int dependency) {
    int[] dependents = logic.dependents[dependency];
    boolean waits = false;
    for (int i = 0; i < dependents.length; i++) {
      int struck = states[dependency] + 1 + i;
      if (memory.get(struck) == 0) {
        memory.save();
        memory.set(struck, 1);
        gates.strike(dependents[i], 1);
        if (memory.keepIf(gates.spread())) {
          return true;
        }
        waits = true;
      }
    }
    setState(dependency, waits ? SPREADING : SPREAD);
    return false;
  }

  private int state(int dependency) {
    return memory.get(states[dependency]);
  }

  private void setState(int dependency, int state) {
    memory.add(open, opens(state) - opens(state(dependency)));
    memory.set(states[dependency], state);
  }

  private static int opens(int state) {
    return state == DUE || state == SPREADING ? 1 : 0;
  }
}
