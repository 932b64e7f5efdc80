package org.longshot.study.internal.exact;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.longshot.analytic.Network;
import org.longshot.analytic.RepairableSystem;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;

/** Solves a system of components that fail independently. */
final class ExactSystem {
  private ExactSystem() {}

  static double solve(Part system, Part measure, double mostStates) {
    Part components = system.only("components", "repairers", "down").get("components");
    RepairableSystem exact = null;
    boolean exponential = true;
    int total = 0;
    for (String name : components.keys()) {
      Part type = components.get(name).only("count", "lifetime", "repair");
      int count = type.get("count").count(1);
      double lifetime = type.get("lifetime").distribution().mean();
      double repair = type.get("repair").distribution().mean();
      exact =
          exact == null
              ? RepairableSystem.of(count, lifetime, repair)
              : exact.and(count, lifetime, repair);
      exponential &=
          type.get("lifetime").has("exponential") && type.get("repair").has("exponential");
      total += count;
    }
    if (exact == null) {
      throw Part.unsolved("the system has no components");
    }
    Question question = new Question(measure, components.keys(), definitions(system));
    int repairers = system.get("repairers").count(Network.UNLIMITED);
    if (!exponential && !(question.longRun() && repairers >= total)) {
      throw Part.unsolved(
          "times that are not exponential need a long-run measure and a repairer for each component");
    }
    Part.requireAtMost(
        mostStates,
        components.keys().stream().mapToInt(name -> components.get(name).get("count").count(1)));
    return Math.log(question.answer(exact.chain(repairers), exact::failureRate));
  }

  private static Map<String, Expression> definitions(Part system) {
    Part components = system.get("components");
    Map<String, Expression> definitions = new HashMap<>();
    definitions.put("failed", sum(components.keys()));
    Part down = system.get("down");
    if (down.has("k-out-of-n")) {
      Part rule = down.get("k-out-of-n").only("needs", "of");
      List<String> types = rule.get("of").items().stream().map(Part::text).toList();
      int count = types.stream().mapToInt(type -> components.get(type).get("count").count(1)).sum();
      definitions.put(
          "down",
          new Expression.Binary(
              Operator.GREATER, sum(types), new Expression.Constant(count - rule.at("needs"))));
    } else if (system.has("down")) {
      definitions.put("down", down.only().formula(components.keys()));
    }
    return definitions;
  }

  private static Expression sum(List<String> names) {
    return names.stream()
        .<Expression>map(Expression.Name::new)
        .reduce(new Expression.Constant(0), (a, b) -> new Expression.Binary(Operator.PLUS, a, b));
  }
}
