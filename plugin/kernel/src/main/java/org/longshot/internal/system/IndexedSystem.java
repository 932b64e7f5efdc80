package org.longshot.internal.system;

import static org.longshot.internal.system.ComponentType.require;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.measure.Measure;

/**
 * A system with its parts numbered and its references checked; shared by all its simulations.
 * Components are numbered type by type, and within a type group by group. A type is one group,
 * except that each link of a graph and each place of a consecutive system is a group of its own.
 */
final class IndexedSystem {
  static final int RUNNING = 0;
  static final int SPARE = 1;
  static final int DORMANT = 2;
  static final int ROLES = 3;

  /** The hazard of what never ends. */
  static final int NO_HAZARD = -1;

  private static final int MOST_COMPONENTS = 1_000_000;

  final SystemModel system;
  final Type[] types;
  final Hazard[] hazards;
  final int components;
  final int groups;
  final Type[] typeOf;
  final IndexedLogic logic;

  /** One for each component, and after them one for each inspection. */
  final int clocks;

  /** The hazard of a phase of wear for each type, and of a phase or period for each inspection. */
  final int[] wears;

  final int[] periods;

  /** The factors on the hazard behind 0, 1, 2 and more failed neighbours. */
  final double[] stress;

  final boolean ring;

  /** How often any component fails in the long run, if repairs are short. */
  final double failureRate;

  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final Map<Expression, Optional<StaticTree>> trees = new ConcurrentHashMap<>();
  private final Map<Measure, Optional<JumpValues>> tables = new ConcurrentHashMap<>();

  /**
   * A failure mode.
   *
   * @param repair the number of its hazard
   * @param duration the mean repair time; infinite without repair
   * @param targets the types to which it may spread
   */
  record Mode(double probability, int repair, double duration, int[] targets, double[] chances) {}

  /**
   * A component type.
   *
   * @param first its first component
   * @param total its components, in all groups
   * @param size its components in one group
   * @param lives for each role, the number of its hazard
   * @param ageOf for each role, the first role with the same law, whose age it shares
   * @param rank its place in the order of repair, from 0
   * @param stressed whether its components feel their failed neighbours
   */
  record Type(
      ComponentType spec,
      int number,
      int first,
      int total,
      int firstGroup,
      int size,
      int active,
      int needs,
      int[] lives,
      int[] ageOf,
      Mode[] modes,
      int[] suppliers,
      int[] dependents,
      int rank,
      boolean stressed) {
    int groups() {
      return total / size;
    }

    /** How often one of its components fails in the long run, if repairs are short. */
    double failureRate() {
      return active * groups() / spec.lifetime().mean();
    }

    /** How many failures put one group out of service. */
    int fatal() {
      return size - needs + 1;
    }
  }

  IndexedSystem(SystemModel system) {
    this.system = system;
    List<ComponentType> specs = system.components();
    for (ComponentType spec : specs) {
      require(
          !SystemQuantities.reserved(spec.name()),
          "a component cannot be called "
              + spec.name()
              + ": the system has a quantity of that name");
      require(
          numbers.put(spec.name(), numbers.size()) == null,
          "two components are called " + spec.name());
    }
    Structure.Consecutive line = system.down() instanceof Structure.Consecutive c ? c : null;
    List<Double> factors = new ArrayList<>(List.of(1.0));
    factors.addAll(line == null ? List.of() : line.stress());
    stress = factors.stream().mapToDouble(factor -> factor).toArray();
    ring = line != null && line.circular();
    List<Hazard> allHazards = new ArrayList<>();
    types = number(specs, line, allHazards);
    logic = new IndexedLogic(system);
    wears = Arrays.stream(logic.traits).mapToInt(t -> ofWear(t.wear(), allHazards)).toArray();
    periods = logic.spec.inspections().stream().mapToInt(i -> ofPeriod(i, allHazards)).toArray();
    hazards = allHazards.toArray(new Hazard[0]);
    Type last = types[types.length - 1];
    components = last.first + last.total;
    groups = last.firstGroup + last.groups();
    clocks = components + periods.length;
    failureRate =
        Arrays.stream(types)
            .mapToDouble(type -> type.failureRate() * logic.traits[type.number].mortal())
            .sum();
    typeOf = new Type[components];
    int[] visits = new int[types.length];
    for (Type type : types) {
      Arrays.fill(typeOf, type.first, type.first + type.total, type);
      checkDependence(type, visits, new ArrayList<>());
    }
  }

