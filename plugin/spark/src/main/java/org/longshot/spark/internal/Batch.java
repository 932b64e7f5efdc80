package org.longshot.spark.internal;

import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.study.Block;

/**
 * What one task sends back: consecutive blocks, in flat arrays because those travel fastest.
 *
 * @param ends where each block's values end
 * @param nanos the time that the blocks took
 * @param modelWarnings what the executor's simulator has warned of
 * @param failure what the block after the last of these threw
 */
record Batch(
    long first,
    double[] values,
    int[] ends,
    long[] events,
    long nanos,
    List<String> modelWarnings,
    @Nullable Failure failure)
    implements Serializable {
  static Batch of(
      long first,
      List<Block> blocks,
      long nanos,
      List<String> warnings,
      @Nullable Failure failure) {
    double[] values = new double[blocks.stream().mapToInt(block -> block.values().length).sum()];
    int[] ends = new int[blocks.size()];
    long[] events = new long[blocks.size()];
    int end = 0;
    for (int i = 0; i < ends.length; i++) {
      Block block = blocks.get(i);
      System.arraycopy(block.values(), 0, values, end, block.values().length);
      end += block.values().length;
      ends[i] = end;
      events[i] = block.events();
    }
    return new Batch(first, values, ends, events, nanos, List.copyOf(warnings), failure);
  }

  int size() {
    return ends.length;
  }

  Block block(int index) {
    int start = index == 0 ? 0 : ends[index - 1];
    return new Block(Arrays.copyOfRange(values, start, ends[index]), events[index]);
  }
}
