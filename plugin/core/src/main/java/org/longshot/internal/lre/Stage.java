package org.longshot.internal.lre;

import java.util.Arrays;
import java.util.function.Supplier;
import org.longshot.ModelException;
import org.longshot.internal.lre.Entrances.Entrance;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.tail.Grid;
import org.longshot.internal.tail.Levels;

/**
 * One LRE run: the sequence on condition that it stays at or above the level {@code floor}. It
 * counts what it sees by cell, and collects the states in which it enters the level {@code
 * ceiling}.
 */
final class Stage {
  /** The observations in each cell. */
  final double[] counts;

  /** Their weight: the time that they lasted, or else their number. */
  final double[] weights;

  /** The weighted sum of their values, measured from the first level. */
  final double[] sums;

  /** The differences, from level to level, of the number of upward crossings. */
  private final double[] crossingChanges;

  private final Sequence sequence;
  private final Simulation simulation;
  private final Grid grid;
  private final int floor;
  private final int ceiling;
  private final Entrances entrances;
  private final Supplier<Entrance> capture = this::capture;
  private int cell;
  private double value;
  private double since;
  private boolean aboveCeiling;
  private int peak;

  Stage(Sequence sequence, Grid grid, int floor, int ceiling, Entrances entrances) {
    this.sequence = sequence;
    this.simulation = sequence.simulation();
    this.grid = grid;
    this.floor = floor;
    this.ceiling = ceiling;
    this.entrances = entrances;
    counts = new double[grid.top() + 1];
    weights = new double[grid.top() + 1];
    sums = new double[grid.top() + 1];
    crossingChanges = new double[grid.top() + 2];
  }

  /**
   * Starts the unconditional run. The warm-up is drawn from {@code warmUp} to twice that, so that a
   * periodic model is met in no particular phase.
   */
  void start(RandomStream random, double warmUp) {
    since = warmUp * (1 + random.nextDouble());
    sequence.start(random, since);
    value = sequence.latest();
    cell = grid.cell(value);
    aboveCeiling = grid.cell(sequence.peak()) >= ceiling;
  }

  /** Follows the unconditional run for a length of time, and gives the highest cell seen. */
  int window(double length) {
    double end = since + length;
    peak = 0;
    while (sequence.advance(end)) {
      elapse(simulation.time());
      observe(sequence.values(), sequence.size(), capture);
    }
    elapse(end);
    return peak;
  }

  /**
   * Restarts from an entrance, runs until the sequence falls below the floor, and gives the highest
   * cell seen.
   */
  int excursion(Entrance entrance, boolean reschedule, long patience) {
    simulation.resume(entrance.state());
    if (reschedule) {
      simulation.redraw();
    }
    since = simulation.time();
    cell = floor;
    peak = 0;
    aboveCeiling = false;
    observe(entrance.observed(), entrance.observed().length, () -> entrance);
    for (long instants = 0;
        instants < patience && sequence.advance(Double.POSITIVE_INFINITY);
        instants++) {
      elapse(simulation.time());
      if (sequence.size() > 0 && grid.cell(sequence.peak()) < floor) {
        return peak;
      }
      observe(sequence.values(), sequence.size(), capture);
    }
    throw new ModelException(
        "no steady state: the quantity reached "
            + Levels.text(grid.level(floor))
            + " and never fell below it again");
  }

  /** The upward crossings of each level above the floor. */
  double[] crossings() {
    double[] crossings = crossingChanges.clone();
    for (int level = 1; level < crossings.length; level++) {
      crossings[level] += crossings[level - 1];
    }
    return crossings;
  }

  private void elapse(double now) {
    if (sequence.timed()) {
      weigh(now - since);
    }
    since = now;
  }

  private void observe(double[] values, int size, Supplier<Entrance> state) {
    if (size == 0) {
      return;
    }
    int highest = 0;
    for (int i = 0; i < size; i++) {
      int next = grid.cell(values[i]);
      if (next > cell) {
        crossingChanges[cell + 1]++;
        crossingChanges[next + 1]--;
      }
      cell = next;
      value = values[i];
      counts[cell]++;
      if (!sequence.timed()) {
        weigh(1);
      }
      highest = Math.max(highest, cell);
    }
    if (highest >= ceiling && !aboveCeiling) {
      entrances.offer(state);
    }
    aboveCeiling = highest >= ceiling;
    peak = Math.max(peak, highest);
  }

  private void weigh(double weight) {
    weights[cell] += weight;
    sums[cell] += weight * (value - grid.level(1));
  }

  private Entrance capture() {
    return new Entrance(simulation.capture(), Arrays.copyOf(sequence.values(), sequence.size()));
  }
}
