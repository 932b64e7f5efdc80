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
  private static final int MOST_REMEMBERED = 512;

  private final Simulation simulation;
  private final Sources sources;
  private final List<Reading> varying = new ArrayList<>();
  private @Nullable BiasedLaw[] laws;

  /** Refuses unknown names, and constant biases that make no sense. */
  BiasReader(Simulation simulation, Sources sources, List<SourceBias> biases) {
    this.simulation = simulation;
    this.sources = sources;
    laws = new BiasedLaw[sources.size()];
    if (biases.stream().map(SourceBias::source).distinct().count() < biases.size()) {
      throw new InvalidStudyException("a distribution can have only one bias at a time");
    }
    for (SourceBias bias : biases) {
      for (int source : sources.named(bias.source())) {
        Reading reading = new Reading(source, bias);
        if (bias.readsState()) {
          varying.add(reading);
        } else {
          reading.changed();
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
    for (int i = 0; i < varying.size(); i++) {
      Reading reading = varying.get(i);
      if (reading.changed()) {
        laws = laws.clone();
        laws[reading.source] = reading.law();
      }
    }
    return laws;
  }

  private final class Reading {
    private final int source;
    private final SourceBias bias;
    private final DoubleSupplier[] readers;
    private final double[] values;
    private final Map<List<Double>, BiasedLaw> known = new HashMap<>();

    Reading(int source, SourceBias bias) {
      this.source = source;
      this.bias = bias;
      readers = bias.parameters().stream().map(simulation::observe).toArray(DoubleSupplier[]::new);
      values = new double[readers.length];
      Arrays.fill(values, Double.NaN);
    }

    boolean changed() {
      boolean changed = false;
      for (int i = 0; i < values.length; i++) {
        double value = readers[i].getAsDouble();
        changed |= value != values[i];
        values[i] = value;
      }
      return changed;
    }

    BiasedLaw law() {
      if (known.size() >= MOST_REMEMBERED) {
        known.clear();
      }
      List<Double> key = new ArrayList<>(values.length);
      for (double value : values) {
        key.add(value);
      }
      try {
        return known.computeIfAbsent(key, unused -> sources.bias(source, bias.kind(), values));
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
          ? bias.parameters().stream()
              .flatMap(parameter -> parameter.names().stream())
              .distinct()
              .map(
                  name ->
                      name + " = " + simulation.observe(new Expression.Name(name)).getAsDouble())
              .collect(Collectors.joining(", ", " at ", ""))
          : "";
    }
  }
}
