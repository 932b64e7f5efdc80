package org.longshot.validation.ways;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Event;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;
import java.util.HashMap;
import java.util.Map;

/**
 * Users log in once in two minutes, from an empty start, and keep a licence for a Pareto time of
 * index 1.5 and at least 4 minutes.
 *
 * <p>This is an M/G/infinity queue, so the sessions at time t are Poisson with the mean 0.5 (4 + 8
 * (1 - sqrt(4 / t))): the rate times the integral of the survival function. The exact value is the
 * Poisson tail, checked by quadrature and the incomplete gamma function.
 */
public class LicenceServer extends Model {

  private final Map<Integer, Session> sessions = new HashMap<>();
  private ContDistExponential gap;
  private int nextId;

  public LicenceServer(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public String description() {
    return "A licence server, in minutes";
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "Login gap", 2, true, false);
  }

  @Override
  public void doInitialSchedules() {
    new Login().schedule(new TimeSpan(gap.sample()));
  }

  class Session extends Entity {
    final int id = nextId++;
    final double length = 4 / Math.pow(1 - Math.random(), 1 / 1.5);

    Session() {
      super(LicenceServer.this, "Session", false);
    }
  }

  class Login extends ExternalEvent {
    Login() {
      super(LicenceServer.this, "Login", false);
    }

    @Override
    public void eventRoutine() {
      Session session = new Session();
      sessions.put(session.id, session);
      new Logout().schedule(session, new TimeSpan(session.length));
      schedule(new TimeSpan(gap.sample()));
    }
  }

  class Logout extends Event<Session> {
    Logout() {
      super(LicenceServer.this, "Logout", false);
    }

    @Override
    public void eventRoutine(Session session) {
      sessions.remove(session.id);
    }
  }
}
