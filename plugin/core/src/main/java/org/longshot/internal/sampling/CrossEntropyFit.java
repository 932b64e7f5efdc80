package org.longshot.internal.sampling;

import java.util.List;
import org.longshot.ModelException;

/**
 * Leads {@link CrossEntropy} up a {@link LevelSchedule} to the event, and polishes the fit there.
 */
final class CrossEntropyFit {

  private final BiasPilot pilot;
  private final BiasParameters none;
  private final ProgressFunction progressFunction;
  private final CycleSurvey survey;
  private final long patience;
  private final double relativeError;

  /**
   * Prepares fits that start from {@code none}.
   *
   * @param patience the events that may be spent without getting nearer to the event
   */
  CrossEntropyFit(
      BiasPilot pilot,
      BiasParameters none,
      ProgressFunction progressFunction,
      CycleSurvey survey,
      long patience,
      double relativeError) {
    this.pilot = pilot;
    this.none = none;
    this.progressFunction = progressFunction;
    this.survey = survey;
    this.patience = patience;
    this.relativeError = relativeError;
  }

  /**
   * A fit.
   *
   * @param biases none if the event is not rare
   * @param latest the last round that it learnt from
   */
  record Fit(List<SourceBias> biases, LevelSchedule.Round latest) {}

  /** One bias for each distribution. */
  Fit fixed() {
    return in(Zones.NONE);
  }

  /** One for each distribution in each zone of the quantities that the way depends on. */
  Fit zoned() {
    List<String> names =
        survey.influences().isEmpty()
            ? List.copyOf(progressFunction.progress().names())
            : survey.influences();
    return in(new Zones(names, none.families().size()));
  }

  /** The fixed fit, unless the state matters. */
  Fit best() {
    if (!survey.influences().isEmpty()) {
      return zoned();
    }
    Fit fixed = fixed();
    if (fixed.biases().isEmpty() || fixed.latest().even()) {
      return fixed;
    }
    try {
      Fit zoned = zoned();
      // Zones cost time at every event, so they must gain clearly.
      return 2 * zoned.latest().workVariance() < fixed.latest().workVariance() ? zoned : fixed;
    } catch (ModelException e) {
      if (e.getCause() != null) {
        throw e;
      }
      return fixed;
    }
  }

  private Fit in(Zones zones) {
    CrossEntropy learner = new CrossEntropy(pilot, none, zones);
    int hits =
        Math.max(
            SamplingTuning.FIT_HITS,
            SamplingTuning.HITS_PER_PARAMETER * Math.max(none.families().size(), zones.count()));
    if (!new LevelSchedule(learner, progressFunction, survey.origin(), hits, patience).climb()) {
      return new Fit(List.of(), learner.latest());
    }
    for (int i = 0; i < SamplingTuning.MOST_POLISHES && needsPolish(learner.latest(), i); i++) {
      long wanted = (long) hits << i;
      LevelSchedule.Round round =
          learner.run(progressFunction.event(), LevelSchedule.Quota.ofFitted(wanted, patience / 2));
      if (round.weights().hits() >= hits) {
        learner.learn();
      }
    }
    return new Fit(learner.biases(), learner.latest());
  }

  private boolean needsPolish(LevelSchedule.Round latest, int done) {
    return (done < SamplingTuning.POLISHES_IF_UNEVEN && !latest.even())
        || latest.dearerThan(SamplingTuning.WORTHWHILE_POLISH * latest.events(), relativeError);
  }
}
