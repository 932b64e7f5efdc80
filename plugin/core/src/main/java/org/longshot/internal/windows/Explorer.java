package org.longshot.internal.windows;

import java.util.HashSet;
import java.util.Set;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.measure.Path;
import org.longshot.internal.measure.Scorer;
import org.longshot.internal.random.RandomStream;

/** Records a walker's trees on a {@link Trail}, and explores from the states that they reach. */
final class Explorer implements Walker.Witness {
  /** How much a state counts that exploring has led to, beside one that a true run has. */
  private static final float EXPLORED = 0.05f;

  private static final int MOST_COPIES = 4;

  /** The most nodes on the trail. */
  private static final int MOST_NODES = 2_000_000;

  // Of a long trail, so many of the first nodes are kept, which show all ways, and of the last.
  private static final int FIRST_KEPT = 150_000;
  private static final int LAST_KEPT = 850_000;

  /** No captured state lies before the start, yet its draws may be the unusual ones. */
  private static final int LAUNCHES_PER_START = 4;

  private static final int PAIR_KNOTS = 10;
  private static final int LOOKS_FOR_FIELDS = 100;

  final Trail trail = new Trail();
  final Exposures exposures = new Exposures();
  private final Path path;
  private final Sensor sensor;
  private final Prober prober;
  private final Catalogue catalogue;
  private final ModelSurvey survey;
  private final IntPredicate ignored;
  private final Archive archive;
  private final RandomStream random;
  private @Nullable BiPredicate<Double, Double> taker;
  private final Set<Set<Integer>> pairs = new HashSet<>();
  private float trust = 1;
  private long hits;
  private boolean held;
  private long launches;
  private double nearest = Double.NEGATIVE_INFINITY;

  Explorer(
      Path path,
      Sensor sensor,
      Prober prober,
      Catalogue catalogue,
      ModelSurvey survey,
      IntPredicate ignored,
      RandomStream random) {
    this.path = path;
    this.sensor = sensor;
    this.prober = prober;
    this.catalogue = catalogue;
    this.survey = survey;
    this.ignored = ignored;
    this.random = random;
    archive = new Archive(path);
    coverFeatures();
  }

  /** How many steps have earned something. */
  long hits() {
    return hits;
  }

  /** Whether the event has held in any state, if only at a time that does not count. */
  boolean held() {
    return held;
  }

  /** The largest distance feature that any state has had. */
  double nearest() {
    return nearest;
  }

  boolean full() {
    return trail.size >= MOST_NODES;
  }

  /** Drops the trees that were grown by an older h, if there are many. */
  void forget() {
    if (trail.size > FIRST_KEPT + LAST_KEPT) {
      int from = trail.rootFrom(FIRST_KEPT);
      int to = trail.rootFrom(trail.size - LAST_KEPT);
      trail.drop(from, Math.max(from, to));
      exposures.drop(from, Math.max(from, to));
    }
  }

  /** The median tries of the values of the distance. */
  int tries() {
    return archive.tries();
  }

  /** Grows trees of up to a size from little tried states, for so many steps in all. */
  void explore(Walker walker, long steps, int size) {
    explore(walker, steps, size, MOST_COPIES);
  }

  /** The same with single paths that go on whatever their weights. */
  void dive(Walker walker, long steps, int size) {
    explore(walker, steps, size, Walker.DIVE);
  }

  private void explore(Walker walker, long steps, int size, int mostCopies) {
    trust = EXPLORED;
    long end = walker.steps() + steps;
    while (walker.steps() < end && archive.resume(random)) {
      walker.count();
      if (++launches % LOOKS_FOR_FIELDS == 0) {
        sensor.look();
        catalogue.addFields(true);
        catalogue.addKinds();
        coverFeatures();
      }
      walker.stopAt(
          walker.steps() + 1 + random.nextInt(size) + path.simulation().stateSize() / 100);
      walker.explore(mostCopies);
      if (launches % LAUNCHES_PER_START == 0 && !path.measure().longRun()) {
        walker.stopAt(walker.steps() + 1);
        walker.fromStart();
      }
    }
    trust = 1;
  }

