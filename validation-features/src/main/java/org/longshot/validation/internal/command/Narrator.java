package org.longshot.validation.internal.command;

import io.cucumber.plugin.ConcurrentEventListener;
import io.cucumber.plugin.event.EventPublisher;
import io.cucumber.plugin.event.PickleStepTestStep;
import io.cucumber.plugin.event.Result;
import io.cucumber.plugin.event.Status;
import io.cucumber.plugin.event.TestCase;
import io.cucumber.plugin.event.TestCaseFinished;
import io.cucumber.plugin.event.TestCaseStarted;
import io.cucumber.plugin.event.TestRunFinished;
import io.cucumber.plugin.event.TestStepFinished;
import io.cucumber.plugin.event.WriteEvent;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.validation.Verdict.Outcome;

/** Prints each scenario with its result, host and verdict, and counts the outcomes. */
public final class Narrator implements ConcurrentEventListener {
  private final PrintWriter out;
  private int passed;
  private int failed;
  private int undecided;
  private int invalid;

  /** Prints to standard output. Cucumber calls this when the class is named as a plugin. */
  public Narrator() {
    this(new PrintWriter(System.out, true, Charset.defaultCharset()));
  }

  Narrator(PrintWriter out) {
    this.out = out;
  }

  @Override
  public void setEventPublisher(EventPublisher events) {
    events.registerHandlerFor(TestCaseStarted.class, event -> announce(event.getTestCase()));
    events.registerHandlerFor(WriteEvent.class, event -> say(event.getText()));
    events.registerHandlerFor(TestStepFinished.class, this::stepFinished);
    events.registerHandlerFor(TestCaseFinished.class, this::count);
    events.registerHandlerFor(TestRunFinished.class, event -> sumUp());
  }

  int scenarios() {
    return passed + failed + undecided + invalid;
  }

  /** 2 if a feature or study is malformed, else 1 if a scenario did not pass, else 0. */
  int exitCode() {
    if (invalid > 0 || scenarios() == 0) {
      return 2;
    }
    return passed == scenarios() ? 0 : 1;
  }

  private void announce(TestCase scenario) {
    String uri = scenario.getUri().getSchemeSpecificPart();
    out.printf(
        Locale.ROOT,
        "%s (%s:%d)%n",
        scenario.getName(),
        uri.substring(uri.lastIndexOf('/') + 1),
        scenario.getLocation().getLine());
  }

  private void stepFinished(TestStepFinished event) {
    if (event.getResult().getStatus() == Status.UNDEFINED
        && event.getTestStep() instanceof PickleStepTestStep step) {
      say("INVALID: there is no step \"" + step.getStep().getText() + "\"; see docs/validation.md");
    }
  }

  private void count(TestCaseFinished event) {
    Result result = event.getResult();
    Throwable error = result.getError();
    if (event.getTestCase().getTestSteps().stream()
        .noneMatch(PickleStepTestStep.class::isInstance)) {
      invalid++;
      say("INVALID: the scenario has no steps");
    } else if (result.getStatus() == Status.PASSED) {
      passed++;
    } else if (error == null) {
      invalid++;
    } else if (error instanceof InvalidStudyException) {
      invalid++;
      say("INVALID: " + error.getMessage());
    } else if (error instanceof AssertionError) {
      boolean open = String.valueOf(error.getMessage()).startsWith(Outcome.UNDECIDED.name());
      undecided += open ? 1 : 0;
      failed += open ? 0 : 1;
      say(error.getMessage());
    } else {
      failed++;
      say("FAIL: " + (error instanceof ModelException ? error.getMessage() : error));
    }
  }

  private void sumUp() {
    if (scenarios() > 0) {
      out.printf(
          Locale.ROOT,
          "%n%d passed, %d failed, %d undecided, %d invalid%n",
          passed,
          failed,
          undecided,
          invalid);
    }
  }

  private void say(@Nullable String text) {
    String.valueOf(text).lines().forEach(line -> out.println("    " + line));
  }
}
