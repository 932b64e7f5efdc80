package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.measure.Path;
import org.longshot.internal.random.RandomStream;

/**
 * Captured states to explore from: a few for each value, or stretch of values, of each feature.
 * Going on from the least tried ones reaches all that the model can do, however rare, at a cost
 * that grows with the number of values (Ecoffet and others, "First return, then explore").
 */
final class Archive {
  private static final int STATES_PER_CELL = 3;

  /** So many cells on either side have the same width; then each doubling gets a few. */
  private static final int EVEN_CELLS = 200;

  private static final int CELLS_PER_DOUBLING = 4;
  private static final int HALF = EVEN_CELLS + 20 * CELLS_PER_DOUBLING;

  /** The most words that all captured states may hold together. */
  private static final long MOST_WORDS = 40_000_000;

  /** The share of the choices that go to an end of a feature's range. */
  private static final double AT_THE_ENDS = 0.3;

  /** A smaller difference in how odd two states are is not worth a capture. */
  private static final double ODDER = 0.1;

  /** The share of the choices that go by the distance to the event, if that has levels. */
  private static final double ON_DISTANCE = 0.4;

  private final Path path;
  private final List<Shelf> shelves = new ArrayList<>();
  private final List<Scale> scales = new ArrayList<>();
  private final List<Cell> wanting = new ArrayList<>();

  /** How many captured states the cells hold; several may share one. */
  private int held;

  Archive(Path path) {
    this.path = path;
  }

  int features() {
    return scales.size();
  }

  /**
   * Covers the next feature, with cells of a width around a centre; none if that is NaN.
   *
   * @param spread how far from the centre is a little odd
   */
  void cover(double centre, double width, double spread) {
    int feature = scales.size();
    Scale scale = new Scale(centre, width, spread);
    scales.add(scale);
    if (!Double.isNaN(width)) {
      shelves.add(new Shelf(2 * HALF + 1, features -> scale.place(features[feature])));
    }
  }

  /** Covers two features together, with two cells for each knot of either. */
  void cover(Axis rows, Axis columns) {
    int width = 2 * columns.size();
    shelves.add(
        new Shelf(
            2 * rows.size() * width,
            features ->
                (int) (2 * rows.position(features[rows.feature()])) * width
                    + (int) (2 * columns.position(features[columns.feature()]))));
  }

  /**
   * Considers the present state. Each cell keeps a sample of those that reach it, by weight, and
   * the one that is most usual otherwise, which has the most left to spend.
   *
   * @param before the features of the state before it, if there was one
   * @param prepare makes the state fit to be captured
   */
  void offer(
      double @Nullable [] before,
      double[] features,
      double weight,
      RandomStream random,
      Runnable prepare) {
    wanting.clear();
    double luck = random.nextDouble();
    double oddness = 0;
    for (int feature = 0; feature < scales.size(); feature++) {
      oddness +=
          Math.abs(features[feature] - scales.get(feature).centre) / scales.get(feature).spread;
    }
    for (int number = 0; number < shelves.size(); number++) {
      Shelf shelf = shelves.get(number);
      int place = shelf.places.applyAsInt(features);
      Cell cell = shelf.cells[place];
      if (cell == null) {
        cell = new Cell(shelf, place);
        wanting.add(cell);
        cell.weight = weight;
      } else if (!cell.states.isEmpty()
          && (before == null || shelf.places.applyAsInt(before) != place)) {
        // The moment of entry has most of a cell's chances still ahead.
        cell.weight += weight;
        if (luck * cell.weight <= weight || oddness < cell.oddness - ODDER) {
          wanting.add(cell);
        }
      }
    }
    if (!wanting.isEmpty() && makeRoom()) {
      prepare.run();
      State state = new State(path.capture());
      for (Cell cell : wanting) {
        cell.keep(state, oddness, random);
      }
    }
  }

  /**
   * Whether the present state may be captured. Where states are large, one for a new cell takes the
   * place of those that have been tried most; and the distance can always advance.
   */
  private boolean makeRoom() {
    long room = MOST_WORDS / Math.max(1, path.simulation().stateSize());
    if (held < room) {
      return true;
    }
    wanting.removeIf(cell -> !cell.states.isEmpty());
    while (held >= room && !wanting.isEmpty()) {
      Optional<Cell> worn =
          shelves.stream()
              .flatMap(shelf -> shelf.used.stream())
              .filter(cell -> cell.tries > 0 && !cell.leads())
              .max(Comparator.comparingInt(cell -> cell.tries));
      if (worn.isEmpty()) {
        return wanting.get(0).leads();
      }
      worn.get().retire();
    }
    return !wanting.isEmpty();
  }

