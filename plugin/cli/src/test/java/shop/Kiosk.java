package shop;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;
import java.util.concurrent.TimeUnit;

/** M/M/1 as a DESMO-J model. It prints as it goes, and throws at a given number of customers. */
public final class Kiosk extends Model {
  private final double load;
  private final int crowd;
  private ContDistExponential gaps;
  private ContDistExponential services;
  private int customers;
  private long served;

  public Kiosk(double load, int crowd) {
    super(null, "kiosk", false, false);
    this.load = load;
    this.crowd = crowd;
  }

  public Kiosk(Model owner, String name, boolean report, boolean trace, double load) {
    this(load, Integer.MAX_VALUE);
  }

  public static void main(String[] args) {
    Experiment.setReferenceUnit(TimeUnit.MINUTES);
    withLoad(0.5).connectToExperiment(new Experiment("kiosk", false));
  }

  public static Kiosk withLoad(double load) {
    return new Kiosk(load, Integer.MAX_VALUE);
  }

  @Override
  public String description() {
    return "A kiosk";
  }

  @Override
  public void init() {
    System.out.println("The kiosk opens");
    gaps = new ContDistExponential(this, "gaps", 1 / load, false, false);
    services = new ContDistExponential(this, "services", 1, false, false);
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(new TimeSpan(gaps.sample()));
  }

  private final class Arrival extends ExternalEvent {
    Arrival() {
      super(Kiosk.this, "arrival", false);
    }

    @Override
    public void eventRoutine() {
      if (++customers == crowd) {
        throw new IllegalStateException("the kiosk is overrun");
      }
      if (customers == 1) {
        new Departure().schedule(new TimeSpan(services.sample()));
      }
      schedule(new TimeSpan(gaps.sample()));
    }
  }

  private final class Departure extends ExternalEvent {
    Departure() {
      super(Kiosk.this, "departure", false);
    }

    @Override
    public void eventRoutine() {
      served++;
      if (--customers > 0) {
        schedule(new TimeSpan(services.sample()));
      }
    }
  }
}
