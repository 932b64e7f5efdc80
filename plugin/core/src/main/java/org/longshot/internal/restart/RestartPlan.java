package org.longshot.internal.restart;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.ThresholdListener;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.measure.Path;
import org.longshot.internal.pilot.BlockSize;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Gauge;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.Warning;

/**
 * The plan of RESTART, or without thresholds that of plain simulation.
 *
 * @param review what the pilots know about the importance function
 */
public record RestartPlan(
    String method,
    Thresholds thresholds,
    SplitLimits cap,
    BlockSize blockSize,
    ImportanceReview review,
    List<Warning> warnings)
    implements Plan {
  /** The kind of its entries. */
  public static final String KIND = "restart";

  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    Path path = study.path(simulation, cancellation);
    Gauge gauge = thresholds.importance().on(simulation);
    @Nullable ThresholdListener listener =
        study.estimator() instanceof ListenerSource listening ? listening.listener() : null;
    return random -> {
      simulation.expectRedraws(thresholds.size() > 0 && thresholds.reschedule());
      try {
        return run(path, new Trials(path, gauge, thresholds, cap, random, listener, null), random);
      } finally {
        simulation.expectRedraws(true);
      }
    };
  }

  @Override
  public Merge merge(Study study) {
    return new RestartMerge(this, study);
  }

  @Override
  public double span(Block block) {
    return block.values()[RestartMerge.EARLY + 1] + block.values()[RestartMerge.LATE + 1];
  }

  /** This plan under another method's name. */
  public RestartPlan named(String name) {
    return new RestartPlan(name, thresholds, cap, blockSize, review, warnings);
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND)
        .put("method", method)
        .put("thresholds", thresholds)
        .put("cap", cap)
        .put("blockSize", blockSize)
        .put("review", review)
        .put("warnings", warnings);
  }

  /** Reads what {@link #encode} wrote. */
  public static RestartPlan decode(Decoder in) {
    return new RestartPlan(
        in.get("method").text(),
        in.get("thresholds").entries(Thresholds::decode),
        in.get("cap").entries(SplitLimits::decode),
        in.get("blockSize").entries(BlockSize::decode),
        in.get("review").entries(ImportanceReview::decode),
        in.get("warnings").listOfEntries(Warning::decode));
  }

  private Block run(Path path, Trials trials, RandomStream random) {
    long events = path.simulation().events();
    long exhaustions = path.scorer().exhaustions();
    double[] values = new double[RestartMerge.CENSUS];
    WeightedRewards early;
    WeightedRewards late = new WeightedRewards();
    if (blockSize.runs() > 0) {
      for (long run = 0; run < blockSize.runs(); run++) {
        trials.replicate();
      }
      early = trials.takeRewards();
      values[RestartMerge.EARLY + 1] =
          path.measure().pooled() ? early.span : (double) blockSize.runs();
    } else {
      double start = blockSize.warmUp() * (1 + random.nextDouble());
      path.begin(random);
      trials.skip(start);
      double time = trials.cover(start + blockSize.window() / 2);
      early = trials.takeRewards();
      values[RestartMerge.EARLY + 1] = path.measure().span(time, early.observations);
      time = trials.cover(start + blockSize.window());
      late = trials.takeRewards();
      values[RestartMerge.LATE + 1] = path.measure().span(time, late.observations);
    }

    values[RestartMerge.EARLY] = early.reward.log();
    values[RestartMerge.LATE] = late.reward.log();
    values[RestartMerge.SQUARES] = LogSum.of(early.squares.log(), late.squares.log());
    values[RestartMerge.HOLDING] = LogSum.of(early.holding.log(), late.holding.log());
    events = path.simulation().events() - events;
    values[RestartMerge.EVENTS] = (double) events;
    values[RestartMerge.STEPS] = (double) trials.steps();
    values[RestartMerge.SAVES] = (double) trials.saves();
    values[RestartMerge.RESTORES] = (double) trials.restores();
    values[RestartMerge.REDUCED] = trials.reduced() ? 1 : 0;
    values[RestartMerge.HALTED] = trials.halted() ? 1 : 0;
    values[RestartMerge.EXHAUSTED] = (double) (path.scorer().exhaustions() - exhaustions);
    return new Block(RestartMerge.join(values, trials.census().toArray()), events);
  }
}
