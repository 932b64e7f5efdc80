package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.Simulation;

/** Turns biases into the laws that they ask for in the simulation's current state. */
final class BiasReader {
  private static final int MOST_REMEMBERED = 4096;

  private final Simulation simulation;
  private final BiasableSources sources;
  private final List<Reading> varying = new ArrayList<>();
  private final DoubleSupplier[] quantities;

  /** The laws for the values of the quantities, as long formulas cost more than a look-up. */
  private final Map<State, @Nullable BiasedLaw[]> byState = new HashMap<>();

  private final State state;
  private @Nullable BiasedLaw[] laws;

  /** Refuses unknown names, and constant biases that make no sense. */
  BiasReader(Simulation simulation, BiasableSources sources, List<SourceBias> biases) {
    this.simulation = simulation;
    this.sources = sources;
    laws = new BiasedLaw[sources.size()];
    if (biases.stream().map(SourceBias::source).distinct().count() < biases.size()) {
      throw new InvalidStudyException("a distribution can have only one bias at a time");
    }
    quantities =
        biases.stream()
            .flatMap(SourceBias::names)
            .distinct()
            .map(name -> simulation.observe(new Expression.Name(name)))
            .toArray(DoubleSupplier[]::new);
    state = new State(new double[quantities.length]);
    for (SourceBias bias : biases) {
      for (int source : sources.named(bias.source())) {
        Reading reading = new Reading(source, bias);
        if (bias.readsState()) {
          varying.add(reading);
        } else {
          laws[source] = reading.law();
        }
      }
    }
  }

  boolean readsState() {
    return !varying.isEmpty();
  }

  /** The laws by source, null for the unbiased; the same array as before if none has changed. */
  @Nullable BiasedLaw[] read() {
    if (varying.isEmpty()) {
      return laws;
    }
    Arrays.setAll(state.values, i -> quantities[i].getAsDouble());
    @Nullable BiasedLaw[] next = byState.get(state);
    if (next == null) {
      next = laws.clone();
      for (Reading reading : varying) {
        next[reading.source] = reading.law();
      }
      if (byState.size() >= MOST_REMEMBERED) {
        byState.clear();
      }
      byState.put(new State(state.values.clone()), next);
    }
    laws = Arrays.equals(laws, next) ? laws : next;
    return laws;
  }

  private record State(double[] values) {
    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof State that && Arrays.equals(values, that.values);
    }

    @Override
    public int hashCode() {
      // Small whole numbers differ only in their highest bits, which a table would ignore.
      return Integer.reverse(Arrays.hashCode(values));
    }
  }

  private final class Reading {
    private final int source;
    private final SourceBias bias;
    private final DoubleSupplier[] readers;
    private final Map<State, BiasedLaw> known = new HashMap<>();

    Reading(int source, SourceBias bias) {
      this.source = source;
      this.bias = bias;
      readers = bias.parameters().stream().map(simulation::observe).toArray(DoubleSupplier[]::new);
    }

    BiasedLaw law() {
      if (known.size() >= MOST_REMEMBERED) {
        known.clear();
      }
      double[] values = Arrays.stream(readers).mapToDouble(DoubleSupplier::getAsDouble).toArray();
      try {
        return known.computeIfAbsent(
            new State(values), unused -> sources.bias(source, bias.kind(), values));
      } catch (InvalidStudyException e) {
        throw new InvalidStudyException(
            "the bias {"
                + bias.describe()
                + "} of "
                + bias.source()
                + state()
                + " is refused: "
                + e.getMessage());
      }
    }

    private String state() {
      return bias.readsState()
          ? bias.names()
              .map(
                  name ->
                      name + " = " + simulation.observe(new Expression.Name(name)).getAsDouble())
              .collect(Collectors.joining(", ", " at ", ""))
          : "";
    }
  }
}
