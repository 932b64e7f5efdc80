package org.longshot.internal.sampling;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Study;

/**
 * What a short unbiased run shows of a model's cycles.
 *
 * @param regeneration where cycles begin, or null if a trial is best biased as a whole
 * @param origin the progress towards the event that cycles start from
 * @param cycleEvents the mean events of a cycle, or of a trial without cycles
 * @param trialCycles the mean cycles of a trial; 1 for a long-run measure
 * @param spanVariance the variance of a cycle's length over the square of its mean, with the
 *     correlation of successive cycles
 * @param counted see {@link Trace#counted}
 * @param influences see {@link Trace#influences}
 */
record Survey(
    @Nullable Expression regeneration,
    double origin,
    double cycleEvents,
    double trialCycles,
    double spanVariance,
    Memory memory,
    boolean counted,
    List<String> influences) {
  private static final int BATCH = 25;
  private static final int BATCHES = 40;
  private static final int LEAST_WARM_UP = 20;

  /**
   * How the cycles of a long run depend on those before.
   *
   * @param warmUp how many cycles the model needs to forget its start
   * @param lingers whether anything is remembered for many cycles
   * @param unsettled what was remembered for too long to tell how long
   */
  record Memory(int warmUp, boolean lingers, List<String> unsettled) {
    static final Memory NONE = new Memory(0, false, List.of());
  }

  static Survey of(Study study, SamplingOptions options, Probe probe, Approach approach) {
    RandomStream random = RandomStream.of(study.seed(), "sampling survey", 0);
    Trace trace = new Trace(study, probe, approach, random);
    Expression regeneration = options.regeneration();
    if (Measures.longRun(probe.measure())) {
      if (regeneration == null) {
        regeneration = trace.regeneration();
      }
      if (regeneration == null) {
        throw trace.noCycles();
      }
      return cycles(probe, regeneration, trace, Effort.of(study.simulator()).patience(), random);
    }
    // A trial that seldom comes back is one climb. A bias over a trial of many climbs would all
    // but never show the later ones, so each of those gets a branch.
    double worthwhile = Double.isFinite(Measures.horizon(probe.measure())) ? 0.3 : 1.5;
    if (regeneration == null && trace.returns() >= worthwhile) {
      regeneration = trace.regeneration();
    }
    double cycles = regeneration == null ? 1 : 1 + trace.returns();
    return new Survey(
        regeneration,
        trace.initial(),
        trace.trialEvents() / cycles,
        cycles,
        0,
        Memory.NONE,
        trace.counted(),
        trace.influences());
  }

  private static Survey cycles(
      Probe probe, Expression regeneration, Trace trace, long patience, RandomStream random) {
    Trunk trunk = new Trunk(probe, regeneration);
    trunk.start(random);
    trunk.cycle(null);
    Leftovers leftovers = new Leftovers(probe.simulation());
    long first = probe.simulation().events();
    double[] spans = new double[BATCH * BATCHES];
    int count = 0;
    while (count < spans.length
        && (count % BATCH > 0
            || count < 2 * BATCH
            || probe.simulation().events() - first < patience / 100)) {
      trunk.cycle(null);
      leftovers.sample();
      spans[count++] = trunk.span();
    }
    double events = (double) (probe.simulation().events() - first) / count;
    double mean = StatUtils.mean(spans, 0, count);
    if (mean == 0) {
      throw new ModelException("no reference event came in " + count + " cycles");
    }
    double[] batches = new double[count / BATCH];
    Arrays.setAll(batches, i -> StatUtils.mean(spans, i * BATCH, BATCH));
    double variance = BATCH * StatUtils.variance(batches);
    // The integrated autocorrelation time; batches see no more of it than their own length.
    double correlated = variance > 0 ? variance / StatUtils.variance(spans, 0, count) : 1;
    int warmUp = (int) (LEAST_WARM_UP * Math.max(1, correlated * correlated / 2));
    leftovers.settle(trunk, patience / 16);
    Memory memory =
        new Memory(Math.max(warmUp, leftovers.warmUp()), leftovers.linger(), leftovers.unsettled());
    return new Survey(
        regeneration,
        trace.median(),
        events,
        1,
        variance / (mean * mean),
        memory,
        trace.counted(),
        trace.influences());
  }
}
