package org.longshot.internal.restart;

/**
 * The size of a block.
 *
 * @param runs the runs of a transient measure; 0 for a long-run measure
 * @param warmUp the least time that a long run spends uncounted. Each block draws up to twice as
 *     much, so that the window of a periodic model begins at no particular phase.
 * @param window the time that it then counts
 */
public record Layout(long runs, double warmUp, double window) {
  /** The work of a window, as a multiple of the least warm-up. */
  private static final double AMORTISATION = 10;

  /** The longest block, as a multiple of the shortest. */
  private static final double LARGEST = 8;

  /**
   * A block that is worth its start.
   *
   * @param load the steps of all trials for each step at level 0
   * @param stepsPerRun the steps at level 0 in one run of a transient measure
   * @param work the steps that give a relative variance of 1, or 0 if that is not known. A study
   *     takes hundreds of times as many, so a block may be that long.
   */
  static Layout of(Setting setting, Survey survey, double load, double stepsPerRun, double work) {
    double least = (double) setting.effort().block();
    double block = Math.max(least, Math.min(LARGEST * least, work));
    if (!setting.path().longRun()) {
      return new Layout(Math.max(1, Math.round(block / (load * stepsPerRun))), 0, 0);
    }
    double steps = Math.max(block, AMORTISATION * survey.warmUp()) / load;
    double window = Math.max(survey.warmUp(), steps);
    return new Layout(0, survey.warmUp() * survey.gap(), window * survey.gap());
  }
}
