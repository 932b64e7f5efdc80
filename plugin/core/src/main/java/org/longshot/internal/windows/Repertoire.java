package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Law;

/** The probes that suit the clocks and draws that the pilots have met. It only grows. */
final class Repertoire {
  /** Together these reach every depth from 1e-2 to 1e-40 with a fair chance. */
  private static final double[] POWERS = {2.5, 8, 25};

  /** Many draws that are all a little unusual need their tails to be of one size. */
  private static final double[] CROWDING = {5, 25};

  // The chances, beside each step, while the model is explored.
  private static final double ALL_DRAWS = 0.6;
  private static final double EACH_CLOCK = 0.3;
  private static final double ALL_CLOCKS = 1.5;
  private static final double QUIET = 0.2;

  /** The most sources and kinds, so that a model that names each entity's own stays affordable. */
  private static final int MOST_SOURCES = 100;

  /** The least variance of a path, for each step, that a probe's cost is weighed against. */
  private static final double STEP_VARIANCE = 0.25;

  /** A step that multiplies h by less is served as well by splitting after it. */
  private static final double LEAST_GAIN = 3;

  private static final double MOST_PER_STEP = 6;

  final Landmarks landmarks = new Landmarks();
  private final Set<Probe> probes = new LinkedHashSet<>();
  private final Map<String, Source> sources = new LinkedHashMap<>();
  private final Map<String, Integer> inStep = new HashMap<>();
  private final Map<String, Law> laws = new LinkedHashMap<>();
  private boolean together;

  /** Notes the draws that a step has shown. */
  void note(StepDraws draws) {
    if (draws.count() == 0) {
      return;
    }
    inStep.clear();
    for (int i = 0; i < draws.count(); i++) {
      String name = draws.shownSource(i);
      if (name != null && (sources.size() < MOST_SOURCES || sources.containsKey(name))) {
        Source source = sources.computeIfAbsent(name, unused -> new Source());
        source.draws++;
        laws.putIfAbsent(name, draws.law(i));
        source.steps += inStep.merge(name, 1, Integer::sum) == 1 ? 1 : 0;
        source.table |= draws.law(i) instanceof Discrete table && table.rows() > 2;
        source.choice = draws.law(i) instanceof Discrete table && table.rows() == 2;
      }
    }
    together |= inStep.size() > 1;
  }

  /** Adds the probes for all that has been met, and returns them. */
  List<Probe> update(Kinds kinds) {
    for (Kinds.Kind kind : kinds.all()) {
      if (kind.clock && kind.number < MOST_SOURCES) {
        probes.add(Probe.ofClocks(Probe.Type.QUIET, ""));
        probes.add(Probe.ofClocks(Probe.Type.HASTEN, kind.name));
      }
    }
    sources.forEach(this::addTilts);
    if (together) {
      probes.add(new Probe(Probe.Type.BOTH, "", POWERS[1], 1));
      probes.add(new Probe(Probe.Type.BOTH, "", POWERS[1], 0.5));
    }
    return List.copyOf(probes);
  }

  /** The names of the sources whose draws the model looks at, or of those with only two values. */
  List<String> sources(boolean onlyChoices) {
    return sources.entrySet().stream()
        .filter(entry -> !onlyChoices || entry.getValue().choice)
        .map(Map.Entry::getKey)
        .limit(Exposures.MOST_KINDS)
        .toList();
  }

  /** A law of each source whose draws the model looks at. */
  Map<String, Law> laws() {
    return Collections.unmodifiableMap(laws);
  }

  boolean hasDraws() {
    return !sources.isEmpty();
  }

