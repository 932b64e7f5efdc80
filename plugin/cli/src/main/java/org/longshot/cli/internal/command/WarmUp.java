package org.longshot.cli.internal.command;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * Short studies of every kind of model. The launcher runs them once, so that Java can archive the
 * classes that they load, and the cache of DESMO-J's rewritten classes is filled.
 */
public final class WarmUp {
  /** The name of an example study, and flags; no flag has a space. */
  private static final List<String> LINES =
      List.of(
          "mm1-21 --set measure.level=2 --max-blocks 2",
          "mm1-21 --set measure.level=5 --set method=restart --max-blocks 2 --json -",
          "mm1-21 --set measure.level=12 --max-events 100000",
          "barber-shop --set method=crude --max-events 5000",
          "tandem-second --set measure.level=2 --set method=auto --max-blocks 50",
          "tandem-second --set measure.level=9 --max-events 200000 --csv -",
          "weibull-disks --max-events 20000 --json -",
          "cooling-tree --set measure.time=100 --set measure.event=East --set method=crude --max-blocks 2",
          "cooling-tree --max-time 1m --relative-error 0.5 --verbose",
          "cooling-tree --set measure.kind=steady-state --set measure.time= --max-blocks=2");

  private WarmUp() {}

  /** Runs them from the folder of the example studies, which is the one argument. */
  public static void main(String[] arguments) {
    Interruption.onShutdown().finish(ExitCode.DONE);
    run(Path.of(arguments[0])).forEach(System.err::println);
    System.exit(0);
  }

  /** The messages of the studies that failed. */
  static List<String> run(Path studies) {
    List<String> failures = new ArrayList<>();
    for (String line : LINES) {
      String[] words = ("run " + line + " --threads 1").split(" ");
      words[1] = studies.resolve(words[1] + ".yaml").toString();
      StringWriter text = new StringWriter();
      int code = Main.run(new PrintWriter(text), new PrintWriter(text), words);
      if (code != ExitCode.DONE && code != ExitCode.BUDGET_ENDED) {
        failures.add(line + ": " + text);
      }
    }
    return failures;
  }
}
