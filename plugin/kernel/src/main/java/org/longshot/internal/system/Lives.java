package org.longshot.internal.system;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.system.IndexedSystem.Type;

/** The state of each component, and the lifetime clock that follows from its role. */
final class Lives {
  static final int WORKING = 0;

  /** Its life ends in this instant, or as soon as a restriction allows it. */
  static final int DOOMED = 1;

  static final int FAILED = 2;
  static final int IN_REPAIR = 3;

  /** Failed, and not yet inspected. */
  static final int UNSEEN = 4;

  private static final int STATUS = 0;
  private static final int MODE = 1;

  /** The role whose age the clock counts, or {@link #WEARING} or {@link #STOPPED}. */
  private static final int CLOCK = 2;

  /** Within a group, places hold the active components, then the spares, then the failed. */
  private static final int PLACE = 3;

  private static final int OCCUPANT = 4;
  private static final int AGES = 5;
  private static final int PLAIN_FIELDS = AGES + IndexedSystem.ROLES;

  /** With a {@link FaultLogic}, the age in a phase of wear follows the others. */
  private static final int WEARING = IndexedSystem.ROLES;

  /** The phase of wear, from 1; 0 before any shows. */
  private static final int WEAR = AGES + WEARING + 1;

  private static final int IMMORTAL = WEAR + 1;
  private static final int STOPPED = -1;

  private final IndexedSystem layout;
  private final FailedCounts counts;
  private final StateWords memory;
  private final Clocks clocks;
  private final @Nullable GateStates gates;
  private final Supplier<RandomStream> random;
  private final int width;
  private final int fields;

  /** For each type, how many of its suppliers are out of service, and whether it is itself. */
  private final int blocked;

  private final int out;

  Lives(IndexedSystem layout, FailedCounts counts, Clocks clocks, Supplier<RandomStream> random) {
    this.layout = layout;
    this.counts = counts;
    this.clocks = clocks;
    this.random = random;
    gates = counts.gates;
    memory = counts.memory;
    width = gates == null ? PLAIN_FIELDS : IMMORTAL + 1;
    fields = memory.allocate(width * layout.components);
    blocked = memory.allocate(layout.types.length);
    out = memory.allocate(layout.types.length);
  }

  /** Makes all components new, once. */
  void begin() {
    for (int component = 0; component < layout.components; component++) {
      memory.set(field(component, CLOCK), STOPPED);
      seat(component, component);
      if (layout.logic.traits[layout.typeOf[component].number()].mortal() == 0) {
        memory.set(field(component, IMMORTAL), 1);
      }
      retune(component);
    }
  }

  int status(int component) {
    return memory.get(field(component, STATUS));
  }

  void setStatus(int component, int status) {
    memory.set(field(component, STATUS), status);
  }

  /** The number of the mode in which a component failed last. */
  int mode(int component) {
    return memory.get(field(component, MODE));
  }

  void setMode(int component, int mode) {
    memory.set(field(component, MODE), mode);
  }

  /** The phase of wear, from 1; 0 if none shows. */
  int wear(int component) {
    return gates == null ? 0 : memory.get(field(component, WEAR));
  }

  boolean immortal(int component) {
    return gates != null && memory.get(field(component, IMMORTAL)) != 0;
  }

  void makeImmortal(int component) {
    memory.set(field(component, IMMORTAL), 1);
    retune(component);
  }

  /** Whether a lifetime or a phase of wear is running. */
  boolean exposed(int component) {
    return memory.get(field(component, CLOCK)) != STOPPED;
  }

  /** Whether the clock counts the life of a running component. */
  boolean running(int component) {
    return memory.get(field(component, CLOCK)) == IndexedSystem.RUNNING;
  }

  /** Mixes the states of a tree's components, without their ages, into a hash code. */
  long hash(long start) {
    long hash = start;
    for (int component = 0; component < layout.components; component++) {
      hash = memory.hash(hash, field(component, STATUS), 1);
      hash = memory.hash(hash, field(component, WEAR), IMMORTAL + 1 - WEAR);
    }
    return hash;
  }

  /** The component in a place. See {@link #PLACE}. */
  int occupant(int place) {
    return memory.get(field(place, OCCUPANT));
  }

  /** Gives a new component another age, as measured while it runs. */
  void setAge(int component, double age) {
    if (running(component)) {
      int life = layout.typeOf[component].lives()[IndexedSystem.RUNNING];
      clocks.start(component, life, age, 1, random.get());
    } else {
      halt(component);
      memory.setReal(field(component, AGES + IndexedSystem.RUNNING), age);
      retune(component);
    }
  }

  /** Stops a life without keeping its age. */
  void halt(int component) {
    memory.set(field(component, CLOCK), STOPPED);
    clocks.stop(component);
  }

  /** Begins the next phase of wear. */
  void wearOn(int component) {
    memory.add(field(component, WEAR), 1);
    memory.setReal(field(component, AGES + WEARING), 0);
    setStatus(component, WORKING);
    halt(component);
    retune(component);
  }

  /** Counts a component as failed, and lets a spare take over. Its clock is left to the caller. */
  void fail(int component) {
    Type type = layout.typeOf[component];
    int group = (component - type.first()) / type.size();
    setStatus(component, FAILED);
    memory.set(field(component, CLOCK), STOPPED);
    if (type.size() > 1) {
      int first = type.first() + group * type.size();
      int working = type.size() - counts.failed(type, group);
      if (active(component, type) && working > type.active()) {
        int spare = occupant(first + type.active() + random.get().nextInt(working - type.active()));
        swap(component, spare);
        retune(spare);
      }
      swap(component, occupant(first + working - 1));
    }
    counts.add(type, group, 1);
  }

