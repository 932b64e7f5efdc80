package org.longshot.analytic;

import java.util.Arrays;

/**
 * The computing system of section 6.3 of Villén-Altamirano and Villén-Altamirano, "The Rare Event
 * Simulation Method RESTART". With redundancy r it has two sets of r processors, of which one runs
 * and the others are cold spares; two sets of r controllers; and six clusters of r + 2 disks. It is
 * down while r components of one set have failed.
 *
 * <p>Processors and controllers live 2,000 hours on average and disks 6,000. A failing processor
 * takes one of the other set with it with probability 0.01. A repair takes 1 or 2 hours on average,
 * with equal probability, and one repairer takes the waiting components in random order.
 */
public final class ComputingSystem {
  private static final int SETS = 10;

  /** A state holds the failures of each set, then the set in repair and the mean of that repair. */
  private static final int SERVED = SETS;

  private static final int MEAN = SETS + 1;
  private static final double SPREAD = 0.01;

  private final int redundancy;
  private final int mostFailed;

  private ComputingSystem(int redundancy, int mostFailed) {
    this.redundancy = redundancy;
    this.mostFailed = mostFailed;
  }

  /** The long-run unavailability, in the chain that allows {@code mostFailed} failures at once. */
  public static double unavailability(int redundancy, int mostFailed) {
    ComputingSystem system = new ComputingSystem(redundancy, mostFailed);
    return MarkovChain.explore(new int[SETS + 2], system::steps)
        .steadyState(state -> Arrays.stream(state, 0, SETS).anyMatch(n -> n >= redundancy));
  }

  private void steps(int[] state, MarkovChain.Transitions out) {
    if (state[MEAN] > 0) {
      int[] repaired = with(state, state[SERVED], -1);
      repaired[SERVED] = 0;
      repaired[MEAN] = 0;
      dispatch(1.0 / state[MEAN], repaired, out);
    }
    for (int set = 0; set < SETS && failed(state) < mostFailed; set++) {
      int working = (set < 4 ? redundancy : redundancy + 2) - state[set];
      double rate = (set < 2 ? Math.min(1, working) : working) / (set < 4 ? 2000.0 : 6000.0);
      boolean spreads = set < 2 && state[1 - set] < redundancy && failed(state) + 1 < mostFailed;
      if (spreads) {
        dispatch(rate * SPREAD, with(with(state, set, 1), 1 - set, 1), out);
      }
      dispatch(spreads ? rate * (1 - SPREAD) : rate, with(state, set, 1), out);
    }
  }

  /** The mode of a failure matters only to its repair, so it is drawn when that begins. */
  private static void dispatch(double rate, int[] state, MarkovChain.Transitions out) {
    if (state[MEAN] > 0 || failed(state) == 0) {
      out.add(rate, lumped(state));
      return;
    }
    for (int set = 0; set < SETS; set++) {
      for (int mean = 1; mean <= 2 && state[set] > 0; mean++) {
        int[] next = with(with(state, SERVED, set), MEAN, mean);
        out.add(rate * state[set] / failed(state) / 2, lumped(next));
      }
    }
  }

  /** Sorts the sets of each kind, since they are alike; the one in repair comes first. */
  private static int[] lumped(int[] state) {
    int[] sorted = state.clone();
    for (int[] kind : new int[][] {{0, 2}, {2, 4}, {4, SETS}}) {
      int from = kind[0];
      int served = state[SERVED];
      if (state[MEAN] > 0 && served >= from && served < kind[1]) {
        sorted[served] = state[from];
        sorted[from] = state[served];
        sorted[SERVED] = from++;
      }
      Arrays.sort(sorted, from, kind[1]);
    }
    return sorted;
  }

  private static int[] with(int[] state, int place, int change) {
    int[] next = state.clone();
    next[place] += change;
    return next;
  }

  private static int failed(int[] state) {
    return Arrays.stream(state, 0, SETS).sum();
  }
}
