package org.longshot.study.internal.exact;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.longshot.analytic.BirthDeath;
import org.longshot.analytic.Distribution;
import org.longshot.analytic.LatticeQueue;
import org.longshot.analytic.LatticeQueue.Gap;
import org.longshot.analytic.LatticeQueue.Tie;
import org.longshot.analytic.MG1;
import org.longshot.analytic.MG1K;
import org.longshot.analytic.Network;

/** The closed forms for "a single queue holds at least {@code level}", as logarithms. */
record ExactQueue(Part node, Question question, int level, Tie tie) {
  OptionalDouble solve() {
    boolean tail = List.of("steady-state", "at-arrivals").contains(question.kind());
    boolean cycle =
        question.kind().equals("per-cycle")
            && !question.measure().has("until")
            && node.get("initial").count(0) == 0;
    int servers = node.get("servers").count(1);
    int room = node.get("capacity").count(Network.UNLIMITED);
    Part arrivals = node.get("arrivals");
    if (arrivals.has("exponential") && (tail || cycle) && level > 0) {
      double rate = 1 / arrivals.distribution().mean();
      Distribution service = node.get("service").distribution();
      if (node.get("service").has("exponential")) {
        return markovian(rate, 1 / service.mean(), servers, room, cycle);
      }
      if (servers == 1) {
        return OptionalDouble.of(Math.log(general(rate, service, room, cycle)));
      }
    }
    boolean slotted =
        arrivals.has("discrete") || arrivals.has("geometric") || arrivals.has("semi-markov");
    if (slotted && node.get("service").has("deterministic") && tail && servers == 1) {
      LatticeQueue queue = lattice(arrivals, room);
      return OptionalDouble.of(
          Math.log(
              question.kind().equals("at-arrivals")
                  ? queue.tailAtArrivals(level)
                  : queue.tail(level)));
    }
    return OptionalDouble.empty();
  }

  private OptionalDouble markovian(
      double arrivalRate, double serviceRate, int servers, int room, boolean cycle) {
    if (cycle) {
      return OptionalDouble.of(
          BirthDeath.queue(arrivalRate, serviceRate, servers, Math.min(room, level))
              .logBefore(1, level, 0));
    }
    return room == Network.UNLIMITED
        ? OptionalDouble.empty()
        : OptionalDouble.of(
            BirthDeath.queue(arrivalRate, serviceRate, servers, room).logTail(level));
  }

  private double general(double rate, Distribution service, int room, boolean cycle) {
    if (cycle) {
      return MG1K.of(rate, service, Math.min(room, level)).perCycle(level);
    }
    return room == Network.UNLIMITED
        ? MG1.of(rate, service).tail(level)
        : MG1K.of(rate, service, room).tail(level);
  }

  private LatticeQueue lattice(Part arrivals, int room) {
    Part phases = arrivals.get("semi-markov");
    boolean renewal = !arrivals.has("semi-markov");
    List<Part> gaps = renewal ? List.of(arrivals) : phases.get("gaps").items();
    double[][] transitions =
        renewal
            ? new double[][] {{1}}
            : phases.get("transitions").items().stream()
                .map(Part::numbers)
                .toArray(double[][]::new);
    double service = node.get("service").distribution().mean();
    double slot =
        commonDivisor(
            DoubleStream.concat(
                    DoubleStream.of(service), gaps.stream().flatMapToDouble(ExactQueue::steps))
                .toArray());
    return LatticeQueue.of(
        gaps.stream().map(gap -> gap(gap, slot)).toList(),
        transitions,
        (int) Math.round(service / slot),
        room,
        tie);
  }

  private static DoubleStream steps(Part gap) {
    return gap.only("discrete", "geometric").has("geometric")
        ? DoubleStream.of(1)
        : Arrays.stream(gap.get("discrete").get("values").numbers());
  }

  private static Gap gap(Part gap, double slot) {
    if (gap.has("discrete")) {
      return Gap.discrete(
          steps(gap).mapToInt(time -> (int) Math.round(time / slot)).toArray(),
          gap.get("discrete").get("probabilities").numbers());
    }
    if (slot != 1) {
      throw Part.unsolved("with geometric gaps, all times must be whole numbers");
    }
    Part law = gap.get("geometric").only("probability", "mean");
    return Gap.geometric(law.has("mean") ? 1 / law.at("mean") : law.at("probability"));
  }

  /** Of the times as they are written in decimals, to nine places. */
  private static double commonDivisor(double[] times) {
    BigInteger divisor = BigInteger.ZERO;
    for (double time : times) {
      divisor = divisor.gcd(BigInteger.valueOf(Math.round(time * 1e9)));
    }
    return new BigDecimal(divisor, 9).doubleValue();
  }
}
