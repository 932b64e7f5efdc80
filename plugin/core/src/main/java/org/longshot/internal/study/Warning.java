package org.longshot.internal.study;

import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;

/**
 * Something that the user should know of a result. Programs go by the code; the message is for
 * people.
 */
public record Warning(Code code, String message) implements Encodable {
  /** What a warning means for the estimate. */
  private enum Effect {
    /** Nothing. */
    NONE,
    /** The interval holds, but the method is not working as planned. */
    HANDICAP,
    /** The true value may lie outside the interval. */
    DOUBT
  }

  /** The kinds of warning. Checkpoints store their {@link #key}s. */
  public enum Code {
    /** The model had not forgotten its start, so a long-run value may be biased. */
    UNSETTLED("unsettled", Effect.DOUBT),
    /** One rare step may lead to the event, and the method does not look for it. */
    BLIND_SPOT("blind-spot", Effect.DOUBT),
    /** One very long delay may lead to the event, and the method does not follow it. */
    HEAVY_TAIL("heavy-tail", Effect.DOUBT),
    /** States that the method takes for equal differ greatly in their chance of a hit. */
    POOR_IMPORTANCE("poor-importance", Effect.DOUBT),
    /** A limit stopped the splitting of a path, so the error may be understated. */
    SPLITTING_CAPPED("splitting-capped", Effect.DOUBT),
    /** A few likelihood ratios carry the estimate. */
    UNEVEN_WEIGHTS("uneven-weights", Effect.DOUBT),
    /** The bias may starve a way to the event, which its own weights cannot show. */
    NEGLECTED_PATHS("neglected-paths", Effect.DOUBT),
    /** The pilots never got to the event, or to one way to it. */
    UNREACHED("unreached", Effect.DOUBT),
    /** A warning from a checkpoint of format 1, which stored no codes. */
    UNCLASSIFIED("unclassified", Effect.DOUBT),
    /** The importance function gave no thresholds, so the run is plain simulation. */
    NO_THRESHOLDS("no-thresholds", Effect.HANDICAP),
    /** Some of the user's thresholds could not be used. */
    THRESHOLDS_DROPPED("thresholds-dropped", Effect.HANDICAP),
    /** The retrials multiplied the trials, and were lowered. */
    RETRIALS_LOWERED("retrials-lowered", Effect.HANDICAP),
    /** Runs ended because no event was pending. */
    EXHAUSTED("exhausted", Effect.HANDICAP),
    /** An option could not be met, and the nearest thing was done. */
    OPTION_ADJUSTED("option-adjusted", Effect.NONE),
    /** Some levels of a curve have too few observations for a figure. */
    LEVELS_WITHHELD("levels-withheld", Effect.NONE),
    /** A remark on the model, or on how it is run. */
    MODEL("model", Effect.NONE),
    /** The study ended before its precision was reached. */
    STOPPED("stopped", Effect.NONE),
    /** No block saw the event, so the interval is only a bound. */
    NEVER_SEEN("never-seen", Effect.NONE);

    private final String key;
    private final Effect effect;

    Code(String key, Effect effect) {
      this.key = key;
      this.effect = effect;
    }

    /** The code as files and results write it. */
    public String key() {
      return key;
    }

    /** A warning of this kind. */
    public Warning warning(String message) {
      return new Warning(this, message);
    }
  }

  /** The warning that so many runs ended because no event was pending. */
  public static Warning exhausted(long runs) {
    return Code.EXHAUSTED.warning(
        "The event list ran empty in "
            + runs
            + " trials; each was taken to stay in its last state for ever.");
  }

  /** Whether it puts the estimate in doubt. */
  public boolean doubt() {
    return code.effect == Effect.DOUBT;
  }

  /**
   * Whether it is a reason to prefer another method: a doubt, or a sign that this one does not work
   * as planned.
   */
  public boolean againstMethod() {
    return code.effect != Effect.NONE;
  }

  @Override
  public Entries encode() {
    return new Entries().put("code", code.key).put("message", message);
  }

  /** Reads what {@link #encode} wrote. */
  public static Warning decode(Decoder in) {
    return new Warning(in.get("code").oneOf(Code.values(), Code::key), in.get("message").text());
  }
}
