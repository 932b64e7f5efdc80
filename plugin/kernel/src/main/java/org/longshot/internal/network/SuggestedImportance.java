package org.longshot.internal.network;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.formulas.ImportanceFormula;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Expression.Name;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.formula.JacksonWeights;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.queueing.LinearForm;

/** The importance function that the published formulas give for an event in a network. */
final class SuggestedImportance {
  /** The weight of customers beyond their level: b in equation (22) of the RESTART tutorial. */
  private static final double EXCESS_WEIGHT = 0.6;

  private static final double LEAST_WEIGHT = 0.005;
  private static final MathContext DIGITS = new MathContext(3);

  private final IndexedNetwork wiring;
  private final TrafficEquations flows;
  private final Supplier<double[]> pilot;
  private final double[][] routing;
  private double @Nullable [] effectiveLoads;

  /** The pilot gives effective loads; it runs at most once, and only if they are needed. */
  SuggestedImportance(IndexedNetwork wiring, TrafficEquations flows, Supplier<double[]> pilot) {
    this.wiring = wiring;
    this.flows = flows;
    this.pilot = pilot;
    routing = new double[wiring.nodes][wiring.nodes];
    for (int node = 0; node < wiring.nodes; node++) {
      for (int i = 0; i < wiring.successors[node].length; i++) {
        if (wiring.successors[node][i] != IndexedNetwork.NONE) {
          routing[node][wiring.successors[node][i]] = wiring.routing[node][i];
        }
      }
    }
  }

  /**
   * A function for an event that is one goal, several that must all be met, or several of which one
   * is enough. A goal is a sum of queues with positive weights that reaches a level.
   */
  Optional<Expression> of(Expression event) {
    List<Goal> all = new ArrayList<>();
    if (collect(event, Operator.AND, Operator.MIN, all)) {
      return Optional.of(all.size() == 1 ? sum(weights(all.get(0))) : together(all));
    }
    List<Goal> any = new ArrayList<>();
    return collect(event, Operator.OR, Operator.MAX, any)
        ? Optional.of(either(any))
        : Optional.empty();
  }

  private record Goal(LinearForm form, double level) {}

  /** Gathers the goals that are joined by {@code joint}, or by {@code extreme} within a bound. */
  private boolean collect(Expression event, Operator joint, Operator extreme, List<Goal> goals) {
    if (event instanceof Binary binary && binary.operator() == joint) {
      return collect(binary.left(), joint, extreme, goals)
          && collect(binary.right(), joint, extreme, goals);
    }
    Bound bound = event.asBound().orElse(null);
    if (bound == null
        || bound.level() <= 0
        || !Set.of(Operator.AT_LEAST, Operator.GREATER, Operator.EQUAL)
            .contains(bound.comparison())) {
      return false;
    }
    if (bound.quantity() instanceof Binary binary && binary.operator() == extreme) {
      return Stream.of(binary.left(), binary.right())
          .allMatch(
              part ->
                  collect(
                      new Bound(part, bound.comparison(), bound.level()).condition(),
                      joint,
                      extreme,
                      goals));
    }
    LinearForm form = LinearForm.of(bound.quantity(), wiring.network).orElse(null);
    if (form == null
        || form.weights().isEmpty()
        || form.weights().values().stream().anyMatch(weight -> weight <= 0)) {
      return false;
    }
    double level =
        bound.comparison() == Operator.GREATER ? Math.floor(bound.level()) + 1 : bound.level();
    return goals.add(new Goal(form, level - form.constant()));
  }

  /** The goal's own weights, and for each other node the most that it is worth to any of them. */
  private double[] weights(Goal goal) {
    double[] weights = new double[wiring.nodes];
    if (goal.form.weights().size() < wiring.nodes) {
      goal.form
          .weights()
          .forEach(
              (target, weight) -> {
                double[] towards = towards(target, goal.level / weight);
                Arrays.setAll(
                    weights,
                    node ->
                        Math.max(
                            weights[node],
                            towards[node] < LEAST_WEIGHT ? 0 : round(weight * towards[node])));
              });
    }
    goal.form.weights().forEach((target, weight) -> weights[target] = weight);
    return weights;
  }

  private double[] towards(int target, double level) {
    return erlangRow(target).orElseGet(() -> jackson(target, level));
  }

