package org.longshot.internal.ways;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.study.FoundWay;

/** Cuts the paths in two, again and again, wherever a source is unusual in only one part. */
final class Grouping {
  private static final int MOST_WAYS = 10;

  /** With fewer blocks, nothing can be said of the ways. */
  private static final int LEAST_BLOCKS = 10;

  /** A smaller part stays with the paths that it is most like. */
  private static final double LEAST_SHARE = 0.015;

  /** Rates within this factor of each other tell the same story. */
  private static final double SAME_RATE = 1.3;

  private static final double SLIGHT = 0.1;

  private static final int LEAST_PATHS = 4;

  /**
   * The least distance between the parts' mean oddness, over its spread within them or 1, whichever
   * is larger. Cutting one normal heap in the middle gives 2.7, and an exponential one 3.6.
   */
  private static final double APART = 3.8;

  /** What happens at most once or twice marks a way if it does so many times as often as usual. */
  private static final double MARKED = 3;

  private static final double SELDOM = 1.5;

  /** The least share of the other paths on which an event must take its place. */
  private static final double LEAST_INSTEAD = 0.2;

  private final Cast cast;
  private final List<Specimen> all;
  private final double total;

  Grouping(Cast cast, List<Specimen> all) {
    this.cast = cast;
    this.all = all;
    total = weight(all);
  }

  static double weight(List<Specimen> paths) {
    return paths.stream().mapToDouble(Specimen::weight).sum();
  }

  /** The ways, largest first. */
  List<FoundWay> ways() {
    if (all.stream().mapToDouble(Specimen::block).distinct().count() < LEAST_BLOCKS) {
      return List.of();
    }
    List<List<Specimen>> open = new ArrayList<>(List.of(all));
    List<List<Specimen>> done = new ArrayList<>();
    while (!open.isEmpty()) {
      open.sort(Comparator.comparingDouble(Grouping::weight));
      List<Specimen> largest = open.remove(open.size() - 1);
      Cut cut = open.size() + done.size() + 2 <= MOST_WAYS ? bestCut(largest) : null;
      if (cut == null) {
        join(done, largest);
      } else {
        open.add(cut.sorted.subList(0, cut.at));
        open.add(cut.sorted.subList(cut.at, cut.sorted.size()));
      }
    }
    return done.stream()
        .map(way -> new Portrait(cast, way).way(weight(way) / total, error(way)))
        .sorted(Comparator.comparingDouble(FoundWay::share).reversed())
        .toList();
  }

  /**
   * An early cut may leave a few paths of one way on the side of another, and a later one part
   * them.
   */
  private void join(List<List<Specimen>> done, List<Specimen> part) {
    for (int i = 0; i < done.size(); i++) {
      if (alike(done.get(i), part)) {
        done.set(i, Stream.concat(done.get(i).stream(), part.stream()).toList());
        return;
      }
    }
    done.add(part);
  }

  /**
   * Whether the other has all that is unusual in the one. In a slight part, more is a bystander.
   */
  private boolean alike(List<Specimen> one, List<Specimen> other) {
    List<FoundWay.Unusual> first = new Telling(cast, new Portrait(cast, one)).unusual();
    List<FoundWay.Unusual> second = new Telling(cast, new Portrait(cast, other)).unusual();
    return !first.isEmpty()
        && (first.size() == second.size() || weight(other) < SLIGHT * weight(one))
        && first.stream().allMatch(a -> second.stream().anyMatch(b -> alike(a, b)));
  }

  private static boolean alike(FoundWay.Unusual a, FoundWay.Unusual b) {
    return a.source().equals(b.source())
        && Math.abs(Math.log(a.rateFactor() / b.rateFactor())) < Math.log(SAME_RATE);
  }

  /** The standard error of a share, from blocks as the independent units. */
  private double error(List<Specimen> way) {
    double share = weight(way) / total;
    Map<Double, Double> excess = new HashMap<>();
    all.forEach(path -> excess.merge(path.block(), -share * path.weight() / total, Double::sum));
    way.forEach(path -> excess.merge(path.block(), path.weight() / total, Double::sum));
    return way.size() == all.size()
        ? 0
        : Math.sqrt(excess.values().stream().mapToDouble(each -> each * each).sum());
  }

