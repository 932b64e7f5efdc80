package org.longshot.internal.network;

import java.util.List;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Steerable;

/** A steering that keeps the true laws, and notes each value that it gives. */
final class Faithful implements Steerable.Steering {
  private final List<Steerable.Source> sources;
  private final RandomStream random = RandomStream.of(1, "steering", 0);
  private double latest;

  Faithful(Steerable simulation) {
    sources = simulation.sources();
  }

  @Override
  public double draw(int source) {
    latest = sources.get(source).law().sample(random);
    return latest;
  }

  @Override
  public Object note() {
    return latest;
  }

  @Override
  public double redraw(int source, double value, double elapsed, Object note) {
    latest = sources.get(source).law().sampleAbove(elapsed, random);
    return latest;
  }
}
