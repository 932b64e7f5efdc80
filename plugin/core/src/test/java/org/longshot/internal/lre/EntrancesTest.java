package org.longshot.internal.lre;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.internal.lre.Entrances.Entrance;
import org.longshot.internal.lre.Entrances.Restart;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;

class EntrancesTest {
  private static final double[] WEIGHTS = {2, 0.01, 1, 0.5, 1};
  private static final double[] AGES = {1, 9, 0, 4, 1};

  private final RandomStream random = RandomStream.of(1, "entrances", 0);

  private record Numbered(int number) implements Simulation.State {}

  private Entrances offer(int capacity, double[] ages) {
    Entrances entrances = new Entrances(capacity, random);
    for (int i = 0; i < WEIGHTS.length; i++) {
      Entrance entrance = new Entrance(new Numbered(i), new double[0], 0, ages[i]);
      entrances.offer(() -> entrance, WEIGHTS[i]);
    }
    return entrances;
  }

  /** The noisiest of these means has a standard error of 0.6 %. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 5})
  void oneRestartStandsOnAverageForTheWeightOfEachEntrance(int capacity) {
    int repeats = 200_000;
    double[] means = new double[WEIGHTS.length];
    for (int i = 0; i < repeats; i++) {
      Entrances entrances = offer(capacity, AGES);
      Restart restart = entrances.dealer().get();
      means[((Numbered) restart.entrance().state()).number()] +=
          restart.share() * entrances.weight() / repeats;
    }
    for (int i = 0; i < means.length; i++) {
      assertThat(means[i]).isCloseTo(WEIGHTS[i], withinPercentage(3.5));
    }
  }

  @Test
  void aRareOldEntranceGetsManyMoreRestartsThanItsWeight() {
    Supplier<Restart> dealer = offer(5, AGES).dealer();
    int old = 0;
    for (int i = 0; i < 1000; i++) {
      old += dealer.get().entrance().age() == 9 ? 1 : 0;
    }
    assertThat(old).isBetween(75, 90);
  }

  @Test
  void entrancesOfOneAgeAreDrawnByTheirWeightAlone() {
    Supplier<Restart> dealer = offer(5, new double[5]).dealer();
    for (int i = 0; i < 100; i++) {
      assertThat(dealer.get().share()).isCloseTo(1, withinPercentage(1e-9));
    }
  }
}
