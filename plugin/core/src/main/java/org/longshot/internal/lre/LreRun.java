package org.longshot.internal.lre;

import java.util.Arrays;
import java.util.function.Supplier;
import org.longshot.ModelException;
import org.longshot.internal.lre.Entrances.Entrance;
import org.longshot.internal.lre.Entrances.Restart;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.tail.Grid;
import org.longshot.internal.tail.Levels;

/**
 * One LRE run: the sequence on condition that its height stays at or above the level {@code floor}.
 * It counts what it sees by cell, and collects the states in which the height enters the level
 * {@code ceiling}. No observation lies above its height, so the run misses none from its floor up.
 */
final class LreRun {
  /** The observations. */
  final CellCounts values;

  /** Their heights: the same object, unless the sequence has a {@link GuideFinder}. */
  final CellCounts heights;

  /** The weighted sum of the values in each cell, measured from the first level. */
  final double[] sums;

  /** The number of restarts. */
  long restarts;

  /** The sum of the squares of their shares. */
  double squaredShares;

  private final ObservationSequence sequence;
  private final Simulation simulation;
  private final Grid grid;
  private final int floor;
  private final int ceiling;
  private final Entrances entrances;
  private final Supplier<Entrance> capture = this::capture;
  private double share = 1;
  private double value;
  private double since;
  private double position;
  private double risingSince;
  private boolean aboveCeiling;

  LreRun(ObservationSequence sequence, Grid grid, int floor, int ceiling, Entrances entrances) {
    this.sequence = sequence;
    this.simulation = sequence.simulation();
    this.grid = grid;
    this.floor = floor;
    this.ceiling = ceiling;
    this.entrances = entrances;
    values = new CellCounts(grid);
    heights = sequence.guided() ? new CellCounts(grid) : values;
    sums = new double[grid.top() + 1];
  }

  /**
   * Starts the unconditional run. The warm-up is drawn from {@code warmUp} to twice that, so that a
   * periodic model is met in no particular phase.
   */
  void start(RandomStream random, double warmUp) {
    since = warmUp * (1 + random.nextDouble());
    sequence.start(random, since);
    value = sequence.latest();
    heights.begin(grid.cell(sequence.height()));
    values.begin(grid.cell(value));
    aboveCeiling = grid.cell(sequence.height()) >= ceiling;
    position = sequence.position();
    risingSince = since;
  }

  /** Follows the unconditional run for a length of time. */
  void window(double length) {
    double end = since + length;
    heights.begin(heights.cell());
    values.begin(values.cell());
    while (sequence.advance(end)) {
      follow();
      observeInstant();
    }
    elapse(end);
  }

  /** Restarts from an entrance, and runs until the height falls below the floor. */
  void excursion(Restart restart, boolean reschedule, long patience) {
    Entrance entrance = restart.entrance();
    sequence.resume(entrance.state(), entrance.observed());
    if (reschedule) {
      simulation.redraw();
    }
    share = restart.share();
    restarts++;
    squaredShares += share * share;
    since = simulation.time();
    position = sequence.position();
    risingSince = since - entrance.age();
    heights.begin(floor);
    values.begin(floor);
    aboveCeiling = false;
    observe(entrance.observed(), entrance.observed().length, entrance.height(), () -> entrance);
    for (long instants = 0;
        instants < patience && sequence.advance(Double.POSITIVE_INFINITY);
        instants++) {
      follow();
      if (sequence.hasHeight() && sequence.height() < grid.level(floor)) {
        return;
      }
      observeInstant();
    }
    throw new ModelException(
        "no steady state: the quantity reached "
            + Levels.text(grid.level(floor))
            + " and never fell below it again");
  }

  /** Moves on to the latest instant. */
  private void follow() {
    elapse(simulation.time());
    double before = position;
    position = sequence.position();
    if (position < before || before < grid.level(1)) {
      risingSince = since;
    }
  }

  private void elapse(double now) {
    if (sequence.timed()) {
      weigh(share * (now - since));
    }
    since = now;
  }

  private void observeInstant() {
    if (sequence.hasHeight()) {
      observe(sequence.values(), sequence.size(), sequence.height(), capture);
    }
  }

  private void observe(double[] observed, int size, double height, Supplier<Entrance> state) {
    if (size == 0) {
      heights.pass(grid.cell(height), share);
    }
    for (int i = 0; i < size; i++) {
      value = observed[i];
      values.move(grid.cell(value), share);
      if (heights != values) {
        heights.move(grid.cell(height), share);
      }
      if (!sequence.timed()) {
        weigh(share);
      }
    }
    boolean above = ceiling < grid.top() && height >= grid.level(ceiling);
    if (above && !aboveCeiling) {
      entrances.offer(state, share);
    }
    aboveCeiling = above;
  }

  private void weigh(double weight) {
    values.weigh(weight);
    if (heights != values) {
      heights.weigh(weight);
    }
    sums[values.cell()] += weight * (value - grid.level(1));
  }

  private Entrance capture() {
    return new Entrance(
        simulation.capture(),
        Arrays.copyOf(sequence.values(), sequence.size()),
        sequence.height(),
        since - risingSince);
  }
}
