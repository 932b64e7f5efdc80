package org.longshot.internal.ways;

import java.util.Arrays;

/**
 * Finds where the approach begins on a path that is unusual only in the rates of its delays. Before
 * that, another part of the model may have stirred in vain, which would draw the rates towards
 * their usual values. The onset is the likeliest point of change from the model's rates to the
 * path's own (Page, "Continuous inspection schemes"); for one queue, the last time that it was at
 * its shortest.
 */
public final class Onset {
  /** With so few ends, a delay is an event of the story, and has no rate. */
  private static final double FEW = 6;

  /** An oddness that chance alone seldom gives. */
  private static final double CLEAR = 3;

  /** One from which a source without a rate may be part of the story. */
  private static final double NOTICEABLE = 2;

  private final double[] factors;
  private double sum;
  private double least;
  private int steps;
  private int step;

  /** Takes the rates from the record of the whole path. */
  public Onset(Cast cast, double[] record) {
    Specimen path = new Specimen(1, 0, record);
    factors = new double[cast.clocks().size()];
    Arrays.fill(factors, 1);
    for (int source = 0; source < cast.sources(); source++) {
      double oddness = Math.abs(path.oddness(cast, source));
      double count = path.of(source, Cast.COUNT);
      double hazard = path.of(source, Cast.UPPER);
      if (source < factors.length && count > FEW && hazard > 0) {
        factors[source] = oddness > CLEAR ? count / hazard : 1;
      } else if (oddness > NOTICEABLE && (source >= factors.length || count > hazard)) {
        Arrays.fill(factors, 1);
        return;
      }
    }
  }

  /** Whether the path has rates by which its onset can be found. */
  public boolean possible() {
    return Arrays.stream(factors).anyMatch(factor -> factor != 1);
  }

  /** Takes what one kind of clock did in the present step. */
  public void add(int source, boolean ended, double hazard) {
    double factor = factors[source];
    sum += factor == 1 ? 0 : (ended ? Math.log(factor) : 0) + (1 - factor) * hazard;
  }

  /** Ends a step. */
  public void next() {
    if (sum < least) {
      least = sum;
      step = steps;
    }
    steps++;
  }

  /** The number of the step in whose state the approach begins, counted from 0. */
  public int step() {
    return step;
  }
}
