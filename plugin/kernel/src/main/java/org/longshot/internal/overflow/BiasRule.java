package org.longshot.internal.overflow;

import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.queueing.NetworkModel;

/** A change of a jump chain's rates that is the same throughout each cell. It is plain data. */
interface BiasRule extends Encodable {
  /** Reads what {@link #encode} wrote. */
  static BiasRule decode(Decoder in) {
    return switch (in.kind()) {
      case Unbiased.KIND -> new Unbiased();
      case Swap.KIND -> new Swap(in.get("bottleneck").count(), in.get("potentials").reals());
      case StateDependentHeuristic.KIND ->
          new StateDependentHeuristic(
              in.get("ranges").counts(), in.get("line").list(Decoder::count));
      case FittedRule.KIND -> FittedRule.decode(in);
      default -> throw in.unknownKind();
    };
  }

  /** Layers that tell apart all the states in which the rates, biased or not, differ. */
  BoundaryLayers layers(JumpChain chain);

  /** Multiplies each of the model's {@code rates} in a state by a positive number. */
  void bias(JumpChain chain, int[] state, double[] rates);

  /** What a result's details say of this rule. */
  default Entries details(NetworkModel model) {
    return new Entries();
  }

  /** The network that is run in place of the model, and has the same answer. */
  default NetworkModel simulated(NetworkModel model) {
    return model;
  }

  /** The model's own rates. */
  record Unbiased() implements BiasRule {
    static final String KIND = "unbiased";

    @Override
    public BoundaryLayers layers(JumpChain chain) {
      return BoundaryLayers.graded(chain, 1);
    }

    @Override
    public void bias(JumpChain chain, int[] state, double[] rates) {
      // The rates stay as they are.
    }

    @Override
    public Entries encode() {
      return Entries.ofKind(KIND);
    }
  }
}
