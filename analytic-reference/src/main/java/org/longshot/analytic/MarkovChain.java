package org.longshot.analytic;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;

/**
 * A finite Markov chain in continuous time, whose states are vectors of integers.
 *
 * <pre>{@code
 * MarkovChain queue = MarkovChain.explore(new int[] {0}, (state, transitions) -> {
 *   transitions.add(state[0] < 22 ? 0.4 : 0, state[0] + 1);
 *   transitions.add(state[0] > 0 ? 1 : 0, state[0] - 1);
 * });
 * double full = queue.steadyState(state -> state[0] == 22);
 * }</pre>
 *
 * <p>Small chains are solved by elimination, large ones by iteration to about nine digits. A result
 * of 0 means that the event is impossible; a positive one below 1e-290 is refused.
 */
public final class MarkovChain {
  /** The largest number of states. A chain of that size needs about 1.5 GB of heap. */
  public static final int MAX_STATES = 5_000_000;

  private final StateTable states;
  private final Rates rates;
  private final double[] start;
  private volatile @Nullable LongRun longRun;

  /** The rules of a chain. */
  @FunctionalInterface
  public interface Dynamics {
    /** Lists the transitions out of {@code state}, which is a copy that may be changed. */
    void from(int[] state, Transitions transitions);
  }

  /** Receives the transitions out of one state. */
  @FunctionalInterface
  public interface Transitions {
    /** Adds a transition to a copy of {@code next}, unless its rate is 0. */
    void add(double rate, int... next);
  }

  private record LongRun(BitSet recurrent, double[] probabilities) {}

  private MarkovChain(StateTable states, Rates rates, double[] start) {
    this.start = start;
    this.states = states;
    this.rates = rates;
  }

  /**
   * The chain of all states that can be reached from {@code initial}.
   *
   * @throws IllegalArgumentException as soon as there are more than {@link #MAX_STATES}
   */
  public static MarkovChain explore(int[] initial, Dynamics dynamics) {
    return explore(starts -> starts.add(1, initial), initial.length, dynamics);
  }

  /** The chain that begins in one of the states that {@code initial} lists with their chances. */
  static MarkovChain explore(Consumer<Transitions> initial, int width, Dynamics dynamics) {
    StateTable states = new StateTable(Require.atLeast("a state's length", width, 1));
    Map<Integer, Double> chances = new HashMap<>();
    initial.accept((chance, state) -> chances.merge(states.number(state), chance, Double::sum));
    double[] start = new double[states.size()];
    chances.forEach((state, chance) -> start[state] = chance);
    Rates.Builder rates = new Rates.Builder(0);
    for (int i = 0; i < states.size(); i++) {
      int from = i;
      dynamics.from(
          states.get(from),
          (rate, next) -> {
            if (!(rate >= 0 && Double.isFinite(rate))) {
              Require.nonNegative("a rate out of " + Arrays.toString(states.get(from)), rate);
            }
            int to = rate == 0 ? from : states.number(next);
            if (to == MAX_STATES) {
              throw new IllegalArgumentException(
                  "the chain has more states than the limit of " + MAX_STATES);
            }
            if (to != from) {
              rates.add(to, rate);
            }
          });
      rates.endState();
    }
    return new MarkovChain(states, rates.build(), start);
  }

  /** The number of states. */
  public int size() {
    return rates.size;
  }

  /** The long-run fraction of time in which the event holds. */
  public double steadyState(Predicate<int[]> event) {
    return mean(state -> event.test(state) ? 1 : 0);
  }

  /** The long-run time average of a quantity that is never negative. */
  public double mean(ToDoubleFunction<int[]> quantity) {
    double[] values = new double[size()];
    Arrays.setAll(
        values, i -> Require.nonNegative("the quantity", quantity.applyAsDouble(states.get(i))));
    return average(values);
  }

  /** The long-run fraction of arrivals that find the event, given their rate in each state. */
  public double atArrivals(Predicate<int[]> event, ToDoubleFunction<int[]> arrivalRate) {
    return mean(state -> event.test(state) ? arrivalRate.applyAsDouble(state) : 0)
        / Require.positive("the long-run arrival rate", mean(arrivalRate));
  }

  /** The long-run mean time from one entry into the event to the next. */
  public double meanTimeBetween(Predicate<int[]> event) {
    double[] inside = indicator(where(event));
    double[] entries = new double[size()];
    Arrays.setAll(entries, i -> inside[i] == 1 ? 0 : rates.weigh(i, inside, 0));
    return 1 / average(entries);
  }

  /** The probability that the event holds before {@code until} does. A tie counts as a hit. */
  public double before(Predicate<int[]> event, Predicate<int[]> until) {
    BitSet hit = where(event);
    BitSet stop = union(hit, where(until));
    return checked(atStart(gains(stop, indicator(hit), 0)), startLeadsTo(hit, stop));
  }

  /**
   * The probability that the event holds in the first busy cycle, which begins when {@code empty}
   * is first false and ends when it is true again.
   */
  public double perCycle(Predicate<int[]> event, Predicate<int[]> empty) {
    BitSet idle = where(empty);
    BitSet busy = complement(idle);
    BitSet hit = where(event);
    BitSet stop = union(hit, idle);
    BitSet promising = rates.reversed().reachable(hit, stop);
    promising.and(busy);
    return checked(
        atStart(gains(busy, gains(stop, indicator(hit), 0), 0)), startLeadsTo(promising, busy));
  }