  /** Resumes a state that has been little explored. False if there is none. */
  boolean resume(RandomStream random) {
    Shelf shelf = shelves.get(0);
    if (shelf.used.size() < 3 || random.nextDouble() > ON_DISTANCE) {
      double total = 0;
      for (Shelf other : shelves) {
        double weight = Math.sqrt(Math.max(0, other.used.size() - 1.0));
        total += weight;
        shelf = random.nextDouble() * total < weight ? other : shelf;
      }
    }
    if (shelf.used.isEmpty()) {
      return false;
    }
    Cell cell = shelf.choose(shelf == shelves.get(0) || random.nextBoolean(), random);
    cell.tries++;
    path.resume(
        cell.states.get(random.nextBoolean() ? 0 : random.nextInt(cell.states.size())).captured);
    return true;
  }

  /** The median tries of the values of the distance, if that has levels. */
  int tries() {
    List<Cell> used = shelves.get(0).used;
    return used.size() < 3
        ? Integer.MAX_VALUE
        : used.stream().mapToInt(cell -> cell.tries).sorted().toArray()[used.size() / 2];
  }

  /** How one feature's values are cut into cells. */
  private record Scale(double centre, double width, double spread) {
    int place(double value) {
      double offset = Math.abs(value - centre) / width;
      if (offset > EVEN_CELLS) {
        offset = EVEN_CELLS + CELLS_PER_DOUBLING * Math.log(offset / EVEN_CELLS) / Math.log(2);
      }
      int steps = (int) Math.min(HALF, Math.ceil(offset));
      return value < centre ? HALF - steps : HALF + steps;
    }
  }

  /** The cells of one feature, or of two. */
  private static final class Shelf {
    final ToIntFunction<double[]> places;
    final @Nullable Cell[] cells;
    final List<Cell> used = new ArrayList<>();
    int lowest = Integer.MAX_VALUE;
    int highest;

    Shelf(int size, ToIntFunction<double[]> places) {
      this.places = places;
      cells = new Cell[size];
    }

    void open(Cell cell) {
      cells[cell.place] = cell;
      used.add(cell);
      lowest = Math.min(lowest, cell.place);
      highest = Math.max(highest, cell.place);
    }

    Cell choose(boolean upwards, RandomStream random) {
      Cell least = used.get(0);
      for (Cell cell : used) {
        least = cell.tries < least.tries ? cell : least;
      }
      Cell end = Objects.requireNonNull(cells[upwards ? highest : lowest]);
      boolean fresh = !end.states.isEmpty() && end.tries < 10 * (least.tries + 3);
      return random.nextDouble() < AT_THE_ENDS && fresh ? end : least;
    }
  }

  /** A captured state, and how many cells hold it. */
  private final class State {
    final Path.Captured captured;
    int holders;

    State(Path.Captured captured) {
      this.captured = captured;
    }

    void take() {
      held += holders++ == 0 ? 1 : 0;
    }

    void release() {
      held -= --holders == 0 ? 1 : 0;
    }
  }

  /** It has no states before it is opened, and after it has been retired. */
  private final class Cell {
    final Shelf shelf;
    final int place;
    final List<State> states = new ArrayList<>(STATES_PER_CELL);
    double weight;
    int tries;

    /** How far from usual all features of the first state are, which is the least odd one. */
    double oddness = Double.POSITIVE_INFINITY;

    Cell(Shelf shelf, int place) {
      this.shelf = shelf;
      this.place = place;
    }

    /** Whether no state has come nearer to the event. */
    boolean leads() {
      return shelf.equals(shelves.get(0)) && place >= shelf.highest;
    }

    void keep(State state, double odd, RandomStream random) {
      if (states.isEmpty()) {
        shelf.open(this);
      }
      state.take();
      if (odd < oddness - ODDER) {
        oddness = odd;
        tries = 0;
        states.add(0, state);
        if (states.size() > STATES_PER_CELL) {
          states.remove(1).release();
        }
      } else if (states.size() < STATES_PER_CELL) {
        states.add(state);
      } else {
        states.set(1 + random.nextInt(STATES_PER_CELL - 1), state).release();
      }
    }

    void retire() {
      states.forEach(State::release);
      states.clear();
      shelf.used.remove(this);
    }
  }
}
