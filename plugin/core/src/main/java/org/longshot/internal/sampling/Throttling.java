package org.longshot.internal.sampling;

import java.util.List;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Study;

/**
 * Rehearses a course, and chooses what the user has left open of its throttle: when the bias ends,
 * and the bias that speeds the return. Both are judged by events times variance, the paper's
 * time-reliability product. Every throttle is unbiased, so a poor choice only costs time.
 */
final class Throttling {
  private static final int REHEARSAL_HITS = 100;
  private static final List<Integer> AFTERS = List.of(5, 20);

  /** A pilot runs only if the blocks would cost so many times what it does. */
  private static final double WORTHWHILE = 5;

  /** About how many rehearsals a search takes for each distribution. */
  private static final double SEARCH_REHEARSALS = 10;

  private final Study study;
  private final SamplingOptions options;
  private final Pilot pilot;
  private Course course;
  private Ladder.Round rehearsal;

  Throttling(Study study, SamplingOptions options, Pilot pilot, Course course) {
    this.study = study;
    this.options = options;
    this.pilot = pilot;
    this.course = course;
    rehearsal = rehearse(course.throttle());
  }

  Course course() {
    return course;
  }

  /** What a run of {@link #course} showed. */
  Ladder.Round rehearsal() {
    return rehearsal;
  }

  /** Tries other throttles, as far as the study is long enough to gain by them. */
  void improve() {
    if (!Measures.longRun(study.measure()) || course.biases().stream().allMatch(List::isEmpty)) {
      return;
    }
    int dimensions = pilot.sources().tunable().size();
    if (course.throttle().biases().isEmpty()
        && dimensions > 0
        && rehearsal.weights().hits() > 0
        && (options.strategy() == Strategy.SEARCH || affords(SEARCH_REHEARSALS * dimensions))) {
      searchReturn(course.throttle().after());
    }
    for (int after : AFTERS) {
      if (options.throttle() == null && affords(1)) {
        offer(new Throttle(after, List.of()));
      }
    }
  }

  private void searchReturn(int after) {
    Tuning none = Tuning.none(pilot.sources(), options.distributions(), false);
    Tuning found =
        new PatternSearch(round -> Math.log(round.workVariance()))
            .from(
                none,
                point -> rehearse(new Throttle(after, point == none ? List.of() : point.biases())));
    if (found != none) {
      offer(new Throttle(after, found.biases()));
    }
  }

  /** Takes a throttle if a fresh rehearsal shows it to be better. */
  private void offer(Throttle throttle) {
    Ladder.Round round = rehearse(throttle);
    // A throttle that leaves most of the reward to its hedge can look steady in a short run, but
    // low.
    boolean agrees = round.weights().logMean() > rehearsal.weights().logMean() - Math.log(2);
    if (agrees && round.workVariance() < rehearsal.workVariance()) {
      course = course.withThrottle(throttle);
      rehearsal = round;
    }
  }

  private boolean affords(double rehearsals) {
    return rehearsal.dearerThan(
        WORTHWHILE * rehearsals * rehearsal.events(), study.stopping().relativeError());
  }

  private Ladder.Round rehearse(Throttle throttle) {
    long events = Effort.of(study.simulator()).patience() / 100;
    return pilot.rehearse(
        course.withThrottle(throttle),
        new Ladder.Quota(REHEARSAL_HITS, 20 * REHEARSAL_HITS, events));
  }
}
