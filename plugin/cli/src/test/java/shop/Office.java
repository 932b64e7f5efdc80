package shop;

import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;

/** Holds a model as a nested class. */
public final class Office {
  private Office() {}

  /** Each minute ends with a call with the probability 1/2. The log has no cell for minute 10. */
  public static class Shift extends Model {
    private final int[] log = new int[10];
    private final double logged;
    private int calls;

    /** Creates a shift that logs this share of its minutes. */
    public Shift(double logged) {
      super(null, "shift", false, false);
      this.logged = logged;
    }

    @Override
    public String description() {
      return "Sound under stop(10).";
    }

    @Override
    public void init() {}

    @Override
    public void doInitialSchedules() {
      new ExternalEvent(this, "minute", false) {
        @Override
        public void eventRoutine() {
          if (Math.random() < logged) {
            log[(int) presentTime().getTimeAsDouble()]++;
          }
          calls += Math.random() < 0.5 ? 1 : 0;
          schedule(new TimeSpan(1));
        }
      }.schedule(new TimeSpan(1));
    }
  }
}
