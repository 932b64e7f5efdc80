package org.longshot.desmoj.internal.runtime;

import java.util.BitSet;

/**
 * Notes the single steps that could happen, and those that did. Splitting multiplies paths, but
 * does not make a step likelier: one that is rarer than the number of trials is never taken, and
 * whatever it leads to is missing from the estimate.
 */
final class RareSteps {
  private static final int KINDS = 3;
  private static final String[] PHRASES = {
    "no delay from '%s' ran out", "'%s' was never true", "'%s' was never false"
  };
  private static final BitSet POSSIBLE = new BitSet();
  private static final BitSet TAKEN = new BitSet();

  private RareSteps() {}

  static void delayBegan(Origin origin) {
    note(POSSIBLE, origin, 0);
  }

  /**
   * Also called when a delay can no longer be followed, which gives it the benefit of the doubt.
   */
  static void delayRanOut(Origin origin) {
    note(TAKEN, origin, 0);
  }

  static void decided(Origin origin, boolean outcome) {
    if (origin.law() != null && origin.law().variance() > 0) {
      note(POSSIBLE, origin, outcome ? 2 : 1);
      note(TAKEN, origin, outcome ? 1 : 2);
    }
  }

  private static void note(BitSet steps, Origin origin, int kind) {
    int step = KINDS * origin.number() + kind;
    if (origin.number() >= 0 && !steps.get(step)) {
      steps.set(step);
      Hazards.findings.noteStep(PHRASES[kind].formatted(origin.name()), steps == TAKEN);
    }
  }
}
