package org.longshot.internal.benchmarks;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.LongToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Fault trees to ±1 % on one thread, beside DFTRES, in processor time of the whole process. The
 * variable {@code DFTRES_JAR} names its jar or its folder of classes, and {@code DFTRES_TESTS} its
 * folder {@code tests}. Without the second, only the trees that are written here run.
 */
public final class FaultTreesBenchmark {
  private static final long MOST_SECONDS = 300;
  private static final String CABINETS = "--def T 1 --def L 0 %s cabinets.2-1.jani";

  private final Bench bench;
  private final String jar;
  private final Path scratch;

  private FaultTreesBenchmark(Bench bench, String jar, Path scratch) {
    this.bench = bench;
    this.jar = jar;
    this.scratch = scratch;
  }

  /** Runs the benchmark. */
  public static void main(String[] args) {
    Bench.run(
        args,
        bench -> {
          String jar = System.getenv("DFTRES_JAR");
          if (jar == null) {
            System.out.println("SKIPPED fault trees beside DFTRES: needs DFTRES_JAR");
            return;
          }
          try {
            Path scratch = bench.root().resolve("plugin/benchmarks/target/trees").toAbsolutePath();
            String classes = Path.of(jar).toAbsolutePath().toString();
            new FaultTreesBenchmark(bench, classes, Files.createDirectories(scratch)).run();
          } catch (IOException e) {
            throw new UncheckedIOException(e);
          }
        });
  }

  private void run() throws IOException {
    ProcessTime.of(List.of(launcher(), "--version"), scratch, MOST_SECONDS).expecting(0);
    String folder = System.getenv("DFTRES_TESTS");
    if (folder != null) {
      Path tests = Path.of(folder).toAbsolutePath();
      ownTree(tests, "simple-fdep", "within, time: 1", "-r 1");
      ownTree(tests, "repair-prob", "within, time: 1000", "-u");
      ownTree(tests, "repair-spare", "steady-state", "-a");
      ownTree(tests, "repair-pand", "steady-state", "-a");
      // DFTRES has this tree only as JANI; QComp's Galileo file may be put beside it.
      Path cabinets = tests.resolve("cabinets.2-1-true.dft");
      if (Files.exists(cabinets)) {
        compare(cabinets, "steady-state", tests, CABINETS.formatted("-a"), 1);
        compare(cabinets, "within, time: 1", tests, CABINETS.formatted("-r 1"), 1);
        compare(cabinets, "mean-time-to", tests, CABINETS.formatted("--mttf"), 1);
      }
    }
    vote(3, 3, 1);
    vote(8, 20, 10);
  }

  private void ownTree(Path tests, String name, String measure, String flags) throws IOException {
    compare(tests.resolve(name + ".dft"), measure, tests, flags + " expfiles/" + name + ".exp", 1);
  }

  /** So many of so many parts, each failed for a thousandth of the time. */
  private void vote(int needed, int parts, double factor) throws IOException {
    String name = needed + "of" + parts;
    Path tree =
        Files.writeString(
            scratch.resolve(name + ".dft"),
            "toplevel T; T %s %s; %s"
                .formatted(
                    name,
                    each(parts, " ", i -> "c" + i),
                    each(parts, " ", i -> "c" + i + " lambda=0.001 repair=1;")));
    Files.writeString(scratch.resolve(name + ".jani"), jani(needed, parts).replace('\'', '"'));
    compare(tree, "steady-state", scratch, "--prop U " + name + ".jani", factor);
  }

  /** DFTRES is stopped at twice the time that the target asks for, which then counts. */
  private void compare(Path tree, String measure, Path folder, String flags, double factor)
      throws IOException {
    String label = tree.getFileName() + ", " + measure;
    if (!bench.picks(label)) {
      return;
    }
    Files.writeString(
        scratch.resolve("study.yaml"),
        "{model: {fault-tree: '%s'}, measure: {kind: %s, event: down}}".formatted(tree, measure));
    double ours = median(label + ", Longshot", this::longshot);
    long limit = (long) Math.ceil(2 * factor * ours);
    double theirs = median(label + ", DFTRES", seed -> dftres(folder, flags, seed, limit));
    bench.atLeast(label + ": DFTRES's time over Longshot's", theirs / ours, factor);
  }

