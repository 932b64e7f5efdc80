package org.longshot.cli.internal.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.longshot.analytic.BirthDeath;
import org.longshot.analytic.Distribution;
import org.longshot.analytic.Jackson;
import org.longshot.analytic.MG1;
import org.longshot.analytic.MG1K;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.law.Deterministic;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.law.Hyperexponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.network.Arrivals;
import org.longshot.internal.network.Network;
import org.longshot.internal.network.NetworkSimulator;
import org.longshot.internal.network.Node;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Study;

/**
 * A study's measure as a function of the level in its event, where queueing theory gives it at
 * once: one queue with Poisson arrivals, or one node of a Jackson network.
 */
final class ExactCurve {
  private static final int LARGEST_LEVEL = 2_000;

  /** The room that stands for an unlimited one, if the chain then shows it to be enough. */
  private static final int SPARE_ROOM = 20_000;

  private final IntToDoubleFunction logAtLeast;
  private final Bound event;

  private ExactCurve(IntToDoubleFunction logAtLeast, Bound event) {
    this.logAtLeast = logAtLeast;
    this.event = event;
  }

  static Optional<ExactCurve> of(Study study) {
    Bound event = study.measure().event().asBound().orElse(null);
    if (event == null
        || (event.comparison() != Operator.AT_LEAST && event.comparison() != Operator.GREATER)
        || event.level() > LARGEST_LEVEL
        || !(event.quantity() instanceof Expression.Name name)
        || !(study.simulator() instanceof NetworkSimulator simulator)
        || !simulator.network().names().contains(name.name())) {
      return Optional.empty();
    }
    Network network = simulator.network();
    Node first = network.nodes().get(0);
    try {
      IntToDoubleFunction curve =
          network.nodes().size() == 1 && first.next().isEmpty()
              ? queue(first, study)
              : jackson(network, network.indexOf(name.name()), study.measure());
      return Optional.ofNullable(curve).map(known -> new ExactCurve(known, event));
    } catch (IllegalArgumentException | ArithmeticException e) {
      return Optional.empty();
    }
  }

  /** The least whole number at which the study's event holds. */
  double level() {
    return event.comparison() == Operator.GREATER
        ? Math.floor(event.level()) + 1
        : Math.ceil(event.level());
  }

  /** The logarithm of the study's own answer, or NaN. */
  double log() {
    return log(level());
  }

  /** The logarithm of the measure for "at least {@code level}", or NaN. */
  double log(double level) {
    try {
      return level < 1 || level > LARGEST_LEVEL + 1
          ? Double.NaN
          : logAtLeast.applyAsDouble((int) Math.ceil(level));
    } catch (IllegalArgumentException | ArithmeticException e) {
      return Double.NaN;
    }
  }

  private static @Nullable IntToDoubleFunction queue(Node node, Study study) {
    double rate = poissonRate(node);
    Measure measure = study.measure();
    boolean unlimited = node.capacity() == Node.UNLIMITED;
    boolean longRun =
        measure instanceof Measure.SteadyState || measure instanceof Measure.AtArrivals;
    boolean cycle =
        measure instanceof Measure.PerCycle perCycle
            && node.initial() == 0
            && study.simulator().empty().equals(Optional.of(perCycle.empty()));
    if (!(rate > 0) || (!unlimited && node.capacity() > LARGEST_LEVEL)) {
      return null;
    }
    if (node.service() instanceof Exponential service) {
      int room = unlimited ? SPARE_ROOM : node.capacity();
      BirthDeath chain =
          BirthDeath.queue(rate, service.rate(), Math.min(room, node.servers()), room);
      if (cycle) {
        return level -> chain.logBefore(1, level, 0);
      }
      if (unlimited && chain.logTail(room) > chain.logTail(LARGEST_LEVEL) - 30) {
        return null;
      }
      if (measure instanceof Measure.MeanTimeBetween) {
        return level -> Math.log(chain.meanTimeBetween(level));
      }
      return longRun ? chain::logTail : null;
    }
    Distribution service = distribution(node.service());
    if (service == null || node.servers() != 1 || !(longRun || cycle)) {
      return null;
    }
    if (unlimited) {
      MG1 queue = MG1.of(rate, service);
      return level -> Math.log(cycle ? queue.perCycle(level) : queue.tail(level));
    }
    MG1K queue = MG1K.of(rate, service, node.capacity());
    return level -> Math.log(cycle ? queue.perCycle(level) : queue.tail(level));
  }

  private static @Nullable IntToDoubleFunction jackson(
      Network network, int watched, Measure measure) {
    if (!(measure instanceof Measure.SteadyState || measure instanceof Measure.AtArrivals)) {
      return null;
    }
    List<org.longshot.analytic.Network.Node> nodes = new ArrayList<>();
    for (Node node : network.nodes()) {
      double rate = poissonRate(node);
      if (!(node.service() instanceof Exponential service)
          || Double.isNaN(rate)
          || node.capacity() != Node.UNLIMITED) {
        return null;
      }
      var twin =
          org.longshot.analytic.Network.Node.of(Distribution.exponential(service.rate()))
              .withServers(node.servers());
      twin = rate > 0 ? twin.withArrivals(Distribution.exponential(rate)) : twin;
      for (Map.Entry<String, Double> route : node.next().entrySet()) {
        twin = twin.withNext(network.indexOf(route.getKey()), route.getValue());
      }
      nodes.add(twin);
    }
    Jackson jackson =
        Jackson.of(
            org.longshot.analytic.Network.of(
                nodes.toArray(org.longshot.analytic.Network.Node[]::new)));
    return level -> Math.log(jackson.tail(watched, level));
  }

  /** The rate of a node's Poisson arrivals: 0 if it has no arrivals, and NaN if it has others. */
  private static double poissonRate(Node node) {
    Arrivals arrivals = node.arrivals();
    if (arrivals == null) {
      return 0;
    }
    return arrivals.gaps().size() == 1 && arrivals.gaps().get(0) instanceof Exponential gap
        ? gap.rate()
        : Double.NaN;
  }

  private static @Nullable Distribution distribution(Law law) {
    if (law instanceof Deterministic fixed) {
      return Distribution.deterministic(fixed.value());
    } else if (law instanceof Uniform uniform) {
      return Distribution.uniform(uniform.low(), uniform.high());
    } else if (law instanceof Gamma gamma && gamma.phases() > 0) {
      return Distribution.erlang(gamma.phases(), gamma.mean());
    } else if (law instanceof Discrete discrete) {
      return Distribution.discrete(discrete.values(), discrete.probabilities());
    } else if (law instanceof Hyperexponential mixture) {
      return Distribution.hyperexponential(mixture.probabilities(), mixture.rates());
    }
    return null;
  }
}
