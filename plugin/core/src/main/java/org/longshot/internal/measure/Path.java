package org.longshot.internal.measure;

import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;

/**
 * A run of a simulation with its score and its weight. The three are saved and restored together,
 * so a path may be split, biased, or both.
 */
public final class Path {
  private final Measure measure;
  private final Simulation simulation;
  private final Cancellation cancellation;
  private final Scorer scorer;
  private final PathWeight weight = new PathWeight();

  /** A path that can be resumed at any time. */
  public record Captured(Simulation.State state, boolean holds, double logWeight) {}

  /** Follows a measure on a simulation; see {@link Measure#open}. */
  public Path(Measure measure, Simulation simulation, long patience, Cancellation cancellation) {
    this.measure = measure;
    this.simulation = simulation;
    this.cancellation = cancellation;
    scorer = measure.open(simulation, patience, cancellation);
  }

  /** What is estimated. */
  public Measure measure() {
    return measure;
  }

  /** What is run. */
  public Simulation simulation() {
    return simulation;
  }

  /** What a loop over this path must poll. */
  public Cancellation cancellation() {
    return cancellation;
  }

  /** What steps the path, and says what each step earns. */
  public Scorer scorer() {
    return scorer;
  }

  /** What its rewards are multiplied by. */
  public PathWeight weight() {
    return weight;
  }

  /**
   * Starts a run of weight 1. False if it is decided at once; {@link Scorer#reward} then says how.
   */
  public boolean begin(RandomStream random) {
    weight.reset(0);
    return scorer.begin(random);
  }

  /** As {@link #begin}, but takes no step to reach a cycle: see {@link Scorer#waiting}. */
  public boolean beginAtOnce(RandomStream random) {
    weight.reset(0);
    return scorer.begin(random, false);
  }

  /** As {@link Simulation#save}. */
  public void save() {
    simulation.save();
    weight.save(scorer.holds());
  }

  /** As {@link Simulation#restore}. */
  public void restore() {
    simulation.restore();
    scorer.resume(weight.restore());
  }

  /** As {@link Simulation#discard}. */
  public void discard() {
    simulation.discard();
    weight.discard();
  }

  /** As {@link Simulation#capture}. */
  public Captured capture() {
    return new Captured(simulation.capture(), scorer.holds(), weight.log());
  }

  /** As {@link Simulation#resume}. */
  public void resume(Captured captured) {
    simulation.resume(captured.state);
    scorer.resume(captured.holds);
    weight.reset(captured.logWeight);
  }
}
