package org.longshot.internal.restart;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.ThresholdListener;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/**
 * The plan of RESTART, or without thresholds that of plain simulation.
 *
 * @param origin where the importance function came from: {@code given}, {@code event}, {@code
 *     formula} or {@code learned}
 * @param doubtful whether the pilots found that the importance function misses what leads to the
 *     event
 */
public record RestartPlan(
    String method,
    Ladder ladder,
    Cap cap,
    Layout layout,
    String origin,
    boolean doubtful,
    List<String> warnings)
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
    return new RestartMerge(this, study.measure());
  }

  /** This plan under another method's name. */
  public RestartPlan named(String name) {
    return new RestartPlan(name, ladder, cap, layout, origin, doubtful, warnings);
  }

  private Block run(Setting setting, Trials trials, RandomStream random) {
    long events = setting.simulation().events();
    long exhaustions = setting.path().exhaustions();
    double[] values = new double[RestartMerge.CENSUS];
    if (layout.runs() > 0) {
      for (long run = 0; run < layout.runs(); run++) {
        trials.replicate();
      }
      values[RestartMerge.EARLY] = trials.takeLogReward();
      values[RestartMerge.EARLY + 1] = (double) layout.runs();
      values[RestartMerge.LATE] = Double.NEGATIVE_INFINITY;
    } else {
      boolean atArrivals = setting.study().measure() instanceof Measure.AtArrivals;
      double end = layout.warmUp() * (1 + random.nextDouble());
      setting.path().begin(random);
      trials.skip(end);
      for (int half : new int[] {RestartMerge.EARLY, RestartMerge.LATE}) {
        end += layout.window() / 2;
        double time = trials.cover(end);
        values[half] = trials.takeLogReward();
        values[half + 1] = atArrivals ? trials.takeReferences() : time;
      }
    }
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