  /** Puts a failed component back, as new. */
  void restore(int component) {
    Type type = layout.typeOf[component];
    int group = (component - type.first()) / type.size();
    setStatus(component, WORKING);
    if (type.size() > 1) {
      int place = type.first() + (group + 1) * type.size() - counts.failed(type, group);
      swap(component, occupant(place));
    }
    counts.add(type, group, -1);
    renew(component);
  }

  /** Makes a working component new. */
  void renew(int component) {
    Type type = layout.typeOf[component];
    if (type.active() < type.size() || type.suppliers().length > 0 || gates != null) {
      for (int role = 0; role < IndexedSystem.ROLES; role++) {
        memory.setReal(field(component, AGES + role), 0);
      }
    }
    if (gates != null) {
      memory.set(field(component, WEAR), 0);
      memory.set(field(component, CLOCK), STOPPED);
    }
    retune(component);
    if (!exposed(component)) {
      clocks.stop(component);
    }
  }

  /** Passes a failure or repair on to the neighbours, to the dependent types and to the gates. */
  void affectOthers(int component) {
    Type type = layout.typeOf[component];
    if (type.stressed()) {
      int behind = neighbour(component, type, 1);
      for (int i = 2; i < layout.stress.length && behind >= 0 && status(behind) >= FAILED; i++) {
        behind = neighbour(behind, type, 1);
      }
      if (behind >= 0) {
        retune(behind);
      }
    }
    if (type.dependents().length > 0 || gates != null) {
      updateService(type);
    }
  }

  /** Whether a working component is no spare within its group. */
  boolean active(int component, Type type) {
    return type.active() == type.size()
        || (memory.get(field(component, PLACE)) - type.first()) % type.size() < type.active();
  }

  /** Gives all components of a type the clocks that they now call for. */
  void retuneAll(int number) {
    Type type = layout.types[number];
    for (int i = 0; i < type.total(); i++) {
      retune(type.first() + i);
    }
  }

  private void updateService(Type type) {
    boolean isOut = dormant(type) || counts.failed(type) >= type.fatal();
    if (isOut == (memory.get(out + type.number()) == 1)) {
      return;
    }
    memory.set(out + type.number(), isOut ? 1 : 0);
    if (gates != null) {
      gates.setOut(type.number(), isOut);
    }
    for (int number : type.dependents()) {
      if (memory.add(blocked + number, isOut ? 1 : -1) == (isOut ? 1 : 0)) {
        retuneAll(number);
        updateService(layout.types[number]);
      }
    }
  }

  /** Gives a working component the clock that its role and its neighbours call for. */
  private void retune(int component) {
    if (status(component) != WORKING) {
      return;
    }
    Type type = layout.typeOf[component];
    int role =
        !active(component, type) || (gates != null && gates.standby(type.number()))
            ? IndexedSystem.SPARE
            : dormant(type) ? IndexedSystem.DORMANT : IndexedSystem.RUNNING;
    int clock = type.ageOf()[role];
    int hazard = type.lives()[role];
    double factor = type.stressed() ? stress(component, type) : 1;
    if (gates != null && (immortal(component) || gates.barred(type.number()))) {
      clock = STOPPED;
    } else if (wear(component) > 0) {
      factor = pace(type, clock);
      clock = factor == 0 ? STOPPED : WEARING;
      hazard = layout.wears[type.number()];
    }
    int before = memory.get(field(component, CLOCK));
    if (clock == before && (clock == STOPPED || factor == clocks.factor(component))) {
      return;
    }
    if (clock != before && before != STOPPED) {
      memory.setReal(ageField(component, before), clocks.age(component) * pace(type, before));
    }
    memory.set(field(component, CLOCK), clock);
    if (clock == STOPPED) {
      clocks.stop(component);
    } else {
      double age =
          clock == before
              ? clocks.age(component)
              : memory.real(ageField(component, clock)) / pace(type, clock);
      clocks.start(component, hazard, age, factor, random.get());
    }
  }

  /** For a type with one age, how fast a clock ages it, beside that of a running component. */
  private double pace(Type type, int clock) {
    if (!layout.logic.traits[type.number()].oneAge() || clock == WEARING) {
      return 1;
    }
    return clock == STOPPED
        ? 0
        : type.spec().lifetime().mean() / layout.hazards[type.lives()[clock]].law().mean();
  }

  private int ageField(int component, int clock) {
    boolean shared =
        clock != WEARING && layout.logic.traits[layout.typeOf[component].number()].oneAge();
    return field(component, AGES + (shared ? IndexedSystem.RUNNING : clock));
  }

  private double stress(int component, Type type) {
    int failed = 0;
    int ahead = neighbour(component, type, -1);
    while (failed < layout.stress.length - 1 && ahead >= 0 && status(ahead) >= FAILED) {
      failed++;
      ahead = neighbour(ahead, type, -1);
    }
    return layout.stress[failed];
  }

  /** The next component in a direction, or −1 beyond the end of a line. */
  private int neighbour(int component, Type type, int direction) {
    int place = component - type.first() + direction;
    if (place >= 0 && place < type.total()) {
      return component + direction;
    }
    return layout.ring ? type.first() + Math.floorMod(place, type.total()) : -1;
  }

  private boolean dormant(Type type) {
    return memory.get(blocked + type.number()) > 0;
  }

  private void swap(int one, int other) {
    if (one == other) {
      return;
    }
    int place = memory.get(field(one, PLACE));
    seat(one, memory.get(field(other, PLACE)));
    seat(other, place);
  }

  private void seat(int component, int place) {
    memory.set(field(component, PLACE), place);
    memory.set(field(place, OCCUPANT), component);
  }

  private int field(int component, int offset) {
    return fields + width * component + offset;
  }
}
