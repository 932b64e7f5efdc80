package org.longshot.examples;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.ProcessQueue;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;

/** The M/M/1/N queue of {@link PacketBuffer} again, with one process for each customer. */
public class BarberShop extends Model {
  /** The customers present; the first is in the chair. */
  public ProcessQueue<Customer> customers;

  /** How many customers found no room. */
  public long lost;

  private final double arrivalRate;
  private final double serviceRate;
  private final int room;
  private ContDistExponential gap;
  private ContDistExponential service;

  /** Creates the model; {@code room} counts the customer in the chair. */
  public BarberShop(double arrivalRate, double serviceRate, int room) {
    super(null, "barber shop", true, false);
    this.arrivalRate = arrivalRate;
    this.serviceRate = serviceRate;
    this.room = room;
  }

  @Override
  public String description() {
    return "One barber and a few chairs.";
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 1 / arrivalRate, true, false);
    service = new ContDistExponential(this, "service", 1 / serviceRate, true, false);
    customers = new ProcessQueue<>(this, "customers", true, false);
  }

  @Override
  public void doInitialSchedules() {
    new Street().activate();
  }

  private class Street extends SimProcess {
    Street() {
      super(BarberShop.this, "street", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      while (true) {
        hold(new TimeSpan(gap.sample()));
        new Customer().activateAfter(this);
      }
    }
  }

  /** A customer, who waits for the chair and on leaving calls the next. */
  public class Customer extends SimProcess {
    Customer() {
      super(BarberShop.this, "customer", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      if (customers.length() == room) {
        lost++;
        return;
      }
      customers.insert(this);
      if (customers.first() != this) {
        passivate();
      }
      hold(new TimeSpan(service.sample()));
      customers.remove(this);
      if (!customers.isEmpty()) {
        customers.first().activateAfter(this);
      }
    }
  }
}
