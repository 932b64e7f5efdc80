package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.longshot.internal.network.Network;

/**
 * A rule that pilots have fitted. Each rate is multiplied by one factor from each term, and a term
 * tells states apart by layers of its own.
 *
 * @param finest layers that hold the cuts of all terms
 * @param strays no possible move has a chance below this over the number of moves
 */
record Fitted(Layers finest, List<Term> terms, double strays) implements Rule {
  /** The model's own rates, in the cells of these layers. */
  static Fitted none(Layers finest) {
    return new Fitted(finest, List.of(), 0);
  }

  Fitted withStrays(double share) {
    return new Fitted(finest, terms, share);
  }

  /**
   * Factors for some cells; in all others they are 1.
   *
   * @param cells their numbers, rising
   * @param factors for each of them, one for each move
   */
  record Term(Layers layers, long[] cells, double[] factors) {}

  @Override
  public Layers layers(JumpChain chain) {
    return finest;
  }

  @Override
  public void bias(JumpChain chain, int[] state, double[] rates) {
    double[] nominal = rates.clone();
    for (Term term : terms) {
      int found = Arrays.binarySearch(term.cells(), term.layers().cell(state));
      for (int move = 0; found >= 0 && move < rates.length; move++) {
        rates[move] *= term.factors()[found * rates.length + move];
      }
    }
    double floor = strays * StepTable.sum(rates) / rates.length;
    Arrays.setAll(rates, move -> nominal[move] > 0 ? Math.max(floor, rates[move]) : 0);
  }

  @Override
  public Map<String, Object> details(Network model) {
    return Map.of("layers", Arrays.stream(finest.cuts()).map(cuts -> cuts.length).toList());
  }
}
