package org.longshot.cli.internal.command;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/**
 * The arguments and the help of {@code longshot validate}. The command itself extends this class in
 * the validation module, which depends on this one, so the start scripts go there directly.
 */
@Command(
    name = "validate",
    description = "Runs your Cucumber features, or else Longshot's own.",
    sortOptions = false,
    sortSynopsis = false,
    usageHelpWidth = 100,
    exitCodeListHeading = "%nExit codes:%n",
    exitCodeList = {
      "0:every scenario passed",
      "1:a scenario failed or was undecided",
      "2:bad arguments, a malformed feature or study, or no scenario to run"
    },
    footerHeading = "%nExamples:%n",
    footer = {
      "  longshot validate buffer.feature --reports reports",
      "  longshot validate buffer.feature --record"
    })
public class ValidateArguments implements Callable<Integer> {
  @Parameters(
      paramLabel = "FEATURES",
      description = "Feature files (FILE or FILE:LINE), or folders.")
  protected List<String> features = new ArrayList<>();

  @Option(
      names = "--tags",
      paramLabel = "EXPRESSION",
      description = "Which scenarios to run. Longshot's own default to \"not @slow\".")
  protected @Nullable String tags;

  @Option(names = "--name", paramLabel = "REGEX", description = "Only scenarios of this name.")
  protected @Nullable Pattern name;

  @Option(
      names = "--reports",
      paramLabel = "FOLDER",
      description = "Where junit.xml and report.html go (default: ${DEFAULT-VALUE}).")
  protected Path reports = Path.of("target", "longshot-validation");

  @Option(names = "--record", description = "Write the baselines instead of comparing with them.")
  protected boolean record;

  @Option(names = "--desmoj", paramLabel = "JAR", description = "The DESMO-J library.")
  protected @Nullable Path desmoj;

  @Option(
      names = "--seed",
      paramLabel = "N",
      description = "For scenarios that name none (default: 1).")
  protected @Nullable Long seed;

  @Option(names = "--threads", paramLabel = "N", description = "Default: one for each processor.")
  protected @Nullable Integer threads;

  @Override
  public Integer call() {
    throw new InvalidStudyException("validate must be the first argument of the longshot script");
  }
}
