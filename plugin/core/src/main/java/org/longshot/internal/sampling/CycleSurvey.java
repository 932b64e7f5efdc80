package org.longshot.internal.sampling;

import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.stat.StatUtils;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.study.Budget;
import org.longshot.internal.study.PilotRun;

/**
 * What a short unbiased run shows of a model's cycles.
 *
 * @param regeneration where cycles begin, or null if a trial is best biased as a whole
 * @param origin the progress towards the event that cycles start from
 * @param cycleEvents the mean events of a cycle, or of a trial without cycles
 * @param trialCycles the mean cycles of a trial; 1 for a long-run measure
 * @param spanVariance the variance of a cycle's length over the square of its mean, with the
 *     correlation of successive cycles
 * @param counted see {@link ProgressTrace#counted}
 * @param influences see {@link ProgressTrace#influences}
 */
record CycleSurvey(
    @Nullable Expression regeneration,
    double origin,
    double cycleEvents,
    double trialCycles,
    double spanVariance,
    Memory memory,
    boolean counted,
    List<String> influences) {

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

  static CycleSurvey of(
      PilotRun run,
      SamplingOptions options,
      SteeredPath steered,
      ProgressFunction progressFunction) {
    RandomStream random = run.random("sampling survey");
    ProgressTrace trace = new ProgressTrace(run, steered, progressFunction, random);
    Expression regeneration = options.regeneration();
    if (steered.measure().longRun()) {
      if (regeneration == null) {
        regeneration = trace.regeneration();
      }
      if (regeneration == null) {
        throw trace.noCycles();
      }
      return cycles(steered, regeneration, trace, run.budget(), random);
    }
    // A trial that seldom comes back is one climb. A bias over a trial of many climbs would all
    // but never show the later ones, so each of those gets a biased path.
    double worthwhile =
        Double.isFinite(steered.measure().horizon())
            ? SamplingTuning.RETURNS_WITH_HORIZON
            : SamplingTuning.RETURNS_WITHOUT_HORIZON;
    if (regeneration == null && trace.returns() >= worthwhile) {
      regeneration = trace.regeneration();
    }
    double cycles = regeneration == null ? 1 : 1 + trace.returns();
    return new CycleSurvey(
        regeneration,
        trace.initial(),
        trace.trialEvents() / cycles,
        cycles,
        0,
        Memory.NONE,
        trace.counted(),
        trace.influences());
  }

  private static CycleSurvey cycles(
      SteeredPath steered,
      Expression regeneration,
      ProgressTrace trace,
      Budget budget,
      RandomStream random) {
    NominalRun nominal = new NominalRun(steered, regeneration);
    nominal.start(random);
    nominal.cycle(null);
    CycleMemory carried = new CycleMemory(steered.simulation());
    long first = steered.simulation().events();
    double[] spans = new double[SamplingTuning.CYCLES_PER_BATCH * SamplingTuning.SURVEY_BATCHES];
    int count = 0;
    while (count < spans.length
        && (count % SamplingTuning.CYCLES_PER_BATCH > 0
            || count < 2 * SamplingTuning.CYCLES_PER_BATCH
            || steered.simulation().events() - first < budget.share(SamplingTuning.SURVEY_SHARE))) {
      nominal.cycle(null);
      carried.sample();
      spans[count++] = nominal.span();
    }
    double events = (double) (steered.simulation().events() - first) / count;
    double mean = StatUtils.mean(spans, 0, count);
    if (mean == 0) {
      throw new ModelException("no reference event came in " + count + " cycles");
    }
    double[] batches = new double[count / SamplingTuning.CYCLES_PER_BATCH];
    Arrays.setAll(
        batches,
        i ->
            StatUtils.mean(
                spans, i * SamplingTuning.CYCLES_PER_BATCH, SamplingTuning.CYCLES_PER_BATCH));
    double variance = SamplingTuning.CYCLES_PER_BATCH * StatUtils.variance(batches);
    // The integrated autocorrelation time; batches see no more of it than their own length.
    double correlated = variance > 0 ? variance / StatUtils.variance(spans, 0, count) : 1;
    int warmUp = (int) (SamplingTuning.LEAST_WARM_UP * Math.max(1, correlated * correlated / 2));
    carried.settle(nominal, budget.share(SamplingTuning.MEMORY_SHARE));
    Memory memory =
        new Memory(Math.max(warmUp, carried.warmUp()), carried.linger(), carried.unsettled());
    return new CycleSurvey(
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