  /** The corrected tandem formula, if one Poisson stream passes single Erlang servers in a row. */
  private Optional<double[]> erlangRow(int target) {
    int[] heads =
        IntStream.range(0, wiring.nodes).filter(node -> flows.outside[node] > 0).toArray();
    if (heads.length != 1 || wiring.rate[wiring.firstArrivalSource[heads[0]]] == 0) {
      return Optional.empty();
    }
    List<Integer> row = new ArrayList<>();
    int phases = Integer.MAX_VALUE;
    for (int node = heads[0]; node != IndexedNetwork.NONE; node = wiring.successors[node][0]) {
      if (row.contains(node)
          || wiring.successors[node].length > 1
          || wiring.servers[node] > 1
          || flows.load(node) >= 1) {
        return Optional.empty();
      }
      row.add(node);
      phases =
          Math.min(
              phases,
              wiring.law[wiring.serviceSource[node]] instanceof Gamma gamma ? gamma.phases() : 0);
    }
    if (phases < 2 || !row.contains(target)) {
      return Optional.empty();
    }
    double[] loads =
        row.subList(0, row.indexOf(target) + 1).stream().mapToDouble(flows::load).toArray();
    double[] along = ImportanceFormula.tandem(loads).correctedForErlang(phases).weights();
    double[] weights = new double[wiring.nodes];
    for (int place = 0; place < along.length; place++) {
      weights[row.get(place)] = along[place];
    }
    return Optional.of(weights);
  }

  private double[] jackson(int target, double level) {
    double[] passed = new double[wiring.nodes];
    double[] service = new double[wiring.nodes];
    for (int node = 0; node < wiring.nodes; node++) {
      passed[node] = Math.min(flows.offered[node], flows.service[node]);
      service[node] = serviceRate(node, level);
    }
    if (!(passed[target] > 0 && passed[target] < service[target])) {
      return new double[wiring.nodes];
    }
    return new JacksonWeights(flows.outside, routing, passed, service).cappedTowards(target);
  }

  /** The rate of a single server that would give the node's queue the same tail. */
  private double serviceRate(int node, double level) {
    if (!wiring.markovian() && wiring.nodes > 1 && flows.load(node) < 1) {
      if (effectiveLoads == null) {
        effectiveLoads = pilot.get();
      }
      if (effectiveLoads[node] > 0 && effectiveLoads[node] < 1) {
        return flows.offered[node] / effectiveLoads[node];
      }
    }
    // Servers that stay idle even at the level do not count.
    double one = flows.service[node] / wiring.servers[node];
    return Math.min(flows.service[node], flows.offered[node] + Math.max(level, 1) * one);
  }

  /** Equation (22): each goal counts in full up to its level, and less beyond. */
  private Expression together(List<Goal> goals) {
    double[] weights = new double[wiring.nodes];
    for (Goal goal : goals) {
      double[] own = weights(goal);
      Arrays.setAll(weights, node -> Math.max(weights[node], own[node]));
    }
    goals.forEach(goal -> goal.form.weights().keySet().forEach(node -> weights[node] = 0));
    List<Expression> terms = terms(weights);
    for (Goal goal : goals) {
      double[] own = new double[wiring.nodes];
      goal.form.weights().forEach((node, weight) -> own[node] = weight);
      Expression beyond =
          plus(
              new Constant(round((1 - EXCESS_WEIGHT) * goal.level)),
              times(EXCESS_WEIGHT, sum(own)));
      terms.add(new Binary(Operator.MIN, sum(own), beyond));
    }
    return terms.stream().reduce(SuggestedImportance::plus).orElseThrow();
  }

  /** The nearest goal, with each distance in steps as unlikely as those of the first. */
  private Expression either(List<Goal> goals) {
    Goal first = goals.get(0);
    List<Expression> parts = new ArrayList<>();
    for (Goal goal : goals) {
      double scale = round(cost(goal) / cost(first));
      double offset = round(first.level - scale * goal.level);
      Expression part = times(scale, sum(weights(goal)));
      parts.add(
          offset == 0
              ? part
              : new Binary(
                  offset > 0 ? Operator.PLUS : Operator.MINUS,
                  part,
                  new Constant(Math.abs(offset))));
    }
    return parts.stream().reduce((a, b) -> new Binary(Operator.MAX, a, b)).orElseThrow();
  }

  /** Minus the logarithm of the chance of one more unit of a goal, by its cheapest queue. */
  private double cost(Goal goal) {
    return goal.form.weights().entrySet().stream()
        .mapToDouble(
            term -> {
              double load = flows.offered[term.getKey()] / serviceRate(term.getKey(), goal.level);
              return -Math.log(Math.max(1e-9, Math.min(0.99, load))) / term.getValue();
            })
        .min()
        .orElseThrow();
  }

  private Expression sum(double[] weights) {
    return terms(weights).stream().reduce(SuggestedImportance::plus).orElseThrow();
  }

  private List<Expression> terms(double[] weights) {
    List<Expression> terms = new ArrayList<>();
    for (int node = 0; node < wiring.nodes; node++) {
      if (weights[node] != 0) {
        terms.add(times(weights[node], new Name(wiring.network.nodes().get(node).name())));
      }
    }
    return terms;
  }

  private static Expression plus(Expression a, Expression b) {
    return new Binary(Operator.PLUS, a, b);
  }

  private static Expression times(double weight, Expression term) {
    return weight == 1 ? term : new Binary(Operator.TIMES, new Constant(weight), term);
  }

  private static double round(double number) {
    return new BigDecimal(number).round(DIGITS).doubleValue();
  }
}
