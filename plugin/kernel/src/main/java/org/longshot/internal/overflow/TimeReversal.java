package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.ObjDoubleConsumer;
import java.util.stream.IntStream;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.queueing.LinearForm;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Cancellation;

/**
 * Draws the paths of a Jackson network to an overflow, each as often as the model takes it given
 * that it gets there. Run backwards, such a network is another Jackson network with the same
 * long-run law π (Kelly, "Reversibility and Stochastic Networks"). So a path is drawn from its end:
 * a state at the edge of the event by π, and then the reversed network until it is home (Blanchet,
 * "Optimal sampling of overflow paths in Jackson networks"). Only pilots use these paths; no
 * estimate rests on π.
 */
final class TimeReversal {
  private static final int LONGEST_QUEUE = 100_000;
  private static final double NEGLIGIBLE_LOG = -20;
  private static final double ROUNDING = 1e-9;
  private static final int BISECTIONS = 50;
  private static final int TRIES_PER_END = 100_000;

  private final JumpChain chain;
  private final JumpChain reversed;
  private final int[] home;
  private final JumpChainPath chainPath;
  private final double[] weights;
  private final double level;
  private final boolean strict;

  /** The largest and the least positive weight. */
  private final double edge;

  private final double least;

  /** For each node, the cumulative law of its length when π is twisted towards the event. */
  private final double[][] twisted;

  private final int widest;
  private double theta;

  private TimeReversal(
      JumpChain chain, Routes routes, Expression event, int[] home, Cancellation cancellation) {
    this.chain = chain;
    this.home = home.clone();
    reversed = chain.reversed(routes.flows());
    chainPath =
        new JumpChainPath(
            reversed, new Measure.SteadyState(event), home, Long.MAX_VALUE, cancellation);
    Bound bound = event.asBound().orElseThrow();
    LinearForm form = LinearForm.of(bound.quantity(), chain.network()).orElseThrow();
    weights =
        IntStream.range(0, chain.nodes())
            .mapToDouble(i -> form.weights().getOrDefault(i, 0.0))
            .toArray();
    level = bound.level() - form.constant();
    edge = Arrays.stream(weights).max().orElseThrow();
    least = Arrays.stream(weights).filter(w -> w > 0).min().orElseThrow();
    strict = bound.comparison() == Operator.GREATER;
    twisted = new double[chain.nodes()][];
    double[][] logLaws = new double[chain.nodes()][];
    Arrays.setAll(logLaws, node -> logLaw(node, routes.flows()[node]));
    double low = 0;
    double high = -NEGLIGIBLE_LOG * 10 / least;
    for (int i = 0; i < BISECTIONS; i++) {
      theta = (low + high) / 2;
      if (twist(logLaws) < level + (strict ? least : 0) - least / 10) {
        low = theta;
      } else {
        high = theta;
      }
    }
    widest =
        IntStream.range(0, weights.length)
            .boxed()
            .max(Comparator.comparingDouble(i -> weights[i] * twisted[i][twisted[i].length - 1]))
            .orElseThrow();
  }

  /** The reversal, if the network has a product form and cycles lead from home to an overflow. */
  static Optional<TimeReversal> of(
      JumpChain chain, Measure measure, int[] home, Cancellation cancellation) {
    NetworkModel network = chain.network();
    Expression event = measure.event();
    Expression until = measure.until();
    int[] start = until == null ? home : new int[home.length];
    boolean applies =
        NetworkShape.overflow(event, network)
            && event.asBound().orElseThrow().comparison() != Operator.EQUAL
            && WatchedCondition.reader(event, network, home).getAsDouble() == 0
            && (until == null
                || (NetworkShape.emptiness(until, network) && Arrays.stream(home).sum() <= 1))
            && network.nodes().stream().allMatch(node -> roomy(node, network, measure));
    return Routes.of(network)
        .filter(routes -> applies)
        .filter(
            routes ->
                IntStream.range(0, home.length)
                    .allMatch(i -> routes.flows()[i] > 0 && routes.load(network, i) < 1))
        .map(routes -> new TimeReversal(chain, routes, event, start, cancellation));
  }

