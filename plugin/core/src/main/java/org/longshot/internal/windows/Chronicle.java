package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.stats.RatioTally;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.ways.Cast;
import org.longshot.internal.ways.Onset;

/** Remembers how each path of a block came about, and keeps a few of those that score. */
final class Chronicle {
  private static final int KEPT = 16;

  /** Records make a step up to a fifth dearer, so they are kept for only this share of a study. */
  private static final double RECORDED = 0.3;

  /** But so many blocks keep them, if there are as many. */
  private static final double ENOUGH_BLOCKS = 120;

  /** A longer path forgets its beginning. */
  private static final int LONGEST = 50_000;

  /** So many of the first steps are all shown, since a rare step mostly begins a way. */
  private static final int FIRST_ROWS = 5;

  private static final int MOST_QUANTITIES = 3;
  private static final float[] NOTHING = {};

  /** The numbers for each draw in a scene. */
  private static final int PER_DRAW = 4;

  /** What the same paths show of the parameters. */
  final Slopes slopes;

  private final Cast cast;
  private final Sensor sensor;
  private final Prober prober;
  private final Kinds.Kind[] kinds;
  private final int[] kindOf;
  private final int[] quantities;
  private final Map<String, Integer> draws = new HashMap<>();
  private final @Nullable Scene[] kept = new Scene[KEPT];

  /** The score beyond which each place is taken by the path that passes it. */
  private final double[] limits = new double[KEPT];

  private RandomStream random = RandomStream.of(0, "unstarted", 0);
  private boolean records;
  private double score;

  Chronicle(Cast cast, Sensor sensor, Prober prober) {
    this.cast = cast;
    this.sensor = sensor;
    this.prober = prober;
    slopes = new Slopes(cast.parameters(), sensor, prober);
    kinds = cast.clocks().stream().map(sensor.kinds::named).toArray(Kinds.Kind[]::new);
    kindOf = Arrays.stream(kinds).mapToInt(kind -> kind.number).toArray();
    List<String> names = sensor.features().stream().map(Feature::toString).toList();
    quantities = cast.quantities().stream().mapToInt(names::indexOf).toArray();
    cast.draws().forEach(name -> draws.put(name, cast.clocks().size() + draws.size()));
  }

  /**
   * What the pilots have met, and the model's own quantities that matter most.
   *
   * @param events those that the blocks are expected to take, and {@code block} those of one
   */
  static Cast cast(
      Sensor sensor,
      PilotRun run,
      ModelSurvey survey,
      Landscape landscape,
      double events,
      double block) {
    double needed = Math.max(RatioTally.MIN_BLOCKS * block, events);
    double share = Math.max(RECORDED * (1 + run.events() / needed), ENOUGH_BLOCKS * block / needed);
    return new Cast(
        sensor.kinds.all().stream()
            .filter(kind -> kind.clock)
            .map(kind -> kind.name)
            .limit(Cast.MOST_CLOCKS)
            .toList(),
        survey.repertoire.sources(false),
        survey.repertoire.sources(true),
        landscape
            .features()
            .mapToObj(sensor.features()::get)
            .filter(
                each -> each.type() == Feature.Type.FORMULA || each.type() == Feature.Type.FIELD)
            .map(Feature::toString)
            .distinct()
            .limit(MOST_QUANTITIES)
            .toList(),
        Slopes.parameters(sensor, survey),
        Double.isFinite(needed) ? Math.min(1, share) : 1);
  }

  /**
   * Begins a block, and says whether that keeps records. Either way it takes one of the block's
   * random numbers, so the estimate does not depend on the answer.
   */
  boolean begin(RandomStream block) {
    random = RandomStream.of(block.nextLong(), "ways", 0);
    Arrays.fill(kept, null);
    Arrays.fill(limits, 0);
    score = 0;
    slopes.clear();
    records = cast.sources() > 0 && random.nextDouble() < cast.share();
    return records;
  }

  /** The state from which a path sets out. */
  Scene opening(double[] features) {
    return new Scene(
        null, 0, sensor.time(), Cast.START, StepClocks.NONE, NOTHING, values(features), false);
  }

  /**
   * The step that has just been weighed. The scene in which a path reaches the event stays its
   * last.
   */
  Scene after(@Nullable Scene before, double time, Supplier<double[]> features, boolean scores) {
    if (before != null && before.scored) {
      return before;
    }
    Kinds.Kind ended = prober.endedKind();
    boolean forgets = before == null || before.step == LONGEST;
    return new Scene(
        forgets ? null : before,
        before == null || forgets ? 0 : before.step + 1,
        time,
        before == null ? Cast.START : ended == null ? Cast.OTHER : ended.number,
        prober.clocks(),
        shownDraws(),
        valuesOr(features, before),
        scores);
  }

  /** Considers a path for each of the places, which go by the parts of the score. */
  void offer(Scene last, double earned) {
    score += earned;
    for (int i = 0; i < KEPT; i++) {
      if (score > limits[i]) {
        kept[i] = last;
        limits[i] = score * Math.exp(random.nextExponential());
      }
    }
  }

