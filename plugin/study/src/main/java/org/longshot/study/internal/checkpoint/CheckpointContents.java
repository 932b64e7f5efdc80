package org.longshot.study.internal.checkpoint;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudySnapshot;

/**
 * What a checkpoint holds.
 *
 * @param runs by the value of the sweep; without a sweep, one under the empty name
 */
record CheckpointContents(Fingerprint fingerprint, Map<String, Run> runs) {
  /** The body of a checkpoint of the present format. */
  String write() {
    return PlainJson.write(new Entries().put("fingerprint", fingerprint).put("runs", runs).toMap());
  }

  /**
   * Reads the body of a checkpoint of any format.
   *
   * @throws IllegalArgumentException if it holds what that format does not have
   */
  static CheckpointContents read(Envelope file) {
    Decoder stored = new Decoder("the checkpoint", PlainJson.read(file.body()));
    Decoder present =
        file.version() == 1
            ? new Decoder("the checkpoint", stored.entries(FormatOne::upgrade).toMap())
            : stored;
    return present.entries(CheckpointContents::decode);
  }

  private static CheckpointContents decode(Decoder in) {
    Map<String, Run> runs = new LinkedHashMap<>();
    in.get("runs")
        .keys()
        .forEach(value -> runs.put(value, in.get("runs").get(value).entries(Run::decode)));
    return new CheckpointContents(in.get("fingerprint").entries(Fingerprint::decode), runs);
  }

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
      double[] merge)
      implements Encodable {
    private static final double ROUNDING = 1e-9;

    StudySnapshot snapshot() {
      return new StudySnapshot(plan, merge, blocks, pilotEvents, blockEvents, seconds);
    }

    @Override
    public Entries encode() {
      return new Entries()
          .put("release", release)
          .put("build", build)
          .put("behaviour", behaviour)
          .put("blocks", blocks)
          .put("pilotEvents", pilotEvents)
          .put("blockEvents", blockEvents)
          .put("seconds", seconds)
          .put("logEstimate", logEstimate)
          .put("logStandardError", logStandardError)
          .put("modelWarnings", modelWarnings)
          .put("plan", plan)
          .put("merge", merge);
    }

    static Run decode(Decoder in) {
      return new Run(
          in.get("release").text(),
          in.get("build").text(),
          in.get("behaviour").text(),
          in.get("blocks").whole(),
          in.get("pilotEvents").whole(),
          in.get("blockEvents").whole(),
          in.get("seconds").real(),
          in.get("logEstimate").real(),
          in.get("logStandardError").real(),
          in.get("modelWarnings").list(Decoder::text),
          in.get("plan").entries(PlanCodec::decode),
          in.get("merge").reals());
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
