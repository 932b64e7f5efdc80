package org.longshot.internal.pilot;

import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.study.PilotRun;

/**
 * The size of a block.
 *
 * @param runs the runs of a transient measure; 0 for a long-run measure
 * @param warmUp the least time that a long run spends uncounted. Each block draws up to twice as
 *     much, so that the window of a periodic model begins at no particular phase.
 * @param window the time that it then counts
 */
public record BlockSize(long runs, double warmUp, double window) implements Encodable {

  /**
   * A block that is worth its start.
   *
   * @param load the steps of all trials for each step at level 0
   * @param stepsPerRun the steps at level 0 in one run of a transient measure
   * @param work the steps that give a relative variance of 1, or 0 if that is not known. A study
   *     takes hundreds of times as many, so a block may be that long.
   */
  public static BlockSize of(
      PilotRun run, PlainSurvey survey, double load, double stepsPerRun, double work) {
    double least = (double) run.budget().block();
    double block = Math.max(least, Math.min(PilotTuning.LARGEST_BLOCK * least, work));
    if (!run.measure().longRun()) {
      return new BlockSize(Math.max(1, Math.round(block / (load * stepsPerRun))), 0, 0);
    }
    double steps = Math.max(block, PilotTuning.AMORTISATION * survey.warmUp()) / load;
    double window = Math.max(survey.warmUp(), steps);
    return new BlockSize(0, survey.warmUp() * survey.gap(), window * survey.gap());
  }

  /** The block of plain simulation. */
  public static BlockSize plain(PilotRun run, PlainSurvey survey) {
    return of(run, survey, 1, survey.runLength(), 0);
  }

  @Override
  public Entries encode() {
    return new Entries().put("runs", runs).put("warmUp", warmUp).put("window", window);
  }

  /** Reads what {@link #encode} wrote. */
  public static BlockSize decode(Decoder in) {
    return new BlockSize(in.get("runs").whole(), in.get("warmUp").real(), in.get("window").real());
  }
}
