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

/**
 * What the pilots of {@link FailureBiasing} fixed.
 *
 * @param logTargets the logarithms of the {@link Targets}
 * @param share of the main path's intervals in which failures are forced
 * @param warmUp the cycles before a block of a long-run measure; 0 if every cycle regenerates
 * @param units the cycles or replications of a block
 */
public record ForcingPlan(double[] logTargets, double share, long warmUp, long units)
    implements Plan {
  private static final int LOG_REWARD = 0;
  private static final int BASE = 1;
  private static final int CAPPED = 2;
  private static final int WEIGHTS = 3;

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
      if (SystemSimulator.longRun(study.measure())) {
        forcing.cycles(warmUp, units, random);
      } else {
        for (long unit = 0; unit < units; unit++) {
          cancellation.poll();
          forcing.replication(random);
        }
      }
      double[] values = new double[WEIGHTS + Weights.SIZE];
      values[LOG_REWARD] = tally.weights.logSum();
      values[BASE] = tally.base;
      values[CAPPED] = (double) tally.capped;
      tally.weights.write(values, WEIGHTS);
      return new Block(values, simulation.events() - before);
    };
  }

  @Override
  public Merge merge(Study study) {
    return new Totals(study.measure());
  }

  private final class Totals implements Merge {
    private final Measure measure;
    private final boolean reciprocal;
    private final RatioTally ratio;
    private Weights weights = new Weights();
    private double capped;

    Totals(Measure measure) {
      this.measure = measure;
      reciprocal = measure instanceof Measure.MeanTimeBetween;
      ratio = reciprocal ? RatioTally.ofRate() : RatioTally.ofProbability(0);
    }

    @Override
    public void add(Block block) {
      double[] values = block.values();
      ratio.add(values[LOG_REWARD], values[BASE]);
      capped += values[CAPPED];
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
          && weights.settled();
    }

    @Override
    public List<String> warnings() {
      List<String> warnings = new ArrayList<>(weights.warnings());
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
        details.put("warm_up_cycles", warmUp);
      }
      details.putAll(weights.details());
      return details;
    }

    @Override
    public double[] state() {
      double[] state = new double[1 + RatioTally.STATE_LENGTH + Weights.SIZE];
      state[0] = capped;
      System.arraycopy(ratio.state(), 0, state, 1, RatioTally.STATE_LENGTH);
      weights.write(state, 1 + RatioTally.STATE_LENGTH);
      return state;
    }

    @Override
    public void load(double[] state) {
      capped = state[0];
      ratio.load(state, 1);
      weights = new Weights();
      weights.merge(state, 1 + RatioTally.STATE_LENGTH);
    }
  }
}
