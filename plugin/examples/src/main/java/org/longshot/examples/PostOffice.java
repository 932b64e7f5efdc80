package org.longshot.examples;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Event;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Queue;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeOperations;
import desmoj.core.simulator.TimeSpan;
import desmoj.core.statistic.Count;
import desmoj.core.statistic.Tally;
import java.util.ArrayList;
import java.util.List;

/**
 * An M/G/1 queue with uniform service times, and with the habits of many real models: trace notes,
 * tallies, a static counter, a list that only grows, fixed seeds and delays behind getters.
 */
public class PostOffice extends Model {
  private static long ticketsIssued;

  /** The customers who wait; the one at the counter is not among them. */
  public Queue<Customer> waiting;

  /** Everyone who has been served. */
  public final List<Customer> finished = new ArrayList<>();

  private final double arrivalRate;
  private final double shortestService;
  private final double longestService;
  private ContDistExponential gap;
  private ContDistUniform service;
  private Tally timeInOffice;
  private Count served;
  private boolean busy;

  /** Creates the model. */
  public PostOffice(double arrivalRate, double shortestService, double longestService) {
    super(null, "post office", true, true);
    this.arrivalRate = arrivalRate;
    this.shortestService = shortestService;
    this.longestService = longestService;
  }

  @Override
  public String description() {
    return "One counter and an endless waiting room.";
  }

  @Override
  public void init() {
    ticketsIssued = 0;
    gap = new ContDistExponential(this, "gap", 1 / arrivalRate, true, false);
    gap.setSeed(1234);
    service = new ContDistUniform(this, "service", shortestService, longestService, true, false);
    service.setSeed(5678);
    waiting = new Queue<>(this, "waiting", true, true);
    timeInOffice = new Tally(this, "time in office", true, false);
    served = new Count(this, "served", true, false);
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(new TimeSpan(getGap()));
  }

  private double getGap() {
    return gap.sample();
  }

  private double getServiceTime() {
    return service.sample();
  }

  private void serveNext() {
    busy = !waiting.isEmpty();
    if (busy) {
      Customer next = waiting.first();
      waiting.remove(next);
      new Departure().schedule(next, new TimeSpan(getServiceTime()));
    }
  }

  /** A customer with a numbered ticket. */
  public class Customer extends Entity {
    private final long ticket = ++ticketsIssued;
    private final TimeInstant arrived;

    Customer() {
      super(PostOffice.this, "customer", true);
      arrived = presentTime();
    }
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(PostOffice.this, "arrival", true);
    }

    @Override
    public void eventRoutine() {
      Customer customer = new Customer();
      waiting.insert(customer);
      sendTraceNote("ticket " + customer.ticket + " makes the line " + waiting.length() + " long");
      if (!busy) {
        serveNext();
      }
      schedule(new TimeSpan(getGap()));
    }
  }

  private class Departure extends Event<Customer> {
    Departure() {
      super(PostOffice.this, "departure", true);
    }

    @Override
    public void eventRoutine(Customer customer) {
      sendTraceNote("ticket " + customer.ticket + " leaves");
      timeInOffice.update(TimeOperations.diff(presentTime(), customer.arrived));
      served.update();
      finished.add(customer);
      serveNext();
    }
  }
}
