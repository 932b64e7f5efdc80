package org.longshot.internal.system;

import static org.longshot.internal.system.ComponentType.require;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.DoubleSupplier;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.cutset.DistanceGate;
import org.longshot.internal.cutset.DistanceGates;
import org.longshot.internal.cutset.DistanceTable;
import org.longshot.internal.cutset.ThresholdGate;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Not;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.system.IndexedSystem.Type;

/**
 * Builds the distances of one simulation from its system's failure and from other conditions. A
 * distance is 0 exactly when its condition holds, and {@link DistanceGate#NEVER} only if it never
 * can. Between those it is a guide, and may be approximate.
 */
final class Distances {
  /** Weights that are not whole are rounded to this share of the largest number. */
  private static final double RESOLUTION = 1e-9;

  private static final Expression DOWN = new Expression.Name(SystemQuantities.DOWN);

  private final IndexedSystem layout;
  private final FailedCounts counts;
  private final FailureCosts costs;
  private final Function<Expression, DoubleSupplier> readers;
  private final Map<Integer, DistanceGate> outages = new HashMap<>();
  private final Map<Integer, long[]> groupCosts = new HashMap<>();
  private @Nullable DistanceGate down;
  private boolean incomplete;

  Distances(
      IndexedSystem layout,
      FailedCounts counts,
      FailureCosts costs,
      Function<Expression, DoubleSupplier> readers) {
    this.layout = layout;
    this.counts = counts;
    this.costs = costs;
    this.readers = readers;
  }

  DistanceGate toDown() {
    if (down == null) {
      down = build(layout.system.down());
    }
    return down;
  }

  /** The least distance to a condition, directly or through a holdup. */
  DistanceGate to(Expression condition) {
    List<DistanceGate> ways = new ArrayList<>(List.of(unhindered(condition)));
    for (BlockedCrew holdup : holdups(condition)) {
      Distances held = new Distances(layout, counts, costs.during(holdup), readers);
      ways.add(DistanceGates.all(List.of(holdup.distance(), held.unhindered(condition))));
    }
    return DistanceGates.any(ways);
  }

  /** Whether a distance that was built leaves out some combinations of suppliers. */
  boolean incomplete() {
    return incomplete;
  }

  List<BlockedCrew> holdups(Expression condition) {
    return costs.holdups(counts, involved(counted(condition)));
  }

  /** Components that fail sooner while dormant may get there through an outage of a supplier. */
  private DistanceGate unhindered(Expression condition) {
    if (condition.equals(DOWN)) {
      return toDown();
    }
    return through(
        hastening(condition),
        out ->
            (out.members().isEmpty()
                    ? this
                    : new Distances(layout, counts, costs.without(out), readers))
                .to(condition, true));
  }

  /** Whether an outage of a supplier or a holdup hastens the way to a condition. */
  boolean hastened(Expression condition) {
    return Suppliers.sets(layout, hastening(condition)).size() > 1 || !holdups(condition).isEmpty();
  }

  /** The distance to the outage of a supplier that makes this type dormant. */
  DistanceGate toDormancy(Type type) {
    return DistanceGates.any(supplies(type));
  }

  private Predicate<Suppliers> hastening(Expression condition) {
    List<Type> types = involved(counted(condition)).stream().filter(costs::cheaperDormant).toList();
    return out -> types.stream().anyMatch(out::idles);
  }

  /** The condition that the name {@code down} stands for, if any, and otherwise this one. */
  private Expression counted(Expression condition) {
    return condition.equals(DOWN) && layout.system.down() instanceof Structure.Condition given
        ? given.condition()
        : condition;
  }

  private DistanceGate build(@Nullable Structure structure) {
    if (structure instanceof Structure.Condition condition) {
      for (String name : condition.condition().names()) {
        if (!name.equals(SystemQuantities.FAILED)) {
          layout.type(name, "down");
        }
      }
      return unhindered(condition.condition());
    }
    if (structure instanceof Structure.KOutOfN vote) {
      return vote(vote);
    }
    if (structure instanceof Structure.Consecutive line) {
      Type type = layout.type(line.of(), "down");
      List<Type> places = Collections.nCopies(type.groups(), type);
      return sharing(
          places,
          out -> DistanceGates.consecutive(outages(places, out), line.k(), line.circular()));
    }
    if (structure instanceof Structure.Graph graph) {
      return graph(graph);
    }
    if (structure instanceof Structure.CutSets cuts) {
      require(!cuts.sets().isEmpty(), "the system can never fail: the list of cut sets is empty");
      return DistanceGates.any(cuts.sets().stream().map(this::cutSet).toList());
    }
    throw new InvalidStudyException(
        "the system does not say when it is down: give it the key down, or use a condition on "
            + layout.names());
  }

