package org.longshot.cli.internal.command;

import java.io.PrintWriter;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.study.internal.input.Numbers;
import org.longshot.study.internal.run.StudySession;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ScopeType;
import picocli.CommandLine.TypeConversionException;
import picocli.CommandLine.UnmatchedArgumentException;

/** The {@code longshot} command: finds the subcommand, and turns failures into exit codes. */
@Command(
    name = "longshot",
    description = "Estimates probabilities that are too small for plain simulation.",
    synopsisSubcommandLabel = "COMMAND",
    mixinStandardHelpOptions = true,
    scope = ScopeType.INHERIT,
    sortOptions = false,
    sortSynopsis = false,
    usageHelpWidth = 100,
    footerHeading = "%nExamples:%n",
    footer = {
      "  longshot init shop.Depot --classpath target/classes --output depot.yaml",
      "  longshot check depot.yaml",
      "  longshot run depot.yaml --relative-error 0.05 --report depot.html",
      "  longshot size depot.yaml --vary measure.level=5..80 --below 1e-9",
      "  longshot run --help"
    })
public final class Main {
  private Main() {}

  /** Runs a command and ends the process with its exit code. */
  public static void main(String[] arguments) {
    Charset charset = Charset.defaultCharset();
    PrintWriter out = new PrintWriter(System.out, true, charset);
    PrintWriter err = new PrintWriter(System.err, true, charset);
    Interruption interruption = Interruption.onShutdown();
    int code = ExitCode.MODEL_FAILED;
    try {
      code =
          run(
              new Session(out, err, Boolean.getBoolean("longshot.terminal"), interruption),
              arguments);
    } finally {
      interruption.finish(code);
    }
    System.exit(code);
  }

  /** Runs a command inside this process, and returns its exit code. */
  public static int run(PrintWriter out, PrintWriter err, String... arguments) {
    return run(new Session(out, err, false, new Interruption()), arguments);
  }

  private static int run(Session session, String... arguments) {
    try {
      Optional<RunCommand> usual = UsualRun.read(session, arguments);
      int code =
          usual.isPresent()
              ? call(usual.get(), session.err())
              : commandLine(session, arguments).execute(arguments);
      return unlessOutputFailed(code, session.out(), session.err());
    } catch (OutOfMemoryError e) {
      session.err().println("error: out of memory; give Java more with LONGSHOT_OPTS=-Xmx4g");
      return ExitCode.MODEL_FAILED;
    } catch (Error e) {
      e.printStackTrace(session.err());
      return ExitCode.MODEL_FAILED;
    } finally {
      session.out().flush();
      session.err().flush();
    }
  }

  private static int call(RunCommand command, PrintWriter err) {
    try {
      return command.call();
    } catch (RuntimeException e) {
      return failure(e, err);
    }
  }

  /** The parser of these arguments. Each subcommand costs time, so it has only the one named. */
  static CommandLine commandLine(Session session, String... arguments) {
    Map<String, Supplier<Object>> subcommands = new LinkedHashMap<>();
    subcommands.put("run", () -> new RunCommand(session));
    subcommands.put("size", () -> new SizeCommand(session));
    subcommands.put("compare", () -> new CompareCommand(session));
    subcommands.put("check", () -> new CheckCommand(session));
    subcommands.put("init", () -> new InitCommand(session));
    subcommands.put("lre", () -> new LreCommand(session));
    subcommands.put("schema", () -> new SchemaCommand(session));
    subcommands.put("validate", ValidateArguments::new);
    CommandLine command = new CommandLine(new Main());
    Supplier<Object> named = arguments.length == 0 ? null : subcommands.get(arguments[0]);
    if (named != null) {
      command.addSubcommand(named.get());
    } else {
      subcommands.values().forEach(each -> command.addSubcommand(each.get()));
      command.addSubcommand(new CommandLine.HelpCommand());
    }
    command
        .registerConverter(Double.class, converter(Numbers::parse))
        .registerConverter(double.class, converter(Numbers::parse))
        .registerConverter(long.class, converter(Numbers::parseWhole))
        .registerConverter(Duration.class, converter(Numbers::parseDuration))
        .setExpandAtFiles(false)
        .setOut(session.out())
        .setErr(session.err())
        .setParameterExceptionHandler((e, unused) -> badArguments(e, session.err()))
        .setExecutionExceptionHandler((e, line, parsed) -> failure(e, session.err()));
    command.getCommandSpec().version("longshot " + version());
    command
        .getSubcommands()
        .values()
        .forEach(sub -> sub.getCommandSpec().version("longshot " + version()));
    return command;
  }

  /** The exit code of a command that ended with {@code code}, and may have lost its output. */
  public static int unlessOutputFailed(int code, PrintWriter out, PrintWriter err) {
    if (!out.checkError()) {
      return code;
    }
    err.println("error: cannot write to standard output; is the disk full, or the pipe closed?");
    return code == ExitCode.MODEL_FAILED ? code : ExitCode.BAD_INPUT;
  }

  static String version() {
    return StudySession.release();
  }

  private static <T> ITypeConverter<T> converter(Function<String, T> parser) {
    return text -> {
      try {
        return parser.apply(text);
      } catch (InvalidStudyException e) {
        throw new TypeConversionException(e.getMessage());
      }
    };
  }

  private static int badArguments(ParameterException e, PrintWriter err) {
    CommandLine command = e.getCommandLine();
    if (command.getParseResult() != null && command.getParseResult().originalArgs().isEmpty()) {
      command.usage(err);
      return ExitCode.BAD_INPUT;
    }
    err.println("error: " + e.getMessage());
    if (e instanceof UnmatchedArgumentException unmatched
        && command.getParent() == null
        && unmatched.getUnmatched().get(0).matches("(?i).*\\.(ya?ml|json)")) {
      err.println("Did you mean: longshot run " + unmatched.getUnmatched().get(0) + "?");
    } else {
      UnmatchedArgumentException.printSuggestions(e, err);
    }
    err.println("See '" + command.getCommandSpec().qualifiedName() + " --help'.");
    return ExitCode.BAD_INPUT;
  }

  private static int failure(Exception e, PrintWriter err) {
    if (e instanceof InvalidStudyException || e instanceof UncheckedIOException) {
      err.println("error: " + e.getMessage());
      return ExitCode.BAD_INPUT;
    }
    if (e instanceof ModelException) {
      err.println("error: " + e.getMessage());
      if (e.getCause() != null) {
        e.getCause().printStackTrace(err);
      }
    } else {
      err.println("error: Longshot itself failed. Please report this, with the study file:");
      e.printStackTrace(err);
    }
    return ExitCode.MODEL_FAILED;
  }
}
