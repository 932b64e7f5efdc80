package org.longshot.internal.windows;

import org.longshot.internal.measure.Measure;
import org.longshot.internal.measure.Path;
import org.longshot.internal.measure.Scorer;
import org.longshot.internal.random.RandomStream;

/**
 * The independent runs from which the trees grow.
 *
 * <p>Without a {@link Home}, a run is one tree from its start. With one, a plain run carries no
 * score itself: at each of its steps from home, the excursion that this step may begin is followed
 * as a tree. Every reward falls into exactly one excursion.
 */
final class RootRuns {
  private final Path path;
  private final Sensor sensor;
  private final Prober prober;
  private final Walker walker;
  private long plainSteps;
  private double homeWeight;

  RootRuns(Path path, Sensor sensor, Prober prober, Walker walker) {
    this.path = path;
    this.sensor = sensor;
    this.prober = prober;
    this.walker = walker;
  }

  /** The steps of the plain runs so far. */
  long plainSteps() {
    return plainSteps;
  }

  /** The weight of those of them that began at home, since {@link #forget}. */
  double homeWeight() {
    return homeWeight;
  }

  void forget() {
    homeWeight = 0;
  }

  /** Adds one run of a measure that ends to the walker's score, and returns its denominator. */
  double run(RandomStream random) {
    walker.fromStart();
    double span = 0;
    if (walker.guide().home().exists() || path.measure().pooled()) {
      boolean alive = begin(random);
      for (span = path.scorer().span(); alive; span += path.scorer().span()) {
        alive = step(1);
      }
    }
    return path.measure().pooled() ? span : 1;
  }

  /**
   * Adds a long run of a fixed time to the walker's score, and returns the denominator of the
   * measure. Both are tapered by sin², which leaves out the start without a cut, and lets a part of
   * a period at the ends count for next to nothing.
   */
  double tapered(RandomStream random, double time) {
    begin(random);

    double span = 0;
    for (double now = 0; now < time; ) {
      double sine = Math.sin(Math.PI * now / time);
      span += longStep(sine * sine);
      now = path.scorer().time();
    }
    return span;
  }

  /** Takes a step of a long run with a weight, and returns what that adds to the denominator. */
  double longStep(double weight) {
    double before = path.scorer().time();
    step(weight);
    return weight
        * path.measure().span(path.scorer().time() - before, path.scorer().observations());
  }

  /** Starts a plain run. False if it is decided at once. */
  boolean begin(RandomStream random) {
    prober.prepareStart(Prober.ORDINARY);
    walker.count();
    boolean alive = path.begin(random);
    Slopes slopes = walker.slopes();
    if (slopes != null) {
      slopes.started(
          path.measure().pooled() ? path.scorer().span() : 0, !path.measure().awaitsCycle());
    }
    return alive;
  }

  /** Takes a step of the plain run, whose excursion has this weight. False if the run has ended. */
  boolean step(double weight) {
    sensor.look();
    double[] features = sensor.read();
    if (sensor.within(walker.guide().home()) && !path.scorer().decided()) {
      homeWeight += weight;
      walker.fromHere(features, weight);
    }
    plainSteps++;
    walker.count();
    prober.preparePlain();
    Slopes slopes = walker.slopes();
    return slopes == null ? path.scorer().step() : step(slopes, weight);
  }

  private boolean step(Slopes told, double weight) {
    Measure measure = path.measure();
    Scorer scorer = path.scorer();
    double before = scorer.time();
    told.returned();
    boolean moved = scorer.advance();
    double span =
        measure.longRun()
            ? weight * measure.span(scorer.time() - before, scorer.observations())
            : measure.pooled() ? scorer.span() : 0;
    double until = moved ? path.simulation().time() : measure.horizon();
    told.stepped(sensor.outlook(), before, until - sensor.time(), span);
    return moved && !scorer.decided();
  }
}
