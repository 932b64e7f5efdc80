package org.longshot.internal.lre;

import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.restart.StoredImportance;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.Warning;
import org.longshot.internal.tail.Grid;

/**
 * RESTART/LRE with m ≥ 0 intermediate levels. A block is one small but complete experiment of m + 1
 * runs. The first follows the model for a window of time. Each later run restarts a fixed number of
 * times from the states in which the run before it entered its level, and each restart lasts until
 * the sequence falls below that level again.
 *
 * <p>If n restarts stand for N entrances, each weighs N / n times as much as a step of the run
 * before. An entrance is a whole state of the model, drawn with a known chance from those that
 * occurred, so the weighted counts are unbiased for any service times and any correlation of
 * arrivals. Blocks are independent, and their spread gives a standard error that assumes nothing
 * about the sequence.
 *
 * @param guide what the levels apply to beside the quantity, if anything
 * @param thresholds the numbers of the intermediate levels in the grid
 * @param restarts how often a block restarts from each of them
 * @param poolSize the most entrance states kept for a level; only two levels hold any at a time
 * @param plannedVariance the relative variance of a block if its runs were independent
 */
public record LrePlan(
    String method,
    LreOptions options,
    Grid grid,
    @Nullable Importance guide,
    double warmUp,
    double window,
    int[] thresholds,
    long[] restarts,
    int poolSize,
    double plannedVariance,
    long pilotTrials,
    List<Warning> warnings)
    implements Plan {
  /** The kind of its entries. */
  public static final String KIND = "lre";

  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    ObservationSequence sequence = new ObservationSequence(study, simulation, cancellation, guide);
    long patience = study.simulator().budget().patience();
    return random -> block(sequence, patience, random);
  }

  @Override
  public Merge merge(Study study) {
    return new LreMerge(this);
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND)
        .put("method", method)
        .put("options", options)
        .put(
            "grid",
            new Entries()
                .put("levels", grid.levels())
                .put("step", grid.step())
                .put("entry", grid.entry()))
        .put("guide", guide)
        .put("warmUp", warmUp)
        .put("window", window)
        .put("thresholds", thresholds)
        .put("restarts", restarts)
        .put("poolSize", poolSize)
        .put("plannedVariance", plannedVariance)
        .put("pilotTrials", pilotTrials)
        .put("warnings", warnings);
  }

  /** Reads what {@link #encode} wrote. */
  public static LrePlan decode(Decoder in) {
    return new LrePlan(
        in.get("method").text(),
        in.get("options").entries(LreOptions::decode),
        in.get("grid")
            .entries(
                grid ->
                    new Grid(
                        grid.get("levels").reals(),
                        grid.get("step").real(),
                        grid.get("entry").real())),
        in.get("guide").orNull(guide -> guide.entries(StoredImportance::decode)),
        in.get("warmUp").real(),
        in.get("window").real(),
        in.get("thresholds").counts(),
        in.get("restarts").wholes(),
        in.get("poolSize").count(),
        in.get("plannedVariance").real(),
        in.get("pilotTrials").whole(),
        in.get("warnings").listOfEntries(Warning::decode));
  }

  /** The number of runs in a block. */
  int runs() {
    return thresholds.length + 1;
  }

  /** The lowest cell that a run answers for. */
  int floor(int run) {
    return run == 0 ? 0 : thresholds[run - 1];
  }

  /** The lowest cell that later runs answer for. */
  int ceiling(int run) {
    return run < thresholds.length ? thresholds[run] : grid.top() + 1;
  }

  private Block block(ObservationSequence sequence, long patience, RandomStream random) {
    Simulation simulation = sequence.simulation();
    long eventsBefore = simulation.events();
    long trialsBefore = sequence.trials();
    BlockCounts counts = new BlockCounts(this);
    Entrances entered = null;
    double logWeight = 0;
    for (int run = 0; run < runs() && (entered == null || entered.weight() > 0); run++) {
      Entrances next =
          new Entrances(
              run < restarts.length ? (int) Math.min(poolSize, restarts[run]) : 0, random);
      LreRun stage = new LreRun(sequence, grid, floor(run), ceiling(run), next);
      if (entered == null) {
        stage.start(random, warmUp);
        stage.window(window);
      } else {
        Supplier<Entrances.Restart> dealer = entered.dealer();
        for (long i = 0; i < restarts[run - 1]; i++) {
          stage.excursion(dealer.get(), options.reschedule(), patience);
        }
        logWeight += Math.log(entered.weight() / restarts[run - 1]);
      }
      counts.take(run, stage, logWeight);
      entered = next;
    }
    counts.setTrials(sequence.trials() - trialsBefore);
    return new Block(counts.values(), simulation.events() - eventsBefore);
  }
}
