package org.longshot.desmoj.real;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.advancedModellingFeatures.Bin;
import desmoj.core.advancedModellingFeatures.CondQueue;
import desmoj.core.advancedModellingFeatures.ProcessCoop;
import desmoj.core.advancedModellingFeatures.Res;
import desmoj.core.advancedModellingFeatures.Stock;
import desmoj.core.advancedModellingFeatures.WaitQueue;
import desmoj.core.dist.ContDist;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.exception.DelayedInterruptException;
import desmoj.core.report.Message;
import desmoj.core.report.MessageReceiver;
import desmoj.core.report.Reporter;
import desmoj.core.simulator.Condition;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Event;
import desmoj.core.simulator.EventNote;
import desmoj.core.simulator.EventOf2Entities;
import desmoj.core.simulator.EventOf3Entities;
import desmoj.core.simulator.ExternalEventStop;
import desmoj.core.simulator.InterruptCode;
import desmoj.core.simulator.Schedulable;
import desmoj.core.simulator.Scheduler;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.SortedMapEventList;
import desmoj.core.simulator.TimeSpan;
import java.util.List;
import org.longshot.desmoj.models.Recorded;

/**
 * Schedules two alarms and a sleeping process, each uniform between 1 and 5, and then takes one of
 * some given looks, chosen at random. It notes when the first alarm rings or the process wakes.
 */
public final class Onlooker extends Recorded {
  private final String[] looks;
  private int look;
  private double ended;
  private ContDist delay;
  private Owner owner;
  private Alarm alarm;
  private SimProcess sleeper;

  /** Takes the looks with commas between them. */
  public Onlooker(String looks) {
    this.looks = looks.split(",");
  }

  @Override
  public void init() {
    delay = new ContDistUniform(this, "delay", 1, 5, false, false);
  }

  @Override
  public void doInitialSchedules() {
    look = (int) (Math.random() * looks.length);
    String name = looks[look];
    boolean atProcess = name.endsWith("sleeper");
    if (name.equals("a trace receiver") || name.equals("a debug receiver")) {
      listen(name.contains("trace"));
    }
    owner = new Owner();
    sleeper =
        process(
            self -> {
              self.hold(delay);
              ended = atProcess ? now() : ended;
            });
    sleeper.activate();
    process(
            self -> {
              alarm = new Alarm(!atProcess);
              alarm.schedule(owner, delay);
              new Alarm(false).schedule(owner, delay);
              take(name, self);
            })
        .activate();
  }

  private void take(String name, SimProcess self)
      throws SuspendExecution, ReflectiveOperationException {
    if (name.matches(".*\\.(schedule|activate)(After|Before).*")) {
      place(
          name.substring(0, name.indexOf('.')),
          name.contains("After"),
          name.endsWith("sleeper") ? sleeper : alarm);
    } else if (name.startsWith("EventNote.")) {
      readNote(name);
    } else if (name.matches("Bin|Stock|CondQueue|WaitQueue|Res")) {
      synchronise(name, self);
    } else {
      ask(name);
    }
  }

  private void ask(String name) throws ReflectiveOperationException {
    switch (name) {
      case "Entity.getScheduledEvents" -> note(owner.getScheduledEvents());
      case "Schedulable.scheduledNext" -> note(alarm.scheduledNext());
      case "scheduledNext of the entity" -> note(owner.scheduledNext());
      case "scheduledNext of the sleeper" -> note(sleeper.scheduledNext());
      case "Schedulable.reSchedule" -> alarm.reSchedule(new TimeSpan(1));
      case "Scheduler.toString" -> note(getExperiment().getScheduler());
      case "the field _schedule" -> note(owner.notes().size());
      case "reflection" -> Scheduler.class.getDeclaredField("evList").setAccessible(true);
      case "Schedulable.isScheduled" -> note(alarm.isScheduled() && owner.isScheduled());
      case "Schedulable.cancel" -> sleeper.cancel();
      case "SimProcess.reActivate" -> sleeper.reActivate(new TimeSpan(1));
      case "Schedulable.reSchedulePreempt" -> preempt();
      case "Experiment.setEventList" -> getExperiment().setEventList(SortedMapEventList.class);
      case "an interrupt" -> sleeper.interrupt(new InterruptCode("wake up"));
      case "a delayed interrupt" -> sleeper.interruptDelayed(new TimeSpan(0.5));
      case "nothing", "nothing of the sleeper", "a trace receiver", "a debug receiver" -> {}
      default -> throw new IllegalArgumentException(name);
    }
  }

  private void preempt() {
    process(self -> sleeper.reSchedulePreempt()).activate();
  }

  private void readNote(String name) {
    EventNote first = owner.notes().get(0);
    EventNote second = owner.notes().get(1);
    switch (name) {
      case "EventNote.compareTo" -> note(first.compareTo(second));
      case "EventNote.copy" -> note(first.copy(owner) != null);
      case "EventNote.equals" -> note(first.equals(second));
      case "EventNote.getTime" -> note(first.getTime());
      case "EventNote.hashCode" -> note(first.hashCode());
      case "EventNote.toString" -> note(first);
      default -> throw new IllegalArgumentException(name);
    }
  }

