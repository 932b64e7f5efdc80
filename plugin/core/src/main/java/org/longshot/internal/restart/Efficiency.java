package org.longshot.internal.restart;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.longshot.internal.study.Estimate;

/**
 * Where the gain of RESTART went: G = G_ideal / (f_V f_O f_R f_T), with G_ideal = 1 / (P (1 − ln
 * P)²) (M. and J. Villén-Altamirano, "The Rare Event Simulation Method RESTART: Efficiency Analysis
 * and Guidelines for Its Application", equations 15 to 17).
 *
 * <p>Every step counts as a reference event, and P is the share of steps that enter the event.
 * Plain simulation is credited with independent entries (K_A = 1), which if anything understates
 * the gain. f_R and f_T follow from the counts, f_O charges one step for each save and restore, and
 * f_V is what then remains of the measured variance.
 */
record Efficiency(
    double logGain,
    double logIdealGain,
    double variance,
    double overhead,
    double retrials,
    double thresholds) {
  private static final double LN_10 = Math.log(10);

  /** A factor is worth a word from this size on. */
  private static final double NOTABLE = 2;

  /** Even the best importance function leaves about this much f_V, as entries come in bursts. */
  private static final double USUAL_VARIANCE = 5;

  /** The account of a run of {@code steps} steps, if it saw the event. */
  static Optional<Efficiency> of(
      Census census, Ladder ladder, Estimate estimate, double steps, double copies) {
    double logAll = census.logRate(census.steps, 0);
    double logP = census.logRate(census.entries, 0) - logAll;
    double logVariance = 2 * (estimate.logStandardError() - estimate.logValue());
    if (!Double.isFinite(logP) || !Double.isFinite(logVariance)) {
      return Optional.empty();
    }
    double spread = 0;
    double cost = 1;
    double spacing = 1;
    double logBelow = 0;
    double logProduct = 0;
    for (int level = 1; level <= census.top(); level++) {
      double logShare = Math.max(logP, census.logRate(census.steps, level) - logAll);
      double count = ladder.retrials()[level - 1];
      cost += Math.exp(logShare + logProduct) * (count - 1);
      logProduct += Math.log(count);
      spread += Math.exp(-logShare - logProduct) * (count - 1);
      spacing += 2 * Math.sinh((logBelow - logShare) / 2);
      logBelow = logShare;
    }
    spread += Math.exp(-logP - logProduct);
    spacing += 2 * Math.sinh((logBelow - logP) / 2);
    double ideal = (1 - logP) * (1 - logP);
    double work = steps * Math.exp(logVariance);
    double overhead = 1 + copies / steps;
    return Optional.of(
        new Efficiency(
            -logP - Math.log(work * overhead),
            -logP - Math.log(ideal),
            work / (spread * cost),
            overhead,
            spread * cost / (spacing * spacing),
            spacing * spacing / ideal));
  }

  Map<String, Object> details() {
    Map<String, Object> details = new LinkedHashMap<>();
    details.put("gain", Math.min(Double.MAX_VALUE, Math.exp(logGain)));
    details.put("log10_gain", logGain / LN_10);
    details.put("ideal_gain", Math.min(Double.MAX_VALUE, Math.exp(logIdealGain)));
    details.put("log10_ideal_gain", logIdealGain / LN_10);
    details.put("f_V", variance);
    details.put("f_O", overhead);
    details.put("f_R", retrials);
    details.put("f_T", thresholds);
    details.put("advice", advice());
    return details;
  }

  String advice() {
    double excess = variance * NOTABLE / USUAL_VARIANCE / 2;
    double worst = Math.max(Math.max(excess, overhead), Math.max(retrials, thresholds));
    if (worst < NOTABLE) {
      return "No factor is large; tuning has little left to gain.";
    }
    if (worst == excess) {
      return "f_V costs most: states on one threshold differ in their chance of reaching the event."
          + " Let the importance function count all that leads to the event, such as the queues"
          + " upstream, and let pending times be rescheduled.";
    }
    if (worst == overhead) {
      return "f_O costs most: retrials are so short that saving and restoring dominate. Prolong"
          + " them, add hysteresis, or set the thresholds further apart.";
    }
    return worst == retrials
        ? "f_R costs most: the retrials do not match the crossing rates. Leave them to the pilots,"
            + " or set each to about 1 over the next threshold's crossing rate."
        : "f_T costs most: the thresholds are far apart in probability. Add thresholds; if the"
            + " importance has no values between them, refine it or use importance sampling.";
  }
}
