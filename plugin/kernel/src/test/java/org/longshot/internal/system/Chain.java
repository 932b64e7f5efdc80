package org.longshot.internal.system;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.longshot.analytic.MarkovChain;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Law;
import org.longshot.internal.measure.Measure;

/**
 * The Markov chain of a small system with exponential times, written from the manual and sharing
 * nothing with the simulator. A state lists the failures, each as 10 · group + mode: first those in
 * repair, then those that wait, and −1 for the rest.
 */
final class Chain {
  private final SystemModel system;
  private final List<ComponentType> groups = new ArrayList<>();
  private final int room;
  private final MarkovChain chain;

  /** The chain in which at most {@code room} components are failed at once. */
  Chain(SystemModel system, int room) {
    this.system = system;
    this.room = room;
    if (system.down() instanceof Structure.Graph graph) {
      graph.links().forEach(link -> groups.add(type(link.type())));
    } else if (system.down() instanceof Structure.Consecutive line) {
      groups.addAll(Collections.nCopies(type(line.of()).count(), type(line.of())));
    }
    system.components().stream().filter(type -> !groups.contains(type)).forEach(groups::add);
    chain = MarkovChain.explore(encode(List.of(), List.of()), this::steps);
  }

  double exact(Measure measure) {
    Predicate<int[]> event = holds(measure.event());
    if (measure instanceof Measure.Within within) {
      return chain.within(event, within.time());
    }
    if (measure instanceof Measure.At at) {
      return chain.at(event, at.time());
    }
    if (measure instanceof Measure.Before before) {
      return chain.before(event, holds(before.until()));
    }
    if (measure instanceof Measure.PerCycle cycle) {
      return chain.perCycle(event, holds(cycle.empty()));
    }
    if (measure instanceof Measure.AtArrivals) {
      return chain.atArrivals(
          event, state -> IntStream.range(0, groups.size()).mapToDouble(g -> rate(state, g)).sum());
    }
    return measure instanceof Measure.SteadyState
        ? chain.steadyState(event)
        : chain.meanTimeBetween(event);
  }

  private void steps(int[] state, MarkovChain.Transitions out) {
    List<Integer> all = IntStream.of(state).filter(entry -> entry >= 0).boxed().toList();
    List<Integer> busy = all.subList(0, Math.min(all.size(), system.repairers()));
    List<Integer> waiting = all.subList(busy.size(), all.size());
    for (int i = 0; i < busy.size(); i++) {
      dispatch(1 / mode(busy.get(i)).repair().mean(), without(busy, i), waiting, out);
    }
    for (int g = 0; g < groups.size() && all.size() < room; g++) {
      for (int m = 0; m < groups.get(g).modes().size(); m++) {
        FailureMode mode = mode(10 * g + m);
        double rate = rate(state, g) * mode.probability();
        if (rate > 0) {
          spread(
              rate,
              busy,
              with(waiting, 10 * g + m),
              List.copyOf(mode.propagates().entrySet()),
              out);
        }
      }
    }
  }

  private void spread(
      double rate,
      List<Integer> busy,
      List<Integer> waiting,
      List<Map.Entry<String, Double>> targets,
      MarkovChain.Transitions out) {
    if (targets.isEmpty() || busy.size() + waiting.size() == room) {
      dispatch(rate, busy, waiting, out);
      return;
    }
    var rest = targets.subList(1, targets.size());
    int g = groups.indexOf(type(targets.get(0).getKey()));
    double chance = failed(encode(busy, waiting), g) < size(g) ? targets.get(0).getValue() : 0;
    spread(rate * (1 - chance), busy, waiting, rest, out);
    for (int m = 0; chance > 0 && m < groups.get(g).modes().size(); m++) {
      int entry = 10 * g + m;
      spread(rate * chance * mode(entry).probability(), busy, with(waiting, entry), rest, out);
    }
  }

  private void dispatch(
      double rate, List<Integer> busy, List<Integer> waiting, MarkovChain.Transitions out) {
    if (waiting.isEmpty() || busy.size() == system.repairers()) {
      out.add(rate, encode(busy, waiting));
      return;
    }
    List<Integer> line = ordered(waiting);
    int choices = system.order() == RepairOrder.RANDOM ? line.size() : 1;
    for (int i = 0; i < choices; i++) {
      dispatch(rate / choices, with(busy, line.get(i)), without(line, i), out);
    }
  }

