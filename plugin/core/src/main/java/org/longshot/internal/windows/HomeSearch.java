package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/** Corrects the {@link Home} that a survey suggests, by what exploring shows. */
final class HomeSearch {
  /** A feature that moves so much less often at home than elsewhere only follows the event. */
  private static final double SIDE_EFFECT = 0.1;

  private final Sensor sensor;
  private final ModelSurvey survey;
  private final boolean longRun;
  private final Home suggested;
  private Home home;

  /** The features that say nothing about the future of a long run. */
  private final BitSet ignored;

  // The features that have left their ranges, and those that have come back, on so many nodes.
  private final BitSet left = new BitSet();
  private final BitSet back = new BitSet();
  private long scanned;

  HomeSearch(Sensor sensor, ModelSurvey survey, boolean longRun, Home suggested) {
    this.sensor = sensor;
    this.survey = survey;
    this.longRun = longRun;
    this.suggested = suggested;
    home = suggested;
    ignored = home.exists() ? survey.drifting() : new BitSet();
    ignored.clear(0);
  }

  Home home() {
    return home;
  }

  boolean ignores(int feature) {
    return ignored.get(feature);
  }

  /**
   * Drops the ranges of fields that have left them and never come back, such as a count of
   * breakdowns. They would make an excursion endless.
   */
  void update(Trail trail) {
    if (!longRun) {
      return;
    }
    List<Home.Range> kept = new ArrayList<>();
    for (Home.Range range : suggested.ranges()) {
      int feature = range.feature();
      if (feature > 0 && sensor.features().get(feature).ofModel() && trail.varies(feature)) {
        scan(trail, range);
      }
      ignored.set(feature, left.get(feature) && !back.get(feature));
      if (!ignored.get(feature)) {
        kept.add(range);
      }
    }
    scanned = trail.dropped + trail.size;
    home = new Home(kept);
  }

  /** Whether the event comes of a feature that moves on through a run, so that nowhere is home. */
  boolean driftsToEvent(Trail trail) {
    int[] before =
        IntStream.range(0, trail.size)
            .filter(node -> trail.reward(node) > 0 && !trail.stateless.get(trail.parent[node]))
            .map(node -> trail.parent[node])
            .toArray();
    return ignored.stream()
        .filter(feature -> !survey.sample().widens(feature) && movesAtHome(trail, feature))
        .anyMatch(
            feature -> {
              double[] usual = survey.sample().sorted(feature);
              Home.Range range = new Home.Range(feature, usual[0], usual[usual.length - 1]);
              return Arrays.stream(before)
                      .filter(node -> !range.holds(trail.value(feature, node)))
                      .count()
                  > before.length / 20;
            });
  }

  private void scan(Trail trail, Home.Range range) {
    int feature = range.feature();
    for (int node = (int) Math.max(0, scanned - trail.dropped);
        node < trail.size && !back.get(feature);
        node++) {
      if (trail.joinsStates(node) && !range.holds(trail.value(feature, trail.parent[node]))) {
        left.set(feature);
        back.set(feature, range.holds(trail.value(feature, node)));
      }
    }
  }

  /** One that moves only on the way to the event, as a count of losses does, is no cause of it. */
  private static boolean movesAtHome(Trail trail, int feature) {
    double[] steps = new double[2];
    double[] moves = new double[2];
    for (int node = 0; node < trail.size; node++) {
      if (trail.joinsStates(node)) {
        int from = trail.parent[node];
        int place = trail.usual.get(from) ? 0 : 1;
        steps[place] += trail.factor[node];
        moves[place] +=
            trail.value(feature, node) == trail.value(feature, from) ? 0 : trail.factor[node];
      }
    }
    return !(moves[0] / steps[0] < SIDE_EFFECT * moves[1] / steps[1]);
  }
}
