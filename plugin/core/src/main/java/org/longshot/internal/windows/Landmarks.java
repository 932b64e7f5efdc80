package org.longshot.internal.windows;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import org.longshot.internal.law.Law;

/**
 * The values of draws at which a comparison in the model turns. A value that is itself rare, or the
 * stretch between two close ones, is a rare case in the middle of a range.
 */
final class Landmarks {
  /** A stretch that is likelier is met by plain steps. */
  private static final double RARE = 0.01;

  /** Two turning points agree if they differ by no more than this share of the law's spread. */
  private static final double ROUNDING = 1e-13;

  private static final int MOST_PER_SOURCE = 256;

  private final Map<Long, Site> sites = new HashMap<>();
  private final Map<String, Turns> bySource = new LinkedHashMap<>();

  /**
   * Notes a comparison that follows a draw. If the difference of its two sides is a linear function
   * of the draw, any two of them give the same turning point.
   */
  void note(long number, String source, Law law, double value, double difference) {
    Site site = sites.computeIfAbsent(number, unused -> new Site());
    if (site.found) {
      return;
    }
    double turn = value - difference * (value - site.value) / (difference - site.difference);
    double tolerance = ROUNDING * (Math.abs(turn) + Math.sqrt(law.variance()));
    site.agreed =
        Double.isFinite(turn) && Math.abs(turn - site.turn) <= tolerance ? site.agreed + 1 : 0;
    site.turn = turn;
    site.value = value;
    site.difference = difference;
    if (site.agreed == 3) {
      site.found = true;
      Turns turns = bySource.computeIfAbsent(source, unused -> new Turns(law, new TreeSet<>()));
      if (turns.points.size() < MOST_PER_SOURCE) {
        turns.points.add(
            law.discrete() && Math.abs(turn - Math.rint(turn)) < 1e-3 ? Math.rint(turn) : turn);
      }
    }
  }

  /** The values at which the model's comparisons of a source's draws turn. */
  List<Double> turns(String source) {
    Turns turns = bySource.get(source);
    return turns == null ? List.of() : List.copyOf(turns.points);
  }

  /** A probe for each rare stretch of a source. */
  List<Probe> probes(String source, double share) {
    List<Probe> probes = new ArrayList<>();
    Turns turns = bySource.get(source);
    for (double point : turns == null ? Set.<Double>of() : turns.points) {
      Law law = Objects.requireNonNull(turns).law;
      Double next = turns.points.higher(point);
      double tolerance =
          law.discrete() ? 0 : 2 * ROUNDING * (Math.abs(point) + Math.sqrt(law.variance()));
      for (double high : next == null ? List.of(point) : List.of(point, next)) {
        Probe probe =
            new Probe(Probe.Type.INSIDE, source, 1, share, point - tolerance, high + tolerance);
        if ((law.discrete() || high > point) && probe.mass(law) > 0 && probe.mass(law) < RARE) {
          probes.add(probe);
        }
      }
    }
    return probes;
  }

  private record Turns(Law law, TreeSet<Double> points) {}

  private static final class Site {
    double value = Double.NaN;
    double difference;
    double turn = Double.NaN;
    int agreed;
    boolean found;
  }
}
