package org.longshot.validation.steps;

import static org.longshot.validation.steps.Phrases.NUMBER;
import static org.longshot.validation.steps.Phrases.QUOTED;
import static org.longshot.validation.steps.Phrases.yaml;

import io.cucumber.java.en.Given;
import org.jspecify.annotations.Nullable;
import org.longshot.cli.internal.input.Numbers;
import org.longshot.cli.internal.study.StudySource;
import org.longshot.validation.internal.Setup;

/** Steps that say what is simulated. */
public final class ModelSteps {
  private static final String ARGUMENTS = "(?: with the arguments " + QUOTED + ")?";

  private final Setup setup;
  private final Validation validation;

  /** Called by Cucumber. */
  public ModelSteps(Setup setup, Validation validation) {
    this.setup = setup;
    this.validation = validation;
  }

  /** A study file. */
  @Given("^the study " + QUOTED + "$")
  public void studyFile(String path) {
    setup.begin(file(path));
  }

  /** A study in a doc string. */
  @Given("^the study:?$")
  public void study(String text) {
    setup.begin(setup.inline(text));
  }

  /** What stands under {@code model}, in a doc string. */
  @Given("^the model:?$")
  public void model(String text) {
    study("model:\n" + text.indent(2));
  }

  /** A node called {@code queue}, whose mean service time is 1. */
  @Given("^an M/(M|D|E\\d+)/(\\d+) queue with load " + NUMBER + "(?: and room (\\d+))?$")
  public void queue(String service, int servers, String load, @Nullable String room) {
    String law =
        switch (service) {
          case "M" -> "exponential: {rate: 1}";
          case "D" -> "deterministic: {value: 1}";
          default -> "erlang: {mean: 1, phases: " + service.substring(1) + "}";
        };
    model(
        "network: {queue: {arrivals: {exponential: {rate: %s}}, service: {%s}, servers: %s%s}}"
            .formatted(
                Numbers.parse(load) * servers,
                law,
                servers,
                room == null ? "" : ", capacity: " + room));
  }

  /** A model class on the class path. */
  @Given("^the DESMO-J model " + QUOTED + ARGUMENTS + "$")
  public void desmojModel(String type, @Nullable String arguments) {
    model(desmoj(type, arguments));
  }

  /** Keeps the study so far for the exact value, and runs its measure on a model class. */
  @Given("^it is simulated by the DESMO-J model " + QUOTED + ARGUMENTS + "$")
  public void simulatedByModel(String type, @Nullable String arguments) {
    setup.simulateBy(setup.study());
    setup.set("model", desmoj(type, arguments));
  }

  /** Keeps the study so far for the exact value, and runs a study file. */
  @Given("^it is simulated by the study " + QUOTED + "$")
  public void simulatedByFile(String path) {
    setup.simulateBy(file(path));
  }

  /** Keeps the study so far for the exact value, and runs the one in a doc string. */
  @Given("^it is simulated by the study:?$")
  public void simulatedBy(String text) {
    setup.simulateBy(setup.inline(text));
  }

  /** Changes a parameter or any other key, as {@code --set} does. */
  @Given("^" + QUOTED + " is set to " + QUOTED + "$")
  public void set(String key, String value) {
    setup.set(key, value);
  }

  private StudySource file(String path) {
    return StudySource.of(setup.resolve(path), validation::log);
  }

  private static String desmoj(String type, @Nullable String arguments) {
    return "{desmoj: {class: %s%s}}"
        .formatted(yaml(type), arguments == null ? "" : ", arguments: [" + arguments + "]");
  }
}
