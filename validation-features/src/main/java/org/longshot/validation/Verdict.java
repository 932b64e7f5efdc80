package org.longshot.validation;

import org.opentest4j.AssertionFailedError;

/** What a gate concluded, and why. */
public final class Verdict {
  private final Outcome outcome;
  private final String reason;

  /** The three ends of a gate. */
  public enum Outcome {
    /** The result shows that the claim holds. */
    PASS,
    /** The result shows that the claim is false. */
    FAIL,
    /** The result shows neither. This never counts as a pass. */
    UNDECIDED
  }

  Verdict(Outcome outcome, String reason) {
    this.outcome = outcome;
    this.reason = reason;
  }

  /** The conclusion. */
  public Outcome outcome() {
    return outcome;
  }

  /** The figures behind the conclusion, in plain words. */
  public String reason() {
    return reason;
  }

  /** Fails the calling test unless the outcome is a pass. */
  public void require() {
    if (outcome != Outcome.PASS) {
      throw new AssertionFailedError(toString());
    }
  }

  @Override
  public String toString() {
    return outcome + ": " + reason;
  }
}