  /** Some values, then the sums of the slopes, and then the records of the paths that were kept. */
  double[] appendTo(double[] first) {
    if (!records) {
      return first;
    }
    double[] values = slopes.appendTo(first);
    double[] all = Arrays.copyOf(values, values.length + (score > 0 ? KEPT * cast.length() : 0));
    for (int i = 0; i < KEPT && score > 0; i++) {
      List<Scene> path = new ArrayList<>();
      for (Scene scene = kept[i]; scene != null; scene = scene.before) {
        path.add(scene);
      }
      Collections.reverse(path);
      double[] record = record(path);
      System.arraycopy(record, 0, all, values.length + i * record.length, record.length);
    }
    return all;
  }

  private double[] record(List<Scene> path) {
    double[] record = new double[cast.length()];
    path.forEach(scene -> sum(scene, record));
    Onset onset = new Onset(cast, record);
    for (Scene scene : onset.possible() ? path : List.<Scene>of()) {
      for (int source = 0; source < kindOf.length && scene.clocks.steady.length > 0; source++) {
        onset.add(source, scene.ended == kindOf[source], scene.clocks.hazard(kindOf[source]));
      }
      onset.next();
    }
    if (onset.step() > 0) {
      Arrays.fill(record, 0);
      path.subList(onset.step() + 1, path.size()).forEach(scene -> sum(scene, record));
    }
    rows(path.subList(onset.step(), path.size()), record);
    return record;
  }

  private void sum(Scene scene, double[] record) {
    for (int source = 0; source < kindOf.length && scene.clocks.steady.length > 0; source++) {
      int at = Cast.PER_SOURCE * source;
      boolean ends = scene.ended == kindOf[source];
      record[at + Cast.BEGAN] = record[at + Cast.LOWER] > 0 ? record[at + Cast.BEGAN] : scene.step;
      record[at + Cast.ENDED] = record[at + Cast.COUNT] > 0 ? record[at + Cast.ENDED] : scene.step;
      record[at + Cast.COUNT] += ends ? 1 : 0;
      record[at + Cast.UPPER] += scene.clocks.hazard(kindOf[source]);
      record[at + Cast.LOWER] += scene.clocks.lengths(kinds[source]);
    }
    for (int i = 0; i < scene.draws.length; i += PER_DRAW) {
      int at = Cast.PER_SOURCE * (int) scene.draws[i];
      double above = Math.max(Float.MIN_NORMAL, scene.draws[i + 1]);
      double below = Math.max(Float.MIN_NORMAL, scene.draws[i + 2]);
      double mass = Math.abs(scene.draws[i + 3]);
      record[at + Cast.COUNT]++;
      record[at + Cast.UPPER] += StepDraws.depth(above, mass);
      record[at + Cast.LOWER] += StepDraws.depth(below, mass);
      boolean amid = scene.draws[i + 3] < 0;
      double rarity = -Math.log(amid ? mass : Math.min(above, below) + mass);
      if (rarity > Math.abs(record[at + Cast.RAREST])) {
        record[at + Cast.RAREST] = amid || above < below ? rarity : -rarity;
        record[at + Cast.BEGAN] = scene.step;
      }
    }
  }

  private void rows(List<Scene> path, double[] record) {
    int last = path.size() - 1;
    for (int row = 0; row < Cast.ROWS; row++) {
      int spread =
          FIRST_ROWS + (last - FIRST_ROWS) * (row - FIRST_ROWS) / (Cast.ROWS - 1 - FIRST_ROWS);
      Scene scene = path.get(Math.min(last, Math.max(row, row < FIRST_ROWS ? 0 : spread)));
      int at = cast.row(row);
      record[at + Cast.TIME] = scene.time - path.get(last).time;
      record[at + Cast.EVENT] = Math.min(Cast.OTHER, scene.ended);
      for (int source = 0; source < kindOf.length; source++) {
        record[at + Cast.EVENT] = kindOf[source] == scene.ended ? source : record[at + Cast.EVENT];
      }
      for (int i = 0; i < quantities.length; i++) {
        record[at + Cast.VALUES + i] = scene.values[i];
      }
    }
  }

  /** A formula need not have a value in a state that ends a run. */
  private float[] valuesOr(Supplier<double[]> features, @Nullable Scene before) {
    try {
      return values(features.get());
    } catch (ModelException undefined) {
      return before == null ? new float[quantities.length] : before.values;
    }
  }

  private float[] values(double[] features) {
    float[] values = new float[quantities.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) features[quantities[i]];
    }
    return values;
  }

  /**
   * For each draw: its source, its two tails, and its probability, negative if that makes it rare.
   */
  private float[] shownDraws() {
    StepDraws step = prober.draws;
    float[] shown = step.count() == 0 ? NOTHING : new float[PER_DRAW * step.count()];
    int at = 0;
    for (int i = 0; i < step.count() && step.located(); i++) {
      Integer source = draws.get(step.shownSource(i));
      if (source != null) {
        double amid = prober.amid(i);
        shown[at++] = source;
        shown[at++] = (float) step.above(i);
        shown[at++] = (float) step.below(i);
        shown[at++] = (float) (amid > 0 ? -amid : step.mass(i));
      }
    }
    return at == shown.length ? shown : Arrays.copyOf(shown, at);
  }

  /** One step of a path, which all paths that go on from it share. */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Scene(
      @Nullable Scene before,
      int step,
      double time,
      int ended,
      StepClocks clocks,
      float[] draws,
      float[] values,
      boolean scored) {}
}
