package desmoj.core.simulator;

/**
 * Turns the trace or the debug output on and off. The stand-in writes neither, but the switching
 * takes events, and a model's course can depend on what else is on the event list.
 */
final class OutputSwitch {
  private final Experiment experiment;
  private final String name;
  private boolean on;

  OutputSwitch(Experiment experiment, String name) {
    this.experiment = experiment;
    this.name = name;
  }

  boolean isOn() {
    return on;
  }

  void period(TimeInstant one, TimeInstant other) {
    if (!experiment.given(one) || !experiment.given(other)) {
      return;
    }
    if (TimeInstant.isAfter(one, other)) {
      period(other, one);
    } else if (!past(other)) {
      set(true, one);
      set(false, other);
    }
  }

  void set(boolean state, TimeInstant wanted) {
    TimeInstant now = experiment.getSimClock().getTime();
    TimeInstant time = experiment.given(wanted) && !past(wanted) ? wanted : now;
    if (state && time.equals(now)) {
      on = true;
      return;
    }
    new ExternalEvent(experiment.connectedModel(), name + (state ? "On" : "Off"), false) {
      @Override
      public void eventRoutine() {
        on = state;
      }
    }.schedule(time);
  }

  private boolean past(TimeInstant time) {
    boolean past = TimeInstant.isBefore(time, experiment.getSimClock().getTime());
    if (past) {
      experiment.refuse("Output cannot be switched at a time that is past.");
    }
    return past;
  }
}
