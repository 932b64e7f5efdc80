package org.longshot.validation.ways;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.BoolDistBernoulli;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.ProcessQueue;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;

/**
 * A server with room for 40 requests fails over to a standby now and then. One failover in 200 also
 * loses the cache, and the server is overloaded until it is warm again. A request is served at the
 * speed of the mode in which its service begins.
 *
 * <p>The requests, the mode and the mode at the start of the service form a Markov chain of 363
 * states. The exact value is from its stationary law, by Grassmann-Taksar-Heyman elimination and
 * again by LU decomposition.
 */
public class ColdCache extends Model {

  private static final int ROOM = 40;

  enum Mode {
    WARM,
    STANDBY,
    COLD
  }

  private ContDistExponential gap;
  private ContDistExponential work;
  private ContDistExponential uptime;
  private ContDistExponential failover;
  private ContDistExponential warmUp;
  private BoolDistBernoulli cacheSurvives;
  private ProcessQueue<Request> requests;
  private Mode mode = Mode.WARM;

  public ColdCache(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public String description() {
    return "A server that can lose its cache";
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "Request gap", 2.5, true, false);
    work = new ContDistExponential(this, "Work", 1, true, false);
    uptime = new ContDistExponential(this, "Uptime", 5e6, true, false);
    failover = new ContDistExponential(this, "Failover", 50, true, false);
    warmUp = new ContDistExponential(this, "Warm-up", 200, true, false);
    cacheSurvives = new BoolDistBernoulli(this, "Cache survives", 0.995, true, false);
    requests = new ProcessQueue<>(this, "Requests", true, false);
  }

  @Override
  public void doInitialSchedules() {
    new Clients().activate();
    new Operations().activate();
  }

  private double slowdown() {
    return switch (mode) {
      case WARM -> 1;
      case STANDBY -> 1.25;
      case COLD -> 3;
    };
  }

  class Operations extends SimProcess {
    Operations() {
      super(ColdCache.this, "Operations", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      while (true) {
        hold(new TimeSpan(uptime.sample()));
        mode = Mode.STANDBY;
        hold(new TimeSpan(failover.sample()));
        if (!cacheSurvives.sample()) {
          mode = Mode.COLD;
          hold(new TimeSpan(warmUp.sample()));
        }
        mode = Mode.WARM;
      }
    }
  }

  class Clients extends SimProcess {
    Clients() {
      super(ColdCache.this, "Clients", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      while (true) {
        hold(new TimeSpan(gap.sample()));
        if (requests.length() < ROOM) {
          new Request().activate();
        }
      }
    }
  }

  class Request extends SimProcess {
    Request() {
      super(ColdCache.this, "Request", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      requests.insert(this);
      if (requests.length() > 1) {
        passivate();
      }
      hold(new TimeSpan(work.sample() * slowdown()));
      requests.remove(this);
      if (!requests.isEmpty()) {
        requests.first().activate();
      }
    }
  }
}