  /**
   * The mean time until the event first holds, or infinity if it may never hold. It is the mean
   * length of an excursion from the initial state over the probability that one ends in the event.
   */
  public double meanTimeTo(Predicate<int[]> event) {
    BitSet hit = where(event);
    BitSet hopeless = complement(rates.reversed().reachable(hit, new BitSet()));
    if (startLeadsTo(hopeless, hit)) {
      return Double.POSITIVE_INFINITY;
    }
    BitSet stop = union(hit, union(hopeless, only(0)));
    double[] times = gains(stop, new double[size()], 1);
    if (hit.get(0)) {
      return atStart(times);
    }
    double fromFirst =
        rates.weigh(0, times, 1)
            / Require.representable(rates.weigh(0, gains(stop, indicator(hit), 0), 0));
    double viaFirst = start.length == 1 ? 1 : atStart(gains(stop, indicator(only(0)), 0));
    return atStart(times) + viaFirst * fromFirst;
  }

  /** The probability that the event holds at some moment up to {@code time}. */
  public double within(Predicate<int[]> event, double time) {
    BitSet hit = where(event);
    return transientProbability(hit, hit, time);
  }

  /** The probability that the event holds at {@code time}. */
  public double at(Predicate<int[]> event, double time) {
    return transientProbability(where(event), new BitSet(), time);
  }

  private double transientProbability(BitSet event, BitSet absorbing, double time) {
    if (Require.nonNegative("the time", time) == 0
        || rates.first[size()] == 0
        || event.isEmpty()
        || absorbing.nextClearBit(0) >= start.length) {
      return atStart(indicator(event));
    }
    return checked(Uniformisation.probability(rates, this::atStart, event, absorbing, time), true);
  }

  private double atStart(double[] values) {
    double mean = 0;
    for (int i = 0; i < start.length; i++) {
      mean += start[i] * values[i];
    }
    return mean;
  }

  /**
   * For each state, the mean payoff of the first stop state reached, plus {@code income} for each
   * unit of time until then. A state that leads to no stop state gets 0.
   */
  private double[] gains(BitSet stop, double[] payoffs, double income) {
    BitSet open = rates.reversed().reachable(stop, new BitSet());
    open.andNot(stop);
    double[] values = new double[size()];
    stop.stream().forEach(i -> values[i] = payoffs[i]);
    double[] closed = indicator(complement(open));
    double[] exits = open.stream().mapToDouble(i -> rates.weigh(i, closed, 0)).toArray();
    double[] gains = open.stream().mapToDouble(i -> rates.weigh(i, values, income)).toArray();
    Rates inner = rates.among(open);
    scatter(
        Elimination.affordable(inner)
            ? Elimination.gains(inner, exits, gains)
            : GaussSeidel.gains(inner, exits, gains),
        open,
        values);
    return values;
  }

  private double average(double[] values) {
    LongRun solved = longRun;
    if (solved == null) {
      solved = solveLongRun();
      longRun = solved;
    }
    double[] probabilities = solved.probabilities();
    return checked(
        solved.recurrent().stream().mapToDouble(i -> probabilities[i] * values[i]).sum(),
        solved.recurrent().stream().anyMatch(i -> values[i] > 0));
  }

  private LongRun solveLongRun() {
    BitSet recurrent = recurrentClass();
    Rates inner = rates.among(recurrent);
    double[] probabilities = new double[size()];
    scatter(
        Elimination.affordable(inner)
            ? Elimination.stationary(inner)
            : GaussSeidel.stationary(inner),
        recurrent,
        probabilities);
    return new LongRun(recurrent, probabilities);
  }

  private BitSet recurrentClass() {
    Rates reversed = rates.reversed();
    for (int anchor = 0; ; ) {
      BitSet ahead = rates.reachable(only(anchor), new BitSet());
      BitSet astray = complement(reversed.reachable(only(anchor), new BitSet()));
      if (astray.isEmpty()) {
        return ahead;
      }
      astray.and(ahead);
      if (astray.isEmpty()) {
        throw new IllegalArgumentException(
            "the chain has no single steady state: some runs never reach "
                + Arrays.toString(states.get(anchor)));
      }
      anchor = astray.length() - 1;
    }
  }

  /** Whether some initial state leads to a goal, with no stop state on the way. */
  private boolean startLeadsTo(BitSet goals, BitSet stop) {
    return !rates.reversed().reachable(goals, stop).get(0, start.length).isEmpty();
  }

  private static double checked(double result, boolean possible) {
    return possible ? Require.representable(result) : 0;
  }

  private BitSet where(Predicate<int[]> condition) {
    BitSet set = new BitSet(size());
    for (int i = 0; i < size(); i++) {
      set.set(i, condition.test(states.get(i)));
    }
    return set;
  }

  private double[] indicator(BitSet set) {
    double[] values = new double[size()];
    set.stream().forEach(i -> values[i] = 1);
    return values;
  }

  private BitSet complement(BitSet set) {
    BitSet rest = (BitSet) set.clone();
    rest.flip(0, size());
    return rest;
  }

  private static BitSet union(BitSet one, BitSet other) {
    BitSet both = (BitSet) one.clone();
    both.or(other);
    return both;
  }

  private static BitSet only(int state) {
    BitSet set = new BitSet();
    set.set(state);
    return set;
  }

  private static void scatter(double[] packed, BitSet places, double[] values) {
    int[] place = places.stream().toArray();
    for (int i = 0; i < place.length; i++) {
      values[place[i]] = packed[i];
    }
  }
}
