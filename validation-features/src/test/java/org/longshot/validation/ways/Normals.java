package org.longshot.validation.ways;

import desmoj.core.dist.ContDistNormal;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;

/** The sum of standard normal draws, all made in one event. */
public class Normals extends Model {
  private final int count;
  private ContDistNormal normal;
  private double sum;

  public Normals(int count) {
    super(null, "normals", false, false);
    this.count = count;
  }

  @Override
  public String description() {
    return getName();
  }

  @Override
  public void init() {
    normal = new ContDistNormal(this, "normal", 0, 1, false, false);
  }

  @Override
  public void doInitialSchedules() {
    new ExternalEvent(this, "draw", false) {
      @Override
      public void eventRoutine() {
        for (int i = 0; i < count; i++) {
          sum += normal.sample();
        }
      }
    }.schedule(new TimeSpan(1));
  }
}
