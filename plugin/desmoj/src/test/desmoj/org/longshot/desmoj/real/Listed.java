package org.longshot.desmoj.real;

import desmoj.core.simulator.SortedMapEventList;
import desmoj.core.simulator.TimeSpan;
import org.longshot.desmoj.models.SingleServer;

/** A queue on one of DESMO-J's event lists, which asks that whether its server is busy. */
public final class Listed extends SingleServer {
  private final String list;

  public Listed(String list) {
    this.list = list;
  }

  @Override
  public void init() {
    super.init();
    if (list.startsWith("random") || list.equals("sorted")) {
      getExperiment().randomizeConcurrentEvents(list.startsWith("random"));
    }
  }

  @Override
  public void doInitialSchedules() {
    if (list.equals("random with a far event")) {
      event(() -> {}).schedule(new TimeSpan(1e12));
    } else if (list.equals("switched")) {
      event(() -> getExperiment().setEventList(SortedMapEventList.class)).schedule(new TimeSpan(3));
    }
    super.doInitialSchedules();
  }

  @Override
  protected void arrive() {
    customers++;
    if (!departure.isScheduled()) {
      serve();
    }
  }
}
