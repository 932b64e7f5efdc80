package org.longshot.internal.auto;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Estimate;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;

/**
 * What a few blocks of a plan showed. They stay out of the estimate.
 *
 * @param work the events, with copying, that would give a relative variance of 1; infinite if the
 *     blocks were too few to tell
 */
record Trial(Plan plan, Estimate estimate, long events, double work, List<String> warnings) {
  private static final int LEAST_BLOCKS = 16;

  /** Once the estimate is this precise, its variance is known well enough to compare. */
  private static final double ENOUGH = 0.35;

  /** A standard error above this share of the estimate rests on one or two hits. */
  private static final double VAGUE = 0.5;

  /** (1.96 / 0.1)²: the relative variance of ±10 % is 1 over this. */
  private static final double TEN_PER_CENT = 384;

  /** Runs blocks until they suffice, or until they have used {@code budget} events. */
  static Trial of(
      Plan plan, Study study, Simulation simulation, Cancellation cancellation, double budget) {
    Plan.Sampler sampler = plan.sampler(study, simulation, cancellation);
    Merge merge = plan.merge(study);
    long events = 0;
    long blocks = 0;
    for (long look = LEAST_BLOCKS; events + blocks < budget; ) {
      Block block = sampler.run(RandomStream.of(study.seed(), "trial", blocks));
      merge.add(block);
      events += block.events();
      if (++blocks == look) {
        if (merge.estimate().relativeError() <= ENOUGH) {
          break;
        }
        look += look / 4;
      }
    }
    Estimate estimate = merge.estimate();
    double error = error(estimate);
    double work =
        error <= VAGUE && blocks >= LEAST_BLOCKS
            ? events * merge.overhead() * error * error
            : Double.POSITIVE_INFINITY;
    List<String> warnings =
        Stream.concat(plan.warnings().stream(), merge.warnings().stream()).toList();
    return new Trial(plan, estimate, events, work, warnings);
  }

  /** The events that ±10 % would take. */
  double cost() {
    return TEN_PER_CENT * work;
  }

  /** Whether the two estimates differ by more than chance allows. */
  boolean contradicts(Trial other) {
    double difference = Math.abs(estimate.logValue() - other.estimate.logValue());
    return difference > 4 * Math.hypot(error(estimate), error(other.estimate)) + 0.1;
  }

  /** This trial in words. */
  String summary() {
    return plan.method()
        + (Double.isFinite(work)
            ? String.format(Locale.ROOT, " would take about %.1e events to 10 %%", cost())
            : " saw the event too seldom in a trial");
  }

  private static double error(Estimate estimate) {
    return Double.isFinite(estimate.logValue())
        ? Math.exp(estimate.logStandardError() - estimate.logValue())
        : Double.POSITIVE_INFINITY;
  }
}
