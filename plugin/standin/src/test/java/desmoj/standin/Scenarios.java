package desmoj.standin;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.advancedModellingFeatures.Res;
import desmoj.core.dist.BoolDistBernoulli;
import desmoj.core.dist.ContDistConstant;
import desmoj.core.dist.ContDistErlang;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.ContDistNormal;
import desmoj.core.dist.ContDistTriangular;
import desmoj.core.dist.ContDistUniform;
import desmoj.core.dist.ContDistWeibull;
import desmoj.core.dist.DiscreteDistPoisson;
import desmoj.core.dist.DiscreteDistUniform;
import desmoj.core.dist.Distribution;
import desmoj.core.dist.UniformRandomGenerator;
import desmoj.core.report.Message;
import desmoj.core.report.MessageReceiver;
import desmoj.core.report.Reporter;
import desmoj.core.simulator.ArrivalProcess;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Event;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.Queue;
import desmoj.core.simulator.QueueBased;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeSpan;
import desmoj.core.statistic.Accumulate;
import desmoj.core.statistic.Count;
import desmoj.core.statistic.Tally;
import desmoj.core.statistic.ValueStatistics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;

/** Small models that log what the library does. They run unchanged on either host. */
public final class Scenarios extends Model implements Function<String, List<String>> {
  private final List<String> log = new ArrayList<>();
  private String scenario = "";
  private Queue<Entity> queue;
  private Res pool;
  private Tally tally;
  private Count count;
  private Accumulate level;

  public Scenarios() {
    super(null, "scenarios", false, false);
  }

  /** Gives every distribution the same numbers on both hosts. */
  public static final class Uniforms implements UniformRandomGenerator {
    private SplittableRandom random = new SplittableRandom(1);

    @Override
    public double nextDouble() {
      return random.nextDouble();
    }

    @Override
    public void setSeed(long seed) {
      random = new SplittableRandom(1);
    }
  }

  @Override
  public List<String> apply(String name) {
    scenario = name;
    Experiment experiment = new Experiment(name, false);
    experiment.setShowProgressBar(false);
    experiment.setSilent(true);
    experiment.setRandomNumberGenerator(Uniforms.class);
    connectToExperiment(experiment);
    experiment.addErrorReceiver(
        new MessageReceiver() {
          @Override
          public void receive(Message message) {
            note("warning");
          }

          @Override
          public void receive(Reporter reporter) {}
        });
    experiment.stop(new TimeInstant(60));
    experiment.start();
    note("stopped", experiment.isStopped());
    experiment.finish();
    return log;
  }

  @Override
  public String description() {
    return scenario;
  }

  @Override
  public void init() {
    queue =
        new Queue<>(
            this,
            "queue",
            scenario.equals("stack") ? QueueBased.LIFO : QueueBased.FIFO,
            4,
            false,
            false);
    pool = new Res(this, "pool", QueueBased.FIFO, 4, 3, false, false);
    tally = new Tally(this, "tally", false, false);
    count = new Count(this, "count", false, false);
    level = new Accumulate(this, "level", false, false);
  }

  @Override
  public void doInitialSchedules() {
    switch (scenario) {
      case "distributions" -> distributions();
      case "ties" -> ties();
      case "placing" -> placing();
      case "rescheduling" -> rescheduling();
      case "queue", "stack" -> queue();
      case "processes" -> processes();
      case "resources" -> resources();
      case "statistics" -> statistics();
      default -> throw new IllegalArgumentException(scenario);
    }
  }

  private void distributions() {
    Distribution truncated = new ContDistNormal(this, "truncated", -1, 2, false, false);
    truncated.setNonNegative(true);
    for (Distribution source :
        List.of(
            truncated,
            new ContDistExponential(this, "exponential", 2, false, false),
            new ContDistUniform(this, "uniform", 1, 4, false, false),
            new ContDistNormal(this, "normal", 1, 2, false, false),
            new ContDistConstant(this, "constant", 3, false, false),
            new ContDistWeibull(this, "weibull", 5, 0.7, false, false),
            new ContDistTriangular(this, "triangular", 1, 5, 2, false, false),
            new DiscreteDistUniform(this, "die", -2, 6, false, false),
            new DiscreteDistPoisson(this, "poisson", 7.5, false, false),
            new BoolDistBernoulli(this, "coin", 0.6, false, false))) {
      for (int i = 0; i < 200; i++) {
        Object sample = source.sampleObject();
        note(
            source,
            sample instanceof Double real ? (Object) real.floatValue() : sample,
            source.getNumSamples());
        if (i == 100) {
          source.setAntithetic(true);
        }
      }
    }
    // Both hosts find Erlang quantiles numerically, so only the first digits agree.
    ContDistErlang erlang = new ContDistErlang(this, "erlang", 3, 2, false, false);
    for (int i = 0; i < 20; i++) {
      note(erlang, Math.round(1000 * erlang.sample()));
    }
    note(
        new ContDistConstant(this, "negative", -1, false, false).sampleTimeSpan(),
        new TimeSpan(2.01).getTimeInEpsilon());
  }

  private void ties() {
    event("plain").schedule(new TimeSpan(1));
    ExternalEvent urgent = event("urgent");
    urgent.setSchedulingPriority(1);
    urgent.schedule(new TimeSpan(1));
    event("before").scheduleBefore(urgent);
    event("after").scheduleAfter(urgent);
    at(1, () -> event("now").schedule());
    event("last").schedule(new TimeInstant(1));
    event("at the end").schedule(new TimeInstant(60));
  }