  /** What the probes that lead furthest make happen: the two that true runs owe most to. */
  List<String> carrying(Trail trail, Fit fit) {
    List<Probe> all = List.copyOf(probes);
    Map<String, Double> worth = new LinkedHashMap<>();
    for (int node = 0; node < trail.size; node++) {
      int from = trail.parent[node];
      if (trail.probe[node] != Prober.ORDINARY
          && trail.trust[node] == 1
          && !trail.stateless.get(from)) {
        // A step counts by how much of its worth it adds, and by how rare it is.
        double share = Math.min(1, fit.worth(node) / Math.exp(fit.log(from)));
        worth.merge(
            all.get(trail.probe[node]).describe(),
            -share * Math.log(trail.factor[node]),
            Double::sum);
      }
    }
    double most = worth.values().stream().mapToDouble(each -> each).max().orElse(0);
    return worth.entrySet().stream()
        .filter(entry -> entry.getValue() > most / 3)
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .limit(2)
        .map(Map.Entry::getKey)
        .toList();
  }

  /** The chances that try every probe often. */
  double[] exploring() {
    double ofDraws = (double) probes.stream().filter(Probe::ofDraws).count();
    double ofClocks = probes.size() - ofDraws;
    return probes.stream()
        .mapToDouble(
            probe ->
                switch (probe.type()) {
                  case HASTEN -> Math.min(EACH_CLOCK, ALL_CLOCKS / ofClocks);
                  case QUIET -> QUIET;
                  default -> ALL_DRAWS / ofDraws;
                })
        .toArray();
  }

  /**
   * The chances that pay. A probe tried c times adds a variance of M / c to a step and c to its
   * cost, so the best c grows as √M.
   *
   * @param logStart ln of what a run is expected to score
   */
  Chances paying(Trail trail, Fit fit, double logFloor, double top, double logStart) {
    int levels = 2 + (int) Math.max(0, (top - logFloor) / Chances.WIDTH);
    List<double[]> rows = Stream.generate(() -> new double[probes.size()]).limit(levels).toList();
    Chances chances = new Chances(List.copyOf(probes), logFloor, rows);
    double[] steps = new double[levels];
    for (int node = 0; node < trail.size; node++) {
      if (trail.copies[node] > 0) {
        int level = trail.stateless.get(node) ? Chances.START : chances.level(fit.log(node));
        steps[level] += trail.trust[node] * trail.copies[node];
      }
      int from = trail.parent[node];
      if (trail.probe[node] != Prober.ORDINARY) {
        boolean start = trail.stateless.get(from);
        double log = start ? logStart : Math.max(logFloor, fit.log(from));
        double gained =
            Math.max(0, fit.worth(node) / Math.exp(log) - LEAST_GAIN * trail.factor[node]);
        double share = Math.min(MOST_PER_STEP / trail.chance[node], gained);
        rows.get(start ? Chances.START : chances.level(log))[trail.probe[node]] +=
            trail.trust[from] * share * share * trail.chance[node];
      }
    }
    for (int level = 0; level < levels; level++) {
      double[] row = rows.get(level);
      double count = Math.max(1, steps[level]);
      Arrays.setAll(row, k -> Math.sqrt(row[k] / count / STEP_VARIANCE));
      double excess = Math.max(1, Arrays.stream(row).sum() / MOST_PER_STEP);
      Arrays.setAll(row, k -> row[k] / excess);
    }
    return chances;
  }

  private void addTilts(String name, Source source) {
    // Where a step draws many times, one draw alone may be the unusual one.
    double single = Math.scalb(1.0, -Math.getExponent(1.4 * source.draws / source.steps));
    source.single = source.single == 1 ? single : source.single;
    for (Probe.Type side : List.of(Probe.Type.UP, Probe.Type.DOWN)) {
      for (double power : POWERS) {
        probes.add(new Probe(side, name, power, 1));
        probes.add(new Probe(side, name, power, power == POWERS[0] ? 1 : source.single));
      }
    }
    for (int i = 0; i < CROWDING.length && source.single < 1; i++) {
      probes.add(new Probe(Probe.Type.TOP, name, CROWDING[i], 1));
      probes.add(new Probe(Probe.Type.BOTTOM, name, CROWDING[i], 1));
    }
    probes.addAll(landmarks.probes(name, source.single));
    if (source.table) {
      probes.add(new Probe(Probe.Type.FLAT, name, 1, source.single));
    }
  }

  private static final class Source {
    double draws;
    double steps;
    double single = 1;
    boolean table;
    boolean choice;
  }
}
