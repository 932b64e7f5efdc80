package org.longshot.internal.restart;

import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/**
 * Where the gain of RESTART went: G = G_ideal / (f_V f_O f_R f_T), with G_ideal = 1 / (P (1 − ln
 * P)²) (M. and J. Villén-Altamirano, "The Rare Event Simulation Method RESTART: Efficiency Analysis
 * and Guidelines for Its Application", equations 15 to 17).
 *
 * <p>Every step counts as a reference event. P is the share of steps in the event, or for a
 * transient measure the hits per step. f_R and f_T follow from the counts, f_O charges the
 * simulator's nominal cost for each save and restore, and f_V is what then remains of the measured
 * variance.
 *
 * @param unavoidable roughly the f_V that even the best importance function would leave
 */
public record Efficiency(
    double logGain,
    double logIdealGain,
    double variance,
    double overhead,
    double retrials,
    double thresholds,
    double unavoidable)
    implements Encodable {
  private static final double LN_10 = Math.log(10);

  /**
   * The account of a run. Work is the steps that give a relative variance of 1; that of plain
   * simulation is K_A / P.
   */
  static Efficiency of(
      LevelCounts census,
      RestartPlan plan,
      double logP,
      double logCrudeWork,
      double work,
      double overhead) {
    Thresholds thresholds = plan.thresholds();
    double logAll = census.logRate(census.steps, 0);
    double spread = 0;
    double cost = 1;
    double spacing = 1;
    double logBelow = 0;
    double logProduct = 0;
    for (int level = 1; level <= census.top(); level++) {
      double logShare = Math.max(logP, census.logRate(census.steps, level) - logAll);
      double count = thresholds.retrials()[level - 1];
      cost += Math.exp(logShare + logProduct) * (count - 1);
      logProduct += Math.log(count);
      spread += Math.exp(-logShare - logProduct) * (count - 1);
      spacing += 2 * Math.sinh((logBelow - logShare) / 2);
      logBelow = logShare;
    }
    spread += Math.exp(-logP - logProduct);
    spacing += 2 * Math.sinh((logBelow - logP) / 2);
    double ideal = (1 - logP) * (1 - logP);
    double dispersion = Math.exp(logCrudeWork + logP);
    // Trials that wander for a steps near a threshold cross it in bursts: s_i is about a² / K_A.
    double wandering = Math.pow(plan.review().excursion(), 2) / dispersion;
    return new Efficiency(
        logCrudeWork - Math.log(work * overhead),
        -logP - Math.log(ideal),
        work / (dispersion * spread * cost),
        overhead,
        spread * cost / (spacing * spacing),
        spacing * spacing / ideal,
        Math.max(1, wandering));
  }

  /** Whether f_V shows the importance function to be poor. */
  boolean poor(boolean suspected) {
    return variance / unavoidable
        > (suspected ? RestartTuning.POOR_IF_SUSPECTED : RestartTuning.POOR);
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("gain", Math.min(Double.MAX_VALUE, Math.exp(logGain)))
        .put("log10_gain", logGain / LN_10)
        .put("ideal_gain", Math.min(Double.MAX_VALUE, Math.exp(logIdealGain)))
        .put("log10_ideal_gain", logIdealGain / LN_10)
        .put("f_V", variance)
        .put("f_O", overhead)
        .put("f_R", retrials)
        .put("f_T", thresholds)
        .put("advice", advice());
  }

  String advice() {
    double excess = variance / unavoidable / 2;
    double worst = Math.max(Math.max(excess, overhead), Math.max(retrials, thresholds));
    if (worst < RestartTuning.NOTABLE) {
      return variance < RestartTuning.NOTABLE
          ? "No factor is large; tuning has little left to gain."
          : "Tuning has little left to gain: even the best importance function would leave much of this f_V.";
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
