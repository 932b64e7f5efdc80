package org.longshot.cli.internal.command;

import java.util.ArrayList;
import java.util.List;
import org.longshot.InvalidStudyException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Unmatched;

/**
 * Lists {@code validate} in the help. The command itself lives in the validation module, which
 * depends on this one, so the start scripts go there directly.
 */
@Command(
    name = "validate",
    description = "Runs the validation suite, or your own Cucumber features.")
final class ValidateRedirect implements Runnable {
  @Unmatched List<String> arguments = new ArrayList<>();

  @Override
  public void run() {
    throw new InvalidStudyException("validate must be the first argument of the longshot script");
  }
}
