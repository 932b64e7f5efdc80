package org.longshot.desmoj.differential;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.ModelSpec;
import org.longshot.desmoj.internal.Worker;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;

/**
 * Runs one compiled model in every way, and demands one trace.
 *
 * @param tampering what a twin test does to the worker
 */
record TraceComparison(
    Specimen model,
    Path classes,
    ModelOptions options,
    UnaryOperator<Worker> tampering,
    Counts counts) {
  static final String CUT_SHORT = "models cut short by the host itself";

  private static final int CONTEXT = 6;

  /** Compares with the trace on the first host alone. A failure shows the seed and the source. */
  void on(List<Host> hosts) {
    String step = "on " + hosts.get(0).name() + " alone";
    try {
      List<String> expected = UntouchedRun.trace(model, hosts.get(0), classes);
      counts.add("models", 1);
      if (expected.isEmpty()) {
        cutShort(hosts.get(0).name() + " aborts it without Longshot");
        return;
      }
      counts.add("lines", expected.size());
      for (Host host : hosts.subList(1, hosts.size())) {
        step = "on " + host.name() + " alone";
        same(expected, UntouchedRun.trace(model, host, classes), "The run");
        counts.add("models on both hosts", 1);
      }
      for (Host host : hosts) {
        step = "under Longshot on " + host.name();
        underLongshot(host, expected);
      }
    } catch (IOException | ReflectiveOperationException | RuntimeException | AssertionError e) {
      if (e instanceof ModelException && e.getCause() != null && isDefectOfDesmoj(e.getCause())) {
        cutShort(e.getMessage());
        return;
      }
      throw new AssertionError("%s %s: %s%n%n%s".formatted(model, step, e, model.source()), e);
    }
  }

  /**
   * DESMO-J's randomizing list cannot remove a note that equals its first, also without Longshot.
   */
  private static boolean isDefectOfDesmoj(Throwable thrown) {
    return Stream.of(thrown.getStackTrace())
        .map(StackTraceElement::getMethodName)
        .collect(Collectors.joining(" "))
        .matches(".* prevNote remove (cancel|reSchedule\\w*) .*");
  }

  private void cutShort(@Nullable String reason) {
    System.out.println("Seed " + model.seed() + " is cut short: " + reason);
    counts.add(CUT_SHORT, 1);
  }

  private void underLongshot(Host host, List<String> expected) throws ClassNotFoundException {
    ModelSpec spec =
        new ModelSpec(model.className(), List.of(classes), List.of(), "build", options);
    long instants = expected.stream().map(line -> line.split(" ")[0]).distinct().count();
    try (DesmojSimulator simulator = DesmojSimulator.of(host, spec)) {
      // Whichever comes first initialises the classes: a study's proof, a run or an excursion.
      long first = model.seed() / 2 % 3;
      if (first == 0) {
        simulator.check(new Measure.SteadyState(Expression.parse("credit >= 100")));
      }
      try (Worker worker = simulator.open()) {
        if (model.seed() % 7 == 0) {
          worker.copyOnSave();
        }
        ClassLoader loader = worker.getClass().getClassLoader();
        LongshotRun run = new LongshotRun(model, tampering.apply(worker), loader, counts);
        if (first == 1) {
          same(expected, run.straight(), "The first run");
        }
        same(expected, run.withExcursions(instants), "The run with excursions");
        same(expected, run.straight(), "The run after a second start");
      }
      for (String warning : simulator.warnings()) {
        if (warning.contains("copies the whole model")) {
          throw new AssertionError(warning);
        }
      }
    }
  }

  private void same(List<String> expected, List<String> actual, String run) {
    counts.add("traces compared", 1);
    if (!expected.equals(actual)) {
      int line = 0;
      while (line(expected, line).equals(line(actual, line))) {
        line++;
      }
      throw new AssertionError(
          "%s differs at line %d.%n          %s%nexpected: %s%nbut was:  %s"
              .formatted(
                  run,
                  line + 1,
                  String.join("\n          ", expected.subList(Math.max(0, line - CONTEXT), line)),
                  line(expected, line),
                  line(actual, line)));
    }
  }

  private static String line(List<String> trace, int index) {
    return index < trace.size() ? trace.get(index) : "(the end)";
  }
}
