package desmoj.core.simulator;

/** The present simulated time. */
public class SimClock {
  private TimeInstant time = new TimeInstant(0);

  SimClock() {}

  public TimeInstant getTime() {
    return time;
  }

  void advanceTime(TimeInstant newTime) {
    time = newTime;
  }
}
