package org.longshot.internal.system;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.sampling.ImportanceSampling;
import org.longshot.internal.sampling.WeightSummary;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.Warning;
import org.longshot.internal.system.IndexedSystem.Mode;
import org.longshot.internal.system.IndexedSystem.Type;

/**
 * What the pilots of {@link FailureBiasing} fixed.
 *
 * @param logTargets the logarithms of the {@link TargetWeights}
 * @param share of the main path's intervals in which failures are forced
 * @param warmUp the time that a run of a long-run measure spends uncounted; 0 if a run is a cycle
 * @param runs of the main path in a block
 */
public record ForcingPlan(double[] logTargets, double share, double warmUp, long runs)
    implements Plan {
  /** The kind of its entries. */
  public static final String KIND = "forcing";

  private static final int LOG_REWARD = 0;
  private static final int BASE = 1;
  private static final int CAPPED = 2;
  private static final int TIME = 3;
  private static final int WEIGHTS = 4;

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
    IndexedSystem layout = ((SystemSimulator) study.simulator()).layout;
    Forcing forcing =
        new Forcing(layout, (SystemSimulation) simulation, study.measure(), cancellation::poll);
    TargetWeights targets = TargetWeights.fixed(logTargets);
    return random -> {
      long before = simulation.events();
      Forcing.Tally tally = forcing.begin(targets, share);
      for (long run = 0; run < runs; run++) {
        forcing.run(warmUp, random);
      }
      double[] values = new double[WEIGHTS + WeightSummary.SIZE];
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

  @Override
  public List<Diagnostics> diagnostics(Study study) {
    Measure measure = study.measure();
    return List.of(
        new Chosen(
            SystemQuantities.importance(measure.event(), true, measure.horizon()),
            measure.longRun() ? warmUp : null));
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND)
        .put("logTargets", logTargets)
        .put("share", share)
        .put("warmUp", warmUp)
        .put("runs", runs);
  }

  /** Reads what {@link #encode} wrote. */
  public static ForcingPlan decode(Decoder in) {
    return new ForcingPlan(
        in.get("logTargets").reals(),
        in.get("share").real(),
        in.get("warmUp").real(),
        in.get("runs").whole());
  }

  /** What guided the forced paths. Only a long-run measure has a warm-up. */
  public record Chosen(Expression importance, @Nullable Double warmUp) implements Diagnostics {
    @Override
    public Entries encode() {
      return new Entries()
          .put("bias", "failure biasing with forcing")
          .put("importance", importance.toString())
          .putIfPresent("warm_up", warmUp);
    }
  }

  private final class Totals implements Merge {
    private final IndexedSystem layout;
    private final Measure measure;

    private final RatioTally ratio;
    private WeightSummary weights = new WeightSummary();
    private double capped;
    private double time;

    Totals(IndexedSystem layout, Measure measure) {
      this.layout = layout;
      this.measure = measure;
      ratio = measure.tally(0);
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
      return measure.estimate(ratio);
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
          unseen += rate * time < ForcingTuning.LEAST_OUTAGES ? rate * mode.duration() : 0;
        }
      }
      return (!measure.longRun() || unseen <= relativeError * ForcingTuning.UNSEEN_SHARE)
          && (double) weights.count()
              >= ForcingTuning.LEAST_OUTAGES * FailureBiasing.longestOutage(layout, measure);
    }

    @Override
    public List<Warning> warnings() {
      List<Warning> warnings = new ArrayList<>();
      if (weights.settled() || ratio.blocks() >= ForcingTuning.BLOCKS_TO_JUDGE) {
        warnings.addAll(weights.warnings());
      }
      if (capped > 0) {
        warnings.add(
            Warning.Code.SPLITTING_CAPPED.warning(
                "A limit on the splitting of forced paths took effect "
                    + (long) capped
                    + " times. The estimate is still unbiased, but its error may be understated;"
                    + " compare with method restart."));
      }
      return warnings;
    }

    @Override
    public List<Diagnostics> diagnostics() {
      return List.of(weights.diagnostics());
    }

    @Override
    public double[] state() {
      double[] state = new double[2 + RatioTally.STATE_LENGTH + WeightSummary.SIZE];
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
      weights = new WeightSummary();
      weights.merge(state, 2 + RatioTally.STATE_LENGTH);
    }
  }
}