  private List<Integer> ordered(List<Integer> waiting) {
    Comparator<Integer> order =
        switch (system.order()) {
          case RANDOM -> Comparator.naturalOrder();
          case PRIORITY -> Comparator.comparing(entry -> -groups.get(entry / 10).priority());
          case FIRST_COME -> (a, b) -> 0;
        };
    return waiting.stream().sorted(order).toList();
  }

  private double rate(int[] state, int g) {
    ComponentType type = groups.get(g);
    int working = size(g) - failed(state, g);
    int active = Math.min(working, type.active());
    Law life = dormant(state, g) ? type.dormantLifetime() : type.lifetime();
    double rate = life == null ? 0 : active / life.mean();
    if (type.spareLifetime() != null) {
      rate += (working - active) / type.spareLifetime().mean();
    }
    if (system.down() instanceof Structure.Consecutive line && g < type(line.of()).count()) {
      int ahead = failedUpTo(state, g - 1, line, line.stress().size());
      rate *= ahead == 0 ? 1 : line.stress().get(ahead - 1);
    }
    return rate;
  }

  private int failedUpTo(int[] state, int last, Structure.Consecutive line, int most) {
    int count = type(line.of()).count();
    int run = 0;
    while (run < most
        && (last - run >= 0 || line.circular())
        && failed(state, Math.floorMod(last - run, count)) == 1) {
      run++;
    }
    return run;
  }

  private Predicate<int[]> holds(Expression condition) {
    return state -> condition.bind(name -> () -> value(state, name)).getAsDouble() != 0;
  }

  private double value(int[] state, String name) {
    if (name.equals("down")) {
      return down(state) ? 1 : 0;
    }
    return IntStream.range(0, groups.size())
        .filter(g -> name.equals("failed") || groups.get(g).name().equals(name))
        .map(g -> failed(state, g))
        .sum();
  }

  private boolean down(int[] state) {
    Structure structure = system.down();
    if (structure instanceof Structure.Condition condition) {
      return holds(condition.condition()).test(state);
    }
    if (structure instanceof Structure.KOutOfN vote) {
      return vote.of().stream().mapToInt(name -> serving(state, group(name))).sum() < vote.needs();
    }
    if (structure instanceof Structure.Consecutive line) {
      return IntStream.range(0, type(line.of()).count())
          .anyMatch(g -> failedUpTo(state, g, line, line.k()) == line.k());
    }
    if (structure instanceof Structure.Graph graph) {
      Set<String> reached = new HashSet<>(Set.of(graph.source()));
      for (int i = 0; i < graph.links().size() * graph.links().size(); i++) {
        int g = i % graph.links().size();
        List<String> ends = List.of(graph.links().get(g).from(), graph.links().get(g).to());
        if (ends.stream().anyMatch(reached::contains) && !out(state, g)) {
          reached.addAll(ends);
        }
      }
      return !reached.contains(graph.target());
    }
    return ((Structure.CutSets) structure)
        .sets().stream().anyMatch(set -> set.stream().allMatch(name -> out(state, group(name))));
  }

  private boolean out(int[] state, int g) {
    return serving(state, g) < groups.get(g).needs();
  }

  private int serving(int[] state, int g) {
    return dormant(state, g) ? 0 : size(g) - failed(state, g);
  }

  private boolean dormant(int[] state, int g) {
    return groups.get(g).dependsOn().stream().anyMatch(name -> out(state, group(name)));
  }

  private int size(int g) {
    ComponentType type = groups.get(g);
    return system.down() instanceof Structure.Consecutive line && line.of().equals(type.name())
        ? 1
        : type.count();
  }

  private static int failed(int[] state, int g) {
    int count = 0;
    for (int entry : state) {
      count += entry >= 0 && entry / 10 == g ? 1 : 0;
    }
    return count;
  }

  private int[] encode(List<Integer> busy, List<Integer> waiting) {
    List<Integer> all = new ArrayList<>(busy.stream().sorted().toList());
    all.addAll(ordered(waiting));
    return IntStream.range(0, room).map(i -> i < all.size() ? all.get(i) : -1).toArray();
  }

  private FailureMode mode(int entry) {
    return groups.get(entry / 10).modes().get(entry % 10);
  }

  private int group(String name) {
    return groups.indexOf(type(name));
  }

  private ComponentType type(String name) {
    return system.components().stream().filter(t -> t.name().equals(name)).findAny().orElseThrow();
  }

  private static List<Integer> with(List<Integer> list, int entry) {
    List<Integer> longer = new ArrayList<>(list);
    longer.add(entry);
    return longer;
  }

  private static List<Integer> without(List<Integer> list, int index) {
    List<Integer> shorter = new ArrayList<>(list);
    shorter.remove(index);
    return shorter;
  }
}
