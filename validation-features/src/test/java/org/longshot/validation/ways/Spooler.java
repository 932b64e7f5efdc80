package org.longshot.validation.ways;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Print jobs keep their size in memory until they are printed. The time to print does not depend on
 * the size.
 *
 * <p>The jobs form an M/M/1 queue with load 0.5, so the memory in use is a geometric sum of
 * exponential sizes of mean 2. It exceeds x with the probability 0.5 exp(-x / 4). Adding up the
 * Erlang tails for each number of jobs gives the same.
 */
public class Spooler extends Model {

  private final Deque<Job> jobs = new ArrayDeque<>();
  private ContDistExponential gap;
  private ContDistExponential size;
  private ContDistExponential printing;
  private Printer printer;
  private boolean asleep;
  private double megabytes;

  public Spooler(Model owner, String name, boolean showInReport, boolean showInTrace) {
    super(owner, name, showInReport, showInTrace);
  }

  @Override
  public String description() {
    return "A print spooler";
  }

  @Override
  public void init() {
    gap = new ContDistExponential(this, "Job gap", 60, true, false);
    size = new ContDistExponential(this, "Job size", 2, true, false);
    printing = new ContDistExponential(this, "Printing", 30, true, false);
  }

  @Override
  public void doInitialSchedules() {
    printer = new Printer();
    printer.activate();
    new Office().activate();
  }

  class Job extends Entity {
    final double size;

    Job(double size) {
      super(Spooler.this, "Job", false);
      this.size = size;
    }
  }

  class Office extends SimProcess {
    Office() {
      super(Spooler.this, "Office", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      while (true) {
        hold(new TimeSpan(gap.sample()));
        Job job = new Job(size.sample());
        jobs.addLast(job);
        megabytes += job.size;
        if (asleep) {
          asleep = false;
          printer.activate();
        }
      }
    }
  }

  class Printer extends SimProcess {
    Printer() {
      super(Spooler.this, "Printer", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      while (true) {
        if (jobs.isEmpty()) {
          asleep = true;
          passivate();
        }
        hold(new TimeSpan(printing.sample()));
        megabytes -= jobs.removeFirst().size;
      }
    }
  }
}
