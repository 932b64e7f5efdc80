package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * An even sample of the pilots' steps, with the hazard that each kind of clock gathered in them.
 */
final class Exposures {
  private static final int MOST = 1 << 17;

  /** Later kinds are not steered. */
  static final int MOST_KINDS = 48;

  final List<Step> steps = new ArrayList<>();

  /** The sources of clocks. They show only a delay of no length, which says nothing of the rest. */
  private final Set<String> ofClocks = new HashSet<>();

  private long seen;
  private long stride = 1;

  /**
   * One step.
   *
   * @param node where it led, on the trail
   * @param ends by kind: 1 for the clock that ended it, and the number of values drawn
   * @param hazards by kind; that of a value is −ln of its upper tail
   */
  @SuppressWarnings("ArrayRecordComponent") // It is never compared.
  record Step(int node, float[] ends, float[] hazards) {
    float ends(int kind) {
      return kind < ends.length ? ends[kind] : 0;
    }

    float hazard(int kind) {
      return kind < hazards.length ? hazards[kind] : 0;
    }
  }

  /** Follows {@link Trail#drop}. */
  void drop(int from, int to) {
    steps.removeIf(step -> step.node >= from && step.node < to);
    steps.replaceAll(
        step -> step.node < from ? step : new Step(step.node - to + from, step.ends, step.hazards));
  }

  /** Considers the step that a prober has just weighed. */
  void offer(int node, Prober prober, Kinds kinds) {
    if (seen++ % stride == 0) {
      float[] hazards = new float[Math.min(MOST_KINDS, kinds.all().size())];
      prober.expose(hazards);
      Kinds.Kind ended = prober.endedKind();
      float[] ends = new float[hazards.length];
      if (ended != null && ended.number < ends.length) {
        ends[ended.number] = 1;
      }
      StepDraws draws = prober.draws;
      for (int i = 0; i < draws.count() && draws.located(); i++) {
        String source = draws.source(i);
        if (draws.shownSource(i) == null) {
          ofClocks.add(source);
        }
        boolean steerable = !ofClocks.contains(source) && kinds.all().size() <= MOST_KINDS;
        int kind = steerable ? kinds.ofDraws(source).number : MOST_KINDS;
        if (kind < ends.length) {
          ends[kind]++;
          hazards[kind] += (float) StepDraws.depth(draws.above(i), draws.mass(i));
        }
      }
      steps.add(new Step(node, ends, hazards));
      if (steps.size() == MOST) {
        for (int i = 0; i < MOST / 2; i++) {
          steps.set(i, steps.get(2 * i));
        }
        steps.subList(MOST / 2, MOST).clear();
        stride *= 2;
      }
    }
  }
}
