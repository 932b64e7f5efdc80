package org.longshot.internal.benchmarks;

import java.util.List;
import java.util.Locale;
import java.util.StringJoiner;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;
import org.longshot.study.internal.reader.StudySource;

/**
 * The relative standard error of {@code bias: auto} at a million cycles, against the tables of
 * Nicola and Zaburnenko, "Efficient Heuristics for the Simulation of Population Overflow in Series
 * and Parallel Queues". Every row with an exact value must beat the paper's heuristic.
 */
public final class OverflowTablesBenchmark {
  private static final int CYCLES = 1_000_000;

  /** Out of reach, so that the cycles alone end a run. */
  private static final double PRECISION = 1e-5;

  /** A right estimate lies so many standard errors from the exact value once in 150,000 runs. */
  private static final double WRONG = 4.5;

  /** Table, shape, rates; then level, exact value, and the heuristic and adaptive errors in %. */
  private static final String TABLES =
      """
      I tandem .04 .48 .48; 25 2.872231e-25 .13 .06; 50 6.032677e-52 .12 .07; 100 1.327007e-105 .17 .07
      II tandem .2 .4 .4; 25 7.152548e-07 .14 .04; 50 4.352074e-14 .11 .06; 100 7.809723e-29 .13 .10
      III tandem .18 .42 .4; 25 3.806587e-08 .10 .04; 50 1.068438e-16 .08 .02; 100 5.335510e-34 .07 .03
      IV tandem .04 .24 .24 .24 .24; 25 5.020702e-16 .94 .14; 50 1.350693e-34 1.04 .26; 100 1.306176e-72 1.52 .86
      V tandem .1 .225 .225 .225 .225; 25 5.183673e-06 1.04 .16; 50 6.468645e-14 .89 .18
      VI tandem .1 .28 .24 .21 .17; 25 5.431074e-05 .28 .10; 50 9.630252e-11 .25 .17
      VII parallel .4 .1 .1; 25 6.483702e-14 .12 .06; 50 1.167514e-28 .15 .06; 100 1.854459e-58 .25 .08
      VIII parallel .35 .15 .15; 25 1.979643e-08 .14 .06; 50 2.581316e-17 .17 NaN; 100 2.092649e-35 .26 .07
      IX parallel .4 .12 .08; 25 5.670435e-13 .15 .12; 50 4.804746e-26 .20 .16; 100 3.449318e-52 .28 .21
      X parallel .2 .05 .05 .05 .05; 25 7.333694e-12 .30 .08; 50 5.080383e-26 .41 .14
      XI parallel .17 .08 .08 .08 .08; 25 1.793013e-05 .24 .13; 50 9.801950e-13 .31 .26
      XII parallel .2 .06 .04 .04 .02; 25 2.499838e-12 .35 .15; 50 2.119337e-25 .64 .22
      """;

  private OverflowTablesBenchmark() {}

  /** Runs the benchmark; the system property {@code tables} is a pattern that picks some. */
  public static void main(String[] args) {
    String wanted = System.getProperty("tables", ".*");
    Bench.run(
        args,
        bench ->
            TABLES
                .lines()
                .map(line -> List.of(line.split("; ")))
                .filter(table -> table.get(0).split(" ")[0].matches(wanted))
                .forEach(
                    table ->
                        table.stream()
                            .skip(1)
                            .forEach(row -> row(bench, table.get(0).split(" "), row.split(" ")))));
  }

  private static void row(Bench bench, String[] network, String[] row) {
    StudySource source = bench.study(study(network, row[0]));
    // The plan's block size decides how many blocks make a million cycles.
    StudyResult probe = bench.run(source, new Stopping(PRECISION, null, 1), 1);
    long blocks = CYCLES / ((Number) probe.details().getOrDefault("cycles", 1)).longValue();
    StudyResult result = bench.run(source, new Stopping(PRECISION, null, blocks), 1);
    String label = "table " + network[0] + ", L = " + row[0];
    double percent = 100 * result.standardError() / result.estimate();
    System.out.printf(
        Locale.ROOT,
        "  %s: %.6g from %s cycles and %.3g events; the paper's adaptive error is %s %%%n",
        label,
        result.estimate(),
        result.details().get("cycles"),
        (double) result.events(),
        row[3]);
    bench.atMost(label + ", standard error in %", percent, Double.parseDouble(row[2]));
    double miss = Math.abs(result.estimate() - Double.parseDouble(row[1])) / result.standardError();
    bench.atMost(label + ", standard errors from the exact value", miss, WRONG);
  }

  /** The first rate is the tandem's arrival rate, or the service rate of all parallel nodes. */
  private static String study(String[] network, String level) {
    boolean tandem = network[1].equals("tandem");
    StringJoiner nodes = new StringJoiner(", ");
    StringJoiner population = new StringJoiner(" + ");
    for (int i = 3; i < network.length; i++) {
      StringJoiner node = new StringJoiner(", ", "q" + i + ": {", "}");
      node.add("service: {exponential: {rate: 0" + network[tandem ? i : 2] + "}}");
      if (!tandem || i == 3) {
        node.add("arrivals: {exponential: {rate: 0" + network[tandem ? 2 : i] + "}}");
      }
      if (tandem && i + 1 < network.length) {
        node.add("next: {q" + (i + 1) + ": 1}");
      }
      nodes.add(node.toString());
      population.add("q" + i);
    }
    return """
        model: {network: {%s}}
        measure: {kind: per-cycle, event: %s >= %s}
        method: {kind: importance-sampling, bias: auto}
        """
        .formatted(nodes, population, level);
  }
}
