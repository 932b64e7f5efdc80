package org.longshot.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Collections;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.longshot.internal.study.Block;

class TaskSizeTest {
  private static long settled(int tasks, int values, long blockNanos) {
    TaskSize size = new TaskSize();
    Block block = new Block(new double[values], 1);
    for (int wave = 0; wave < 10; wave++) {
      int blocks = (int) size.next(tasks);
      List<Block> run = Collections.nCopies(blocks, block);
      size.saw(List.of(Batch.of(0, run, blocks * blockNanos, List.of(), null)));
    }
    return size.next(tasks);
  }

  @Test
  void aTaskTakesAboutASecondAndAtLeastOneBlock() {
    assertThat(settled(2, 50, 1_000_000)).isBetween(990L, 1000L);
    assertThat(settled(2, 50, 60_000_000_000L)).isOne();
  }

  @Test
  void aWaveOfManyCheapBlocksStaysWithinTheDriversMemory() {
    assertThat(1000.0 * 500 * settled(1000, 500, 1_000))
        .isBetween(0.9 * TaskSize.WAVE_VALUES, TaskSize.WAVE_VALUES);
  }
}
