package org.longshot.internal.restart;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.pilot.BlockSize;
import org.longshot.internal.study.Diagnostics;

/**
 * How a run of RESTART went.
 *
 * @param origin see {@link ImportanceReview#origin}
 * @param efficiency null while too few blocks have seen the event
 */
public record RestartDiagnostics(
    Thresholds thresholds,
    String origin,
    List<Crossings> levels,
    long saves,
    long restores,
    @Nullable Efficiency efficiency)
    implements Diagnostics {
  @Override
  public Entries encode() {
    return new Entries()
        .put("importance", thresholds.importance().toString())
        .put("importance_origin", origin)
        .put("thresholds", thresholds.values())
        .put("retrials", thresholds.retrials())
        .put("reschedule", thresholds.reschedule())
        .put("levels", levels)
        .put("saves", saves)
        .put("restores", restores)
        .putIfPresent("efficiency", efficiency);
  }

  /**
   * What happened at one threshold.
   *
   * @param rate its crossings for each trial of the level below
   * @param log10Share the decimal logarithm of the share of an unsplit run's steps that lie above
   *     it
   */
  public record Crossings(
      double threshold,
      double exit,
      double retrials,
      long crossings,
      double rate,
      double log10Share,
      long steps)
      implements Encodable {
    @Override
    public Entries encode() {
      return new Entries()
          .put("threshold", threshold)
          .put("exit", exit)
          .put("retrials", retrials)
          .put("crossings", crossings)
          .put("crossing_rate", rate)
          .putIfPresent("log10_share", steps > 0 ? log10Share : null)
          .put("steps", steps);
    }
  }

  /** The blocks of RESTART or of plain simulation. */
  public record Blocks(BlockSize size, long withHits) implements Diagnostics {
    @Override
    public Entries encode() {
      Entries entries =
          size.runs() > 0
              ? new Entries().put("runs_per_block", size.runs())
              : new Entries().put("warm_up", size.warmUp()).put("window", size.window());
      return entries.put("blocks_with_hits", withHits);
    }
  }
}
