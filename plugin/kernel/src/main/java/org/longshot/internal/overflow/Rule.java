package org.longshot.internal.overflow;

import java.util.Map;
import org.longshot.internal.network.Network;

/** A change of a jump chain's rates that is the same throughout each cell. It is plain data. */
interface Rule {
  /** Layers that tell apart all the states in which the rates, biased or not, differ. */
  Layers layers(JumpChain chain);

  /** Multiplies each of the model's {@code rates} in a state by a positive number. */
  void bias(JumpChain chain, int[] state, double[] rates);

  /** What a result's details say of this rule. */
  Map<String, Object> details(Network model);

  /** The network that is run in place of the model, and has the same answer. */
  default Network simulated(Network model) {
    return model;
  }

  /** The model's own rates. */
  record Unbiased() implements Rule {
    @Override
    public Layers layers(JumpChain chain) {
      return Layers.graded(chain, 1);
    }

    @Override
    public void bias(JumpChain chain, int[] state, double[] rates) {
      // The rates stay as they are.
    }

    @Override
    public Map<String, Object> details(Network model) {
      return Map.of();
    }
  }
}