  private double median(String label, LongToDoubleFunction run) {
    double[] seconds =
        IntStream.rangeClosed(1, bench.seeds()).mapToDouble(run::applyAsDouble).sorted().toArray();
    System.out.println("  " + label + ": " + (float) seconds[seconds.length / 2] + " s");
    return seconds[seconds.length / 2];
  }

  private double longshot(long seed) {
    List<String> command =
        words(
            List.of(launcher()), "run study.yaml --threads 1 --relative-error 0.01 --seed " + seed);
    return ProcessTime.of(command, scratch, MOST_SECONDS).expecting(0);
  }

  private double dftres(Path folder, String flags, long seed, long limit) {
    List<String> command =
        words(
            List.of(ProcessTime.JAVA, "-cp", jar),
            "Main -p 1 --relErr 0.01 -s " + seed + " " + flags);
    ProcessTime run = ProcessTime.of(command, folder, limit);
    if (run.output().contains("point estimate")) {
      return run.expecting(0);
    }
    if (run.seconds() < limit / 2.0) {
      throw new IllegalStateException("DFTRES gave no estimate: " + run.output());
    }
    System.out.println("  DFTRES was stopped without a result");
    return run.seconds();
  }

  private String launcher() {
    return bench.root().resolve("longshot").toAbsolutePath().toString();
  }

  private static List<String> words(List<String> start, String rest) {
    List<String> words = new ArrayList<>(start);
    words.addAll(List.of(rest.split(" ")));
    return words;
  }

  private static String jani(int needed, int parts) {
    String sum =
        IntStream.range(0, parts)
            .mapToObj(i -> "'c" + i + "'")
            .reduce("{'op': '+', 'left': %s, 'right': %s}"::formatted)
            .orElseThrow();
    return """
        {'jani-version': 1, 'name': 'vote', 'type': 'ma', 'variables': [%s], 'automata': [%s],
         'system': {'elements': [%s]},
         'properties': [{'name': 'U', 'expression': {'op': 'filter', 'fun': 'max',
           'states': {'op': 'initial'},
           'values': {'op': 'Smax', 'exp': {'op': '≥', 'left': %s, 'right': %d}}}}]}"""
        .formatted(
            each(parts, ", ", FaultTreesBenchmark::variable),
            each(parts, ", ", FaultTreesBenchmark::automaton),
            each(parts, ", ", i -> "{'automaton': 'A" + i + "'}"),
            sum,
            needed);
  }

  private static String variable(int part) {
    return """
        {'name': 'c%d', 'initial-value': 0,
         'type': {'kind': 'bounded', 'base': 'int', 'lower-bound': 0, 'upper-bound': 1}}"""
        .formatted(part);
  }

  private static String automaton(int part) {
    return "{'name': 'A%d', 'locations': [{'name': 'l'}], 'initial-locations': ['l'], 'edges': [%s, %s]}"
        .formatted(part, edge(part, 0, "0.001"), edge(part, 1, "1"));
  }

  private static String edge(int part, int from, String rate) {
    return """
        {'location': 'l', 'guard': {'exp': {'op': '=', 'left': 'c%d', 'right': %d}}, 'rate': {'exp': %s},
         'destinations': [{'location': 'l', 'assignments': [{'ref': 'c%d', 'value': %d}]}]}"""
        .formatted(part, from, rate, part, 1 - from);
  }

  private static String each(int count, String separator, IntFunction<String> text) {
    return IntStream.range(0, count).mapToObj(text).collect(Collectors.joining(separator));
  }
}
