package org.longshot.study.models;

import desmoj.core.dist.BoolDistBernoulli;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.ContDistNormal;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.dist.DiscreteDistPoisson;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;
import java.util.Random;

/** A queue with something for every probe. One generator gives both a delay and a decision. */
public final class Medley extends Model {
  private final Random random = new Random();
  private ContDistExponential gap;
  private ContDistNormal logService;
  private ContDistUniform pause;
  private DiscreteDistPoisson company;
  private BoolDistBernoulli another;
  private int customers;

  /** Creates one. */
  public Medley() {
    super(null, "medley", false, false);
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 5, false, false);
    logService = new ContDistNormal(this, "service", -0.5, 0.8, false, false);
    pause = new ContDistUniform(this, "pause", 2, 30, false, false);
    company = new DiscreteDistPoisson(this, "company", 0.6, false, false);
    another = new BoolDistBernoulli(this, "another", 0.3, false, false);
  }

  @Override
  public void doInitialSchedules() {
    enter(company.sample().intValue());
    event(this::party).schedule(gap.sampleTimeSpan());
    event(this::tour).schedule(pause.sampleTimeSpan());
    event(this::walkIn).schedule(new TimeSpan(1));
  }

  private void party() {
    enter(1 + company.sample().intValue());
    event(this::party).schedule(gap.sampleTimeSpan());
  }

  private void tour() {
    while (another.sample()) {
      enter(1);
    }
    event(this::tour).schedule(pause.sampleTimeSpan());
  }

  private void walkIn() {
    enter(random.nextDouble() < 0.04 ? 3 : random.nextInt(20) / 19);
    double luck = 100 * random.nextDouble();
    if ((luck > 50 && luck < 50.5) || random.nextInt(200) == 47) {
      enter(5);
    }
    event(this::walkIn).schedule(new TimeSpan(-Math.log(1 - random.nextDouble()) * 4));
  }

  private void enter(int more) {
    if (customers == 0 && more > 0) {
      serve();
    }
    customers += more;
  }

  private void serve() {
    event(this::leave).schedule(new TimeSpan(Math.exp(logService.sample())));
  }

  private void leave() {
    if (--customers > 0) {
      serve();
    }
  }

  private ExternalEvent event(Runnable routine) {
    return new ExternalEvent(this, "event", false) {
      @Override
      public void eventRoutine() {
        routine.run();
      }
    };
  }
}
