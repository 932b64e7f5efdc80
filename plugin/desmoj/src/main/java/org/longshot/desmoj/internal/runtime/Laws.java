package org.longshot.desmoj.internal.runtime;

import desmoj.core.dist.Distribution;
import desmoj.core.dist.UniformRandomGenerator;
import java.lang.reflect.Method;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.desmoj.internal.memory.Layout;
import org.longshot.desmoj.internal.memory.Memory;
import org.longshot.desmoj.internal.memory.Slot;
import org.longshot.internal.law.Beta;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.law.Geometric;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Normal;
import org.longshot.internal.law.PiecewiseLinear;
import org.longshot.internal.law.Poisson;
import org.longshot.internal.law.Triangular;
import org.longshot.internal.law.Truncated;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.law.Weibull;

/**
 * The laws that DESMO-J's distributions really sample from, which are not always what their names
 * say. They are read by name, since the stand-in has only some of the classes.
 */
final class Laws {
  private static final String PACKAGE = "desmoj.core.dist.";
  private static final int LONGEST_TABLE = 100_000;
  private static final Map<Class<?>, Map<String, Method>> GETTERS = new HashMap<>();

  private final Distribution distribution;

  private Laws(Distribution distribution) {
    this.distribution = distribution;
  }

  /**
   * The law of a distribution, or null if it is unknown, as for a subclass or a skewed generator of
   * the model's.
   */
  static @Nullable Law of(Distribution distribution) {
    try {
      Laws reader = new Laws(distribution);
      Object generator = slot(distribution, "randomGenerator").reference(distribution);
      Law law = reader.untruncated();
      if (law != null
          && generator instanceof UniformRandomGenerator own
          && !OwnGenerators.isPlain(own)) {
        return null;
      }
      if (law == null || !distribution.getNonNegative()) {
        return law;
      }
      // DESMO-J gives up after 100 negative samples, so it truncates only what is mostly positive.
      return law.logSurvival(-Double.MIN_VALUE) > Math.log(0.5) ? Truncated.of(law) : null;
    } catch (InvalidStudyException degenerate) {
      return null;
    }
  }

  /** Whether the samples of a discrete distribution are {@code Long}s. */
  static boolean whole(Distribution distribution) {
    return !kind(distribution).equals("DiscreteDistEmpirical")
        || new Laws(distribution).valuesAre(Long.class);
  }

  private static String kind(Distribution distribution) {
    String name = distribution.getClass().getName();
    return name.startsWith(PACKAGE) ? name.substring(PACKAGE.length()) : "";
  }

  private @Nullable Law untruncated() {
    return switch (kind(distribution)) {
      case "ContDistExponential" -> Exponential.ofMean(get("Mean"));
      // Each of its k terms is itself Erlang with k phases of the given mean.
      case "ContDistErlang" -> new Gamma(Math.pow(get("Order"), 2), get("Mean") / get("Order"));
      // It is the beta-th root of an exponential number with the given mean.
      case "ContDistWeibull" -> new Weibull(get("Beta"), Math.pow(get("Mean"), 1 / get("Beta")));
      case "ContDistGamma" -> new Gamma(get("Alpha"), get("Beta"));
      case "ContDistBeta" -> new Beta(get("Alpha"), get("Beta"));
      case "ContDistUniform" -> new Uniform(get("Lower"), get("Upper"));
      case "ContDistTriangular" -> new Triangular(get("Lower"), get("Peak"), get("Upper"));
      case "ContDistNormal" -> symmetric() ? new Normal(get("Mean"), get("StdDev")) : null;
      case "ContDistEmpirical" ->
          new PiecewiseLinear(column("_values", "entryValue"), column("_values", "entryFrequency"));
      case "BoolDistBernoulli" ->
          distribution.isAntithetic() ? null : Discrete.bernoulli(get("Probability"));
      case "DiscreteDistPoisson" -> get("Mean") <= 500 ? new Poisson(get("Mean")) : null;
      case "DiscreteDistGeo" -> new Geometric(get("Probability"), 0);
      case "DiscreteDistBinomial" -> Discrete.binomial((int) get("Amount"), get("Probability"));
      case "DiscreteDistUniform" -> uniformTable((long) get("Lower"), (long) get("Upper"));
      case "DiscreteDistHypergeo" -> cumulativeTable();
      case "DiscreteDistEmpirical" ->
          valuesAre(Long.class) || valuesAre(Double.class)
              ? table(column("_values", "entryValue"), column("_values", "entryFrequency"))
              : null;
      default -> null;
    };
  }

  private static @Nullable Law uniformTable(long lowest, long highest) {
    if ((double) highest - lowest >= LONGEST_TABLE) {
      return null;
    }
    return table(
        LongStream.rangeClosed(lowest, highest).asDoubleStream().toArray(),
        LongStream.rangeClosed(lowest, highest).mapToDouble(value -> 1).toArray());
  }

  private boolean symmetric() {
    Slot flag = Layout.of(distribution.getClass()).slot("symmetric");
    return flag == null || flag.number(distribution) != 0;
  }

  private Law cumulativeTable() {
    double[] weights = column("valueList", "entryCumProbability");
    for (int i = weights.length - 1; i > 0; i--) {
      weights[i] = Math.max(0, weights[i] - weights[i - 1]);
    }
    return table(column("valueList", "entryValue"), weights);
  }

  private static Law table(double[] values, double[] weights) {
    Map<Double, Double> merged = new TreeMap<>();
    for (int i = 0; i < values.length; i++) {
      merged.merge(values[i], weights[i], Double::sum);
    }
    double total = merged.values().stream().mapToDouble(weight -> weight).sum();
    return new Discrete(
        merged.keySet().stream().mapToDouble(value -> value).toArray(),
        merged.values().stream().mapToDouble(weight -> weight / total).toArray());
  }

  private boolean valuesAre(Class<?> type) {
    return entries("_values").stream()
        .allMatch(entry -> type.isInstance(slot(entry, "entryValue").reference(entry)));
  }

  private double[] column(String list, String field) {
    return entries(list).stream()
        .mapToDouble(
            entry -> {
              Slot slot = slot(entry, field);
              return slot.isReference()
                  ? ((Number) Objects.requireNonNull(slot.reference(entry))).doubleValue()
                  : slot.number(entry);
            })
        .toArray();
  }

  private List<?> entries(String field) {
    return (List<?>) Objects.requireNonNull(slot(distribution, field).reference(distribution));
  }

  private static Slot slot(Object owner, String name) {
    return Objects.requireNonNull(Layout.of(owner.getClass()).slot(name));
  }

  private double get(String property) {
    try {
      Map<String, Method> getters =
          GETTERS.computeIfAbsent(distribution.getClass(), type -> new HashMap<>());
      Method getter = getters.get(property);
      if (getter == null) {
        getter = distribution.getClass().getMethod("get" + property);
        getters.put(property, getter);
      }
      return ((Number) getter.invoke(distribution)).doubleValue();
    } catch (ReflectiveOperationException e) {
      throw Memory.unchecked(e);
    }
  }
}
