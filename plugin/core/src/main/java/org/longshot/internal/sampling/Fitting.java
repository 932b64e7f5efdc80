package org.longshot.internal.sampling;

import java.util.List;
import org.longshot.ModelException;

/** Leads {@link CrossEntropy} up a {@link Ladder} to the event, and polishes the fit there. */
final class Fitting {
  private static final int LEAST_HITS = 100;
  private static final int HITS_PER_PARAMETER = 10;
  private static final int MOST_POLISHES = 6;
  private static final int POLISHES_IF_UNEVEN = 2;

  /** Polishing goes on only while the blocks would cost so many times what the latest round did. */
  private static final double WORTHWHILE = 20;

  private final Pilot pilot;
  private final Tuning none;
  private final Approach approach;
  private final Survey survey;
  private final long patience;
  private final double relativeError;

  /**
   * Prepares fits that start from {@code none}.
   *
   * @param patience the events that may be spent without getting nearer to the event
   */
  Fitting(
      Pilot pilot,
      Tuning none,
      Approach approach,
      Survey survey,
      long patience,
      double relativeError) {
    this.pilot = pilot;
    this.none = none;
    this.approach = approach;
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
  record Fit(List<SourceBias> biases, Ladder.Round latest) {}

  /** One bias for each distribution. */
  Fit fixed() {
    return in(Zones.NONE);
  }

  /** One for each distribution in each zone of the quantities that the way depends on. */
  Fit zoned() {
    List<String> names =
        survey.influences().isEmpty()
            ? List.copyOf(approach.progress().names())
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
        Math.max(LEAST_HITS, HITS_PER_PARAMETER * Math.max(none.families().size(), zones.count()));
    if (!new Ladder(learner, approach, survey.origin(), hits, patience).climb()) {
      return new Fit(List.of(), learner.latest());
    }
    for (int i = 0; i < MOST_POLISHES && needsPolish(learner.latest(), i); i++) {
      long wanted = (long) hits << i;
      Ladder.Round round =
          learner.run(approach.event(), new Ladder.Quota(wanted, 20 * wanted, patience / 2));
      if (round.weights().hits() >= hits) {
        learner.learn();
      }
    }
    return new Fit(learner.biases(), learner.latest());
  }

  private boolean needsPolish(Ladder.Round latest, int done) {
    return (done < POLISHES_IF_UNEVEN && !latest.even())
        || latest.dearerThan(WORTHWHILE * latest.events(), relativeError);
  }
}