  /** Whether the system has no {@link FaultLogic}. */
  boolean plain() {
    return logic.spec.isEmpty();
  }

  /** The static form of an event, unless it is too large. */
  Optional<StaticTree> staticTree(Expression event) {
    return trees.computeIfAbsent(event, unknown -> StaticTreeBuilder.build(this, event));
  }

  /** The values of the states for a measure, unless the states are too many. */
  Optional<JumpValues> jumpValues(Measure measure, Runnable poll) {
    return tables.computeIfAbsent(
        measure,
        unknown ->
            Optional.ofNullable(JumpGraph.explore(this, measure, poll))
                .map(graph -> new JumpValues(graph, measure, poll)));
  }

  /** Whether the components of a type may fail after the start. */
  boolean mortal(Type type) {
    return logic.traits[type.number].mortal() > 0;
  }

  /** How long a failure of a type lasts, roughly; infinite if it may never be made good. */
  double downTime(Type type) {
    double wait = Double.POSITIVE_INFINITY;
    for (int inspection : logic.inspections[type.number]) {
      wait = Math.min(wait, logic.spec.inspections().get(inspection).period());
    }
    return wait == Double.POSITIVE_INFINITY ? type.spec.meanRepair() : wait + repairTime(type);
  }

  /** The mean time of the repair that follows an inspection. */
  double repairTime(Type type) {
    double sum = 0;
    for (Mode mode : type.modes) {
      sum += mode.repair == NO_HAZARD ? 0 : mode.probability * mode.duration;
    }
    return sum;
  }

  Set<String> names() {
    return Collections.unmodifiableSet(numbers.keySet());
  }

  /** The type that {@code where} mentions. */
  Type type(String name, String where) {
    return types[numberOf(name, where)];
  }

  private int numberOf(String name, String where) {
    Integer number = numbers.get(name);
    if (number == null) {
      throw new InvalidStudyException(
          where + " names the unknown component " + name + "; the components are " + names());
    }
    return number;
  }

  private Type[] number(
      List<ComponentType> specs, Structure.@Nullable Consecutive line, List<Hazard> all) {
    int[] links = new int[specs.size()];
    if (system.down() instanceof Structure.Graph graph) {
      graph.links().forEach(link -> links[numberOf(link.type(), "down: a link")]++);
    }
    int inLine = line == null ? -1 : numberOf(line.of(), "down");
    int[][] suppliers = new int[specs.size()][];
    List<List<Integer>> dependents = new ArrayList<>();
    specs.forEach(spec -> dependents.add(new ArrayList<>()));
    for (int t = 0; t < specs.size(); t++) {
      String where = "component " + specs.get(t).name() + ": depends-on";
      suppliers[t] =
          specs.get(t).dependsOn().stream().distinct().mapToInt(n -> numberOf(n, where)).toArray();
      for (int supplier : suppliers[t]) {
        dependents.get(supplier).add(t);
      }
    }
    int[] priorities = specs.stream().mapToInt(s -> ~s.priority()).distinct().sorted().toArray();
    Map<Law, Integer> lifetimes = new HashMap<>();
    Type[] made = new Type[specs.size()];
    int first = 0;
    int firstGroup = 0;
    for (int t = 0; t < made.length; t++) {
      ComponentType spec = specs.get(t);
      boolean apart = t == inLine;
      if (line != null && apart) {
        checkLine(spec, line);
      }
      long total = (long) spec.count() * Math.max(1, links[t]);
      require(
          first + total <= MOST_COMPONENTS,
          "a system may have " + MOST_COMPONENTS + " components; " + spec.name() + " passes that");
      int[] lives = lives(spec, lifetimes, all);
      made[t] =
          new Type(
              spec,
              t,
              first,
              (int) total,
              firstGroup,
              apart ? 1 : spec.count(),
              apart ? 1 : spec.active(),
              spec.needs(),
              lives,
              IntStream.of(lives).map(life -> firstWith(lives, life)).toArray(),
              modes(spec, all),
              suppliers[t],
              dependents.get(t).stream().mapToInt(d -> d).toArray(),
              system.order() == RepairOrder.PRIORITY
                  ? Arrays.binarySearch(priorities, ~spec.priority())
                  : 0,
              apart && stress.length > 1);
      first += made[t].total;
      firstGroup += made[t].groups();
    }
    return made;
  }