  /** Places things that are scheduled already. */
  private void placing() {
    ExternalEvent anchor = event("anchor");
    anchor.schedule(new TimeSpan(20));
    for (boolean after : new boolean[] {false, true}) {
      ExternalEvent external = event("external");
      SimProcess process = process("process", self -> self.passivate());
      Entity job = new Entity(this, "job", false) {};
      Entity idle = new Entity(this, "idle", false) {};
      Event<Entity> work =
          new Event<>(this, "work", false) {
            @Override
            public void eventRoutine(Entity who) {
              note(this, who);
            }
          };
      external.schedule(new TimeSpan(10));
      process.activate(new TimeSpan(10));
      work.schedule(job, new TimeSpan(10));
      at(1, after ? () -> external.scheduleAfter(anchor) : () -> external.scheduleBefore(anchor));
      at(2, after ? () -> process.activateAfter(anchor) : () -> process.activateBefore(anchor));
      at(3, after ? () -> work.scheduleAfter(anchor, job) : () -> work.scheduleBefore(anchor, job));
      at(
          4,
          after ? () -> work.scheduleAfter(anchor, idle) : () -> work.scheduleBefore(anchor, idle));
    }
  }

  private void rescheduling() {
    ExternalEvent twice = event("twice");
    twice.schedule(new TimeSpan(3));
    twice.schedule(new TimeSpan(2));
    ExternalEvent dropped = event("dropped");
    dropped.schedule(new TimeSpan(2));
    at(
        1,
        () -> {
          twice.reSchedule(new TimeSpan(2));
          twice.reSchedule(new TimeInstant(9));
          note(twice.scheduledNext());
          dropped.cancel();
          dropped.cancel();
          dropped.reSchedule(new TimeSpan(1));
          dropped.schedule(new TimeInstant(0));
        });
  }

  private void queue() {
    for (int i = 0; i < 12; i++) {
      Entity job = new Entity(this, "job", false) {};
      job.setQueueingPriority(i % 3 == 1 ? 1 : 0);
      at(
          i,
          () ->
              note(
                  job,
                  queue.insert(job),
                  queue.first(),
                  queue.last(),
                  queue.pred(queue.last()),
                  queue.get(job)));
      at(2.5 * i + 0.25, () -> note(queue.removeFirst(), job.isQueued()));
    }
    at(
        40,
        () ->
            note(
                queue.getRefused(),
                queue.averageLength(),
                queue.maxLength(),
                queue.averageWaitTime(),
                queue.maxWaitTime(),
                queue.getObservations()));
  }

  private void processes() {
    SimProcess sleeper =
        process(
            "sleeper",
            self -> {
              self.passivate();
              note("woken");
              self.hold(new TimeSpan(20));
            });
    sleeper.activate();
    process(
            "waker",
            self -> {
              self.hold(new TimeSpan(1));
              event("queued").schedule();
              sleeper.activateAfter(self);
              process("preempting", other -> {}).activatePreempt();
              note("waker goes on");
              self.hold(new TimeSpan(1));
              sleeper.reActivate(new TimeSpan(3));
              self.hold(new TimeSpan(9));
              sleeper.activate();
              self.activate(new TimeSpan(1));
              self.hold(new TimeSpan(2));
              self.passivate();
            })
        .activate();
    new ArrivalProcess<SimProcess>(
        this, "source", new ContDistExponential(this, "gap", 9, false, false), false) {
      @Override
      public SimProcess createSuccessor() {
        return process("visitor", self -> {});
      }
    }.activate();
  }

  private void resources() {
    int[] needs = {2, 2, 1, 4, 1, 1, 3, 1};
    for (int i = 0; i < needs.length; i++) {
      int units = needs[i];
      SimProcess user =
          process(
              "user",
              self -> {
                note(self, pool.provide(units), pool.getAvail(), pool.length());
                self.hold(new TimeSpan(10));
                event("queued").schedule();
                pool.takeBack(units);
              });
      user.setQueueingPriority(i == 5 ? 1 : 0);
      user.activate(new TimeSpan(i));
    }
    at(
        59,
        () ->
            note(
                pool.getUsers(),
                pool.getRefused(),
                pool.getMinimum(),
                pool.maxLength(),
                pool.averageWaitTime()));
  }

  private void statistics() {
    note(tally.getMean());
    for (int i = 1; i < 6; i++) {
      int value = i * i % 7 - 2;
      at(
          i * i,
          () -> {
            tally.update(value / 3.0);
            level.update(value);
            count.update(value);
          });
    }
    at(
        30,
        () -> {
          for (ValueStatistics values : List.of(tally, level)) {
            note(
                values.getMean(),
                values.getStdDev(),
                values.getMinimum(),
                values.getMaximum(),
                values.getObservations());
          }
          note(count.getValue(), count.getMinimum(), count.getMaximum());
          reset();
          note(count.getValue(), tally.getObservations(), tally.resetAt());
        });
  }

  private void note(Object... parts) {
    log.add(presentTime() + " " + Arrays.toString(parts));
  }

  private void at(double time, Runnable action) {
    event("step", action).schedule(new TimeInstant(time));
  }

  private ExternalEvent event(String name) {
    return event(name, () -> {});
  }

  private ExternalEvent event(String name, Runnable action) {
    return new ExternalEvent(this, name, false) {
      @Override
      public void eventRoutine() {
        note(this);
        action.run();
      }
    };
  }

  private SimProcess process(String name, Life life) {
    return new SimProcess(this, name, false) {
      @Override
      public void lifeCycle() throws SuspendExecution {
        note(this, "begins");
        life.live(this);
        note(this, "ends");
      }
    };
  }

  private interface Life {
    void live(SimProcess self) throws SuspendExecution;
  }
}
