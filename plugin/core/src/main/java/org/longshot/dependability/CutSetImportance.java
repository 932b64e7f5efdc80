package org.longshot.dependability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.internal.cutset.DistanceGate;
import org.longshot.internal.cutset.DistanceGates;
import org.longshot.internal.cutset.MinCut;
import org.longshot.internal.cutset.ThresholdGate;

/**
 * The cut-set importance function Φ = cl − oc of Villén-Altamirano and Villén-Altamirano, "The Rare
 * Event Simulation Method RESTART", equation 24. Here oc is the least number of further failures
 * that would bring the system down, and cl is that number when nothing has failed.
 *
 * <p>A system has parts, numbered from 0. A part is one component, unless {@link #groups} says
 * otherwise. The model tells how many components of each part have failed:
 *
 * <pre>{@code
 * CutSetImportance line = CutSetImportance.consecutive(4, 20);
 * double importance = line.value(pump -> plant.broken[pump] ? 1 : 0);
 * }</pre>
 *
 * <p>An instance is immutable and may be shared by threads. Keep it outside the model. Each call
 * reads all parts, and works again only on those that differ from the thread's previous call.
 */
public final class CutSetImportance {
  private final Shape shape;
  private final int[] sizes;
  private final double @Nullable [] probabilities;
  private final ThreadLocal<Tracker> trackers = ThreadLocal.withInitial(Tracker::new);

  private CutSetImportance(Shape shape, int[] sizes, double @Nullable [] probabilities) {
    this.shape = shape;
    this.sizes = sizes;
    this.probabilities = probabilities;
  }

  /** A system that is down while all parts of one of these sets are out. */
  public static CutSetImportance cutSets(int[]... sets) {
    int[][] copy =
        Arrays.stream(sets)
            .map(set -> IntStream.of(set).distinct().toArray())
            .toArray(int[][]::new);
    require(
        copy.length > 0 && Arrays.stream(copy).allMatch(set -> set.length > 0),
        "there must be a cut set, and none may be empty");
    return of(
        1 + highest(copy),
        (counts, spent) -> {
          List<DistanceGate> parts = parts(counts, spent);
          return DistanceGates.any(
              Arrays.stream(copy)
                  .map(set -> DistanceGates.all(IntStream.of(set).mapToObj(parts::get).toList()))
                  .toList());
        });
  }

  /** A k-out-of-n system that is down while {@code failures} components have failed in all. */
  public static CutSetImportance atLeast(int failures, int parts) {
    require(failures >= 1, "the number of failures must be at least 1, not " + failures);
    return of(
        parts,
        (counts, spent) -> {
          long[] weights = new long[parts];
          Arrays.fill(weights, 1);
          return new ThresholdGate(counts, weights, failures, spent);
        });
  }

  /** A line of parts that is down while {@code k} neighbours are out. */
  public static CutSetImportance consecutive(int k, int parts) {
    require(k >= 1 && k <= parts, "k must lie from 1 to the " + parts + " parts, not " + k);
    return of(parts, (counts, spent) -> DistanceGates.consecutive(parts(counts, spent), k, false));
  }

  /**
   * A network that is down while no path joins two of its nodes, which are numbered from 0.
   *
   * @param links for each part, the two nodes that it joins in both directions
   */
  public static CutSetImportance graph(int source, int target, int[]... links) {
    int[][] ends = Arrays.stream(links).map(int[]::clone).toArray(int[][]::new);
    require(Arrays.stream(ends).allMatch(link -> link.length == 2), "a link must have two ends");
    require(source != target, "the system can never fail: both terminals are node " + source);
    highest(ends);
    highest(new int[] {source, target});
    CutSetImportance network =
        of(ends.length, (counts, spent) -> new MinCut(parts(counts, spent), ends, source, target));
    require(!network.down(link -> 0), "no path joins the terminals " + source + " and " + target);
    return network;
  }

