package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Expression.Binary;
import org.longshot.internal.expr.Expression.Constant;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.sim.Simulation;

/**
 * Boundary layers for a model whose structure is not known: they cut a few counts into bands, and
 * so the states into zones, each of which may have a bias of its own.
 */
final class Zones {
  /** Near 0 each count has a band of its own; further up, the bands widen. */
  private static final double[] CUTS = {1, 2, 3, 4, 6, 8, 11, 15, 20, 27, 36};

  /** One zone for all states. */
  static final Zones NONE = new Zones(List.of(), 1);

  private final List<Expression> quantities;
  private final int bands;

  /** The zones of the first few of these quantities, for a fit of so many distributions. */
  Zones(List<String> names, int distributions) {
    int zones =
        Math.max(
            1, Math.min(SamplingTuning.MOST_ZONES, SamplingTuning.MOST_PARAMETERS / distributions));
    // Each quantity needs two bands at least.
    int most = Integer.numberOfTrailingZeros(Integer.highestOneBit(zones));
    quantities = names.stream().limit(most).<Expression>map(Expression.Name::new).toList();
    int affordable = CUTS.length + 1;
    while (Math.pow(affordable, quantities.size()) > zones) {
      affordable--;
    }
    bands = affordable;
  }

  int count() {
    return (int) Math.pow(bands, quantities.size());
  }

  /** A reader of the zone that the simulation is in. */
  IntSupplier locator(Simulation simulation) {
    DoubleSupplier[] readers =
        quantities.stream().map(simulation::observe).toArray(DoubleSupplier[]::new);
    return () -> {
      int zone = 0;
      for (DoubleSupplier reader : readers) {
        double value = reader.getAsDouble();
        int band = 0;
        while (band < bands - 1 && value >= CUTS[band]) {
          band++;
        }
        zone = zone * bands + band;
      }
      return zone;
    };
  }

  /** The biases of all zones, which must be of the same kinds, as biases that read the state. */
  List<SourceBias> join(List<List<SourceBias>> byZone) {
    List<SourceBias> joined = new ArrayList<>();
    for (SourceBias first : byZone.get(0)) {
      int source = joined.size();
      List<Expression> parameters =
          IntStream.range(0, first.parameters().size())
              .mapToObj(
                  i ->
                      formula(
                          0,
                          byZone.stream().map(set -> set.get(source).parameters().get(i)).toList()))
              .toList();
      joined.add(new SourceBias(first.source(), first.kind(), parameters));
    }
    return joined;
  }

  /** The sum of each band's condition times its value; like bands in a row share one term. */
  private Expression formula(int axis, List<Expression> values) {
    if (axis == quantities.size()) {
      return values.get(0);
    }
    int width = values.size() / bands;
    Expression[] parts = new Expression[bands];
    Arrays.setAll(parts, i -> formula(axis + 1, values.subList(i * width, (i + 1) * width)));
    Expression sum = parts[0];
    for (int from = 0, to = 1; to <= bands; to++) {
      if (to == bands || !parts[to].equals(parts[from])) {
        Expression term = within(quantities.get(axis), from, to, parts[from]);
        sum = from == 0 ? term : new Binary(Operator.PLUS, sum, term);
        from = to;
      }
    }
    return sum;
  }

  /** The value in the bands from {@code from} up to before {@code to}, and 0 elsewhere. */
  private Expression within(Expression quantity, int from, int to, Expression value) {
    @Nullable Expression inside =
        from == 0 ? null : new Binary(Operator.AT_LEAST, quantity, new Constant(CUTS[from - 1]));
    if (to < bands) {
      Expression below = new Binary(Operator.LESS, quantity, new Constant(CUTS[to - 1]));
      inside = inside == null ? below : new Binary(Operator.AND, inside, below);
    }
    return inside == null ? value : new Binary(Operator.TIMES, inside, value);
  }
}
