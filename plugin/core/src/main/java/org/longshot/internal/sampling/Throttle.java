package org.longshot.internal.sampling;

import java.util.List;
import org.longshot.InvalidStudyException;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/**
 * When a cycle's bias ends, and what follows it (Devetsikiotis and Townsend, "A Dynamic Importance
 * Sampling Methodology for the Efficient Estimation of Rare Event Probabilities in Regenerative
 * Simulations of Queueing Systems", section 3.2).
 *
 * @param after the bias lasts until so many instants, such as losses, have added to the estimate;
 *     with 0 it ends as soon as the event holds
 * @param biases those that speed the return to the regeneration state; with none it is unbiased
 */
public record Throttle(int after, List<SourceBias> biases) implements Encodable {
  /** The bias ends as soon as the event holds, and the return is unbiased. */
  public static final Throttle AT_ONCE = new Throttle(0, List.of());

  /** Checks the count. */
  public Throttle {
    biases = List.copyOf(biases);
    if (after < 0) {
      throw new InvalidStudyException("throttle: after must be at least 0, not " + after);
    }
  }

  @Override
  public Entries encode() {
    return new Entries().put("after", after).put("biases", biases);
  }

  static Throttle decode(Decoder in) {
    return new Throttle(
        in.get("after").count(), in.get("biases").listOfEntries(SourceBias::decode));
  }
}
