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
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.cutset.Gate;
import org.longshot.internal.cutset.Gates;
import org.longshot.internal.cutset.MinCut;
import org.longshot.internal.cutset.Table;
import org.longshot.internal.cutset.Threshold;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Not;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.system.Layout.Type;

/**
 * Builds the distances of one simulation from its system's failure and from other conditions. A
 * distance is 0 exactly when its condition holds, and {@link Gate#NEVER} only if it never can.
 * Between those it is a guide, and may be approximate.
 */
final class Distances {
  /** Weights that are not whole are rounded to this share of the largest number. */
  private static final double RESOLUTION = 1e-9;

  private final Layout layout;
  private final Counts counts;
  private final Costs costs;
  private final Function<Expression, DoubleSupplier> readers;
  private final Map<Integer, Gate> outages = new HashMap<>();
  private final Map<Integer, long[]> groupCosts = new HashMap<>();
  private @Nullable Gate down;

  Distances(
      Layout layout, Counts counts, Costs costs, Function<Expression, DoubleSupplier> readers) {
    this.layout = layout;
    this.counts = counts;
    this.costs = costs;
    this.readers = readers;
  }

  Gate toDown() {
    if (down == null) {
      down = build(layout.system.down());
    }
    return down;
  }

  Gate to(Expression condition) {
    return to(condition, true);
  }

  private Gate build(@Nullable Structure structure) {
    if (structure instanceof Structure.Condition condition) {
      for (String name : condition.condition().names()) {
        if (!name.equals(Readings.FAILED)) {
          layout.type(name, "down");
        }
      }
      return to(condition.condition());
    }
    if (structure instanceof Structure.KOutOfN vote) {
      return vote(vote);
    }
    if (structure instanceof Structure.Consecutive line) {
      Type type = layout.type(line.of(), "down");
      List<Gate> places = IntStream.range(0, type.groups()).mapToObj(g -> outage(type, g)).toList();
      return Gates.consecutive(places, line.k(), line.circular());
    }
    if (structure instanceof Structure.Graph graph) {
      return graph(graph);
    }
    if (structure instanceof Structure.CutSets cuts) {
      require(!cuts.sets().isEmpty(), "the system can never fail: the list of cut sets is empty");
      return Gates.any(cuts.sets().stream().map(this::cutSet).toList());
    }
    throw new InvalidStudyException(
        "the system does not say when it is down: give it the key down, or use a condition on "
            + layout.names());
  }

  private Gate cutSet(List<String> names) {
    require(!names.isEmpty(), "down: a cut set is empty");
    return Gates.all(
        names.stream().distinct().map(n -> outage(layout.type(n, "down: a cut set"), 0)).toList());
  }

  private Gate graph(Structure.Graph graph) {
    require(
        !graph.source().equals(graph.target()),
        "the system can never fail: both terminals are " + graph.source());
    Map<String, Integer> nodes = new HashMap<>(Map.of(graph.source(), 0, graph.target(), 1));
    int[] used = new int[layout.types.length];
    List<Gate> links = new ArrayList<>();
    int[][] ends = new int[graph.links().size()][];
    for (Structure.Link link : graph.links()) {
      nodes.putIfAbsent(link.from(), nodes.size());
      nodes.putIfAbsent(link.to(), nodes.size());
      ends[links.size()] =
          new int[] {nodes.getOrDefault(link.from(), 0), nodes.getOrDefault(link.to(), 0)};
      Type type = layout.type(link.type(), "down: a link");
      links.add(outage(type, used[type.number()]++));
    }
    return new MinCut(links, ends, 0, 1);
  }

  /** The distance to a group's going out of service, by its own failures or its suppliers'. */
  private Gate outage(Type type, int group) {
    Gate known = outages.get(type.firstGroup() + group);
    if (known == null) {
      long[] spent = groupCosts.computeIfAbsent(type.number(), t -> costs.spent(type, 1));
      List<Gate> ways = supplies(type);
      ways.add(Gates.reaching(counts.gate(type, group), spent, type.fatal()));
      known = Gates.any(ways);
      outages.put(type.firstGroup() + group, known);
    }
    return known;
  }

  private List<Gate> supplies(Type type) {
    List<Gate> gates = new ArrayList<>();
    IntStream.of(type.suppliers()).forEach(s -> gates.add(outage(layout.types[s], 0)));
    return gates;
  }