  @Override
  public int started() {
    int node = trail.add(null, trust);
    trail.usual.set(node);
    return node;
  }

  @Override
  public int launched(double[] features, boolean fromHome) {
    int node = trail.add(features, trust);
    trail.usual.set(node, fromHome);
    return node;
  }

  @Override
  public int reached(
      int from,
      int probe,
      double chance,
      double factor,
      double weight,
      double @Nullable [] features) {
    survey.repertoire.note(prober.draws);
    Scorer scorer = path.scorer();
    hits += scorer.reward() > 0 ? 1 : 0;
    int node = trail.add(features, trust);
    trail.parent[node] = from;
    trail.probe[node] = probe;
    trail.chance[node] = (float) chance;
    trail.factor[node] = factor;
    trail.earned[node] = scorer.reward();
    if (prober.steers() && !trail.stateless.get(from)) {
      exposures.offer(node, prober, sensor.kinds);
    }
    held |= scorer.holds() && path.measure().onState();
    // What lies beyond the entry into the event of a long run needs no exploring.
    if (features != null && !(scorer.holds() && path.measure().longRun() && !scorer.entered())) {
      nearest = Math.max(nearest, features[0]);
      archive.offer(
          trail.stateless.get(from) ? null : trail.row(from),
          features,
          trust == 1 ? factor : Math.min(1, weight),
          random,
          this::straighten);
    }
    return node;
  }

  /** Explores the pairs of features that a landscape has found to matter together. */
  void coverPairs(Landscape landscape) {
    for (Term term : landscape.terms()) {
      if (term.rows().size() > 1
          && pairs.add(Set.of(term.rows().feature(), term.columns().feature()))) {
        archive.cover(term.rows(), term.columns());
      }
    }
  }

  /** Explores each distance at each time, since an event may count only at the horizon. */
  void coverTime() {
    int time = sensor.features().indexOf(Feature.of(Feature.Type.TIME, ""));
    double horizon = path.measure().horizon();
    double least = Sample.quantile(survey.sample().sorted(0), 0);
    if (time > 0 && Double.isFinite(horizon) && nearest > least && pairs.add(Set.of(0, time))) {
      archive.cover(
          Axis.even(0, least, nearest, PAIR_KNOTS), Axis.even(time, 0, horizon, PAIR_KNOTS));
    }
  }

  /** Lets someone take over paths, until set to null. */
  void handOver(@Nullable BiPredicate<Double, Double> next) {
    taker = next;
  }

  /** The state that has just been reached. */
  Path.Captured capture() {
    straighten();
    return path.capture();
  }

  /** The mean steps of a run that ends. */
  double runSteps() {
    return survey.runSteps();
  }

  @Override
  public boolean takes(double logImportance, double mass) {
    return taker != null && taker.test(logImportance, mass);
  }

  @Override
  public void expanded(int node, int copies, boolean spared) {
    trail.copies[node] = copies;
    trail.trust[node] = spared ? EXPLORED : trail.trust[node];
  }

  private void straighten() {
    if (prober.skewed()) {
      prober.straighten();
    }
  }

  private void coverFeatures() {
    trail.widen(sensor.features().size());
    for (int feature = archive.features(); feature < sensor.features().size(); feature++) {
      double[] sorted = survey.sample().sorted(feature);
      double width = ignored.test(feature) ? Double.NaN : survey.resolution(feature);
      width = feature == 0 && Double.isNaN(width) ? 1 : width;
      double spread = Math.max(Sample.spread(sorted), width);
      boolean timed = sensor.features().get(feature).type() == Feature.Type.TIME;
      boolean phase = sensor.features().get(feature).type() == Feature.Type.PHASE;
      boolean odd = spread > 0 && !phase && (timed || !survey.sample().drifts(feature));
      archive.cover(
          timed ? 0 : Sample.quantile(sorted, 0.5), width, odd ? spread : Double.POSITIVE_INFINITY);
    }
  }
}
