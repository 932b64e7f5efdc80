package org.longshot.internal.sampling;

import java.util.Locale;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;

/**
 * Leads a pilot from no bias to one that reaches the event, through ever rarer stages: the bias
 * that suits one stage is good enough to sample the next (the levels of Rubinstein, "Optimization
 * of computer simulation models with rare events").
 */
public final class LevelSchedule {

  private final Learner learner;
  private final ProgressFunction progressFunction;
  private final double origin;
  private final int hits;
  private final long patience;

  /**
   * Prepares a climb.
   *
   * @param origin the progress that paths start from
   * @param hits how many hits a round should learn from
   * @param patience the events that may be spent without getting higher
   */
  public LevelSchedule(
      Learner learner, ProgressFunction progressFunction, double origin, int hits, long patience) {
    this.learner = learner;
    this.progressFunction = progressFunction;
    this.origin = origin;
    this.hits = hits;
    this.patience = patience;
  }

  /** Something that tries a bias, and improves it from what it saw. */
  public interface Learner {
    /** Runs paths towards a stage until one of the quota's limits is reached. */
    Round run(Expression stage, Quota quota);

    /** Takes the bias that the latest round suggests. */
    void learn();

    /** Makes the next round, alone, try something far from the present bias. */
    void jolt();

    /** Whether the bias learnt from this round will also suit a stage that is much further. */
    default boolean carriesFar(Round round) {
      return false;
    }
  }

  /** The limits of a round. */
  public record Quota(long hits, long trials, long events) {
    /** The quota of a bias that has been fitted, and so should hit often. */
    public static Quota ofFitted(long hits, long events) {
      return new Quota(hits, SamplingTuning.FITTED_TRIALS_PER_HIT * hits, events);
    }

    /** Whether a round with these weights, after so many events, may go on. */
    public boolean open(WeightSummary weights, long spent) {
      return weights.hits() < hits && weights.count() < trials && spent < events;
    }
  }

  /**
   * What a round saw.
   *
   * @param arrivals the hits that reached the event itself
   */
  public record Round(WeightSummary weights, long arrivals, long events) {
    /** Whether the hits weigh about the same, as under a bias that is nearly the best. */
    public boolean even() {
      return weights.hits() > 0
          && weights.effectiveSampleSize() >= SamplingTuning.EVEN * weights.hits();
    }

    /** The events of a cycle times its relative variance. */
    public double workVariance() {
      return weights.relativeVariance() * (double) events / weights.count();
    }

    /** Whether blocks like this round would take more than so many events to this precision. */
    public boolean dearerThan(double pilotEvents, double relativeError) {
      return weights.hits() > 0 && workVariance() * Math.pow(2 / relativeError, 2) > pilotEvents;
    }
  }

  /**
   * Climbs until the learner's bias has been fitted to the event itself.
   *
   * @return false if the event is so common that it needs no bias
   * @throws ModelException if no bias was found that gets there
   */
  public boolean climb() {
    Quota quota = new Quota(hits, (long) hits * SamplingTuning.TRIALS_PER_HIT, patience / 8);
    if (learner.run(progressFunction.event(), quota).weights().hits() >= hits) {
      return false;
    }
    double way =
        progressFunction.level() > origin
            ? progressFunction.level() - origin
            : Double.POSITIVE_INFINITY;
    double reached = 0;
    double distance = Double.isFinite(way) ? way / 4 : 1;
    int halvings = SamplingTuning.FIRST_HALVINGS;
    int jolts = 0;
    long wasted = 0;
    for (int i = 0;
        i < SamplingTuning.MOST_ROUNDS && jolts <= SamplingTuning.MOST_JOLTS && wasted < patience;
        i++) {
      Round round =
          learner.run(
              distance >= way
                  ? progressFunction.event()
                  : progressFunction.stage(origin + distance),
              quota);
      long seen = round.weights().hits();
      if (seen >= SamplingTuning.USABLE * hits) {
        learner.learn();
        if (distance >= way || 2 * round.arrivals() > seen) {
          return true;
        }
        reached = distance;
        distance =
            Math.min(
                way,
                (learner.carriesFar(round)
                        ? SamplingTuning.STAGE_LEAP
                        : SamplingTuning.STAGE_GROWTH)
                    * distance);
        halvings = SamplingTuning.LATER_HALVINGS;
        jolts = 0;
        wasted = 0;
      } else {
        wasted += round.events();
        if (halvings > 0) {
          halvings--;
          distance = (reached + distance) / 2;
        } else {
          jolts++;
          learner.jolt();
        }
      }
    }
    throw new ModelException(
        String.format(
            Locale.ROOT,
            "the pilots found no bias that takes %s beyond %.4g towards the event %s. The event may"
                + " be impossible; if it is not, give an importance function or a bias, or use"
                + " RESTART",
            progressFunction.progress(),
            origin + reached,
            progressFunction.event()));
  }
}
