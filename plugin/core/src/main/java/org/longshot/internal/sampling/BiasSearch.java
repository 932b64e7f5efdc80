package org.longshot.internal.sampling;

import java.util.List;
import org.longshot.internal.expr.Expression;

/** Learns each stage's bias by a {@link PatternSearch}. */
final class BiasSearch implements Ladder.Learner {
  private final Pilot pilot;
  private final PatternSearch search =
      new PatternSearch(round -> Math.log1p(round.weights().relativeVariance()));
  private Tuning centre;
  private Tuning tried;
  private boolean jolted;
  private Expression stage = new Expression.Constant(0);
  private Ladder.Quota quota = new Ladder.Quota(0, 0, 0);
  private Ladder.Round latest = new Ladder.Round(new Weights(), 0, 0);

  BiasSearch(Pilot pilot, Tuning start) {
    this.pilot = pilot;
    centre = start;
    tried = start;
  }

  List<SourceBias> biases() {
    return centre.biases();
  }

  @Override
  public Ladder.Round run(Expression next, Ladder.Quota limits) {
    stage = next;
    quota = limits;
    tried = jolted ? centre.jolted(pilot.random()) : centre;
    jolted = false;
    latest = shortRun(tried, quota);
    return latest;
  }

  @Override
  public void learn() {
    Ladder.Quota brief = new Ladder.Quota(quota.hits(), quota.trials(), 3 * latest.events() + 1);
    centre = search.from(tried, point -> shortRun(point, brief));
  }

  @Override
  public void jolt() {
    jolted = true;
  }

  private Ladder.Round shortRun(Tuning point, Ladder.Quota limits) {
    return pilot.aim(point.biases(), stage, limits, null, unused -> {});
  }
}
