package org.longshot.internal.study;

import java.util.List;
import org.longshot.TailPoint;
import org.longshot.internal.stats.Estimate;

/** The blocks so far, added in the order of their numbers. Its size does not grow with them. */
public interface Merge {
  /** Adds the next block. */
  void add(Block block);

  /** The estimate so far. */
  Estimate estimate();

  /** Whether the study may stop here. Asked after every block, so it must be cheap. */
  boolean reached(double relativeError);

  /** What the blocks so far show that the user should know. */
  List<Warning> warnings();

  /** The method's own account of the blocks so far. */
  List<Diagnostics> diagnostics();

  /** The whole tail, for the methods that estimate it. */
  default List<TailPoint> distribution() {
    return List.of();
  }

  /** The work for each event simulated, copying of states included, in events. */
  default double overhead() {
    return 1;
  }

  /** Everything that this merge remembers, for a checkpoint. */
  double[] state();

  /** Takes over what {@link #state} gave for the same plan, exactly. */
  void load(double[] state);
}
