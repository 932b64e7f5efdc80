package org.longshot.internal.restart;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.ThresholdListener;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/**
 * The plan of RESTART, or without thresholds that of plain simulation.
 *
 * @param review what the pilots know about the importance function
 */
public record RestartPlan(
    String method, Ladder ladder, Cap cap, Layout layout, Review review, List<String> warnings)
    implements Plan {
  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    Setting setting = Setting.of(study, simulation, cancellation);
    Gauge gauge = Gauge.importance(ladder.importance(), simulation);
    @Nullable ThresholdListener listener =
        study.estimator() instanceof Listening listening ? listening.listener() : null;
    return random ->
        run(setting, new Trials(setting, gauge, ladder, cap, random, listener, null), random);
  }

  @Override
  public Merge merge(Study study) {
    return new RestartMerge(this, study);
  }

  /** This plan under another method's name. */
  public RestartPlan named(String name) {
    return new RestartPlan(name, ladder, cap, layout, review, warnings);
  }

  private Block run(Setting setting, Trials trials, RandomStream random) {
    long events = setting.simulation().events();
    long exhaustions = setting.path().exhaustions();
    double[] values = new double[RestartMerge.CENSUS];
    Earnings early;
    Earnings late = new Earnings();
    if (layout.runs() > 0) {
      for (long run = 0; run < layout.runs(); run++) {
        trials.replicate();
      }
      early = trials.takeEarnings();
      values[RestartMerge.EARLY + 1] = (double) layout.runs();
    } else {
      double start = layout.warmUp() * (1 + random.nextDouble());
      setting.path().begin(random);
      trials.skip(start);
      values[RestartMerge.EARLY + 1] = trials.cover(start + layout.window() / 2);
      early = trials.takeEarnings();
      values[RestartMerge.LATE + 1] = trials.cover(start + layout.window());
      late = trials.takeEarnings();
    }
    if (setting.study().measure() instanceof Measure.AtArrivals) {
      values[RestartMerge.EARLY + 1] = (double) early.references;
      values[RestartMerge.LATE + 1] = (double) late.references;
    }
    values[RestartMerge.EARLY] = early.reward.log();
    values[RestartMerge.LATE] = late.reward.log();
    values[RestartMerge.SQUARES] = LogSum.of(early.squares.log(), late.squares.log());
    values[RestartMerge.HOLDING] = LogSum.of(early.holding.log(), late.holding.log());
    events = setting.simulation().events() - events;
    values[RestartMerge.EVENTS] = (double) events;
    values[RestartMerge.STEPS] = (double) trials.steps();
    values[RestartMerge.SAVES] = (double) trials.saves();
    values[RestartMerge.RESTORES] = (double) trials.restores();
    values[RestartMerge.REDUCED] = trials.reduced() ? 1 : 0;
    values[RestartMerge.HALTED] = trials.halted() ? 1 : 0;
    values[RestartMerge.EXHAUSTED] = (double) (setting.path().exhaustions() - exhaustions);
    return new Block(RestartMerge.join(values, trials.census().toArray()), events);
  }
}
