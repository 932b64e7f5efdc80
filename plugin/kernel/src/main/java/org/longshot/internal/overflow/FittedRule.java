package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.List;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.queueing.NetworkModel;

/**
 * A rule that pilots have fitted. Each rate is multiplied by one factor from each term, and a term
 * tells states apart by layers of its own.
 *
 * @param finest layers that hold the cuts of all terms
 * @param strays no possible move has a chance below this over the number of moves
 */
record FittedRule(BoundaryLayers finest, List<Term> terms, double strays) implements BiasRule {
  static final String KIND = "fitted";

  /** The model's own rates, in the cells of these layers. */
  static FittedRule none(BoundaryLayers finest) {
    return new FittedRule(finest, List.of(), 0);
  }

  FittedRule withStrays(double share) {
    return new FittedRule(finest, terms, share);
  }

  /**
   * Factors for some cells; in all others they are 1.
   *
   * @param cells their numbers, rising
   * @param factors for each of them, one for each move
   */
  record Term(BoundaryLayers layers, long[] cells, double[] factors) implements Encodable {
    @Override
    public Entries encode() {
      return new Entries().put("layers", layers).put("cells", cells).put("factors", factors);
    }

    static Term decode(Decoder in) {
      return new Term(
          in.get("layers").entries(BoundaryLayers::decode),
          in.get("cells").wholes(),
          in.get("factors").reals());
    }
  }

  @Override
  public BoundaryLayers layers(JumpChain chain) {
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
  public Entries details(NetworkModel model) {
    return new Entries()
        .put("layers", Arrays.stream(finest.cuts()).map(cuts -> cuts.length).toList());
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND).put("finest", finest).put("terms", terms).put("strays", strays);
  }

  static FittedRule decode(Decoder in) {
    return new FittedRule(
        in.get("finest").entries(BoundaryLayers::decode),
        in.get("terms").listOfEntries(Term::decode),
        in.get("strays").real());
  }
}
