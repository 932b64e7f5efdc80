package org.longshot.validation.internal.command;

import io.cucumber.core.exception.CucumberException;
import io.cucumber.core.feature.FeatureWithLines;
import io.cucumber.core.feature.GluePath;
import io.cucumber.core.gherkin.FeatureParserException;
import io.cucumber.core.options.RuntimeOptionsBuilder;
import io.cucumber.core.runtime.Runtime;
import io.cucumber.tagexpressions.TagExpressionException;
import io.cucumber.tagexpressions.TagExpressionParser;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.cli.internal.command.Main;
import org.longshot.cli.internal.command.ValidateArguments;
import org.longshot.validation.internal.Settings;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** The command {@code longshot validate}. */
@Command(name = "longshot validate")
public final class ValidateCommand extends ValidateArguments {
  private static final String BUILT_IN = "classpath:org/longshot/validation/features";

  /** The names that Windows and Notepad make of a feature's. */
  private static final String MISNAMED = "(?i).*\\.feature(\\.txt)?";

  @Option(
      names = {"-h", "--help"},
      usageHelp = true,
      description = "Show this help.")
  private boolean help;

  private final PrintWriter out;
  private final PrintWriter err;

  private ValidateCommand(PrintWriter out, PrintWriter err) {
    this.out = out;
    this.err = err;
  }

  /** Runs the command and exits with its code. */
  public static void main(String[] arguments) {
    Charset charset = Charset.defaultCharset();
    System.exit(
        run(
            new PrintWriter(System.out, true, charset),
            new PrintWriter(System.err, true, charset),
            arguments));
  }

  /** Runs the command and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    int code =
        new CommandLine(new ValidateCommand(out, err))
            .setExpandAtFiles(false)
            .setOut(out)
            .setErr(err)
            .execute(arguments);
    return Main.unlessOutputFailed(code, out, err);
  }

  @Override
  public Integer call() {
    Properties before = (Properties) System.getProperties().clone();
    try {
      publishSettings();
      Narrator narrator = new Narrator(out);
      Runtime.builder()
          .withRuntimeOptions(options().build())
          .withAdditionalPlugins(narrator)
          .build()
          .run();
      if (narrator.scenarios() == 0) {
        throw new InvalidStudyException("there is no scenario to run");
      }
      err.println("Reports: " + reports.resolve("report.html") + " and junit.xml beside it");
      return narrator.exitCode();
    } catch (IllegalArgumentException
        | CucumberException
        | FeatureParserException
        | TagExpressionException e) {
      err.println("longshot: " + e.getMessage());
      return 2;
    } finally {
      System.setProperties(before);
    }
  }

  /** Cucumber creates the steps itself, so the options reach them as system properties. */
  private void publishSettings() {
    if (threads != null && threads < 1) {
      throw new InvalidStudyException("--threads must be at least 1, not " + threads);
    }
    if (desmoj != null && !Files.isRegularFile(desmoj)) {
      throw new InvalidStudyException("--desmoj: there is no file " + desmoj);
    }
    publish(Settings.DESMOJ, desmoj);
    publish(Settings.SEED, seed);
    publish(Settings.THREADS, threads);
    publish(Settings.RECORD, record ? "true" : null);
  }

  private static void publish(String property, @Nullable Object value) {
    if (value != null) {
      System.setProperty(property, value.toString());
    }
  }

  /** Cucumber passes over a file of any other name in silence, and its gates would never fail. */
  private static void requireFeatures(Path named) {
    if (!Files.exists(named)) {
      throw new InvalidStudyException("there is no file or folder " + named);
    }
    try (Stream<Path> all = Files.walk(named)) {
      for (Path file : all.filter(Files::isRegularFile).toList()) {
        String name = String.valueOf(file.getFileName());
        if (!name.endsWith(".feature") && (file.equals(named) || name.matches(MISNAMED))) {
          throw new InvalidStudyException(
              file + ": the name of a feature must end in .feature, in small letters");
        }
        if (file.equals(named) && Files.size(file) == 0) {
          throw new InvalidStudyException(file + " is empty");
        }
      }
    } catch (IOException | UncheckedIOException e) {
      throw new InvalidStudyException("cannot read " + named + ": " + e.getMessage());
    }
  }

  private RuntimeOptionsBuilder options() {
    RuntimeOptionsBuilder options =
        new RuntimeOptionsBuilder()
            .addGlue(GluePath.parse("org.longshot.validation.steps"))
            .addGlue(GluePath.parse("org.longshot.validation.internal.steps"))
            .addPluginName("junit:" + reports.resolve("junit.xml"))
            .addPluginName("html:" + reports.resolve("report.html"));
    for (String feature : features) {
      if (!feature.startsWith("classpath:")) {
        requireFeatures(Path.of(feature.replaceFirst("(:\\d+)+$", "")));
      }
      options.addFeature(FeatureWithLines.parse(feature));
    }
    if (features.isEmpty()) {
      options.addFeature(FeatureWithLines.parse(BUILT_IN));
    }
    if (tags != null || features.isEmpty()) {
      options.addTagFilter(TagExpressionParser.parse(tags == null ? "not @slow" : tags));
    }
    if (name != null) {
      options.addNameFilter(name);
    }
    return options;
  }
}
