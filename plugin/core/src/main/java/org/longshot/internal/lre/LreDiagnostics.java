package org.longshot.internal.lre;

import java.util.List;
import java.util.Objects;
import java.util.SortedMap;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.tail.TwoStates;
import org.longshot.lre.Sizing;

/**
 * How a run of LRE went.
 *
 * @param trials the observations simulated, pilots included
 * @param withheld the levels that have no figure, each with the reason
 */
public record LreDiagnostics(
    LrePlan plan, long trials, List<Run> runs, SortedMap<Double, String> withheld)
    implements Diagnostics {
  @Override
  public Entries encode() {
    Entries entries =
        new Entries()
            .put("step", plan.grid().step())
            .put("trials", trials)
            .put("pilot_trials", plan.pilotTrials())
            .put("warm_up", plan.warmUp())
            .put("window", plan.window())
            .put("stages", plan.thresholds().length);
    if (runs.size() > 1) {
      entries.putIfPresent("importance", Objects.toString(plan.guide(), null)).put("runs", runs);
    }
    return entries.put(
        "withheld_levels",
        withheld.entrySet().stream()
            .map(level -> new Entries().put("reason", level.getValue()).put("x", level.getKey()))
            .toList());
  }

  /**
   * One of the runs of a block, pooled over all blocks. The first has no level to start from, and
   * no restarts.
   *
   * @param chain its observations, split at the level {@code to}
   * @param error its own part of the relative error d(x)
   */
  public record Run(
      @Nullable Double from, @Nullable Long restarts, double to, TwoStates chain, double error)
      implements Encodable {
    @Override
    public Entries encode() {
      Entries entries =
          new Entries()
              .putIfPresent("from", from)
              .putIfPresent("restarts_per_block", restarts)
              .put("to", to);
      return chain.crossings() > 0
          ? entries
              .put("crossings", Math.round(chain.crossings()))
              .put("conditional_tail", chain.tail())
              .put("lre_error", error)
          : entries;
    }
  }

  /** The long-run mean of the quantity. */
  public record Mean(double value, double standardError) implements Diagnostics {
    @Override
    public Entries encode() {
      return new Entries().put("mean", value).put("mean_standard_error", standardError);
    }
  }

  /** The least level whose tail is below {@code tail} with this confidence. */
  public record Target(double tail, double confidence, Sizing sizing) implements Diagnostics {
    @Override
    public Entries encode() {
      Entries answer =
          new Entries()
              .put("confidence", confidence)
              .put("target", tail)
              .put("text", sizing.toString());
      sizing.x().ifPresent(x -> answer.put("x", x));
      return new Entries().put("sizing", answer);
    }
  }
}