  private void place(String kind, boolean after, Schedulable other) {
    Owner one = new Owner();
    Runnable[] both =
        switch (kind) {
          case "Entity" ->
              pair(
                  () -> one.scheduleAfter(other, new Alarm(false)),
                  () -> one.scheduleBefore(other, new Alarm(false)));
          case "Event" ->
              pair(
                  () -> new Alarm(false).scheduleAfter(other, one),
                  () -> new Alarm(false).scheduleBefore(other, one));
          case "EventOf2Entities" ->
              pair(
                  () -> new OfTwo().scheduleAfter(other, one, new Owner()),
                  () -> new OfTwo().scheduleBefore(other, one, new Owner()));
          case "EventOf3Entities" ->
              pair(
                  () -> new OfThree().scheduleAfter(other, one, new Owner(), new Owner()),
                  () -> new OfThree().scheduleBefore(other, one, new Owner(), new Owner()));
          case "ExternalEvent" ->
              pair(
                  () -> event(() -> {}).scheduleAfter(other),
                  () -> event(() -> {}).scheduleBefore(other));
          case "ExternalEventStop" ->
              pair(() -> idleStop().scheduleAfter(other), () -> idleStop().scheduleBefore(other));
          case "SimProcess" ->
              pair(
                  () -> process(self -> {}).activateAfter(other),
                  () -> process(self -> {}).activateBefore(other));
          default -> throw new IllegalArgumentException(kind);
        };
    both[after ? 0 : 1].run();
  }

  private void synchronise(String name, SimProcess self) throws SuspendExecution {
    switch (name) {
      case "Bin" -> {
        Bin bin = new Bin(this, "bin", 0, false, false);
        process(other -> bin.store(1)).activate();
        bin.retrieve(1);
      }
      case "Stock" -> {
        Stock stock = new Stock(this, "stock", 0, 1, false, false);
        process(other -> stock.store(1)).activate();
        stock.retrieve(1);
      }
      case "Res" -> {
        Res tool = new Res(this, "tool", 1, false, false);
        tool.provide(1);
        process(other -> tool.provide(1)).activate();
        self.hold(new TimeSpan(0));
        tool.takeBack(1);
      }
      case "CondQueue" -> {
        CondQueue<SimProcess> waiting = new CondQueue<>(this, "waiting", false, false);
        process(other -> waiting.signal()).activate();
        waiting.waitUntil(
            new Condition<SimProcess>(this, "signalled", false) {
              private int checks;

              @Override
              public boolean check(SimProcess process) {
                return checks++ > 0;
              }
            });
      }
      default -> {
        WaitQueue<SimProcess, SimProcess> meeting = new WaitQueue<>(this, "meeting", false, false);
        process(other -> meeting.waitOnCoop()).activate();
        meeting.cooperate(
            new ProcessCoop<SimProcess, SimProcess>(this, "together", false) {
              @Override
              protected void cooperation(SimProcess master, SimProcess slave) {}
            });
      }
    }
  }

  private void listen(boolean trace) {
    MessageReceiver receiver =
        new MessageReceiver() {
          @Override
          public void receive(Message message) {
            note(message.getDescription());
          }

          @Override
          public void receive(Reporter reporter) {}
        };
    if (trace) {
      getExperiment().addTraceReceiver(receiver);
      getExperiment().traceOn(presentTime());
    } else {
      getExperiment().addDebugReceiver(receiver);
      getExperiment().debugOn(presentTime());
    }
  }

  private static Runnable[] pair(Runnable after, Runnable before) {
    return new Runnable[] {after, before};
  }

  private double now() {
    return presentTime().getTimeAsDouble();
  }

  private ExternalEventStop idleStop() {
    return new ExternalEventStop(this, "idle", false) {
      @Override
      public void eventRoutine() {}
    };
  }

  private SimProcess process(Life life) {
    return new SimProcess(this, "process", true) {
      @Override
      public void lifeCycle() throws SuspendExecution {
        try {
          life.live(this);
        } catch (DelayedInterruptException e) {
          note("interrupted");
        } catch (ReflectiveOperationException e) {
          throw new IllegalStateException(e);
        }
      }
    };
  }

  private interface Life {
    void live(SimProcess self) throws SuspendExecution, ReflectiveOperationException;
  }

  private final class Owner extends Entity {
    Owner() {
      super(Onlooker.this, "owner", true);
    }

    List<EventNote> notes() {
      return _schedule;
    }
  }

  private final class Alarm extends Event<Entity> {
    private final boolean watched;

    Alarm(boolean watched) {
      super(Onlooker.this, "alarm", true);
      this.watched = watched;
      debugOn();
    }

    @Override
    public void eventRoutine(Entity who) {
      ended = watched ? now() : ended;
    }
  }

  private final class OfTwo extends EventOf2Entities<Owner, Owner> {
    OfTwo() {
      super(Onlooker.this, "two", false);
    }

    @Override
    public void eventRoutine(Owner first, Owner second) {}
  }

  private final class OfThree extends EventOf3Entities<Owner, Owner, Owner> {
    OfThree() {
      super(Onlooker.this, "three", false);
    }

    @Override
    public void eventRoutine(Owner first, Owner second, Owner third) {}
  }
}
