package org.longshot.internal.study;

import java.util.List;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;

/**
 * All that the pilots fixed. A plan is a record of plain data (numbers, strings, arrays, lists,
 * expressions and such records), because checkpoints store it as text and clusters ship it.
 */
public interface Plan {
  /** The method's name in study files. */
  String method();

  /** What the pilots found that the user should know. */
  List<String> warnings();

  /** The events of pilots that ran on a simulator of the method's own. */
  default long ownPilotEvents() {
    return 0;
  }

  /** Prepares to run this plan's blocks on one simulation. */
  Sampler sampler(Study study, Simulation simulation, Cancellation cancellation);

  /** The merge of no blocks. */
  Merge merge(Study study);

  /** Runs blocks. A block depends on its stream alone. */
  @FunctionalInterface
  interface Sampler {
    /** Runs one block. */
    Block run(RandomStream random);
  }
}
