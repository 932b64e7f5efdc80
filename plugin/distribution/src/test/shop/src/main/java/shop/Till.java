package shop;

import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;

/** Each minute a customer comes, with probability 0.2, or else one is served. */
public class Till extends Model {
  private final int room;
  int waiting;

  public Till(int room) {
    super(null, "till", false, false);
    this.room = room;
  }

  @Override
  public String description() {
    return "A till";
  }

  @Override
  public void init() {}

  @Override
  public void doInitialSchedules() {
    new ExternalEvent(this, "minute", false) {
      @Override
      public void eventRoutine() {
        waiting = Math.random() < 0.2 ? Math.min(room, waiting + 1) : Math.max(0, waiting - 1);
        schedule(new TimeSpan(60));
      }
    }.schedule(new TimeSpan(60));
  }
}