  private DistanceGate cutSet(List<String> names) {
    require(!names.isEmpty(), "down: a cut set is empty");
    List<Type> types =
        names.stream().distinct().map(name -> layout.type(name, "down: a cut set")).toList();
    return sharing(
        types, out -> DistanceGates.all(types.stream().map(t -> outage(t, 0, out)).toList()));
  }

  private DistanceGate graph(Structure.Graph graph) {
    Topology topology = new Topology(layout, graph);
    return through(
        shared(topology.types).and(single -> !topology.isNode(single)),
        out -> topology.cut(outages(topology.types, out), type -> outage(type, 0, out)));
  }

  private static Predicate<Suppliers> shared(List<Type> parts) {
    return out -> parts.stream().filter(out::stops).count() > 1;
  }

  /** The distance of a structure whose parts may share suppliers, which then count only once. */
  private DistanceGate sharing(List<Type> parts, Function<Suppliers, DistanceGate> structure) {
    return through(shared(parts), structure);
  }

  /** The least, over sets of suppliers, of the distance to their outage and that from there. */
  private DistanceGate through(
      Predicate<Suppliers> matters, Function<Suppliers, DistanceGate> rest) {
    List<DistanceGate> ways = new ArrayList<>();
    List<Suppliers> sets = Suppliers.sets(layout, matters);
    incomplete |= !Suppliers.complete(sets);
    for (Suppliers out : sets) {
      List<DistanceGate> steps = new ArrayList<>(List.of(rest.apply(out)));
      out.members().forEach(supplier -> steps.add(outage(supplier, 0)));
      ways.add(DistanceGates.all(steps));
    }
    return DistanceGates.any(ways);
  }

  /** The outages of groups, where each mention of a type stands for its next group. */
  private List<DistanceGate> outages(List<Type> types, Suppliers out) {
    int[] used = new int[layout.types.length];
    List<DistanceGate> gates = new ArrayList<>();
    types.forEach(type -> gates.add(outage(type, used[type.number()]++, out)));
    return gates;
  }

  private DistanceGate outage(Type type, int group, Suppliers out) {
    return out.stops(type) ? DistanceGates.of(List.of(), () -> 0) : outage(type, group);
  }

  /** The distance to a group's going out of service, by its own failures or its suppliers'. */
  private DistanceGate outage(Type type, int group) {
    DistanceGate known = outages.get(type.firstGroup() + group);
    if (known == null) {
      long[] spent = groupCosts.computeIfAbsent(type.number(), t -> costs.spent(type, 1));
      List<DistanceGate> ways = supplies(type);
      ways.add(DistanceGates.reaching(counts.gate(type, group), spent, type.fatal()));
      known = DistanceGates.any(ways);
      outages.put(type.firstGroup() + group, known);
    }
    return known;
  }

  private List<DistanceGate> supplies(Type type) {
    List<DistanceGate> gates = new ArrayList<>();
    IntStream.of(type.suppliers()).forEach(s -> gates.add(outage(layout.types[s], 0)));
    return gates;
  }

  private DistanceGate vote(Structure.KOutOfN vote) {
    List<Type> voters = vote.of().stream().distinct().map(n -> layout.type(n, "down")).toList();
    int total = voters.stream().mapToInt(Type::total).sum();
    require(vote.needs() >= 1, "the system can never fail: it needs " + vote.needs());
    require(vote.needs() <= total, "down: needs is " + vote.needs() + " of only " + total);
    int fatal = total - vote.needs() + 1;
    Set<Type> closure = new LinkedHashSet<>();
    voters.forEach(type -> addWithSuppliers(type, closure));
    List<Type> involved = List.copyOf(closure);
    long[][] spent = spent(involved);
    boolean dependent = voters.stream().anyMatch(type -> type.suppliers().length > 0);
    if (dependent && DistanceTable.fits(spent)) {
      return new DistanceTable(
          gates(involved),
          spent,
          state ->
              voters.stream().mapToInt(t -> lost(t, u -> state[involved.indexOf(u)])).sum()
                  >= fatal);
    }
    return through(
        out -> voters.stream().anyMatch(out::idles), out -> votesLost(voters, fatal, out));
  }

