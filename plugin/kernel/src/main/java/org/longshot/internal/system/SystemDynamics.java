package org.longshot.internal.system;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Probeable.Tap;
import org.longshot.internal.system.IndexedSystem.Mode;
import org.longshot.internal.system.IndexedSystem.Type;

/**
 * The rules of a repairable system. Within an instant the order is fixed: repairs end, then
 * components fail, each in the order of their numbers; then those failures propagate; and last the
 * free repairers choose. A component whose life ends in an instant fails whatever else happens.
 */
final class SystemDynamics {
  private static final int WORKING = 0;
  private static final int DOOMED = 1;
  private static final int FAILED = 2;
  private static final int IN_REPAIR = 3;

  private static final int STATUS = 0;
  private static final int MODE = 1;

  /** The role whose age the clock counts, or {@link #STOPPED}. */
  private static final int CLOCK = 2;

  /** Within a group, places hold the active components, then the spares, then the failed. */
  private static final int PLACE = 3;

  private static final int OCCUPANT = 4;
  private static final int AGES = 5;
  private static final int FIELDS = AGES + IndexedSystem.ROLES;
  private static final int STOPPED = -1;
  private static final int TICKET_BITS = 42;

  final FailedCounts counts;
  final StateWords memory;
  final Clocks clocks;

  private final IndexedSystem layout;
  private final ComponentHeap waiting;
  private final boolean shared;
  private final int fields;
  private final int busy;
  private final int ticket;

  /** The sum of 1 / (mean repair time) over the busy repairers. */
  private final int pace;

  private final int lasting;

  /** For each type, how many of its suppliers are out of service, and whether it is itself. */
  private final int blocked;

  private final int out;
  private final int[] ended;
  private RandomStream random = RandomStream.of(0, "unstarted", 0);
  private long events;
  private int failures;
  private boolean biased;
  private double likelihoodRatio;

  /** The component whose clock began the latest instant. */
  int first;

  /** Up to this time since the start, a clock with a continuous law goes on instead of ending. */
  double quietUntil = Double.NEGATIVE_INFINITY;

  @Nullable Tap tap;

  SystemDynamics(IndexedSystem layout) {
    this.layout = layout;
    counts = new FailedCounts(layout);
    memory = counts.memory;
    clocks = new Clocks(memory, layout);
    shared = layout.system.repairers() < layout.components;
    waiting = new ComponentHeap(memory, shared ? layout.components : 0);
    fields = memory.allocate(FIELDS * layout.components);
    busy = memory.allocate(1);
    ticket = memory.allocate(1);
    pace = memory.allocate(1);
    lasting = memory.allocate(1);
    blocked = memory.allocate(layout.types.length);
    out = memory.allocate(layout.types.length);
    ended = new int[layout.components];
    for (int component = 0; component < layout.components; component++) {
      memory.set(field(component, CLOCK), STOPPED);
      seat(component, component);
      retune(component);
    }
    memory.save();
  }

  /** Begins a run with new components; {@link #settle} must follow. */
  void renew(RandomStream stream) {
    random = stream;
    memory.rewind();
    clocks.redraw(true, random);
  }

  /** Gives another age to a component that lives by the law of a running one. */
  void setAge(int component, double age) {
    clocks.start(
        component, layout.typeOf[component].lives()[IndexedSystem.RUNNING], age, 1, random);
  }

  /** Runs the events that are due now. */
  void settle() {
    failures = 0;
    run(clocks.takeDue(ended, random));
  }

  RandomStream random() {
    return random;
  }

  long events() {
    return events;
  }

  /** How many failed components take so long to repair that many others fail meanwhile. */
  int lasting() {
    return memory.get(lasting);
  }

  /** The harmonic mean of the mean repair times if all repairers are busy, and otherwise 0. */
  double heldUp() {
    int repairers = layout.system.repairers();
    return memory.get(busy) == repairers && memory.real(pace) > 0
        ? repairers / memory.real(pace)
        : 0;
  }

  /** How many lives ended in the latest step. */
  int failures() {
    return failures;
  }

  /** Draws a moment for {@link #force}, as {@link Clocks#exposure}; 0 if no lifetime runs. */
  double exposure(int component, double span) {
    if (!exposed(component)) {
      return 0;
    }
    events++;
    return clocks.exposure(component, span, random);
  }

  /** The component in a place. See {@link #PLACE}. */
  int occupant(int place) {
    return memory.get(field(place, OCCUPANT));
  }

  /** Takes the step that {@link Clocks#next} drew, and tells whether anything happened. */
  boolean take(double time) {
    failures = 0;
    int count = spare(clocks.take(time, ended, random));
    first = count > 0 ? ended[0] : first;
    run(count);
    return count > 0;
  }

