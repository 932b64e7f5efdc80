package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeSpan;
import desmoj.core.statistic.Tally;
import java.util.concurrent.TimeUnit;

/**
 * Cramer-Lundberg: one claim a day of mean 1, premiums of 1.25 a day. The run ends at ruin or after
 * a year.
 */
public class Insurer extends Model {
  double capital;
  double lastBooked;
  boolean ruined;
  static final double PREMIUM = 1.25;
  ContDistExponential gap, size;
  Tally claims;

  public Insurer(Model owner, String name, boolean report, boolean trace, double capital) {
    super(owner, name, report, trace);
    this.capital = capital;
  }

  @Override
  public String description() {
    return "An insurer";
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "Gap", 1, true, false);
    size = new ContDistExponential(this, "Claim size", 1, true, false);
    claims = new Tally(this, "Claims", true, false);
  }

  @Override
  public void doInitialSchedules() {
    new Claim().schedule(new TimeSpan(gap.sample(), TimeUnit.DAYS));
  }

  class Claim extends ExternalEvent {
    Claim() {
      super(Insurer.this, "Claim", false);
    }

    @Override
    public void eventRoutine() {
      double now = presentTime().getTimeAsDouble(TimeUnit.DAYS), x = size.sample();
      capital += PREMIUM * (now - lastBooked) - x;
      lastBooked = now;
      claims.update(x);
      if (capital < 0) {
        ruined = true;
        getModel().getExperiment().stop();
        return;
      }
      schedule(new TimeSpan(gap.sample(), TimeUnit.DAYS));
    }
  }

  public static void main(String[] args) {
    Experiment.setReferenceUnit(TimeUnit.DAYS);
    Insurer model = new Insurer(null, "insurer", true, false, 80);
    Experiment exp = new Experiment("Insurer");
    model.connectToExperiment(exp);
    exp.setShowProgressBar(false);
    exp.stop(new TimeInstant(365, TimeUnit.DAYS));
    exp.start();
    exp.report();
    exp.finish();
  }
}
