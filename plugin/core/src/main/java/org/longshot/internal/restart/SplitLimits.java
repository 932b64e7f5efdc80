package org.longshot.internal.restart;

import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/**
 * Limits on splitting. Each trial carries the weight of the splits that really led to it, so a
 * limit costs precision and adds no bias.
 *
 * @param blockSteps the steps in one block after which the {@code modest} retrials are used
 * @param modest numbers of retrials under which the trials do not multiply
 * @param excursionSteps the steps in one excursion from level 0 after which it splits no more
 */
public record SplitLimits(long blockSteps, double[] modest, long excursionSteps)
    implements Encodable {
  @Override
  public Entries encode() {
    return new Entries()
        .put("blockSteps", blockSteps)
        .put("modest", modest)
        .put("excursionSteps", excursionSteps);
  }

  static SplitLimits decode(Decoder in) {
    return new SplitLimits(
        in.get("blockSteps").whole(), in.get("modest").reals(), in.get("excursionSteps").whole());
  }
}
