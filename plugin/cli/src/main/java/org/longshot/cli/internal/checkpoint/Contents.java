package org.longshot.cli.internal.checkpoint;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.longshot.internal.study.Estimate;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Snapshot;
import org.longshot.internal.study.Study;

/**
 * What a checkpoint holds. The names of these components are part of the format.
 *
 * @param runs by the value of the sweep; without a sweep, one under the empty name
 */
record Contents(Fingerprint fingerprint, Map<String, Run> runs) {
  /**
   * One study between two blocks.
   *
   * @param release the release of Longshot that wrote it
   * @param build the digest of the model's files, which a sweep may vary
   * @param behaviour see {@link Fingerprint#behaviour}
   * @param modelWarnings what the simulator has warned of, which it may not meet again
   * @param logEstimate what the merge gave when it was stored
   * @param logStandardError likewise
   */
  record Run(
      String release,
      String build,
      String behaviour,
      long blocks,
      long pilotEvents,
      long blockEvents,
      double seconds,
      double logEstimate,
      double logStandardError,
      List<String> modelWarnings,
      Plan plan,
      double[] merge) {
    private static final double ROUNDING = 1e-9;

    Snapshot snapshot() {
      return new Snapshot(plan, merge, blocks, pilotEvents, blockEvents, seconds);
    }

    /**
     * Whether this release reads the merged blocks as their writer meant them. They are bare
     * numbers, so they must load, come back unchanged, and give the stored estimate and error.
     */
    boolean isUnderstood(Study study) {
      try {
        Merge loaded = plan.merge(study);
        loaded.load(merge);
        Estimate estimate = loaded.estimate();
        return Arrays.equals(loaded.state(), merge)
            && agree(estimate.logValue(), logEstimate)
            && agree(estimate.logStandardError(), logStandardError);
      } catch (RuntimeException e) {
        return false;
      }
    }

    private static boolean agree(double a, double b) {
      return Double.compare(a, b) == 0 || Math.abs(a - b) <= ROUNDING;
    }
  }
}