  private DistanceGate votesLost(List<Type> all, int fatal, Suppliers out) {
    List<Type> voters = all.stream().filter(type -> !out.idles(type)).toList();
    int idle = all.stream().filter(out::idles).mapToInt(Type::total).sum();
    List<DistanceGate> lost = new ArrayList<>();
    for (Type type : voters) {
      DistanceGate own = counts.gate(type);
      int least = out.stops(type) ? type.fatal() : 0;
      DistanceGate failed =
          least == 0 ? own : DistanceGates.of(List.of(own), () -> Math.max(least, own.value()));
      DistanceGate supply = type.suppliers().length == 0 ? null : toDormancy(type);
      lost.add(
          supply == null
              ? failed
              : DistanceGates.of(
                  List.of(failed, supply),
                  () -> supply.value() == 0 ? type.total() : failed.value()));
    }
    long[] ones = voters.stream().mapToLong(type -> 1).toArray();
    return new ThresholdGate(lost, ones, fatal - idle, spent(voters));
  }

  private void addWithSuppliers(Type type, Set<Type> found) {
    if (found.add(type)) {
      IntStream.of(type.suppliers()).forEach(s -> addWithSuppliers(layout.types[s], found));
    }
  }

  /** How many components of a type are failed or dormant. */
  private int lost(Type type, ToIntFunction<Type> failed) {
    for (int number : type.suppliers()) {
      Type supplier = layout.types[number];
      if (lost(supplier, failed) >= supplier.fatal()) {
        return type.total();
      }
    }
    return failed.applyAsInt(type);
  }

  private DistanceGate to(Expression condition, boolean wanted) {
    if (condition instanceof Not not) {
      return to(not.operand(), !wanted);
    }
    Operator either = wanted ? Operator.OR : Operator.AND;
    Operator both = wanted ? Operator.AND : Operator.OR;
    if (condition instanceof Binary binary && binary.operator() == either) {
      return DistanceGates.any(
          terms(condition, either).stream().map(term -> to(term, wanted)).toList());
    }
    List<Type> involved = involved(condition);
    boolean plain = condition.names().stream().allMatch(Distances::isCount);
    boolean joined = condition instanceof Binary binary && binary.operator() == both;
    List<Expression> terms = terms(condition, both);
    boolean disjoint = terms.stream().mapToInt(t -> involved(t).size()).sum() == involved.size();
    if (plain && !(joined && disjoint) && DistanceTable.fits(spent(involved))) {
      return table(condition, wanted, involved);
    }
    if (joined) {
      return DistanceGates.all(terms.stream().map(term -> to(term, wanted)).toList());
    }
    if (condition.names().equals(Set.of(SystemQuantities.DOWN))
        && holds(condition, condition.bind(name -> () -> 1), wanted)
        && !holds(condition, condition.bind(name -> () -> 0), wanted)) {
      return toDown();
    }
    LinearFormula margin = plain ? margin(condition, wanted) : null;
    if (margin == null) {
      return guided(condition, wanted, involved, exhaustion(involved));
    }
    Operator comparison = ((Binary) condition).operator();
    boolean strict = (comparison == Operator.GREATER || comparison == Operator.LESS) == wanted;
    boolean equality = comparison == Operator.EQUAL || comparison == Operator.UNEQUAL;
    DistanceGate threshold = threshold(margin, strict && !equality, involved);
    return margin.whole() && !equality ? threshold : guided(condition, wanted, involved, threshold);
  }

