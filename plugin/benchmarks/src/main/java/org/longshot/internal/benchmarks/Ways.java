package org.longshot.internal.benchmarks;

import io.cucumber.gherkin.GherkinParser;
import io.cucumber.messages.types.Pickle;
import io.cucumber.messages.types.PickleStep;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;

/**
 * The studies of the validation suite's ways.feature, as study files with their models compiled.
 */
final class Ways {
  private static final String PACKAGE = "org/longshot/validation/ways";
  private static final Pattern EXACT = Pattern.compile("it agrees with (\\S+) .*");

  /** Those that RESTART with a learned importance function answers too. */
  private static final Set<String> MILD =
      Set.of(
          "batch-poisson",
          "breakdown-often",
          "delay-log",
          "delay-scaled",
          "fig-breakdowns",
          "mmc-light",
          "mmc-waiting",
          "on-off",
          "parts-entities",
          "retry-steady",
          "retry-within",
          "ruin",
          "tandem-second",
          "tandem-total",
          "thinning-steady",
          "thinning-within",
          "wait-tail");

  private Ways() {}

  /** Those that {@code --only} picks, but for any that is tagged as unmet. */
  static List<Way> all(Bench bench) {
    Path tests = bench.root().resolve("validation-features/src/test");
    Path folder = bench.root().resolve("plugin/benchmarks/target/ways");
    try (Stream<Pickle> scenarios =
        GherkinParser.builder()
            .build()
            .parse(tests.resolve("resources/" + PACKAGE + "/ways.feature"))
            .flatMap(envelope -> envelope.getPickle().stream())) {
      compile(tests.resolve("java/" + PACKAGE), Files.createDirectories(folder));
      List<Way> ways = new ArrayList<>();
      for (Pickle scenario : scenarios.toList()) {
        Way way = write(scenario, folder);
        if (bench.picks(way.name())
            && scenario.getTags().stream().noneMatch(tag -> tag.getName().equals("@unmet"))) {
          ways.add(way);
        }
      }
      return ways;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static Way write(Pickle scenario, Path folder) throws IOException {
    String name = scenario.getName().split("[,:]", -1)[0];
    List<PickleStep> steps = scenario.getSteps();
    String study =
        steps.get(0).getArgument().orElseThrow().getDocString().orElseThrow().getContent();
    Matcher exact = EXACT.matcher(steps.get(steps.size() - 1).getText());
    if (!exact.matches()) {
      throw new IllegalStateException("The scenario " + name + " ends with no exact value");
    }
    Path file = folder.resolve(name + ".yaml");
    Files.writeString(file, study.replace("  desmoj:\n", "  desmoj:\n    classpath: [.]\n"));
    return new Way(
        name,
        file,
        Double.parseDouble(exact.group(1)),
        MILD.contains(name),
        scenario.getName().contains("in another style"));
  }

  private static void compile(Path sources, Path folder) throws IOException {
    String classes = System.getProperty("java.class.path");
    List<String> arguments =
        new ArrayList<>(List.of("-g", "-proc:none", "-d", folder.toString(), "-cp", classes));
    try (Stream<Path> files = Files.list(sources)) {
      files.map(Path::toString).filter(name -> name.endsWith(".java")).forEach(arguments::add);
    }
    String[] command = arguments.toArray(String[]::new);
    if (ToolProvider.getSystemJavaCompiler().run(null, null, null, command) != 0) {
      throw new IllegalStateException("The models in " + sources + " do not compile");
    }
  }

  /**
   * A study and its exact value.
   *
   * @param restyled whether it is one of the further models, which have no target for their events
   */
  record Way(String name, Path file, double exact, boolean mild, boolean restyled) {}
}
