package org.longshot.examples;

import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Event;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Queue;

/** Two M/M/1 queues in a row. */
public class Tandem extends Model {
  /** The jobs at the first machine, the one in work included. */
  public Queue<Job> first;

  /** The jobs at the second machine, the one in work included. */
  public Queue<Job> second;

  private final double arrivalRate;
  private final double firstRate;
  private final double secondRate;
  private ContDistExponential gap;
  private Machine firstMachine;

  /** Creates the model. */
  public Tandem(double arrivalRate, double firstRate, double secondRate) {
    super(null, "tandem", true, false);
    this.arrivalRate = arrivalRate;
    this.firstRate = firstRate;
    this.secondRate = secondRate;
  }

  @Override
  public String description() {
    return "Every job visits two machines in turn.";
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "gap", 1 / arrivalRate, true, false);
    first = new Queue<>(this, "first", true, false);
    second = new Queue<>(this, "second", true, false);
    firstMachine = new Machine(first, firstRate, new Machine(second, secondRate, null));
  }

  @Override
  public void doInitialSchedules() {
    new Arrival().schedule(gap);
  }

  /** A job. */
  public class Job extends Entity {
    Job() {
      super(Tandem.this, "job", false);
    }
  }

  private class Arrival extends ExternalEvent {
    Arrival() {
      super(Tandem.this, "arrival", false);
    }

    @Override
    public void eventRoutine() {
      firstMachine.accept(new Job());
      schedule(gap);
    }
  }

  /** A machine, as the event that it finishes a job. */
  private class Machine extends Event<Job> {
    private final Queue<Job> jobs;
    private final ContDistExponential service;
    private final Machine next;

    Machine(Queue<Job> jobs, double rate, Machine next) {
      super(Tandem.this, jobs.getName() + " done", false);
      this.jobs = jobs;
      this.service =
          new ContDistExponential(Tandem.this, jobs.getName() + " service", 1 / rate, true, false);
      this.next = next;
    }

    void accept(Job job) {
      jobs.insert(job);
      if (jobs.length() == 1) {
        schedule(job, service);
      }
    }

    @Override
    public void eventRoutine(Job job) {
      jobs.remove(job);
      if (!jobs.isEmpty()) {
        schedule(jobs.first(), service);
      }
      if (next != null) {
        next.accept(job);
      }
    }
  }
}
