package org.longshot.desmoj.internal.runtime;

import desmoj.core.report.ErrorMessage;
import desmoj.core.report.Message;
import desmoj.core.report.MessageReceiver;
import desmoj.core.report.Reporter;
import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeInstant;
import org.longshot.InvalidStudyException;
import org.longshot.desmoj.internal.Blueprint;

/** Does what a model's {@code main} does, up to the first event. */
final class Builder {
  private Builder() {}

  /** Makes the model, and connects it to an experiment unless its factory has done so. */
  static void build(Blueprint blueprint) throws Throwable {
    Object built = blueprint.build();
    if (!(built instanceof Model model)) {
      throw new InvalidStudyException(
          "The factory must give a DESMO-J Model, not "
              + (built == null ? "null" : built.getClass().getName()));
    }
    Journal.write(Roots.STATE);
    Roots.STATE.model = model;
    Experiment experiment =
        model.isConnected() ? Roots.experiment() : new Experiment("Longshot", false);
    experiment.addErrorReceiver(new WarningCollector());
    if (!model.isConnected()) {
      model.connectToExperiment(experiment);
    }
    Roots.STATE.distributions.forEach(Draws::origin);
  }

  /** Whether the factory has started the experiment itself, as to choose the time of its start. */
  static boolean started() {
    return Roots.experiment().isRunning();
  }

  /** Makes the initial schedules. */
  static void schedule() {
    if (!started()) {
      Roots.experiment().start(new TimeInstant(0));
    }
  }

  /** DESMO-J answers misuse with a line in an error file and carries on; users should see those. */
  private static final class WarningCollector implements MessageReceiver {
    @Override
    public void receive(Message message) {
      String reason = message instanceof ErrorMessage error ? " " + error.getReason() : "";
      String text = (message.getDescription() + reason).replaceAll("#\\d+", "");
      Hazards.findings.warn(
          "DESMO-J warned, and went on: " + text.replaceAll("\\d[\\d.:]*", "#").strip());
    }

    @Override
    public void receive(Reporter reporter) {}
  }
}