  /**
   * Ends a life at the moment that {@link #exposure} drew, making rare modes and propagations
   * common.
   *
   * @return the likelihood ratio of those choices
   */
  double force(int component) {
    clocks.force();
    likelihoodRatio = 1;
    biased = true;
    fail(component);
    propagate(component);
    biased = false;
    dispatch();
    settle();
    return likelihoodRatio;
  }

  /** Whether a component's clock is running. */
  boolean timed(int component) {
    return status(component) == IN_REPAIR || exposed(component);
  }

  boolean inRepair(int component) {
    return status(component) == IN_REPAIR;
  }

  /** Ends a component's clock now. */
  void end(int component) {
    failures = 0;
    first = component;
    ended[0] = component;
    run(1);
  }

  /** Restarts those of the ended clocks that must stay quiet, and counts the others. */
  private int spare(int count) {
    if (!(clocks.sinceStart() < quietUntil)) {
      return count;
    }
    int kept = 0;
    for (int i = 0; i < count; i++) {
      if (!clocks.goOn(ended[i], random)) {
        ended[kept++] = ended[i];
      }
    }
    return kept;
  }

  private void run(int due) {
    for (int count = due; count > 0; count = clocks.takeDue(ended, random)) {
      events += count;
      int doomed = 0;
      for (int i = 0; i < count; i++) {
        if (status(ended[i]) == WORKING) {
          memory.set(field(ended[i], STATUS), DOOMED);
        }
      }
      for (int i = 0; i < count; i++) {
        if (status(ended[i]) == IN_REPAIR) {
          repair(ended[i]);
        } else {
          ended[doomed++] = ended[i];
        }
      }
      for (int i = 0; i < doomed; i++) {
        fail(ended[i]);
      }
      for (int i = 0; i < doomed; i++) {
        propagate(ended[i]);
      }
      failures += doomed;
      dispatch();
    }
  }

  private void fail(int component) {
    Type type = layout.typeOf[component];
    int group = (component - type.first()) / type.size();
    memory.set(field(component, STATUS), FAILED);
    memory.set(field(component, CLOCK), STOPPED);
    if (type.size() > 1) {
      int first = type.first() + group * type.size();
      int working = type.size() - counts.failed(type, group);
      if (active(component, type) && working > type.active()) {
        int spare = occupant(first + type.active() + random.nextInt(working - type.active()));
        swap(component, spare);
        retune(spare);
      }
      swap(component, occupant(first + working - 1));
    }
    counts.add(type, group, 1);
    int mode = type.modes().length == 1 ? 0 : chooseMode(type.modes());
    if (tap != null && type.modes().length > 1) {
      double[] numbers = IntStream.range(0, type.modes().length).asDoubleStream().toArray();
      double[] chances = Arrays.stream(type.modes()).mapToDouble(Mode::probability).toArray();
      mode = (int) tap.draw(type.spec().name() + ".mode", new Discrete(numbers, chances), mode);
    }
    memory.set(field(component, MODE), mode);
    countMode(component, 1);
    if (type.modes()[mode].repair() == IndexedSystem.NO_HAZARD) {
      clocks.stop(component);
    } else if (shared) {
      clocks.stop(component);
      long number = waiting.size() == 0 ? 0 : memory.word(ticket) + 1;
      memory.set(ticket, number);
      waiting.put(component, (long) type.rank() << TICKET_BITS | number);
    } else {
      beginRepair(component);
    }
    affectOthers(component, type);
  }

  private void repair(int component) {
    Type type = layout.typeOf[component];
    int group = (component - type.first()) / type.size();
    memory.set(field(component, STATUS), WORKING);
    countMode(component, -1);
    if (shared) {
      double others = memory.real(pace) - 1 / mode(component).duration();
      memory.setReal(pace, memory.add(busy, -1) == 0 ? 0 : others);
    }
    if (type.size() > 1) {
      int place = type.first() + (group + 1) * type.size() - counts.failed(type, group);
      swap(component, occupant(place));
    }
    counts.add(type, group, -1);
    if (type.active() < type.size() || type.suppliers().length > 0) {
      for (int role = 0; role < IndexedSystem.ROLES; role++) {
        memory.setReal(field(component, AGES + role), 0);
      }
    }
    retune(component);
    if (!exposed(component)) {
      clocks.stop(component);
    }
    affectOthers(component, type);
  }

  private void countMode(int component, int change) {
    counts.addToMode(layout.typeOf[component], memory.get(field(component, MODE)), change);
    if (mode(component).duration() * layout.failureRate > ForcingTuning.LASTING) {
      memory.add(lasting, change);
    }
  }

