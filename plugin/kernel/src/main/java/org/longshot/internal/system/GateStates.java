package org.longshot.internal.system;

import java.util.BitSet;
import java.util.function.IntConsumer;
import org.longshot.internal.system.FaultLogic.Gate;

/**
 * Which nodes of an {@link IndexedLogic} are failed, and which are in use. A change spreads upwards
 * in one <i>wave</i>, and the nodes that fail in one wave fail together.
 */
final class GateStates {
  /** The holder of a free node, and the input that a failed spare gate uses. */
  static final int NONE = -1;

  private static final int FAILED = 0;

  /**
   * Whether a type is out of service; the failed inputs of a vote; the inputs of a priority gate
   * that failed in order; the node that a spare gate uses.
   */
  private static final int OWN = 1;

  /** How many dependencies have taken the node out. */
  private static final int STRIKES = 2;

  private static final int HOLDER = 3;

  /** For how many reasons the node is in use. */
  private static final int USES = 4;

  private static final int FIELDS = 5;

  private final IndexedLogic logic;
  private final StateWords memory;
  private final int fields;
  private final BitSet dirty = new BitSet();

  /** For each node, the wave in which it failed last. */
  private final long[] failedIn;

  private final BitSet restricted = new BitSet();
  private long wave;
  private IntConsumer changed = node -> {};
  private IntConsumer reassigned = type -> {};

  GateStates(IndexedLogic logic, StateWords memory) {
    this.logic = logic;
    this.memory = memory;
    fields = memory.allocate(FIELDS * logic.nodes);
    failedIn = new long[logic.nodes];
    for (int node = 0; node < logic.nodes; node++) {
      set(node, HOLDER, NONE);
      if (logic.isSpare(node)) {
        set(node, OWN, logic.inputs[node][0]);
        set(logic.inputs[node][0], HOLDER, node);
      }
    }
    logic.sources.stream().forEach(node -> use(node, 1));
  }

  /**
   * From now on tells {@code changed} of each node that fails or recovers, and {@code reassigned}
   * of each type for which {@link #standby} or {@link #barred} may have changed.
   */
  void listen(IntConsumer changed, IntConsumer reassigned) {
    this.changed = changed;
    this.reassigned = reassigned;
  }

  /** Mixes the states of all nodes into a hash code. */
  long hash(long start) {
    return memory.hash(start, fields, FIELDS * logic.nodes);
  }

  boolean failed(int node) {
    return get(node, FAILED) != 0;
  }

  boolean struck(int node) {
    return get(node, STRIKES) > 0;
  }

  boolean standby(int node) {
    return get(node, USES) == 0;
  }

  /** The spare gate that uses a node. */
  int holder(int node) {
    return get(node, HOLDER);
  }

  /** Whether a restriction forbids a node to fail now. */
  boolean barred(int node) {
    for (int restriction : logic.restrictions[node]) {
      int[] members = logic.members[restriction];
      for (int i = 1; i < members.length && !exclusive(restriction); i++) {
        if (members[i] == node && !failed(members[i - 1])) {
          return true;
        }
      }
    }
    return rival(node) != NONE;
  }

  /** A failed member of an exclusive restriction that forbids a node to fail. */
  int rival(int node) {
    for (int restriction : logic.restrictions[node]) {
      for (int member : logic.members[restriction]) {
        if (exclusive(restriction) && member != node && failed(member)) {
          return member;
        }
      }
    }
    return NONE;
  }

  /**
   * An input of a priority gate that failed too early, and must recover before the gate can fail.
   */
  int outOfOrder(int gate) {
    int[] inputs = logic.inputs[gate];
    boolean fired = logic.gate(gate).rule() == FaultLogic.Rule.PRIORITY_OR && get(gate, OWN) > 0;
    for (int i = get(gate, OWN); i < inputs.length && !fired; i++) {
      if (failed(inputs[i])) {
        return inputs[i];
      }
    }
    return NONE;
  }

  /** Notes whether a type is out of service, for the next wave. */
  void setOut(int type, boolean out) {
    set(type, OWN, out ? 1 : 0);
    dirty.set(type);
  }

  /** Adds or takes back a dependency's strike, for the next or the present wave. */
  void strike(int node, int change) {
    memory.add(fields + FIELDS * node + STRIKES, change);
    dirty.set(node);
  }

