package org.longshot.internal.ways;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.TDistribution;
import org.longshot.internal.study.FoundSensitivities;
import org.longshot.internal.study.FoundSensitivity;

/**
 * Gives the sensitivities from the sums of a {@link ParameterSet}. The blocks are dealt in turn
 * into groups, whose spread gives the errors by the delta method.
 */
public final class SensitivityTally {
  private static final int GROUPS = 40;

  /** With fewer groups that met the event, an interval means little. */
  private static final int LEAST_GROUPS = 20;

  /** A parameter is left out if paths with more of the estimate have no slope for it. */
  private static final double MOST_UNKNOWN = 0.002;

  /** The whole past counts if that widens the interval less than this. */
  private static final double AFFORDABLE = 1.25;

  /** It also does if it changes the value by so many standard errors of that change. */
  private static final double TELLING = 3.5;

  private static final int MOST_NAMED = 8;

  // A group begins with its ΣR and ΣD.
  private static final int REWARD = 0;
  private static final int SPAN = 1;
  private static final int HEAD = 2;

  private final ParameterSet parameters;
  private final int width;
  private final double[] sums;
  private long blocks;

  /** A tally of no blocks. */
  public SensitivityTally(ParameterSet parameters) {
    this.parameters = parameters;
    width = HEAD + parameters.length();
    sums = new double[parameters.all().isEmpty() ? 0 : GROUPS * width];
  }

  /** Adds a block, whose sums begin at {@code offset}. */
  public void add(double reward, double span, double[] values, int offset) {
    if (sums.length > 0) {
      int at = (int) (blocks++ % GROUPS) * width;
      sums[at + REWARD] += reward;
      sums[at + SPAN] += span;
      for (int i = 0; i < parameters.length(); i++) {
        sums[at + HEAD + i] += values[offset + i];
      }
    }
  }

  /** The sensitivities of the ratio, whose ln is given. */
  public FoundSensitivities found(double logRatio) {
    int groups = (int) Math.min(GROUPS, blocks);
    if (sums.length > 0
        && Arrays.stream(column(REWARD, groups)).filter(r -> r > 0).count() < LEAST_GROUPS) {
      return FoundSensitivities.none("too few blocks have met the event");
    }
    List<FoundSensitivity> all = new ArrayList<>();
    Set<String> omitted = new LinkedHashSet<>(parameters.unsuited());
    for (int k = 0; k < parameters.all().size(); k++) {
      int at = HEAD + ParameterSet.SUMS * k;
      FoundSensitivity found = found(parameters.all().get(k), at, groups);
      if (total(column(at + ParameterSet.UNKNOWN, groups))
              <= MOST_UNKNOWN * total(column(REWARD, groups))
          && Double.isFinite(found.halfWidth())) {
        all.add(found);
      } else {
        omitted.add(found.source());
      }
    }
    all.sort(Comparator.comparingDouble(each -> each.halfWidth() - Math.abs(each.elasticity())));
    return new FoundSensitivities(logRatio, List.copyOf(all), leftOut(omitted));
  }

  /** All that it remembers. */
  public double[] state() {
    return sums.length == 0
        ? sums
        : DoubleStream.concat(DoubleStream.of((double) blocks), Arrays.stream(sums)).toArray();
  }

  /** Takes over a {@link #state} that begins at {@code offset}, and returns where that ends. */
  public int load(double[] state, int offset) {
    if (sums.length == 0) {
      return offset;
    }
    blocks = (long) state[offset];
    System.arraycopy(state, offset + 1, sums, 0, sums.length);
    return offset + 1 + sums.length;
  }

  private FoundSensitivity found(ModelParameter parameter, int at, int groups) {
    Slope recent = slope(at + ParameterSet.RECENT, groups);
    Slope whole = slope(at + ParameterSet.WHOLE, groups);
    double[] apart = new double[groups];
    Arrays.setAll(apart, g -> whole.deviations[g] - recent.deviations[g]);
    boolean remembers = Math.abs(whole.value - recent.value) > TELLING * error(apart);
    Slope chosen =
        remembers || error(whole.deviations) <= AFFORDABLE * error(recent.deviations)
            ? whole
            : recent;
    double error = error(chosen.deviations);
    return new FoundSensitivity(
        parameter.source(),
        parameter.change().key(),
        parameter.summary(),
        chosen.value,
        error,
        error * new TDistribution(null, groups - 1).inverseCumulativeProbability(0.975));
  }

  private Slope slope(int at, int groups) {
    Slope above = ratio(column(at, groups), column(REWARD, groups));
    Slope below = ratio(column(at + 1, groups), column(SPAN, groups));
    Arrays.setAll(above.deviations, g -> above.deviations[g] - below.deviations[g]);
    return new Slope(above.value - below.value, above.deviations);
  }

  private static Slope ratio(double[] above, double[] below) {
    double total = total(below);
    double value = total(above) / total;
    double[] deviations = new double[above.length];
    Arrays.setAll(deviations, g -> above[g] / total - value * (below[g] / total));
    return new Slope(value, deviations);
  }

  private static double error(double[] deviations) {
    double squares = Arrays.stream(deviations).map(each -> each * each).sum();
    return Math.sqrt(squares * deviations.length / (deviations.length - 1));
  }

  private double[] column(int place, int groups) {
    return IntStream.range(0, groups).mapToDouble(g -> sums[g * width + place]).toArray();
  }

  private static double total(double[] values) {
    return Arrays.stream(values).sum();
  }

  private List<String> leftOut(Set<String> sources) {
    List<String> sentences = new ArrayList<>();
    int more = sources.size() - MOST_NAMED;
    if (!sources.isEmpty()) {
      sentences.add(
          sources.stream().limit(MOST_NAMED).collect(Collectors.joining("', '", "Left out: '", "'"))
              + (more > 0 ? " and " + more + " more" : "")
              + ". The paths cannot show the effect of such a law, so compare two studies.");
    }
    if (parameters.all().size() >= ParameterSet.MOST) {
      sentences.add("Only the first " + parameters.all().size() + " parameters were followed.");
    }
    return sentences;
  }

  /** An estimate, and each group's part of its error. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  private record Slope(double value, double[] deviations) {}
}