  /** A linear formula that is at least 0 if a comparison comes out as wanted, or null. */
  private static @Nullable LinearFormula margin(Expression condition, boolean wanted) {
    if (!(condition instanceof Binary binary && binary.operator().compares())) {
      return null;
    }
    LinearFormula excess =
        LinearFormula.of(new Binary(Operator.MINUS, binary.left(), binary.right()));
    if (excess == null) {
      return null;
    }
    return switch (binary.operator()) {
      case AT_LEAST, GREATER -> excess.times(wanted ? 1 : -1);
      case AT_MOST, LESS -> excess.times(wanted ? -1 : 1);
      default ->
          (binary.operator() == Operator.EQUAL) == wanted
              ? excess.times(excess.constant() <= 0 ? 1 : -1)
              : null;
    };
  }

  /** Where numbers are not whole, they are rounded towards the condition. */
  private DistanceGate threshold(LinearFormula margin, boolean strict, List<Type> involved) {
    Map<String, Double> given = margin.weights();
    double largest = given.values().stream().mapToDouble(Math::abs).sum();
    double unit = margin.whole() ? 1 : RESOLUTION * (largest + Math.abs(margin.constant()));
    double common = given.getOrDefault(SystemQuantities.FAILED, 0.0);
    long[] weights =
        involved.stream()
            .mapToLong(t -> (long) Math.ceil((common + given.getOrDefault(name(t), 0.0)) / unit))
            .toArray();
    long level = (long) Math.floor(-margin.constant() / unit);
    return new ThresholdGate(
        gates(involved), weights, strict && margin.whole() ? level + 1 : level, spent(involved));
  }

  private DistanceGate table(Expression condition, boolean wanted, List<Type> involved) {
    int[] trial = new int[involved.size()];
    DoubleSupplier value =
        condition.bind(
            name -> {
              if (name.equals(SystemQuantities.FAILED)) {
                return () -> IntStream.of(trial).sum();
              }
              int place = involved.indexOf(layout.type(name, "a condition"));
              return () -> trial[place];
            });
    return new DistanceTable(
        gates(involved),
        spent(involved),
        state -> {
          System.arraycopy(state, 0, trial, 0, trial.length);
          return holds(condition, value, wanted);
        });
  }

  /** The condition itself says whether it holds, and {@code guide} how far away it is. */
  private DistanceGate guided(
      Expression condition, boolean wanted, List<Type> involved, DistanceGate guide) {
    DoubleSupplier value = readers.apply(condition);
    List<DistanceGate> inputs = new ArrayList<>(gates(involved));
    inputs.add(guide);
    return DistanceGates.of(
        inputs, () -> holds(condition, value, wanted) ? 0 : Math.max(1, guide.value()));
  }

  /** The distance to the failure of every component of these types. */
  private DistanceGate exhaustion(List<Type> involved) {
    return DistanceGates.all(
        involved.stream()
            .map(t -> DistanceGates.reaching(counts.gate(t), costs.spent(t, t.groups()), t.total()))
            .toList());
  }

  private static boolean holds(Expression condition, DoubleSupplier reader, boolean wanted) {
    double value = reader.getAsDouble();
    if (Double.isNaN(value)) {
      throw new InvalidStudyException(condition + " is not a number in some states of the system");
    }
    return (value != 0) == wanted;
  }

  /** The operands of a chain of one operator, from left to right. */
  private static List<Expression> terms(Expression expression, Operator operator) {
    List<Expression> terms = new ArrayList<>();
    Expression rest = expression;
    while (rest instanceof Binary binary && binary.operator() == operator) {
      terms.add(binary.right());
      rest = binary.left();
    }
    terms.add(rest);
    Collections.reverse(terms);
    return terms;
  }

  /** The types on which an expression may depend. */
  List<Type> involved(Expression expression) {
    Set<String> names = expression.names();
    return names.stream().anyMatch(SystemQuantities::reserved)
        ? List.of(layout.types)
        : names.stream().map(name -> layout.type(name, "a condition")).toList();
  }

  private static boolean isCount(String name) {
    return name.equals(SystemQuantities.FAILED) || !SystemQuantities.reserved(name);
  }

  private static String name(Type type) {
    return type.spec().name();
  }

  private List<DistanceGate> gates(List<Type> types) {
    return types.stream().map(counts::gate).toList();
  }

  private long[][] spent(List<Type> types) {
    return types.stream().map(type -> costs.spent(type, type.groups())).toArray(long[][]::new);
  }
}
