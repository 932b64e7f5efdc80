package org.longshot.internal.windows;

import java.util.List;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.measure.Path;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.Warning;
import org.longshot.internal.ways.Cast;

/** The frozen guide of weight windows, and the size of a block. */
public final class WindowsPlan implements Plan {
  /** The kind of its entries. */
  public static final String KIND = "weight-windows";

  private final List<Feature> features;
  private final Guide guide;
  private final long runs;
  private final double time;
  private final List<Warning> warnings;
  private final Findings findings;

  /**
   * A plan whose guide numbers the features as this list does.
   *
   * @param runs those of a block, for a measure that ends
   * @param time that of a block, for a long-run measure
   */
  WindowsPlan(
      List<Feature> features,
      Guide guide,
      long runs,
      double time,
      List<Warning> warnings,
      Findings findings) {
    this.findings = findings;
    this.features = features;
    this.guide = guide;
    this.runs = runs;
    this.time = time;
    this.warnings = warnings;
  }

  List<Feature> features() {
    return features;
  }

  Landscape landscape() {
    return guide.landscape();
  }

  /** Whether the pilots got to the event. */
  public boolean reaches() {
    return warnings.stream().noneMatch(warning -> warning.code() == Warning.Code.UNREACHED);
  }

  /** The rare steps that most paths to the event take, in words. */
  public List<String> rareSteps() {
    return findings.rareSteps;
  }

  /** Whether the model's state changes so slowly that blocks must be long. */
  public boolean slow() {
    return findings.slow;
  }

  @Override
  public String method() {
    return WindowsEstimator.METHOD;
  }

  @Override
  public List<Warning> warnings() {
    return warnings;
  }

  @Override
  public List<Diagnostics> diagnostics(Study study) {
    Entries entries =
        new Entries()
            .put(
                "features",
                guide.landscape().features().mapToObj(i -> features.get(i).toString()).toList())
            .put("rare_steps", findings.rareSteps)
            .put(runs > 0 ? "block_runs" : "block_time", runs > 0 ? (Number) runs : (Number) time);
    return List.of(() -> entries);
  }

  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    Path path = study.path(simulation, cancellation);
    Sensor sensor = new Sensor(path, features);
    Prober prober = new Prober(path, sensor);
    Walker walker = new Walker(path, sensor, prober, guide, study.simulator().budget().patience());
    RootRuns roots = new RootRuns(path, sensor, prober, walker);
    Chronicle chronicle = new Chronicle(findings.cast, sensor, prober);
    sensor.readOnly(guide.steering());
    double usual = reaches() ? Math.exp(guide.logUsual()) : 0;
    return random -> {
      long events = simulation.events();
      long exhaustions = path.scorer().exhaustions();
      roots.forget();
      walker.record(chronicle.begin(random) ? chronicle : null);
      walker.reset(random);
      try {
        double span = runs > 0 ? 0 : roots.tapered(random, time);
        for (long run = 0; run < runs; run++) {
          span += roots.run(random);
        }
        double[] values = new double[WindowsMerge.VALUES];
        values[WindowsMerge.SCORE] = walker.score();
        values[WindowsMerge.SPAN] = span;
        values[WindowsMerge.LOST] = walker.lost() * Math.exp(guide.landscape().top());
        values[WindowsMerge.EXHAUSTED] = (double) (path.scorer().exhaustions() - exhaustions);
        values[WindowsMerge.EXPECTED] =
            usual * (guide.home().exists() ? roots.homeWeight() : (double) runs);
        values[WindowsMerge.HOMELESS] = runs == 0 && roots.homeWeight() == 0 ? 1 : 0;
        return new Block(chronicle.appendTo(values), simulation.events() - events);
      } finally {
        prober.detach();
      }
    };
  }

  @Override
  public Merge merge(Study study) {
    // Without an importance, each run is at least as searching as a plain one, and bounds the
    // value.
    return new WindowsMerge(study.measure(), reaches() ? 0 : Math.max(1, runs), findings.cast);
  }

  @Override
  public double span(Block block) {
    return block.values()[WindowsMerge.SPAN];
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND)
        .put("features", features)
        .put("guide", guide)
        .put("runs", runs)
        .put("time", time)
        .put("warnings", warnings)
        .put("rare_steps", findings.rareSteps)
        .put("slow", findings.slow)
        .put("cast", findings.cast);
  }

  /** Reads what {@link #encode} wrote. */
  public static WindowsPlan decode(Decoder in) {
    return new WindowsPlan(
        in.get("features").listOfEntries(Feature::decode),
        in.get("guide").entries(Guide::decode),
        in.get("runs").whole(),
        in.get("time").real(),
        in.get("warnings").listOfEntries(Warning::decode),
        new Findings(
            in.get("rare_steps").list(Decoder::text),
            in.get("slow").flag(),
            in.keys().contains("cast") ? in.get("cast").entries(Cast::decode) : Cast.NONE));
  }

  /** What the pilots learned of the model. */
  record Findings(List<String> rareSteps, boolean slow, Cast cast) {}
}
