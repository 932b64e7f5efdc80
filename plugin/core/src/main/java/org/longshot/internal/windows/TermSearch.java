package org.longshot.internal.windows;

import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Finds the feature, or the pair of features, that best explains where a fit is off. What one half
 * of the samples suggests must hold for the other half, so noise adds no term.
 */
final class TermSearch {
  private static final int MOST_SAMPLES = 30_000;
  private static final int FINE = 24;
  private static final int COARSE = 8;
  private static final int PAIRED = 14;

  /** Neighbouring nodes are alike, so the halves are made of runs of 2 to this power. */
  private static final int RUN_BITS = 9;

  /** One huge ratio must not decide. */
  private static final double LARGEST_RATIO = 20;

  private static final double PRIOR = 10;

  /** The gain in the gamma likelihood, for each sample, that is worth a term. */
  private static final double LEAST_GAIN = 0.001;

  /** The same in all, for each unit of the ratios' mean square. */
  private static final double NOISE_GAIN = 8;

  /** A pair must gain this many times what the best single feature does. */
  private static final double PAIR_PREMIUM = 1.5;

  /** Only so many of the features in use are paired with all others. */
  private static final int MOST_PAIRED = 5;

  private final Trail trail;
  private final int[] nodes;

  /** Where they stand among the nodes that it was given. */
  private final int[] places;

  private final int[] features;
  private final Map<Integer, double[]> sorted = new HashMap<>();
  private final Map<Integer, Binned> fine = new LinkedHashMap<>();
  private final Map<Integer, Binned> coarse = new LinkedHashMap<>();

  TermSearch(Trail trail, int[] sampled, IntPredicate allowed) {
    this.trail = trail;
    places = Sample.evenly(IntStream.range(0, sampled.length).toArray(), MOST_SAMPLES);
    nodes = Arrays.stream(places).map(place -> sampled[place]).toArray();
    for (int feature = 0; feature < trail.features() && nodes.length > 0; feature++) {
      int column = feature;
      if (trail.varies(feature) && allowed.test(feature)) {
        double[] values =
            Arrays.stream(nodes).mapToDouble(node -> trail.value(column, node)).sorted().toArray();
        sorted.put(feature, values);
        Binned binned = bin(axis(feature, FINE));
        boolean known = fine.keySet().stream().anyMatch(other -> repeats(column, other));
        if (binned.axis.size() > 1 && !known) {
          fine.put(feature, binned);
          coarse.put(feature, bin(axis(feature, COARSE)));
        }
      }
    }
    features = fine.keySet().stream().mapToInt(feature -> feature).toArray();
  }

  /** The features that vary, without those that repeat another. */
  int[] features() {
    return features.clone();
  }

  Axis axis(int feature, int mostKnots) {
    return Axis.of(feature, Objects.requireNonNull(sorted.get(feature)), mostKnots);
  }

  /** A copy of a term, with knots for all samples; a single axis may have more than is usual. */
  Term stretched(Term old, int mostKnots) {
    boolean pair = old.rows().size() > 1;
    Term term =
        pair
            ? Term.of(stretched(old.rows(), PAIRED), stretched(old.columns(), PAIRED))
            : Term.of(stretched(old.columns(), Math.max(FINE, mostKnots)));
    int width = term.columns().size();
    Arrays.setAll(
        term.table(),
        knot ->
            old.at(
                old.rows().position(term.rows().knots()[knot / width]),
                old.columns().position(term.columns().knots()[knot % width])));
    return term;
  }

