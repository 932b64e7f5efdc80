package org.longshot.desmoj.models;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.advancedModellingFeatures.Res;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.simulator.ArrivalProcess;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.ProcessQueue;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;
import java.util.ArrayList;
import java.util.List;

/** Processes that are suspended in every awkward place, beside events and a submodel. */
public final class Clinic extends Recorded {
  private final Laboratory laboratory = new Laboratory();
  private ContDistExponential step;
  private Res doctors;
  private ProcessQueue<Patient> resting;

  @Override
  public void init() {
    step = exponential("step", 0.1);
    doctors = new Res(this, "doctors", 2, false, false);
    resting = new ProcessQueue<>(this, "resting", false, false);
  }

  @Override
  public void doInitialSchedules() {
    new ArrivalProcess<Patient>(this, "door", exponential("gap", 1), false) {
      @Override
      public Patient createSuccessor() {
        return new Patient();
      }
    }.activate();
    new Round().schedule(new TimeSpan(2));
  }

  /** A step that does not admit that it may suspend. */
  private interface Chore {
    void run();
  }

  private interface Treatment {
    long apply(int strength) throws SuspendExecution;
  }

  private record Chart(String name, double first, long second) {}

  private final class Patient extends SimProcess {
    Patient() {
      super(Clinic.this, "patient", false);
    }

    @Override
    public void lifeCycle() throws SuspendExecution {
      List<String> history = new ArrayList<>(List.of("a", "b"));
      StringBuilder log = new StringBuilder();
      float share = 0.5f;
      doctors.provide(1);
      try {
        for (String entry : history) {
          share += (float) pause();
          log.append(entry).append(share);
        }
        Treatment treatment = this::recurse;
        note(new Chart(getName(), 1.5 + pause(), 7L * treatment.apply(2)));
        fail();
      } catch (IllegalStateException e) {
        hold(step);
        note(e.getMessage());
      } finally {
        note("finally " + log);
        doctors.takeBack(1);
      }
      Chore chore = () -> holdQuietly(share(log));
      chore.run();
      laboratory.send(this);
      resting.insert(this);
      passivate();
      note("home " + getName());
    }

    private double share(StringBuilder log) {
      return log.length() / 100.0;
    }

    private double pause() throws SuspendExecution {
      double before = presentTime().getTimeAsDouble();
      hold(new TimeSpan(step.sample()));
      return presentTime().getTimeAsDouble() - before;
    }

    private long recurse(int depth) throws SuspendExecution {
      int[] marks = {depth, 0};
      marks[1] += depth == 0 ? 1 : (int) recurse(depth - 1);
      pause();
      return ++marks[0] + marks[1];
    }

    private void fail() throws SuspendExecution {
      pause();
      throw new IllegalStateException("relapse of " + getName());
    }

    private void holdQuietly(double time) {
      try {
        hold(new TimeSpan(time));
      } catch (SuspendExecution e) {
        throw new AssertionError(e);
      }
    }
  }

  private final class Round extends ExternalEvent {
    Round() {
      super(Clinic.this, "round", false);
    }

    @Override
    public void eventRoutine() {
      Patient previous = null;
      for (Patient next = resting.removeFirst(); next != null; next = resting.removeFirst()) {
        if (previous == null) {
          next.activate(new TimeSpan(5));
          next.reActivate(new TimeSpan(0.25));
        } else if (resting.length() % 2 == 0) {
          next.activateBefore(previous);
        } else {
          next.activateAfter(previous);
        }
        previous = next;
      }
      schedule(new TimeSpan(2));
    }
  }

  private final class Laboratory extends Model {
    Laboratory() {
      super(Clinic.this, "laboratory", false, false);
    }

    void send(Patient patient) throws SuspendExecution {
      new SimProcess(this, "test", false) {
        @Override
        public void lifeCycle() throws SuspendExecution {
          note("testing " + patient.getName());
          hold(new TimeSpan(0.3));
          note("tested " + patient.getName());
        }
      }.activatePreempt();
      note("sent");
    }

    @Override
    public String description() {
      return getName();
    }

    @Override
    public void init() {}

    @Override
    public void doInitialSchedules() {}
  }
}
