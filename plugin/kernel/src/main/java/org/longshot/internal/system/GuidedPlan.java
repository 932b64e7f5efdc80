package org.longshot.internal.system;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.Warning;

/**
 * What the pilots of {@link GuidedBiasing} fixed.
 *
 * @param gains the {@link Gains}
 * @param warmUp the least time that a run of a long-run measure spends uncounted
 * @param window the time that it then counts; 0 if a run is a cycle or a replication
 * @param runs of the main path in a block
 * @param byStates whether the {@link JumpValues} steer
 */
public record GuidedPlan(double[] gains, double warmUp, double window, long runs, boolean byStates)
    implements Plan {
  /** The kind of its entries. */
  public static final String KIND = "guided-forcing";

  @Override
  public String method() {
    return ImportanceSampling.METHOD;
  }

  @Override
  public List<Warning> warnings() {
    return List.of();
  }

  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    SystemSimulation system = (SystemSimulation) simulation;
    JumpValues table =
        byStates
            ? system.layout.jumpValues(study.measure(), cancellation::poll).orElseThrow()
            : null;
    GuidedPaths paths = new GuidedPaths(system, table, study.measure(), cancellation::poll);
    Gains fixed = new Gains(gains);
    return random -> {
      long before = simulation.events();
      Forcing.Tally tally = paths.begin(fixed);
      for (long run = 0; run < runs; run++) {
        paths.run(warmUp, window, random);
      }
      return ForcedTotals.block(tally, simulation.events() - before);
    };
  }

  @Override
  public Merge merge(Study study) {
    return new ForcedTotals(study.measure(), (time, intervals, relativeError) -> true);
  }

  @Override
  public List<Diagnostics> diagnostics(Study study) {
    return List.of(new Guided(study.measure().longRun() ? warmUp : null, byStates));
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND)
        .put("gains", gains)
        .put("warmUp", warmUp)
        .put("window", window)
        .put("runs", runs)
        .put("byStates", byStates);
  }

  /** Reads what {@link #encode} wrote. */
  public static GuidedPlan decode(Decoder in) {
    return new GuidedPlan(
        in.get("gains").reals(),
        in.get("warmUp").real(),
        in.get("window").real(),
        in.get("runs").whole(),
        in.get("byStates").flag());
  }

  /** How the paths were biased. Only a long-run measure has a warm-up. */
  public record Guided(@Nullable Double warmUp, boolean byStates) implements Diagnostics {
    @Override
    public Entries encode() {
      return new Entries()
          .put(
              "bias",
              "failure biasing, guided by the " + (byStates ? "tree's states" : "static tree"))
          .putIfPresent("warm_up", warmUp);
    }
  }
}
