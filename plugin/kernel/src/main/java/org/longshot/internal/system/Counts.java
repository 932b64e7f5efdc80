package org.longshot.internal.system;

import java.util.List;
import org.longshot.internal.cutset.Gate;
import org.longshot.internal.cutset.Gates;
import org.longshot.internal.system.Layout.Type;

/**
 * How many components have failed: in all, and by type, group and mode. It owns the state's memory.
 */
final class Counts {
  final Memory memory;

  private final int firstGroup;
  private final int all;
  private final Gate[] sources;

  /** For each type with several modes, the address of the count of its first. */
  private final int[] firstModes;

  Counts(Layout layout) {
    firstGroup = layout.types.length;
    firstModes = new int[layout.types.length];
    int next = firstGroup + layout.groups;
    for (Type type : layout.types) {
      firstModes[type.number()] = next;
      next += type.modes().length > 1 ? type.modes().length : 0;
    }
    all = next;
    Gate[] gates = new Gate[all];
    sources = gates;
    Memory words = new Memory(all, address -> gates[address].invalidate());
    memory = words;
    memory.allocate(1);
    for (int i = 0; i < all; i++) {
      int address = i;
      gates[i] = Gates.of(List.of(), () -> words.word(address));
    }
  }

  int failed() {
    return memory.get(all);
  }

  int failed(Type type) {
    return memory.get(type.number());
  }

  /** The failed components in a type's group, numbered from 0. */
  int failed(Type type, int group) {
    return memory.get(address(type, group));
  }

  Gate gate(Type type) {
    return sources[type.number()];
  }

  Gate gate(Type type, int group) {
    return sources[address(type, group)];
  }

  Gate modeGate(Type type, int mode) {
    return type.modes().length > 1 ? sources[firstModes[type.number()] + mode] : gate(type);
  }

  /** Counts by mode what {@link #add} counts by group. */
  void addToMode(Type type, int mode, int amount) {
    if (type.modes().length > 1) {
      memory.add(firstModes[type.number()] + mode, amount);
      modeGate(type, mode).invalidate();
    }
  }

  void add(Type type, int group, int amount) {
    memory.add(all, amount);
    memory.add(type.number(), amount);
    sources[type.number()].invalidate();
    if (type.size() < type.total()) {
      memory.add(address(type, group), amount);
      gate(type, group).invalidate();
    }
  }

  private int address(Type type, int group) {
    return type.size() == type.total() ? type.number() : firstGroup + type.firstGroup() + group;
  }
}
