package org.longshot.internal.splitting;

import java.util.Arrays;
import java.util.List;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.restart.StoredImportance;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.Warning;

/**
 * The plan of fixed-effort splitting.
 *
 * @param efforts the trials of each stage: one more than there are thresholds
 * @param runs how many times a block goes through all stages
 * @param copyCost what capturing or resuming a state costs, in events
 */
public record SplittingPlan(
    Importance importance,
    double[] thresholds,
    long[] efforts,
    boolean reschedule,
    long runs,
    double copyCost,
    List<Warning> warnings)
    implements Plan {
  /** The kind of its entries. */
  public static final String KIND = "splitting";

  // A block's values.
  private static final int LOG_SUM = 0;
  private static final int COPIES = 1;
  private static final int EXHAUSTED = 2;

  @Override
  public String method() {
    return SplittingEstimator.METHOD;
  }

  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    Stages stages = new Stages(study.path(simulation, cancellation), importance, reschedule);
    return random -> {
      long events = simulation.events();
      long copies = stages.copies();
      long exhaustions = stages.exhaustions();
      LogSum sum = new LogSum();
      for (long run = 0; run < runs; run++) {
        stages.estimate(thresholds, efforts, random, sum);
      }
      double[] values = {
        sum.log(),
        (double) (stages.copies() - copies),
        (double) (stages.exhaustions() - exhaustions)
      };
      return new Block(values, simulation.events() - events);
    };
  }

  @Override
  public Merge merge(Study study) {
    return new Totals(study.measure());
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND)
        .put("importance", importance)
        .put("thresholds", thresholds)
        .put("efforts", efforts)
        .put("reschedule", reschedule)
        .put("runs", runs)
        .put("copyCost", copyCost)
        .put("warnings", warnings);
  }

  /** Reads what {@link #encode} wrote. */
  public static SplittingPlan decode(Decoder in) {
    return new SplittingPlan(
        in.get("importance").entries(StoredImportance::decode),
        in.get("thresholds").reals(),
        in.get("efforts").wholes(),
        in.get("reschedule").flag(),
        in.get("runs").whole(),
        in.get("copyCost").real(),
        in.get("warnings").listOfEntries(Warning::decode));
  }

  /** How a run of fixed-effort splitting went. */
  public record Account(SplittingPlan plan, long blocksWithHits) implements Diagnostics {
    @Override
    public Entries encode() {
      return new Entries()
          .put("importance", plan.importance.toString())
          .put("thresholds", plan.thresholds)
          .put("efforts", plan.efforts)
          .put("reschedule", plan.reschedule)
          .put("runs_per_block", plan.runs)
          .put("blocks_with_hits", blocksWithHits);
    }
  }

  private final class Totals implements Merge {
    private final Measure measure;
    private final RatioTally tally;
    private double events;
    private double copies;
    private double exhaustions;

    Totals(Measure measure) {
      this.measure = measure;
      tally = measure.tally((double) runs * efforts[0]);
    }

    @Override
    public void add(Block block) {
      tally.add(block.values()[LOG_SUM], (double) runs);
      events += (double) block.events();
      copies += block.values()[COPIES];
      exhaustions += block.values()[EXHAUSTED];
    }

    @Override
    public Estimate estimate() {
      return measure.estimate(tally);
    }

    @Override
    public boolean reached(double relativeError) {
      return tally.reached(relativeError);
    }

    @Override
    public List<Warning> warnings() {
      return exhaustions > 0 ? List.of(Warning.exhausted((long) exhaustions)) : List.of();
    }

    @Override
    public List<Diagnostics> diagnostics() {
      return List.of(new Account(SplittingPlan.this, tally.hits()));
    }

    @Override
    public double overhead() {
      return 1 + copyCost * copies / Math.max(1, events);
    }

    @Override
    public double[] state() {
      int length = RatioTally.STATE_LENGTH;
      double[] state = Arrays.copyOf(tally.state(), length + 3);
      state[length] = events;
      state[length + 1] = copies;
      state[length + 2] = exhaustions;
      return state;
    }

    @Override
    public void load(double[] state) {
      tally.load(state, 0);
      events = state[RatioTally.STATE_LENGTH];
      copies = state[RatioTally.STATE_LENGTH + 1];
      exhaustions = state[RatioTally.STATE_LENGTH + 2];
    }
  }
}
