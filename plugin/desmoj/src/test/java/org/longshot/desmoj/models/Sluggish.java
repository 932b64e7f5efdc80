package org.longshot.desmoj.models;

import co.paralleluniverse.fibers.SuspendExecution;
import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Queue;
import desmoj.core.simulator.SimProcess;
import desmoj.core.simulator.TimeSpan;
import java.util.Objects;
import java.util.concurrent.CountDownLatch;

/** A queue that never gets past a given place, or that is slow there. */
public final class Sluggish extends SingleServer {
  private final String place;

  public Sluggish(String place) {
    this.place = place;
    if (place.equals("initialiser")) {
      Objects.requireNonNull(Table.ROWS);
    }
    loopAt("constructor");
  }

  @Override
  public void init() {
    super.init();
    loopAt("init");
  }

  @Override
  public void doInitialSchedules() {
    super.doInitialSchedules();
    loopAt("schedules");
    if (place.equals("large stock")) {
      Queue<Entity> stock = new Queue<>(this, "stock", false, false);
      while (stock.length() < Integer.MAX_VALUE) {
        stock.insert(new Entity(this, "part", false) {});
      }
    }
    new SimProcess(this, "process", false) {
      @Override
      public void lifeCycle() throws SuspendExecution {
        hold(new TimeSpan(1));
        loopAt("process");
      }
    }.activate();
  }

  @Override
  protected void arrive() {
    super.arrive();
    loopAt("event");
    if (place.equals("wait")) {
      pause();
    }
    for (int i = 0; place.equals("slow events") && i < 3_000_000; i++) {
      digest += (long) Math.sin(i);
    }
  }

  private void loopAt(String here) {
    while (here.equals(place)) {
      try {
        spin();
      } catch (Throwable swallowed) {
        digest++;
      }
    }
  }

  private static long spin() {
    long turns = 0;
    while (turns >= 0) {
      turns = (turns + 1) % 1000;
    }
    return turns;
  }

  private static void pause() {
    try {
      new CountDownLatch(1).await();
    } catch (InterruptedException e) {
      throw new IllegalStateException(e);
    }
  }

  private static final class Table {
    static final Long ROWS = spin();
  }
}
