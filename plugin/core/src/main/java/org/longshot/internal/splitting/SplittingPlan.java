package org.longshot.internal.splitting;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.restart.Path;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Estimate;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/**
 * The plan of fixed-effort splitting.
 *
 * @param efforts the trials of each stage: one more than there are thresholds
 * @param runs how many times a block goes through all stages
 * @param copyCost what capturing or resuming a state costs, in events
 */
public record SplittingPlan(
    Expression importance,
    double[] thresholds,
    long[] efforts,
    boolean reschedule,
    long runs,
    double copyCost,
    List<String> warnings)
    implements Plan {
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
    Stages stages = new Stages(study, simulation, cancellation, importance, reschedule);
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
    return new Totals();
  }

  private final class Totals implements Merge {
    private final RatioTally tally = RatioTally.ofProbability((double) runs * efforts[0]);
    private double events;
    private double copies;
    private double exhaustions;

    @Override
    public void add(Block block) {
      tally.add(block.values()[LOG_SUM], (double) runs);
      events += (double) block.events();
      copies += block.values()[COPIES];
      exhaustions += block.values()[EXHAUSTED];
    }

    @Override
    public Estimate estimate() {
      return tally.estimate();
    }

    @Override
    public boolean reached(double relativeError) {
      return tally.reached(relativeError);
    }

    @Override
    public List<String> warnings() {
      return exhaustions > 0 ? List.of(Path.exhaustionWarning((long) exhaustions)) : List.of();
    }

    @Override
    public Map<String, Object> details() {
      Map<String, Object> details = new LinkedHashMap<>();
      details.put("importance", importance.toString());
      details.put("thresholds", Arrays.stream(thresholds).boxed().toList());
      details.put("efforts", Arrays.stream(efforts).boxed().toList());
      details.put("reschedule", reschedule);
      details.put("runs_per_block", runs);
      details.put("blocks_with_hits", tally.hits());
      return details;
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
