package org.longshot.analytic;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * A finite queue with one server, a constant service time and semi-Markov arrivals, in which all
 * times are whole numbers of slots. It covers GI/D/1/K and SSMP(2)/D/1/N.
 *
 * <p>The chain steps from slot to slot. Its state is the work in the queue, the arrival phase and
 * the age of the current gap.
 */
public final class LatticeQueue {
  private static final int WORK = 0;
  private static final int PHASE = 1;
  private static final int AGE = 2;

  private final List<Gap> gaps;
  private final double[][] transitions;
  private final int service;
  private final int room;
  private final Tie tie;
  private final MarkovChain chain;

  /** What comes first when an arrival and a departure fall into one slot. */
  public enum Tie {
    DEPARTURE_FIRST,
    ARRIVAL_FIRST
  }

  /** The distribution of a gap of at least one slot. */
  public static final class Gap {
    private final double[] ends;
    private final double[] lasts;

    /** By age, the chances that the gap ends in the next slot or not. The last age persists. */
    private Gap(double[] ends, double[] lasts) {
      this.ends = ends;
      this.lasts = lasts;
    }

    /** A gap of k ≥ 1 slots with probability p (1 − p)^(k−1). */
    public static Gap geometric(double p) {
      Require.nonNegative("1 - p", 1 - Require.positive("p", p));
      return new Gap(new double[] {p}, new double[] {1 - p});
    }

    /** One of the given numbers of slots. */
    public static Gap discrete(int[] slots, double[] probabilities) {
      Require.distribution("the probabilities", probabilities);
      Require.between(
          "the number of gaps", slots.length, probabilities.length, probabilities.length);
      int longest = Arrays.stream(slots).max().orElseThrow();
      Require.states(longest, MarkovChain.MAX_STATES);
      double[] ends = new double[Require.atLeast("a gap", longest, 1)];
      double[] lasts = new double[longest];
      for (int i = 0; i < slots.length; i++) {
        ends[Require.atLeast("a gap", slots[i], 1) - 1] += probabilities[i];
      }
      double longer = 0;
      for (int age = longest - 1; age >= 0; age--) {
        double reached = longer + ends[age];
        if (reached > 0) {
          lasts[age] = longer / reached;
          ends[age] /= reached;
        }
        longer = reached;
      }
      return new Gap(ends, lasts);
    }
  }

  private LatticeQueue(List<Gap> gaps, double[][] transitions, int service, int room, Tie tie) {
    this.gaps = List.copyOf(gaps);
    this.transitions = transitions;
    this.service = Require.atLeast("the service time", service, 1);
    this.room = Require.atLeast("the room", room, 1);
    this.tie = tie;
    double ages = gaps.stream().mapToDouble(gap -> gap.ends.length).sum();
    Require.states((1 + (double) service * room) * ages, MarkovChain.MAX_STATES);
    chain = MarkovChain.explore(new int[3], this::step);
  }

  /** The queue with independent gaps, and a service time of {@code service} slots. */
  public static LatticeQueue of(Gap gap, int service, int room, Tie tie) {
    return of(List.of(gap), new double[][] {{1}}, service, room, tie);
  }

  /** The queue whose gaps depend on a phase, which steps by {@code transitions} at each arrival. */
  public static LatticeQueue of(
      List<Gap> gaps, double[][] transitions, int service, int room, Tie tie) {
    int phases = Require.atLeast("the number of phases", gaps.size(), 1);
    double[][] rows = new double[Require.between("the rows", transitions.length, phases, phases)][];
    for (int i = 0; i < phases; i++) {
      Require.between("the length of a row", transitions[i].length, phases, phases);
      rows[i] = Require.distribution("the transitions from phase " + i, transitions[i]);
    }
    return new LatticeQueue(gaps, rows, service, room, tie);
  }

  /** The fraction of arrivals that find the room full. */
  public double loss() {
    return tailAtArrivals(room);
  }

  /** The fraction of arrivals that find at least {@code level} customers. */
  public double tailAtArrivals(int level) {
    return arrivalsPerSlot(n -> n >= level) / arrivalsPerSlot(n -> true);
  }

  /** The long-run fraction of time with at least {@code level} customers. */
  public double tail(int level) {
    return chain.steadyState(state -> customers(state[WORK]) >= level);
  }

  /** The losses for each arrival that finds the queue empty. */
  public double lossesPerCycle() {
    return arrivalsPerSlot(n -> n == room) / arrivalsPerSlot(n -> n == 0);
  }

  private double arrivalsPerSlot(IntPredicate finding) {
    return chain.mean(
        state -> finding.test(found(state[WORK])) ? gaps.get(state[PHASE]).ends[state[AGE]] : 0);
  }

  /** Probabilities serve as rates, which leaves the stationary distribution as it is. */
  private void step(int[] state, MarkovChain.Transitions out) {
    Gap gap = gaps.get(state[PHASE]);
    int age = state[AGE];
    int work = Math.max(0, state[WORK] - 1);
    out.add(gap.lasts[age], work, state[PHASE], Math.min(age + 1, gap.ends.length - 1));
    int admitted = found(state[WORK]) < room ? work + service : work;
    for (int phase = 0; phase < gaps.size(); phase++) {
      out.add(gap.ends[age] * transitions[state[PHASE]][phase], admitted, phase, 0);
    }
  }

  /** What an arrival at the end of a slot finds, given the work at its beginning. */
  private int found(int work) {
    return customers(tie == Tie.ARRIVAL_FIRST ? work : Math.max(0, work - 1));
  }

  private int customers(int work) {
    return (work + service - 1) / service;
  }
}
