package org.longshot.internal.windows;

import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.law.Law;

/**
 * One way to make a step unusual.
 *
 * @param source the kind of the clocks, or the source of the draws; empty for all sources
 * @param power a tilted draw falls into a tail of probability p with probability p^(1/power)
 * @param share the chance of each draw of the source to be changed
 * @param low with {@code high}, the ends of the stretch for the type {@link Type#INSIDE}
 */
record Probe(Type type, String source, double power, double share, double low, double high)
    implements Encodable {
  /** What a probe does. Plans store these names. */
  enum Type {
    /** One clock of a kind ends soon. */
    HASTEN,
    /** No clock ends for an unusually long time. */
    QUIET,
    /** Draws are tilted towards large values. */
    UP,
    /** Draws are tilted towards small values. */
    DOWN,
    /** All draws crowd towards their upper end: the tail above one is exponential at the power. */
    TOP,
    /** The same towards the lower end. */
    BOTTOM,
    /** Each draw is tilted to a side of its own. */
    BOTH,
    /** All rows of a table of values are equally likely. */
    FLAT,
    /** Draws fall into a stretch of values. */
    INSIDE
  }

  Probe(Type type, String source, double power, double share) {
    this(type, source, power, share, 0, 0);
  }

  /** The probability of its stretch under a law. */
  double mass(Law law) {
    if (low == high) {
      return law.discrete() ? Math.exp(law.logDensity(low)) : 0;
    }
    return Math.exp(law.logSurvival(Math.nextDown(low))) - Math.exp(law.logSurvival(high));
  }

  static Probe ofClocks(Type type, String kind) {
    return new Probe(type, kind, 1, 1);
  }

  /** Whether it changes draws, and not clocks. */
  boolean ofDraws() {
    return type != Type.HASTEN && type != Type.QUIET;
  }

  /** What it makes happen, for people. */
  String describe() {
    String draws = source.isEmpty() ? "several sources" : "'" + source + "'";
    return switch (type) {
      case HASTEN -> "an early " + source;
      case QUIET -> "a long time without an event";
      case UP, TOP -> "large values of " + draws;
      case DOWN, BOTTOM -> "small values of " + draws;
      case BOTH, FLAT, INSIDE -> "unusual values of " + draws;
    };
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("type", type.name())
        .put("source", source)
        .put("power", power)
        .put("share", share)
        .put("low", low)
        .put("high", high);
  }

  static Probe decode(Decoder in) {
    return new Probe(
        in.get("type").oneOf(Type.values(), Type::name),
        in.get("source").text(),
        in.get("power").real(),
        in.get("share").real(),
        in.get("low").real(),
        in.get("high").real());
  }
}
