package org.longshot.desmoj.internal.memory;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.PriorityQueue;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;

/** Each change is undone from its footprint alone, and the result compared with a full copy. */
class SortedFootprintsTest {
  private final Random random = new Random(1);

  @Test
  void aTreeComesBackFromEveryInsertionAndRemoval() {
    TreeMap<Integer, Integer> tree = new TreeMap<>();
    for (int i = 0; i < 4000; i++) {
      int key = random.nextInt(150);
      Consumer<Log> atKey =
          log -> SortedFootprints.at(log, tree, SortedFootprints.search(tree, key));
      switch (random.nextInt(i / 500 % 2 == 0 ? 20 : 6)) {
        case 0 -> change(tree, log -> SortedFootprints.ends(log, tree), tree::pollFirstEntry);
        case 1 -> change(tree, log -> SortedFootprints.ends(log, tree), tree::pollLastEntry);
        case 2, 3, 4 -> change(tree, atKey, () -> tree.remove(key));
        default -> change(tree, atKey, () -> tree.merge(key, 1, Integer::sum));
      }
    }
  }

  @Test
  void aHeapComesBackFromEveryOfferAndPoll() {
    PriorityQueue<Integer> heap = new PriorityQueue<>();
    for (int i = 0; i < 2000; i++) {
      int value = random.nextInt(50);
      if (random.nextInt(i < 1000 ? 3 : 5) < (i < 1000 ? 2 : 1)) {
        change(heap, log -> SortedFootprints.upFrom(log, heap, heap.size()), () -> heap.add(value));
      } else {
        int lowest = SortedFootprints.descend(heap);
        change(heap, log -> SortedFootprints.upFrom(log, heap, lowest), heap::poll);
      }
    }
  }

  @Test
  void aTreeThatGrowsAtOneEndRecordsNoMoreWhenItIsLarge() {
    TreeMap<Integer, Integer> tree = new TreeMap<>();
    long[] recorded = new long[2];
    for (int key = 0; key < 20_000; key++) {
      Log log = new Log();
      SortedFootprints.at(log, tree, SortedFootprints.search(tree, key));
      tree.put(key, key);
      recorded[0] += key < 200 ? log.weight() : 0;
      recorded[1] += key >= 19_800 ? log.weight() : 0;
    }
    assertThat(recorded[1]).isBetween(1L, 2 * recorded[0]);
  }

  private static void change(Object collection, Consumer<Log> footprint, Runnable operation) {
    Log full = new Log();
    new Reach(object -> true).from("", collection).objects().forEach(full::contents);
    Log log = new Log();
    footprint.accept(log);
    operation.run();
    log.writeBack(0);
    assertThat(full.firstDifference()).isNull();
    operation.run();
  }
}
