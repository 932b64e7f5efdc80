package org.longshot.internal.lre;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;

/**
 * A uniform sample of the states in which a level was entered, of bounded size (Vitter, "Random
 * sampling with a reservoir", algorithm R).
 */
final class Entrances {
  private static final int MOST = 2000;
  private static final int FEWEST = 4;
  private static final int MOST_WORDS = 2_000_000;

  private final List<Entrance> kept = new ArrayList<>();
  private final int capacity;
  private final RandomStream random;
  private long count;

  /** The whole state of the model after an instant, and what that instant observed. */
  record Entrance(Simulation.State state, double[] observed) {}

  Entrances(int capacity, RandomStream random) {
    this.capacity = capacity;
    this.random = random;
  }

  /** How many states of this size may be kept for one level. */
  static int affordable(int words) {
    return Math.min(MOST, Math.max(FEWEST, MOST_WORDS / Math.max(1, words)));
  }

  /** Counts an entrance. The state is asked for only if it is kept, since that is costly. */
  void offer(Supplier<Entrance> entrance) {
    count++;
    if (kept.size() < capacity) {
      kept.add(entrance.get());
    } else if (capacity > 0) {
      long place = random.nextLong(count);
      if (place < capacity) {
        kept.set((int) place, entrance.get());
      }
    }
  }

  /** How many entrances there were, kept or not. */
  long count() {
    return count;
  }

  /** Deals the states out in turn from a random one on, so that each is used equally often. */
  Supplier<Entrance> dealer() {
    int[] next = {random.nextInt(kept.size())};
    return () -> {
      next[0] = (next[0] + 1) % kept.size();
      return kept.get(next[0]);
    };
  }
}
