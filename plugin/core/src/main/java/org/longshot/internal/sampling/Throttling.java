package org.longshot.internal.sampling;

import java.util.List;
import org.longshot.internal.study.PilotRun;

/**
 * Rehearses a scheme, and chooses when its bias ends by events times variance, the paper's
 * time-reliability product. Every throttle is unbiased, so a poor choice only costs time.
 *
 * <p>No return bias is tried. One is sound only with its hedge, which then carries the later
 * rewards alone; Russian roulette does as much without running the other paths home.
 */
final class Throttling {

  private final PilotRun run;
  private final BiasPilot pilot;
  private SamplingScheme scheme;
  private LevelSchedule.Round rehearsal;

  Throttling(PilotRun run, BiasPilot pilot, SamplingScheme scheme) {
    this.run = run;
    this.pilot = pilot;
    this.scheme = scheme;
    rehearsal = rehearse(scheme);
  }

  SamplingScheme scheme() {
    return scheme;
  }

  /** What a run of {@link #scheme} showed. */
  LevelSchedule.Round rehearsal() {
    return rehearsal;
  }

  /** Ends the bias ever later, while that helps and the study is long enough to gain by it. */
  void improve() {
    boolean promising =
        run.measure().longRun() && !scheme.biases().stream().allMatch(List::isEmpty);
    for (int after = SamplingTuning.FIRST_AFTER;
        promising && after <= SamplingTuning.LAST_AFTER && affordable();
        after *= SamplingTuning.AFTER_GROWTH) {
      // At a high load the weight takes more than the first few losses to shrink.
      promising = offer(new Throttle(after, List.of())) || after == SamplingTuning.FIRST_AFTER;
    }
  }

  /** Takes a throttle if a rehearsal shows it to be better. */
  private boolean offer(Throttle throttle) {
    SamplingScheme other = scheme.withThrottle(throttle);
    LevelSchedule.Round round = rehearse(other);
    // One that leaves most of the reward to its hedge can look steady in a short run, but low.
    boolean agrees = round.weights().logMean() > rehearsal.weights().logMean() - Math.log(2);
    boolean better = agrees && round.workVariance() < rehearsal.workVariance();
    if (better) {
      scheme = other;
      rehearsal = round;
    }
    return better;
  }

  private boolean affordable() {
    return rehearsal.dearerThan(
        SamplingTuning.WORTHWHILE_REHEARSAL * rehearsal.events(),
        run.study().stopping().relativeError());
  }

  private LevelSchedule.Round rehearse(SamplingScheme tried) {
    long events = run.budget().share(SamplingTuning.REHEARSAL_SHARE);
    return pilot.rehearse(
        tried, LevelSchedule.Quota.ofFitted(SamplingTuning.REHEARSAL_HITS, events));
  }
}
