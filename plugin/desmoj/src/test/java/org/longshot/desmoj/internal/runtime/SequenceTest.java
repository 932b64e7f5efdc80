package org.longshot.desmoj.internal.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class SequenceTest {
  private final Random random = new Random(1);

  @AfterEach
  void closeTheJournal() {
    Journal.enter(0);
    Journal.LOG.truncate(0);
  }

  @Test
  void itIsAListAtEveryHeightAndTheJournalUndoesItsChanges() {
    Sequence sequence = new Sequence();
    List<Object> expected = new ArrayList<>();
    int[] sizes = {3, 40, 3000, 700, 2000, 20, 0, 100};
    for (int i = 0; i < sizes.length; i++) {
      Journal.enter(i + 1);
      int position = Journal.LOG.position();
      wander(sequence, new ArrayList<>(expected), sizes[i]);
      Journal.LOG.writeBack(position);
      Journal.LOG.truncate(position);
      assertThat(sequence.toArray()).isEqualTo(expected.toArray());
      wander(sequence, expected, sizes[i]);
    }
  }

  @Test
  void itCountsTheKeysUpToABound() {
    Sequence sequence = new Sequence();
    for (long i = 0; i < 3000; i++) {
      sequence.add(i / 3);
    }
    for (long bound = -1; bound < 1000; bound++) {
      assertThat(sequence.countUpTo(key -> (Long) key, bound)).isEqualTo(3 * (bound + 1));
    }
  }

  private void wander(Sequence sequence, List<Object> twin, int size) {
    while (twin.size() != size) {
      if (twin.isEmpty() || random.nextInt(4) < (twin.size() < size ? 3 : 1)) {
        Object element = new Object();
        int index = random.nextInt(twin.size() + 1);
        sequence.add(index, element);
        twin.add(index, element);
        assertThat(sequence.find(element)).isEqualTo(index);
      } else {
        int index = random.nextBoolean() ? 0 : random.nextInt(twin.size());
        assertThat(sequence.remove(index)).isSameAs(twin.remove(index));
      }
    }
    List<Object> visited = new ArrayList<>();
    sequence.forEach(visited::add);
    assertThat(visited).isEqualTo(twin);
  }
}
