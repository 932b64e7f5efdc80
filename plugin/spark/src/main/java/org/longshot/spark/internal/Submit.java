package org.longshot.spark.internal;

import java.util.ArrayList;
import java.util.List;
import org.longshot.cli.internal.command.Main;

/** Where {@code spark-submit} starts: the command line, on the master that was submitted to. */
public final class Submit {
  /** The setting that says that Spark itself has sent Longshot to the executors. */
  static final String SUBMITTED = "spark.longshot.submitted";

  private Submit() {}

  /** Takes the arguments of {@code longshot}, and exits with its code. */
  public static void main(String[] arguments) {
    List<String> words = new ArrayList<>(List.of(arguments));
    String master = System.getProperty("spark.master");
    if (master != null) {
      System.setProperty(SUBMITTED, "true");
      if (words.indexOf("run") == 0 && words.stream().noneMatch(w -> w.matches("--spark(=.*)?"))) {
        words.add(1, "--spark=" + master);
      }
    }
    Main.main(words.toArray(String[]::new));
  }
}
