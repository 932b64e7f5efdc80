package org.longshot.desmoj.models;

import desmoj.core.simulator.Entity;
import desmoj.core.simulator.Queue;
import desmoj.core.simulator.SimProcess;
import java.util.Iterator;

/** A queue in idioms that depend on the finer points of DESMO-J's behaviour. */
public final class Idioms extends SingleServer {
  private final String idiom;
  private Queue<Entity> line;

  public Idioms(String idiom) {
    this.idiom = idiom;
  }

  @Override
  public void init() {
    super.init();
    line = new Queue<>(this, "line", false, false);
  }

  @Override
  protected void arrive() {
    if (idiom.equals("iterator")) {
      join();
      return;
    }
    new SimProcess(this, "customer", false) {
      @Override
      public void lifeCycle() {
        join();
      }
    }.activateAfter(arrival);
  }

  @Override
  protected void depart() {
    Iterator<Entity> waiting = line.iterator();
    waiting.next();
    waiting.remove();
    super.depart();
  }

  private void join() {
    line.insert(new Entity(this, "customer", false) {});
    super.arrive();
  }
}
