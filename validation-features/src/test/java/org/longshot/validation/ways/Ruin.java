package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;

/**
 * The Cramer-Lundberg model: premiums flow in steadily, and exponential claims come as a Poisson
 * stream.
 */
public class Ruin extends Model {
  private final double capital;
  private final double premiumRate;
  private final double claimRate;
  private final double meanClaim;

  private ContDistExponential gap;
  private ContDistExponential claim;
  private double reserve;
  private double lastClaimTime;

  public Ruin(double capital, double premiumRate, double claimRate, double meanClaim) {
    super(null, "Ruin", false, false);
    this.capital = capital;
    this.premiumRate = premiumRate;
    this.claimRate = claimRate;
    this.meanClaim = meanClaim;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 1 / claimRate, false, false);
    claim = new ContDistExponential(this, "claim", meanClaim, false, false);
    reserve = capital;
  }

  @Override
  public void doInitialSchedules() {
    new Claim().schedule(gap.sampleTimeSpan());
  }

  private class Claim extends ExternalEvent {
    Claim() {
      super(Ruin.this, "Claim", false);
    }

    @Override
    public void eventRoutine() {
      double now = presentTime().getTimeAsDouble();
      reserve += premiumRate * (now - lastClaimTime) - claim.sample();
      lastClaimTime = now;
      schedule(gap.sampleTimeSpan());
    }
  }
}
