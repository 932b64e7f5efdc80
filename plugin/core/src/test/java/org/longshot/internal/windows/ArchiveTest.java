package org.longshot.internal.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.internal.study.Studies.of;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.measure.Path;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.study.Chain;
import org.longshot.internal.study.ChainSimulation;

class ArchiveTest {
  /** Its states are so large that ten fill the archive. */
  private static final class Huge extends ChainSimulation {
    final List<State> captured = new ArrayList<>();
    final Set<Integer> resumed = new HashSet<>();

    Huge() {
      super(Chain.queue(0.5, 5));
    }

    @Override
    public int stateSize() {
      return 4_000_000;
    }

    @Override
    public State capture() {
      captured.add(super.capture());
      return captured.get(captured.size() - 1);
    }

    @Override
    public void resume(State state) {
      resumed.add(captured.indexOf(state));
      super.resume(state);
    }
  }

  @Test
  void aLargeModelIsExploredAtEveryValueWithFewStatesAtATime() {
    Huge simulation = new Huge();
    RandomStream random = RandomStream.of(1, "test", 0);
    Path path =
        new Path(
            new Measure.Before(of("q >= 5"), of("q < 0")), simulation, 1000, new Cancellation());
    path.begin(random);
    Archive archive = new Archive(path);
    double[] features = new double[50];
    for (int feature = 0; feature < features.length; feature++) {
      archive.cover(0, 1, 1);
    }

    for (int value = 0; value < 40; value++) {
      features[49] = value;
      archive.offer(null, features, value == 0 ? 1 : 0, random, () -> {});
      for (int launch = 0; launch < 20; launch++) {
        archive.resume(random);
      }
    }
    assertThat(simulation.captured).hasSize(40);
    assertThat(simulation.resumed).contains(10, 20, 39);

    simulation.resumed.clear();
    for (int launch = 0; launch < 1000; launch++) {
      archive.resume(random);
    }
    assertThat(simulation.resumed).hasSizeBetween(2, 10);
  }
}
