package org.longshot.internal.system;

import java.util.Arrays;
import org.longshot.internal.system.Layout.Type;

/**
 * Which components are forced to fail in an interval. Every group gets the same share, whatever its
 * failure rate, as in balanced failure biasing (Shahabuddin, "Importance sampling for the
 * simulation of highly reliable Markovian systems").
 *
 * <p>The places that can fail lie side by side on a line, each as long as its chance of being
 * taken. The candidates stand one apart on that line, from a random start.
 */
final class Candidates {
  private static final double PER_GROUP = 1.5;
  private static final double MOST = 32;

  private final Type[] types;
  private final double[] starts;
  private final double[] chances;
  private final int[] places;

  Candidates(Layout layout) {
    types = layout.types;
    starts = new double[types.length + 1];
    chances = new double[types.length];
    places = new int[types.length];
    double wanted = 0;
    for (Type type : types) {
      int t = type.number();
      places[t] = type.lives()[Layout.SPARE] == Layout.NO_HAZARD ? type.active() : type.size();
      chances[t] = Math.min(1, PER_GROUP / places[t]);
      wanted += chances[t] * places[t] * type.groups();
    }
    for (int t = 0; t < types.length; t++) {
      chances[t] *= Math.min(1, MOST / wanted);
      starts[t + 1] = starts[t] + chances[t] * places[t] * types[t].groups();
    }
  }

  /** The length of the line: how many candidates an interval has on average. */
  double length() {
    return starts[types.length];
  }

  /** The number of the type at a point of the line. */
  int typeAt(double point) {
    int found = Arrays.binarySearch(starts, point);
    return found < 0 ? -found - 2 : found;
  }

  /** The place at a point of the line, which lies within this type. */
  int placeAt(double point, int t) {
    Type type = types[t];
    int slot = Math.min(places[t] * type.groups() - 1, (int) ((point - starts[t]) / chances[t]));
    return type.first() + slot / places[t] * type.size() + slot % places[t];
  }

  /** The chance that a given place of this type is a candidate. */
  double chance(int t) {
    return chances[t];
  }
}
