package org.longshot.internal.lre;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;

/**
 * A uniform sample of the states in which a level was entered, of bounded size (Vitter, "Random
 * sampling with a reservoir", algorithm R), and the rule by which restarts are drawn from it.
 *
 * <p>If a service time has a heavy tail, the far tail of its queue comes from the few entrances at
 * which one service has already lasted long. An even draw loses them at almost every level, and the
 * rare block that keeps one outweighs all others. So a part of the restarts favours the entrances
 * that have risen for longest without a fall, and each restart counts by its entrance's weight over
 * its chance of being drawn.
 */
final class Entrances {

  /** Steps of this size around a circle fill it evenly, however many are taken. */
  private static final double GOLDEN = (Math.sqrt(5) - 1) / 2;

  private final List<Kept> kept = new ArrayList<>();
  private final int capacity;
  private final RandomStream random;
  private long count;
  private double offered;

  /**
   * The whole state of the model after an instant.
   *
   * @param observed what that instant observed
   * @param height how high that put the run
   * @param age for how long the run had risen without a fall
   */
  record Entrance(Simulation.State state, double[] observed, double height, double age) {}

  /** An entrance to restart from, and how many times the restart counts; once on average. */
  record Restart(Entrance entrance, double share) {}

  private record Kept(Entrance entrance, double weight) {}

  Entrances(int capacity, RandomStream random) {
    this.capacity = capacity;
    this.random = random;
  }

  /** How many states of this size may be kept for one level. */
  static int affordable(int words) {
    return Math.min(
        LreTuning.MOST_ENTRANCES,
        Math.max(LreTuning.FEWEST_ENTRANCES, LreTuning.MOST_WORDS / Math.max(1, words)));
  }

  /** Counts an entrance. The state is asked for only if it is kept, since that is costly. */
  void offer(Supplier<Entrance> entrance, double weight) {
    count++;
    offered += weight;
    if (kept.size() < capacity) {
      kept.add(new Kept(entrance.get(), weight));
    } else if (capacity > 0) {
      long place = random.nextLong(count);
      if (place < capacity) {
        kept.set((int) place, new Kept(entrance.get(), weight));
      }
    }
  }

  /** The weight of all entrances, kept or not. */
  double offered() {
    return offered;
  }

  /**
   * The weight that the kept entrances stand for. Its mean is {@link #offered}, which would bias
   * the restarts in its place: it goes with another mix of states.
   */
  double weight() {
    double sum = 0;
    for (Kept one : kept) {
      sum += one.weight;
    }
    return kept.isEmpty() ? 0 : sum * count / kept.size();
  }

  /** Deals restarts, so that each entrance gets very nearly its due number. Needs some weight. */
  Supplier<Restart> dealer() {
    kept.sort(Comparator.comparingDouble(one -> -one.entrance.age));
    double total = weight() * kept.size() / count;
    Restart[] restarts = new Restart[kept.size()];
    double[] ends = new double[kept.size()];
    double older = 0;
    double end = 0;
    for (int first = 0, next = 0; first < restarts.length; first = next) {
      double part = 0;
      do {
        part += kept.get(next++).weight / total;
      } while (next < restarts.length
          && kept.get(next).entrance.age == kept.get(first).entrance.age);
      double favour =
          Math.pow(older + part, LreTuning.FAVOURING_POWER)
              - Math.pow(older, LreTuning.FAVOURING_POWER);
      double density =
          1 - LreTuning.FAVOURING + (part > 0 ? LreTuning.FAVOURING * favour / part : 0);
      for (int i = first; i < next; i++) {
        end += density * kept.get(i).weight / total;
        ends[i] = end;
        restarts[i] = new Restart(kept.get(i).entrance, 1 / density);
      }
      older += part;
    }
    double[] place = {random.nextDouble()};
    return () -> {
      place[0] += place[0] < 1 - GOLDEN ? GOLDEN : GOLDEN - 1;
      int found = Arrays.binarySearch(ends, place[0]);
      return restarts[Math.min(restarts.length - 1, found < 0 ? -found - 1 : found)];
    };
  }
}
