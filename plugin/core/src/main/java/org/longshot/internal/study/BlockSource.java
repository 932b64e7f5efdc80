package org.longshot.internal.study;

import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;

/** Delivers a plan's blocks in the order of their numbers, wherever they were run. */
public interface BlockSource extends AutoCloseable {
  /**
   * The next block. Block n draws from {@code RandomStream.of(seed, "block", n)}, counting from 0.
   * What a block threw is thrown here when its turn comes.
   *
   * @throws Cancellation.Cancelled promptly, once the study is cancelled
   */
  Block next();

  /** Drops the blocks that were run ahead. The study's cancellation is set before this call. */
  @Override
  void close();

  /** Opens sources. */
  @FunctionalInterface
  interface Factory {
    /**
     * A source whose first block has the number {@code first}.
     *
     * @param simulation the one that ran the pilots; the source may use it, and does not close it
     */
    BlockSource open(
        Study study, Plan plan, long first, Simulation simulation, Cancellation cancellation);
  }
}