  /** This system with parts of several components: part i is out after {@code failures[i]}. */
  public CutSetImportance groups(int... failures) {
    requireEach(failures.length);
    require(
        IntStream.of(failures).allMatch(size -> size >= 1),
        "each part must take at least 1 failure, not " + Arrays.toString(failures));
    return new CutSetImportance(shape, failures.clone(), probabilities);
  }

  /**
   * The rate-weighted function, for unbalanced systems. A failure in part i counts −ln q[i] instead
   * of 1, so Φ is the logarithm of how much likelier the likeliest cut set has become.
   *
   * @param q for each part, the failure rate of a component times its mean repair time
   */
  public CutSetImportance weighted(double... q) {
    requireEach(q.length);
    require(
        Arrays.stream(q).allMatch(each -> each > 0 && each < 1),
        "each weight must lie between 0 and 1, not " + Arrays.toString(q));
    return new CutSetImportance(shape, sizes, q.clone());
  }

  /** Φ, given the number of failed components in each part. It is 0 if there are none. */
  public double value(IntUnaryOperator failed) {
    Tracker tracker = trackers.get();
    return (tracker.atStart - tracker.distance(failed))
        / (probabilities == null ? 1 : DistanceGates.PER_NAT);
  }

  /** Whether the system is down, given the number of failed components in each part. */
  public boolean down(IntUnaryOperator failed) {
    return trackers.get().distance(failed) == 0;
  }

  private static CutSetImportance of(int parts, Shape shape) {
    require(parts >= 1, "a system must have at least 1 part, not " + parts);
    return new CutSetImportance(shape, IntStream.range(0, parts).map(i -> 1).toArray(), null);
  }

  private static List<DistanceGate> parts(List<DistanceGate> counts, long[][] spent) {
    return IntStream.range(0, spent.length)
        .mapToObj(i -> DistanceGates.reaching(counts.get(i), spent[i], spent[i].length - 1))
        .toList();
  }

  private static int highest(int[]... numbers) {
    int[] sorted = Arrays.stream(numbers).flatMapToInt(IntStream::of).sorted().toArray();
    require(sorted.length > 0, "a system must have at least 1 part");
    require(sorted[0] >= 0, "parts and nodes are numbered from 0, not from " + sorted[0]);
    return sorted[sorted.length - 1];
  }

  private void requireEach(int given) {
    require(given == sizes.length, "the system has " + sizes.length + " parts, not " + given);
  }

  private static void require(boolean holds, String complaint) {
    if (!holds) {
      throw new InvalidStudyException(complaint);
    }
  }

  /** Builds the distance from the counts and the costs of their first j failures. */
  private interface Shape {
    DistanceGate distance(List<DistanceGate> counts, long[][] spent);
  }

  /** One thread's gates, with the counts that they last saw. */
  private final class Tracker {
    private final int[] counts = new int[sizes.length];
    private final List<DistanceGate> sources = new ArrayList<>();
    private final DistanceGate distance;
    private final long atStart;

    Tracker() {
      long[][] spent = new long[sizes.length][];
      for (int i = 0; i < sizes.length; i++) {
        int part = i;
        long each = probabilities == null ? 1 : DistanceGates.cost(probabilities[i]);
        spent[i] = IntStream.rangeClosed(0, sizes[i]).mapToLong(j -> j * each).toArray();
        sources.add(DistanceGates.of(List.of(), () -> counts[part]));
      }
      distance = shape.distance(sources, spent);
      atStart = distance.value();
      require(atStart < DistanceGate.NEVER, "the system can never fail: it has too few components");
    }

    long distance(IntUnaryOperator failed) {
      for (int i = 0; i < counts.length; i++) {
        int count = Math.min(sizes[i], failed.applyAsInt(i));
        if (count < 0) {
          throw new ModelException("part " + i + " has " + count + " failed components");
        }
        if (count != counts[i]) {
          counts[i] = count;
          sources.get(i).invalidate();
        }
      }
      return distance.value();
    }
  }
}
