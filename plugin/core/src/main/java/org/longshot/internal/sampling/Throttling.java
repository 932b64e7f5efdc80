package org.longshot.internal.sampling;

import java.util.List;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Study;

/**
 * Rehearses a course, and chooses when its bias ends by events times variance, the paper's
 * time-reliability product. Every throttle is unbiased, so a poor choice only costs time.
 *
 * <p>No return bias is tried. One is sound only with its hedge, which then carries the later
 * rewards alone; Russian roulette does as much without running the other paths home.
 */
final class Throttling {
  private static final int REHEARSAL_HITS = 100;
  private static final int FIRST_AFTER = 5;
  private static final int GROWTH = 4;
  private static final int LAST_AFTER = 320;

  /** A rehearsal runs only if the blocks would cost so many times what it does. */
  private static final double WORTHWHILE = 5;

  private final Study study;
  private final Pilot pilot;
  private Course course;
  private Ladder.Round rehearsal;

  Throttling(Study study, Pilot pilot, Course course) {
    this.study = study;
    this.pilot = pilot;
    this.course = course;
    rehearsal = rehearse(course);
  }

  Course course() {
    return course;
  }

  /** What a run of {@link #course} showed. */
  Ladder.Round rehearsal() {
    return rehearsal;
  }

  /** Ends the bias ever later, while that helps and the study is long enough to gain by it. */
  void improve() {
    boolean promising =
        Measures.longRun(study.measure()) && !course.biases().stream().allMatch(List::isEmpty);
    for (int after = FIRST_AFTER;
        promising && after <= LAST_AFTER && affordable();
        after *= GROWTH) {
      // At a high load the weight takes more than the first few losses to shrink.
      promising = offer(new Throttle(after, List.of())) || after == FIRST_AFTER;
    }
  }

  /** Takes a throttle if a rehearsal shows it to be better. */
  private boolean offer(Throttle throttle) {
    Course other = course.withThrottle(throttle);
    Ladder.Round round = rehearse(other);
    // One that leaves most of the reward to its hedge can look steady in a short run, but low.
    boolean agrees = round.weights().logMean() > rehearsal.weights().logMean() - Math.log(2);
    boolean better = agrees && round.workVariance() < rehearsal.workVariance();
    if (better) {
      course = other;
      rehearsal = round;
    }
    return better;
  }

  private boolean affordable() {
    return rehearsal.dearerThan(WORTHWHILE * rehearsal.events(), study.stopping().relativeError());
  }

  private Ladder.Round rehearse(Course tried) {
    long events = Effort.of(study.simulator()).patience() / 100;
    return pilot.rehearse(tried, new Ladder.Quota(REHEARSAL_HITS, 20 * REHEARSAL_HITS, events));
  }
}
