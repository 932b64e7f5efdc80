package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Mapped;
import org.longshot.internal.law.Quantiles;

/** The kinds of pending events that have been met, in the order of meeting. */
final class Kinds {
  /** How the name of a kind of draws begins. Plans store such names. */
  private static final String DRAWS = "the values of ";

  /** With more clocks of a kind at once, their number is a slow part of the state. */
  private static final int CROWD = 16;

  /** The share of such clocks that may outlast the start of a long run. */
  private static final double OUTLASTING = 1e-5;

  private final Map<String, Kind> bySource = new HashMap<>();
  private final Map<String, Kind> byName = new HashMap<>();
  private final List<Kind> all = new ArrayList<>();

  Kind named(String name) {
    Kind kind = byName.get(name);
    if (kind == null) {
      kind = new Kind(name, all.size());
      byName.put(name, kind);
      all.add(kind);
      if (kind.draws) {
        bySource.put(name.substring(DRAWS.length()), kind);
      }
    }
    return kind;
  }

  /** Stands for the values of a source that the model looks at, so that they can be steered too. */
  Kind ofDraws(String source) {
    Kind kind = bySource.get(source);
    return kind == null ? named(DRAWS + source) : kind;
  }

  /** The number of that kind; one above all others if there is none. */
  int numberOfDraws(String source) {
    Kind kind = bySource.get(source);
    return kind == null ? Integer.MAX_VALUE : kind.number;
  }

  List<Kind> all() {
    return Collections.unmodifiableList(all);
  }

  /** One kind, and what has been seen of it. */
  static final class Kind {
    final String name;
    final int number;

    /** Whether it stands for draws, and not for pending events. */
    final boolean draws;

    /** Whether one of its events had a known time. */
    boolean fixed;

    /** Whether several of them had at once. */
    boolean severalFixed;

    /** Whether one of its events was a clock. */
    boolean clock;

    /** Whether one of its clocks had a law with a memory. */
    boolean ages;

    /** Whether one of its clocks was computed from a sample, so that its tail may be heavy. */
    boolean computed;

    /** The most clocks that it has had at once. */
    int most;

    /** How often one of its clocks has ended. */
    long ends;

    private @Nullable Law latest;
    private double pace;

    private Kind(String name, int number) {
      this.name = name;
      this.number = number;
      draws = name.startsWith(DRAWS);
    }

    /** Roughly the rate at which a clock of this law ends. */
    @SuppressWarnings("ReferenceEquality") // It only spares the arithmetic.
    double pace(Law law) {
      if (law != latest) {
        latest = law;
        clock = true;
        computed |= law instanceof Mapped mapped && mapped.function() != Mapped.Function.TIMES;
        ages |= !(law instanceof Exponential);
        pace = law.mean() > 0 ? 1 / law.mean() : 1 / Math.sqrt(law.variance());
      }
      return pace;
    }

    /** The law of the latest of its clocks, if it has had any. */
    @Nullable Law law() {
      return latest;
    }

    /** The pace of that law. */
    double pace() {
      return pace;
    }

    /**
     * The time after which a crowd of such clocks has reached its usual size, if their law has a
     * heavy tail; otherwise 0. A crowd that is 1 % short can make a far tail half as likely.
     */
    double filling() {
      Law law = latest;
      return most > CROWD && law != null && law.heavyTailed()
          ? Quantiles.at(law, Math.log(OUTLASTING))
          : 0;
    }
  }
}