  private @Nullable Cut bestCut(List<Specimen> paths) {
    Cut best = null;
    for (int source = 0; source < cast.sources(); source++) {
      Cut cut = cut(paths, source);
      best = cut != null && (best == null || cut.explained > best.explained) ? cut : best;
    }
    for (int source = 0; source < cast.sources() && best == null; source++) {
      best = byOccurrence(paths, source);
    }
    return best;
  }

  /**
   * Parts the paths by a seldom event that is not rare, if another takes its place where it is
   * missing. Without one, it has only come before the story began.
   */
  private @Nullable Cut byOccurrence(List<Specimen> paths, int source) {
    List<Specimen> with = having(paths, source);
    List<Specimen> without = paths.stream().filter(path -> !occurs(path, source)).toList();
    if (Math.min(without.size(), with.size()) < 2 * LEAST_PATHS
        || Math.min(weight(without), weight(with)) < LEAST_SHARE * total
        || !marks(paths, source)) {
      return null;
    }
    boolean replaced =
        IntStream.range(0, cast.sources())
            .anyMatch(
                other ->
                    share(without, other) > Math.max(LEAST_INSTEAD, MARKED * share(with, other))
                        && marks(without, other));
    return replaced
        ? new Cut(Stream.concat(without.stream(), with.stream()).toList(), without.size(), 0)
        : null;
  }

  /** Whether a source has a seldom event, which these paths have far more often than others. */
  private boolean marks(List<Specimen> paths, int source) {
    double share = share(paths, source);
    if (source >= cast.clocks().size()) {
      Portrait with = new Portrait(cast, having(paths, source));
      return cast.choices().contains(cast.draws().get(source - cast.clocks().size()))
          && share > MARKED * with.mean(path -> Math.exp(-path.single(source)) / 2);
    }
    Portrait both = new Portrait(cast, paths);
    return both.mean(path -> path.of(source, Cast.COUNT)) <= SELDOM * share
        && share > MARKED * both.mean(path -> path.of(source, Cast.UPPER));
  }

  private double share(List<Specimen> paths, int source) {
    return weight(having(paths, source)) / weight(paths);
  }

  private List<Specimen> having(List<Specimen> paths, int source) {
    return paths.stream().filter(path -> occurs(path, source)).toList();
  }

  private boolean occurs(Specimen path, int source) {
    return source < cast.clocks().size()
        ? path.of(source, Cast.COUNT) > 0
        : path.single(source) > 0;
  }

  /** The cut by one source that leaves the least spread, if its parts lie clearly apart. */
  private @Nullable Cut cut(List<Specimen> paths, int source) {
    List<Specimen> sorted = new ArrayList<>(paths);
    sorted.sort(Comparator.comparingDouble(path -> path.oddness(cast, source)));
    double weight = weight(paths) / total;
    double sum = 0;
    double squares = 0;
    for (Specimen path : sorted) {
      double oddness = path.oddness(cast, source);
      sum += path.weight() / total * oddness;
      squares += path.weight() / total * oddness * oddness;
    }
    double lowWeight = 0;
    double lowSum = 0;
    double explained = 0;
    double distance = 0;
    int best = 0;
    for (int at = 1; at <= sorted.size() - LEAST_PATHS; at++) {
      lowWeight += sorted.get(at - 1).weight() / total;
      lowSum += sorted.get(at - 1).weight() / total * sorted.get(at - 1).oddness(cast, source);
      double highWeight = weight - lowWeight;
      double gap = (sum - lowSum) / highWeight - lowSum / lowWeight;
      double own = gap * gap * lowWeight * highWeight / weight;
      if (at >= LEAST_PATHS && Math.min(lowWeight, highWeight) >= LEAST_SHARE && own > explained) {
        explained = own;
        distance = gap;
        best = at;
      }
    }
    double spread = Math.sqrt(Math.max(0, squares - sum * sum / weight - explained) / weight);
    boolean apart = distance > APART * Math.max(1, spread);
    return apart ? new Cut(sorted, best, explained) : null;
  }

  private record Cut(List<Specimen> sorted, int at, double explained) {}
}