  private int chooseMode(Mode[] modes) {
    double even = biased ? ForcingTuning.EXPLORED : 0;
    double left = random.nextDouble();
    for (int mode = 0; ; mode++) {
      double chance = (1 - even) * modes[mode].probability() + even / modes.length;
      left -= chance;
      if (left < 0 || mode == modes.length - 1) {
        likelihoodRatio *= modes[mode].probability() / chance;
        return mode;
      }
    }
  }

  /** Lets a failure take active components with it. Their failures spread no further. */
  private void propagate(int component) {
    Mode mode = mode(component);
    for (int i = 0; i < mode.targets().length; i++) {
      double real = mode.chances()[i];
      double chance =
          biased ? Math.max(real, ForcingTuning.EXPLORED / mode.targets().length) : real;
      Type target = layout.types[mode.targets()[i]];
      if (counts.failed(target) == target.total()) {
        continue;
      }
      boolean struck = random.nextDouble() < chance;
      if (tap != null) {
        String source = layout.typeOf[component].spec().name() + " strikes " + target.spec().name();
        struck = tap.draw(source, Discrete.bernoulli(real), struck ? 1 : 0) != 0;
      }
      if (struck) {
        likelihoodRatio *= real / chance;
        int victim;
        do {
          victim = target.first() + random.nextInt(target.total());
        } while (status(victim) != WORKING || !active(victim, target));
        fail(victim);
      } else {
        likelihoodRatio *= (1 - real) / (1 - chance);
      }
    }
  }

  private void dispatch() {
    while (waiting.size() > 0 && memory.get(busy) < layout.system.repairers()) {
      boolean any = layout.system.order() == RepairOrder.RANDOM && waiting.size() > 1;
      int component = waiting.item(any ? 1 + random.nextInt(waiting.size()) : 1);
      waiting.remove(component);
      memory.add(busy, 1);
      memory.setReal(pace, memory.real(pace) + 1 / mode(component).duration());
      beginRepair(component);
    }
  }

  private void beginRepair(int component) {
    memory.set(field(component, STATUS), IN_REPAIR);
    clocks.start(component, mode(component).repair(), 0, 1, random);
  }

  private void affectOthers(int component, Type type) {
    if (type.stressed()) {
      int behind = neighbour(component, type, 1);
      for (int i = 2; i < layout.stress.length && behind >= 0 && status(behind) >= FAILED; i++) {
        behind = neighbour(behind, type, 1);
      }
      if (behind >= 0) {
        retune(behind);
      }
    }
    if (type.dependents().length > 0) {
      updateService(type);
    }
  }

  private void updateService(Type type) {
    boolean isOut = dormant(type) || counts.failed(type) >= type.fatal();
    if (isOut == (memory.get(out + type.number()) == 1)) {
      return;
    }
    memory.set(out + type.number(), isOut ? 1 : 0);
    for (int number : type.dependents()) {
      Type dependent = layout.types[number];
      if (memory.add(blocked + number, isOut ? 1 : -1) == (isOut ? 1 : 0)) {
        for (int i = 0; i < dependent.total(); i++) {
          retune(dependent.first() + i);
        }
        updateService(dependent);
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
        !active(component, type)
            ? IndexedSystem.SPARE
            : dormant(type) ? IndexedSystem.DORMANT : IndexedSystem.RUNNING;
    int clock = type.ageOf()[role];
    int before = memory.get(field(component, CLOCK));
    double factor = type.stressed() ? stress(component, type) : 1;
    if (clock == before && (clock == STOPPED || factor == clocks.factor(component))) {
      return;
    }
    if (clock != before && before != STOPPED) {
      memory.setReal(field(component, AGES + before), clocks.age(component));
    }
    memory.set(field(component, CLOCK), clock);
    if (clock == STOPPED) {
      clocks.stop(component);
    } else {
      double age =
          clock == before ? clocks.age(component) : memory.real(field(component, AGES + clock));
      clocks.start(component, type.lives()[role], age, factor, random);
    }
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

  /** Whether a working component is no spare. */
  private boolean active(int component, Type type) {
    return type.active() == type.size()
        || (memory.get(field(component, PLACE)) - type.first()) % type.size() < type.active();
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

  private boolean exposed(int component) {
    return memory.get(field(component, CLOCK)) != STOPPED;
  }

  private Mode mode(int component) {
    return layout.typeOf[component].modes()[memory.get(field(component, MODE))];
  }

  private int status(int component) {
    return memory.get(field(component, STATUS));
  }

  private int field(int component, int offset) {
    return fields + FIELDS * component + offset;
  }
}