  /** Whether a node cannot lose a customer before the event holds. */
  private static boolean roomy(NetworkNode node, NetworkModel network, Measure measure) {
    int[] full = new int[network.nodes().size()];
    full[network.indexOf(node.name())] = Math.min(node.capacity(), LONGEST_QUEUE);
    boolean overflows = WatchedCondition.reader(measure.event(), network, full).getAsDouble() != 0;
    return overflows
        || (node.capacity() > LONGEST_QUEUE && !measure.event().names().contains(node.name()));
  }

  /** The state in which the paths begin. */
  int[] home() {
    return home.clone();
  }

  long events() {
    return chainPath.events();
  }

  /**
   * Draws paths, each in the cells of {@code layers}, until there are enough or the events are
   * spent.
   *
   * @param paths hears of each, with the logarithm of a weight that varies little
   * @return how many were drawn
   */
  int draw(
      BoundaryLayers layers,
      int wanted,
      long events,
      RandomStream random,
      ObjDoubleConsumer<JumpChainPath> paths) {
    StepTable table = new StepTable(reversed, FittedRule.none(layers));
    long last = chainPath.events() + events;
    int[] end = new int[chain.nodes()];
    int drawn = 0;
    while (drawn < wanted && chainPath.events() < last && drawEnd(end, random)) {
      if (chainPath.retrace(table, end, last - chainPath.events(), random)) {
        // The jump chain is in a state in proportion to π times the rate of leaving it.
        paths.accept(chainPath, Math.log(StepTable.sum(reversed.rates(end))));
        drawn++;
      }
    }
    return drawn;
  }

  /**
   * Draws from π, given that the state is at most one move inside the event, by rejection. The
   * other nodes' lengths come from their twisted laws, and the widest node makes up the rest.
   */
  private boolean drawEnd(int[] end, RandomStream random) {
    double[] last = twisted[widest];
    int choices = 1 + (int) (edge / weights[widest]);
    for (int tries = 0; tries < TRIES_PER_END; tries++) {
      double excess = -level;
      for (int node = 0; node < end.length; node++) {
        double[] law = twisted[node];
        int found =
            node == widest
                ? 0
                : Arrays.binarySearch(law, random.nextDouble() * law[law.length - 1]);
        end[node] = found >= 0 ? found : -found - 1;
        excess += weights[node] * end[node];
      }
      int length = (int) Math.ceil(-excess / weights[widest] - ROUNDING) + random.nextInt(choices);
      excess += weights[widest] * length;
      boolean inside = strict ? excess > ROUNDING : excess > -ROUNDING;
      if (inside && excess <= edge + ROUNDING && length >= 0 && length < last.length) {
        // The masses of a twisted law are scaled to a peak of 1.
        double mass = last[length] - (length == 0 ? 0 : last[length - 1]);
        if (random.nextDouble() < mass * Math.exp(-theta * (excess - (strict ? least : 0)))) {
          end[widest] = length;
          return true;
        }
      }
    }
    return false;
  }

  /** ln π of each length of a node, but for a constant. */
  private double[] logLaw(int node, double flow) {
    NetworkNode at = chain.node(node);
    double offered = flow * at.service().mean();
    int servers = JumpChain.busiest(at);
    double top =
        weights[node] > 0
            ? Math.ceil((level + edge) / weights[node])
            : servers + NEGLIGIBLE_LOG / Math.log(offered / servers);
    double[] logs = new double[1 + (int) Math.min(Math.min(top, at.capacity()), LONGEST_QUEUE)];
    for (int length = 1; length < logs.length; length++) {
      logs[length] = logs[length - 1] + Math.log(offered / Math.min(length, servers));
    }
    return logs;
  }

  /** Twists each node's law by theta times its weight, and gives the mean of the weighted sum. */
  private double twist(double[][] logLaws) {
    double mean = 0;
    for (int node = 0; node < logLaws.length; node++) {
      double[] logs = logLaws[node];
      double slope = theta * weights[node];
      double peak =
          IntStream.range(0, logs.length).mapToDouble(k -> logs[k] + slope * k).max().orElseThrow();
      double[] cumulative = new double[logs.length];
      double total = 0;
      double moment = 0;
      for (int length = 0; length < logs.length; length++) {
        double mass = Math.exp(logs[length] + slope * length - peak);
        total += mass;
        moment += mass * length;
        cumulative[length] = total;
      }
      twisted[node] = cumulative;
      mean += weights[node] * moment / total;
    }
    return mean;
  }
}