  private Gate vote(Structure.KOutOfN vote) {
    List<Type> voters = vote.of().stream().distinct().map(n -> layout.type(n, "down")).toList();
    int total = voters.stream().mapToInt(Type::total).sum();
    require(vote.needs() >= 1, "the system can never fail: it needs " + vote.needs());
    require(vote.needs() <= total, "down: needs is " + vote.needs() + " of only " + total);
    int fatal = total - vote.needs() + 1;
    Set<Type> closure = new LinkedHashSet<>();
    voters.forEach(type -> addWithSuppliers(type, closure));
    List<Type> involved = List.copyOf(closure);
    long[][] spent = spent(involved);
    if (involved.size() > voters.size() && Table.fits(spent)) {
      return new Table(
          gates(involved),
          spent,
          state ->
              voters.stream().mapToInt(t -> lost(t, u -> state[involved.indexOf(u)])).sum()
                  >= fatal);
    }
    List<Gate> lost = new ArrayList<>();
    for (Type type : voters) {
      Gate own = counts.gate(type);
      Gate supply = type.suppliers().length == 0 ? null : Gates.any(supplies(type));
      lost.add(
          supply == null
              ? own
              : Gates.of(
                  List.of(own, supply), () -> supply.value() == 0 ? type.total() : own.value()));
    }
    long[] ones = voters.stream().mapToLong(type -> 1).toArray();
    return new Threshold(lost, ones, fatal, spent(voters));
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

  private Gate to(Expression condition, boolean wanted) {
    if (condition instanceof Not not) {
      return to(not.operand(), !wanted);
    }
    Operator either = wanted ? Operator.OR : Operator.AND;
    Operator both = wanted ? Operator.AND : Operator.OR;
    if (condition instanceof Binary binary && binary.operator() == either) {
      return Gates.any(terms(condition, either).stream().map(term -> to(term, wanted)).toList());
    }
    List<Type> involved = involved(condition);
    boolean plain = condition.names().stream().allMatch(Distances::isCount);
    boolean joined = condition instanceof Binary binary && binary.operator() == both;
    List<Expression> terms = terms(condition, both);
    boolean disjoint = terms.stream().mapToInt(t -> involved(t).size()).sum() == involved.size();
    if (plain && !(joined && disjoint) && Table.fits(spent(involved))) {
      return table(condition, wanted, involved);
    }
    if (joined) {
      return Gates.all(terms.stream().map(term -> to(term, wanted)).toList());
    }
    if (condition.names().equals(Set.of(Readings.DOWN))
        && holds(condition, condition.bind(name -> () -> 1), wanted)
        && !holds(condition, condition.bind(name -> () -> 0), wanted)) {
      return toDown();
    }
    Linear margin = plain ? margin(condition, wanted) : null;
    if (margin == null) {
      return guided(condition, wanted, involved, exhaustion(involved));
    }
    Operator comparison = ((Binary) condition).operator();
    boolean strict = (comparison == Operator.GREATER || comparison == Operator.LESS) == wanted;
    boolean equality = comparison == Operator.EQUAL || comparison == Operator.UNEQUAL;
    Gate threshold = threshold(margin, strict && !equality, involved);
    return margin.whole() && !equality ? threshold : guided(condition, wanted, involved, threshold);
  }

  /** A linear formula that is at least 0 if a comparison comes out as wanted, or null. */
  private static @Nullable Linear margin(Expression condition, boolean wanted) {
    if (!(condition instanceof Binary binary && binary.operator().compares())) {
      return null;
    }
    Linear excess = Linear.of(new Binary(Operator.MINUS, binary.left(), binary.right()));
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
  private Gate threshold(Linear margin, boolean strict, List<Type> involved) {
    Map<String, Double> given = margin.weights();
    double largest = given.values().stream().mapToDouble(Math::abs).sum();
    double unit = margin.whole() ? 1 : RESOLUTION * (largest + Math.abs(margin.constant()));
    double common = given.getOrDefault(Readings.FAILED, 0.0);
    long[] weights =
        involved.stream()
            .mapToLong(t -> (long) Math.ceil((common + given.getOrDefault(name(t), 0.0)) / unit))
            .toArray();
    long level = (long) Math.floor(-margin.constant() / unit);
    return new Threshold(
        gates(involved), weights, strict && margin.whole() ? level + 1 : level, spent(involved));
  }

  private Gate table(Expression condition, boolean wanted, List<Type> involved) {
    int[] trial = new int[involved.size()];
    DoubleSupplier value =
        condition.bind(
            name -> {
              if (name.equals(Readings.FAILED)) {
                return () -> IntStream.of(trial).sum();
              }
              int place = involved.indexOf(layout.type(name, "a condition"));
              return () -> trial[place];
            });
    return new Table(
        gates(involved),
        spent(involved),
        state -> {
          System.arraycopy(state, 0, trial, 0, trial.length);
          return holds(condition, value, wanted);
        });
  }

  /** The condition itself says whether it holds, and {@code guide} how far away it is. */
  private Gate guided(Expression condition, boolean wanted, List<Type> involved, Gate guide) {
    DoubleSupplier value = readers.apply(condition);
    List<Gate> inputs = new ArrayList<>(gates(involved));
    inputs.add(guide);
    return Gates.of(inputs, () -> holds(condition, value, wanted) ? 0 : Math.max(1, guide.value()));
  }

  /** The distance to the failure of every component of these types. */
  private Gate exhaustion(List<Type> involved) {
    return Gates.all(
        involved.stream()
            .map(t -> Gates.reaching(counts.gate(t), costs.spent(t, t.groups()), t.total()))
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
    return names.stream().anyMatch(Readings::reserved)
        ? List.of(layout.types)
        : names.stream().map(name -> layout.type(name, "a condition")).toList();
  }

  private static boolean isCount(String name) {
    return name.equals(Readings.FAILED) || !Readings.reserved(name);
  }

  private static String name(Type type) {
    return type.spec().name();
  }

  private List<Gate> gates(List<Type> types) {
    return types.stream().map(counts::gate).toList();
  }

  private long[][] spent(List<Type> types) {
    return types.stream().map(type -> costs.spent(type, type.groups())).toArray(long[][]::new);
  }
}
