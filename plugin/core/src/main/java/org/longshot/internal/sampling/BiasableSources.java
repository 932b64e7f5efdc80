package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.Bias;
import org.longshot.InvalidStudyException;
import org.longshot.internal.law.Law;
import org.longshot.internal.sim.Steerable.Source;

/** The named distributions of a simulation, and the means to bias them. */
final class BiasableSources {
  private final List<Source> sources;
  private final List<@Nullable Biasing> biasings = new ArrayList<>();

  BiasableSources(List<Source> sources) {
    this.sources = List.copyOf(sources);
    for (Source source : sources) {
      biasings.add(source.law() == null ? null : new Biasing(source.law()));
    }
  }

  int size() {
    return sources.size();
  }

  String name(int source) {
    return sources.get(source).name();
  }

  /** The law of a source, which must be known. */
  Law law(int source) {
    Law law = sources.get(source).law();
    if (law == null) {
      throw unknownLaw(source);
    }
    return law;
  }

  /** The law of each source, or null where it is not known. */
  @Nullable Law[] laws() {
    return sources.stream().map(Source::law).toArray(Law[]::new);
  }

  /** The sources of this name: several distributions of a model may share one. */
  int[] named(String name) {
    int[] found = IntStream.range(0, size()).filter(i -> name(i).equals(name)).toArray();
    if (found.length == 0) {
      List<String> names = sources.stream().map(Source::name).distinct().toList();
      throw new InvalidStudyException(
          "unknown distribution "
              + name
              + "; the model has "
              + (names.isEmpty() ? "none" : String.join(", ", names)));
    }
    return found;
  }

  /** The names whose distributions are all known, random, and of one law. */
  List<String> tunable() {
    return sources.stream().map(Source::name).distinct().filter(this::tunable).toList();
  }

  boolean tunable(String name) {
    int[] all = named(name);
    Law first = sources.get(all[0]).law();
    return first != null
        && first.variance() > 0
        && IntStream.of(all).allMatch(i -> first.equals(sources.get(i).law()));
  }

  /** A source's law under a bias; a refusal gives the reason alone. */
  BiasedLaw bias(int source, Bias.Kind kind, double[] parameters) {
    Biasing biasing = biasings.get(source);
    if (biasing == null) {
      throw unknownLaw(source);
    }
    return biasing.apply(kind, parameters);
  }

  private InvalidStudyException unknownLaw(int source) {
    return new InvalidStudyException("the density of " + name(source) + " is not known");
  }
}
