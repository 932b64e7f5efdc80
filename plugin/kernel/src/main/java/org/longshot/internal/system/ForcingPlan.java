package org.longshot.internal.system;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.Weights;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Estimate;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.system.Layout.Mode;
import org.longshot.internal.system.Layout.Type;

/**
 * What the pilots of {@link FailureBiasing} fixed.
 *
 * @param logTargets the logarithms of the {@link Targets}
 * @param share of the main path's intervals in which failures are forced
 * @param warmUp the time that a run of a long-run measure spends uncounted; 0 if a run is a cycle
 * @param runs of the main path in a block
 */
public record ForcingPlan(double[] logTargets, double share, double warmUp, long runs)
    implements Plan {
  private static final int LOG_REWARD = 0;
  private static final int BASE = 1;
  private static final int CAPPED = 2;
  private static final int TIME = 3;
  private static final int WEIGHTS = 4;

  /** Before so many blocks, uneven weights may just be few; they delay the stop all the same. */
  private static final int BLOCKS_TO_JUDGE = 1000;

  private static final double LEAST_OUTAGES = 30;

  @Override
  public String method() {
    return ImportanceSampling.METHOD;
  }

  @Override
  public List<String> warnings() {
    return List.of();
  }

  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    Layout layout = ((SystemSimulator) study.simulator()).layout;
    Forcing forcing =
        new Forcing(layout, (SystemSimulation) simulation, study.measure(), cancellation::poll);
    Targets targets = Targets.fixed(logTargets);
    return random -> {
      long before = simulation.events();
      Forcing.Tally tally = forcing.begin(targets, share);
      for (long run = 0; run < runs; run++) {
        forcing.run(warmUp, random);
      }
      double[] values = new double[WEIGHTS + Weights.SIZE];
      values[LOG_REWARD] = tally.weights.logSum();
      values[BASE] = tally.base;
      values[TIME] = tally.time;
      values[CAPPED] = (double) tally.capped;
      tally.weights.write(values, WEIGHTS);
      return new Block(values, simulation.events() - before);
    };
  }

  @Override
  public Merge merge(Study study) {
    return new Totals(((SystemSimulator) study.simulator()).layout, study.measure());
  }

  private final class Totals implements Merge {
    private final Layout layout;
    private final Measure measure;
    private final boolean reciprocal;
    private final RatioTally ratio;
    private Weights weights = new Weights();
    private double capped;
    private double time;

    Totals(Layout layout, Measure measure) {
      this.layout = layout;
      this.measure = measure;
      reciprocal = measure instanceof Measure.MeanTimeBetween;
      ratio = reciprocal ? RatioTally.ofRate() : RatioTally.ofProbability(0);
    }

    @Override
    public void add(Block block) {
      double[] values = block.values();
      ratio.add(values[LOG_REWARD], values[BASE]);
      capped += values[CAPPED];
      time += values[TIME];
      weights.merge(values, WEIGHTS);
    }

    @Override
    public Estimate estimate() {
      return reciprocal ? ratio.estimate().reciprocal() : ratio.estimate();
    }

    @Override
    public boolean reached(double relativeError) {
      return ratio.mayReach(relativeError)
          && estimate().relativeError() <= relativeError
          && weights.settled()
          && sawLongOutages(relativeError);
    }

    /**
     * Whether the slow repairs have had their chance. A forced path lasts through one that spans N
     * failures in one of N intervals, and the main path must meet those that fill much time.
     */
    private boolean sawLongOutages(double relativeError) {
      double unseen = 0;
      for (Type type : layout.types) {
        for (Mode mode : type.modes()) {
          double rate = mode.probability() * type.failureRate();
          unseen += rate * time < LEAST_OUTAGES ? rate * mode.duration() : 0;
        }
      }
      return (!SystemSimulator.longRun(measure) || unseen <= relativeError / 10)
          && (double) weights.count()
              >= LEAST_OUTAGES * FailureBiasing.longestOutage(layout, measure);
    }

    @Override
    public List<String> warnings() {
      List<String> warnings = new ArrayList<>();
      if (weights.settled() || ratio.blocks() >= BLOCKS_TO_JUDGE) {
        warnings.addAll(weights.warnings());
      }
      if (capped > 0) {
        warnings.add(
            "A limit on the splitting of forced paths took effect "
                + (long) capped
                + " times. The estimate is still unbiased, but its error may be understated;"
                + " compare with method restart.");
      }
      return warnings;
    }

    @Override
    public Map<String, Object> details() {
      Map<String, Object> details = new LinkedHashMap<>();
      details.put("bias", "failure biasing with forcing");
      details.put(
          "importance",
          Readings.importance(measure.event(), true, SystemSimulator.horizon(measure)).toString());
      if (SystemSimulator.longRun(measure)) {
        details.put("warm_up", warmUp);
      }
      details.putAll(weights.details());
      return details;
    }

    @Override
    public double[] state() {
      double[] state = new double[2 + RatioTally.STATE_LENGTH + Weights.SIZE];
      state[0] = capped;
      state[1] = time;
      System.arraycopy(ratio.state(), 0, state, 2, RatioTally.STATE_LENGTH);
      weights.write(state, 2 + RatioTally.STATE_LENGTH);
      return state;
    }

    @Override
    public void load(double[] state) {
      capped = state[0];
      time = state[1];
      ratio.load(state, 2);
      weights = new Weights();
      weights.merge(state, 2 + RatioTally.STATE_LENGTH);
    }
  }
}
