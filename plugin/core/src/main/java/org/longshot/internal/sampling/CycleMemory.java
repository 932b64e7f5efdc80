package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.Steerable;
import org.longshot.internal.stats.ThinnedSeries;

/**
 * What one cycle leaves to the next: the model's quantities, and the age of the oldest pending
 * delay of each distribution. Every block begins at the model's start, so it must discard as many
 * cycles as these take to forget it.
 */
final class CycleMemory {

  private final Steerable simulation;
  private final double[] ages;
  private final List<Watch> watches = new ArrayList<>();
  private int size;
  private int stride = 1;

  private record Watch(String name, boolean age, DoubleSupplier value, ThinnedSeries series) {
    /** In samples; 0 for counters and running means, which never settle and steer nothing. */
    double memory() {
      boolean state = age ? series.varies() : series.whole() && series.fluctuates();
      return state ? series.warmUp() / ThinnedSeries.MEMORIES_IN_WARM_UP : 0;
    }
  }

  CycleMemory(Steerable simulation) {
    this.simulation = simulation;
    for (String name : simulation.quantities()) {
      watches.add(
          new Watch(
              name, false, simulation.observe(new Expression.Name(name)), new ThinnedSeries()));
    }
    List<Steerable.Source> sources = simulation.sources();
    ages = new double[sources.size()];
    for (int i = 0; i < ages.length; i++) {
      int source = i;
      String name = "a delay from " + sources.get(i).name();
      watches.add(new Watch(name, true, () -> ages[source], new ThinnedSeries()));
    }
  }

  /** Looks at the model as a cycle begins. */
  void sample() {
    Arrays.fill(ages, 0);
    simulation.forEachUnseen(
        (source, value, elapsed, note) -> ages[source] = Math.max(ages[source], elapsed));
    watches.forEach(watch -> watch.series.add(watch.value.getAsDouble()));
    size++;
  }

  /** Runs the nominal run on until it has run far longer than any memory, or for so many events. */
  void settle(NominalRun nominal, long events) {
    long last = simulation.events() + events;
    while (!unsettled().isEmpty() && simulation.events() < last) {
      if (size == ThinnedSeries.CAPACITY) {
        watches.forEach(watch -> watch.series.thin());
        size /= 2;
        stride *= 2;
      }
      while (size < ThinnedSeries.CAPACITY && simulation.events() < last) {
        for (int i = 0; i < stride; i++) {
          nominal.cycle(null);
        }
        sample();
      }
    }
  }

  /** The cycles after which the carried quantities that have settled have forgotten the start. */
  int warmUp() {
    double longest =
        watches.stream()
            .mapToDouble(Watch::memory)
            .filter(memory -> memory <= ThinnedSeries.LONGEST_MEMORY)
            .max()
            .orElse(0);
    return (int) (ThinnedSeries.MEMORIES_IN_WARM_UP * longest * stride);
  }

  /** The carried quantities whose memory is too long for this run to measure. */
  List<String> unsettled() {
    return rememberedBeyond(ThinnedSeries.LONGEST_MEMORY);
  }

  /** Whether anything is remembered for many cycles. */
  boolean linger() {
    return stride > 1 || !rememberedBeyond(SamplingTuning.BRIEF_MEMORY).isEmpty();
  }

  private List<String> rememberedBeyond(double samples) {
    return watches.stream().filter(watch -> watch.memory() > samples).map(Watch::name).toList();
  }
}
