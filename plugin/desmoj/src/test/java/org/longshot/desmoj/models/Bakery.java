package org.longshot.desmoj.models;

import desmoj.core.dist.BoolDistBernoulli;
import desmoj.core.dist.ContDistExponential;
import desmoj.core.dist.DiscreteDistUniform;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Event;
import desmoj.core.simulator.Queue;
import desmoj.core.simulator.TimeSpan;
import desmoj.core.statistic.Accumulate;
import desmoj.core.statistic.Count;
import desmoj.core.statistic.Tally;

/** Events with ties, priorities, cancellation, rescheduling and statistics. */
public final class Bakery extends Ticking {
  private static int serial;

  private Queue<Order> orders;
  private ContDistExponential patience;
  private DiscreteDistUniform baking;
  private BoolDistBernoulli urgent;
  private Tally waits;
  private Count served;
  private Accumulate backlog;
  private Order inOven;

  @Override
  public void init() {
    super.init();
    orders = new Queue<>(this, "open orders", false, false);
    patience = exponential("patience", 3);
    baking = new DiscreteDistUniform(this, "baking", 0, 2, false, false);
    urgent = new BoolDistBernoulli(this, "urgent", 0.3, false, false);
    waits = new Tally(this, "waits", false, false);
    served = new Count(this, "served", false, false);
    backlog = new Accumulate(this, "backlog", false, false);
  }

  @Override
  protected void tick() {
    Order order = new Order();
    order.setQueueingPriority(urgent.sample() ? 1 : 0);
    orders.insert(order);
    backlog.update(orders.length());
    order.leave.schedule(order, new TimeSpan(patience.sample()));
    if (orders.length() > 2) {
      orders.last().leave.reSchedule(new TimeSpan(0.5));
    }
    bake();
  }

  private void bake() {
    if (inOven == null && !orders.isEmpty()) {
      inOven = orders.removeFirst();
      note(inOven.leave.scheduledNext().getTimeInEpsilon());
      inOven.leave.cancel();
      waits.update(presentTime().getTimeAsDouble() - inOven.placed);
      Done done = new Done();
      done.schedule(inOven, new TimeSpan(baking.sample()));
      new Bell().scheduleBefore(done, new Order());
    }
  }

  private final class Order extends Entity {
    final int number = ++serial;
    final double placed = presentTime().getTimeAsDouble();
    final Leave leave = new Leave();

    Order() {
      super(Bakery.this, "order", false);
    }
  }

  private abstract class Step extends Event<Order> {
    Step() {
      super(Bakery.this, "step", false);
    }
  }

  private final class Leave extends Step {
    @Override
    public void eventRoutine(Order order) {
      note("left " + order.number);
      orders.remove(order);
    }
  }

  private final class Bell extends Step {
    @Override
    public void eventRoutine(Order order) {
      note("bell " + order.getName() + waits.getMean() + orders.maxLength());
    }
  }

  private final class Done extends Step {
    @Override
    public void eventRoutine(Order order) {
      served.update();
      note("done " + order.number + " " + served.getValue() + backlog.getMaximum());
      inOven = null;
      bake();
    }
  }
}