  /** The best new term for these ratios of value to h, if any is worth having. */
  Optional<Term> best(double[] ratios, List<Term> present) {
    double[] clipped =
        Arrays.stream(places)
            .mapToDouble(place -> Math.min(LARGEST_RATIO, ratios[place]))
            .toArray();
    double mean = Arrays.stream(clipped).average().orElse(1);
    Arrays.setAll(clipped, i -> clipped[i] / mean);
    // Where a few rare steps carry all the value, chance alone gains more.
    double noise = Arrays.stream(clipped).map(ratio -> ratio * ratio).average().orElse(1);
    Binned none = new Binned(new Axis(0, new double[1]), new byte[nodes.length]);
    Term best = null;
    double most = Math.max(LEAST_GAIN * nodes.length, NOISE_GAIN * noise);
    for (Binned single : fine.values()) {
      int feature = single.axis.feature();
      if (!covered(Term.of(single.axis), present)) {
        double gain =
            Math.max(
                gain(none, single, clipped),
                gain(none, Objects.requireNonNull(coarse.get(feature)), clipped));
        if (gain > most) {
          best = Term.of(single.axis);
          most = gain;
        }
      }
    }
    most *= PAIR_PREMIUM;
    List<Binned> used =
        new Landscape(present, none.axis, new double[1])
            .features()
            .mapToObj(coarse::get)
            .filter(Objects::nonNull)
            .limit(MOST_PAIRED)
            .toList();
    for (Binned rows : used) {
      for (Binned columns : coarse.values()) {
        int one = rows.axis.feature();
        int other = columns.axis.feature();
        double gain =
            one == other || covered(Term.of(rows.axis, columns.axis), present)
                ? 0
                : gain(rows, columns, clipped);
        if (gain > most) {
          best = Term.of(axis(one, PAIRED), axis(other, PAIRED));
          most = gain;
        }
      }
    }
    return Optional.ofNullable(best);
  }

  /** Whether a feature always moves with another, or always against it. */
  private boolean repeats(int feature, int other) {
    int sign = 0;
    for (int i = 1; i < nodes.length; i++) {
      int own =
          (int) Math.signum(trail.value(feature, nodes[i]) - trail.value(feature, nodes[i - 1]));
      int theirs =
          (int) Math.signum(trail.value(other, nodes[i]) - trail.value(other, nodes[i - 1]));
      sign = sign == 0 ? own * theirs : sign;
      if (own != sign * theirs || (own == 0) != (theirs == 0)) {
        return false;
      }
    }
    return true;
  }

  /** Whether a present term has the same features. */
  private static boolean covered(Term term, List<Term> present) {
    int one = term.rows().feature();
    int other = term.columns().feature();
    return present.stream()
        .anyMatch(
            old ->
                (old.rows().feature() == one && old.columns().feature() == other)
                    || (old.rows().feature() == other && old.columns().feature() == one));
  }

  /** An axis as it is if it reaches over most of the samples, and else one that does. */
  private Axis stretched(Axis old, int mostKnots) {
    if (!sorted.containsKey(old.feature())) {
      return old;
    }
    Axis axis = axis(old.feature(), mostKnots);
    double[] knots = axis.knots();
    int inner = old.size() > knots.length / 2 && knots.length > FINE / 2 ? 1 : 0;
    boolean spans =
        old.knots()[0] <= knots[inner]
            && old.knots()[old.size() - 1] >= knots[knots.length - 1 - inner];
    return spans ? old : axis;
  }

  private double gain(Binned rows, Binned columns, double[] ratios) {
    int width = columns.axis.size();
    double[] counts = new double[2 * rows.axis.size() * width];
    double[] sums = new double[counts.length];
    for (int i = 0; i < nodes.length; i++) {
      int half = 2 * (rows.cells[i] * width + columns.cells[i]) + (nodes[i] >> RUN_BITS & 1);
      counts[half]++;
      sums[half] += ratios[i];
    }
    double gain = 0;
    for (int half = 0; half < counts.length; half++) {
      double factor = (sums[half ^ 1] + PRIOR) / (counts[half ^ 1] + PRIOR);
      gain += sums[half] * (1 - 1 / factor) - counts[half] * Math.log(factor);
    }
    return gain;
  }

  private Binned bin(Axis axis) {
    byte[] cells = new byte[nodes.length];
    for (int i = 0; i < nodes.length; i++) {
      cells[i] = (byte) Math.round(axis.position(trail.value(axis.feature(), nodes[i])));
    }
    return new Binned(axis, cells);
  }

  /** The nearest knot for each sample. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Binned(Axis axis, byte[] cells) {}
}
