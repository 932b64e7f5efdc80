package org.longshot.validation.ways;

import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;
import desmoj.core.statistic.Count;
import java.util.Random;

/**
 * A monitor polls a healthy service every minute and raises an alarm after three timeouts in a row.
 * Replies take a lognormal time.
 *
 * <p>One attempt times out with p = P(Z &gt; ln(5 / 0.2) / 0.95) for a standard normal Z. The 60
 * polls of an hour are independent, so an alarm has the probability 1 - (1 - p^3)^60. Integrating
 * the lognormal density gives the same p.
 */
public class HealthCheck extends Model {

  private static final double INTERVAL = 60;
  private static final double TIMEOUT = 5;
  private static final int ATTEMPTS = 3;

  private final Random random = new Random(42);
  private Reply reply;
  private Timeout timeout;
  private int attempt;
  private Count alarms;

  public HealthCheck(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public String description() {
    return "A health check with timeouts, in seconds";
  }

  @Override
  public void init() {
    alarms = new Count(this, "Alarms", true, false);
  }

  @Override
  public void doInitialSchedules() {
    new Poll().schedule(new TimeSpan(1));
  }

  private void send() {
    attempt++;
    double latency = 0.2 * Math.exp(0.95 * random.nextGaussian());
    reply = new Reply();
    reply.schedule(new TimeSpan(latency));
    timeout = new Timeout();
    timeout.schedule(new TimeSpan(TIMEOUT));
  }

  class Poll extends ExternalEvent {
    Poll() {
      super(HealthCheck.this, "Poll", false);
    }

    @Override
    public void eventRoutine() {
      attempt = 0;
      send();
      schedule(new TimeSpan(INTERVAL));
    }
  }

  class Reply extends ExternalEvent {
    Reply() {
      super(HealthCheck.this, "Reply", false);
    }

    @Override
    public void eventRoutine() {
      timeout.cancel();
    }
  }

  class Timeout extends ExternalEvent {
    Timeout() {
      super(HealthCheck.this, "Timeout", false);
    }

    @Override
    public void eventRoutine() {
      reply.cancel();
      if (attempt < ATTEMPTS) {
        send();
      } else {
        alarms.update();
      }
    }
  }
}