  /** Runs a wave, and tells whether it has kept to the restrictions. */
  boolean spread() {
    wave++;
    for (int node = dirty.nextSetBit(0); node >= 0; node = dirty.nextSetBit(0)) {
      dirty.clear(node);
      boolean own = node < logic.types ? get(node, OWN) != 0 : update(node);
      if ((own || struck(node)) != failed(node)) {
        change(node, !failed(node));
      }
    }
    boolean lawful = true;
    for (int node = restricted.nextSetBit(0); node >= 0; node = restricted.nextSetBit(node + 1)) {
      lawful &= !barred(node);
      restricted.clear(node);
    }
    return lawful;
  }

  private void change(int node, boolean failed) {
    set(node, FAILED, failed ? 1 : 0);
    failedIn[node] = failed ? wave : 0;
    for (int parent : logic.parents[node]) {
      if (logic.gate(parent).rule() == FaultLogic.Rule.VOTE) {
        memory.add(fields + FIELDS * parent + OWN, failed ? 1 : -1);
      }
      dirty.set(parent);
    }
    for (int restriction : logic.restrictions[node]) {
      restricted.set(node, failed);
      for (int member : logic.members[restriction]) {
        if (member < logic.types) {
          reassigned.accept(member);
        }
      }
    }
    changed.accept(node);
  }

  /** Brings a gate's memory up to date, and tells whether its inputs fail it. */
  private boolean update(int node) {
    Gate gate = logic.gate(node);
    return switch (gate.rule()) {
      case VOTE -> get(node, OWN) >= gate.needed();
      case PRIORITY_AND -> allInOrder(node, gate.strict());
      case PRIORITY_OR -> firstInOrder(node, gate.strict());
      case SPARE -> !claim(node);
    };
  }

  private boolean allInOrder(int node, boolean strict) {
    int[] inputs = logic.inputs[node];
    int kept = 0;
    while (kept < get(node, OWN) && failed(inputs[kept])) {
      kept++;
    }
    int reached = kept;
    while (reached < inputs.length
        && failedIn[inputs[reached]] == wave
        && !(strict && reached > kept)) {
      reached++;
    }
    set(node, OWN, reached);
    return reached == inputs.length;
  }

  private boolean firstInOrder(int node, boolean strict) {
    int[] inputs = logic.inputs[node];
    boolean first = get(node, OWN) > 0 && failed(inputs[0]);
    if (failedIn[inputs[0]] == wave) {
      first = true;
      for (int i = 1; i < inputs.length; i++) {
        first &= !failed(inputs[i]) || (!strict && failedIn[inputs[i]] == wave);
      }
    }
    set(node, OWN, first ? 1 : 0);
    return first;
  }

  /** Lets a spare gate use its first input that works and is free; false if there is none. */
  private boolean claim(int gate) {
    int before = get(gate, OWN);
    int chosen = NONE;
    for (int input : logic.inputs[gate]) {
      if (!failed(input) && (input == before || holder(input) == NONE)) {
        chosen = input;
        break;
      }
    }
    if (chosen != before) {
      set(gate, OWN, chosen);
      if (chosen != NONE) {
        set(chosen, HOLDER, gate);
        use(chosen, standby(gate) ? 0 : 1);
      }
      if (before != NONE) {
        set(before, HOLDER, NONE);
        use(before, standby(gate) ? 0 : -1);
        for (int other : logic.users[before]) {
          dirty.set(other, dirty.get(other) || (other != gate && !failed(before)));
        }
      }
    }
    return chosen != NONE;
  }

  private void use(int node, int change) {
    if (change == 0 || memory.add(fields + FIELDS * node + USES, change) != (change > 0 ? 1 : 0)) {
      return;
    }
    if (node < logic.types) {
      reassigned.accept(node);
    } else if (logic.isSpare(node) && get(node, OWN) != NONE) {
      use(get(node, OWN), change);
    }
    for (int input : logic.wakes[node]) {
      use(input, change);
    }
  }

  private boolean exclusive(int restriction) {
    return logic.spec.restrictions().get(restriction).exclusive();
  }

  private int get(int node, int field) {
    return memory.get(fields + FIELDS * node + field);
  }

  private void set(int node, int field, int value) {
    memory.set(fields + FIELDS * node + field, value);
  }
}