  private static int[] lives(ComponentType spec, Map<Law, Integer> known, List<Hazard> all) {
    @Nullable Law[] laws = {spec.lifetime(), spec.spareLifetime(), spec.dormantLifetime()};
    int[] lives = new int[ROLES];
    for (int role = 0; role < ROLES; role++) {
      Law law = laws[role];
      lives[role] =
          law == null ? NO_HAZARD : known.computeIfAbsent(law, l -> add(all, Hazard.ofLifetime(l)));
    }
    return lives;
  }

  private Mode[] modes(ComponentType spec, List<Hazard> all) {
    String where = "component " + spec.name() + ": propagates";
    List<Mode> modes = new ArrayList<>();
    for (FailureMode mode : spec.modes()) {
      Law repair = mode.repair();
      mode.propagates().keySet().forEach(name -> numberOf(name, where));
      var spread = mode.propagates().entrySet().stream().filter(e -> e.getValue() > 0).toList();
      if (mode.probability() > 0) {
        modes.add(
            new Mode(
                mode.probability(),
                repair == null ? NO_HAZARD : add(all, Hazard.ofRepair(repair)),
                repair == null ? Double.POSITIVE_INFINITY : repair.mean(),
                spread.stream().mapToInt(e -> numberOf(e.getKey(), where)).toArray(),
                spread.stream().mapToDouble(Map.Entry::getValue).toArray()));
      }
    }
    return modes.toArray(new Mode[0]);
  }

  private static void checkLine(ComponentType spec, Structure.Consecutive line) {
    String who = "down: the consecutive components " + spec.name();
    require(line.k() >= 1, "down: k must be at least 1, not " + line.k());
    require(
        line.k() <= spec.count(),
        "the system can never fail: k is " + line.k() + ", and there are only " + spec.count());
    require(
        spec.active() == spec.count() && spec.needs() == 1,
        who + " each have their own place, so they take neither active nor needs");
    Law dormant = spec.dormantLifetime();
    require(
        line.stress().isEmpty()
            || !(spec.lifetime().discrete() || (dormant != null && dormant.discrete())),
        who + " have a discrete lifetime, which has no failure rate for stress to multiply");
  }

  /** A depth-first search; a visit is 0 before, 1 during and 2 after. */
  private void checkDependence(Type type, int[] visits, List<String> path) {
    path.add(type.spec.name());
    if (visits[type.number] == 1) {
      List<String> circle = path.subList(path.indexOf(type.spec.name()), path.size());
      throw new InvalidStudyException(
          "circular dependence: " + String.join(" depends on ", circle));
    }
    if (visits[type.number] == 0) {
      visits[type.number] = 1;
      for (int supplier : type.suppliers) {
        require(
            types[supplier].groups() == 1,
            "component "
                + type.spec.name()
                + " cannot depend on "
                + types[supplier].spec.name()
                + ", which stands for several links or places");
        checkDependence(types[supplier], visits, path);
      }
      visits[type.number] = 2;
    }
    path.remove(path.size() - 1);
  }

  private static int firstWith(int[] lives, int life) {
    return life == NO_HAZARD
        ? -1
        : IntStream.range(0, ROLES).filter(r -> lives[r] == life).min().orElse(-1);
  }

  private static int ofWear(@Nullable Law wear, List<Hazard> all) {
    return wear == null ? NO_HAZARD : add(all, Hazard.ofRepair(wear));
  }

  private static int ofPeriod(FaultLogic.Inspection inspection, List<Hazard> all) {
    Law law =
        inspection.phases() == 0
            ? new Deterministic(inspection.period())
            : new Exponential(inspection.phases() / inspection.period());
    return add(all, Hazard.ofRepair(law));
  }

  private static int add(List<Hazard> all, Hazard hazard) {
    all.add(hazard);
    return all.size() - 1;
  }
}
