package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.queueing.NetworkNode;

/**
 * Boundary layers: they cut each node's queue lengths into bands, and so the states into cells.
 *
 * @param cuts for each node, the lengths above 0 at which a new band begins, rising
 */
record BoundaryLayers(int[][] cuts) implements Encodable {
  /** Near a boundary each length has a band of its own; further in, the bands widen. */
  private static final int[] GRADES = {1, 2, 3, 4, 5, 6, 8, 10, 13, 17, 22, 29, 38, 50, 65, 85};

  static final int DEEPEST = GRADES.length;

  /** A larger room gets no layers at its top; a customer who finds it full is still lost. */
  private static final int LARGEST_ROOM = 100_000;

  private static final double MOST_CELLS = 0x1p52;

  /** So many widening layers at each boundary of each node. With 1 they fix the model's rates. */
  static BoundaryLayers graded(JumpChain chain, int depth) {
    return of(chain, node -> depth, layer -> GRADES[layer]);
  }

  /** Layers that are one customer wide, as many as {@code depths} gives for each node. */
  static BoundaryLayers even(JumpChain chain, int[] depths) {
    return of(chain, node -> Math.min(LARGEST_ROOM, depths[node]), layer -> layer + 1);
  }

  private static BoundaryLayers of(
      JumpChain chain, IntUnaryOperator depth, IntUnaryOperator distance) {
    int[][] cuts = new int[chain.nodes()][];
    for (int i = 0; i < cuts.length; i++) {
      NetworkNode node = chain.node(i);
      int servers = JumpChain.busiest(node);
      IntStream.Builder all = IntStream.builder();
      IntStream.rangeClosed(1, servers).forEach(all);
      for (int layer = 0; layer < depth.applyAsInt(i); layer++) {
        all.add(servers - 1 + distance.applyAsInt(layer));
        if (node.capacity() <= LARGEST_ROOM) {
          all.add(node.capacity() + 1 - distance.applyAsInt(layer));
        }
      }
      cuts[i] =
          all.build()
              .filter(cut -> cut >= 1 && cut <= node.capacity())
              .sorted()
              .distinct()
              .toArray();
    }
    return new BoundaryLayers(cuts);
  }

  /** These layers for the nodes named, and none for the others. */
  BoundaryLayers only(int... nodes) {
    int[][] kept = new int[cuts.length][0];
    Arrays.stream(nodes).forEach(node -> kept[node] = cuts[node]);
    return new BoundaryLayers(kept);
  }

  /** The cuts that these layers share with others. */
  BoundaryLayers within(BoundaryLayers others) {
    int[][] kept = new int[cuts.length][];
    Arrays.setAll(
        kept,
        i ->
            Arrays.stream(cuts[i])
                .filter(cut -> Arrays.binarySearch(others.cuts[i], cut) >= 0)
                .toArray());
    return new BoundaryLayers(kept);
  }

  double cells() {
    return Arrays.stream(cuts).mapToDouble(node -> node.length + 1).reduce(1, (a, b) -> a * b);
  }

  /** Whether a cell's number and a move's fit one long. */
  boolean fits() {
    return cells() <= MOST_CELLS;
  }

  /** The number of a state's cell. */
  long cell(int[] state) {
    long cell = 0;
    for (int i = cuts.length - 1; i >= 0; i--) {
      int found = Arrays.binarySearch(cuts[i], state[i]);
      cell = cell * (cuts[i].length + 1) + (found >= 0 ? found + 1 : -found - 1);
    }
    return cell;
  }

  /** The least state of a cell. */
  int[] corner(long cell) {
    int[] state = new int[cuts.length];
    long rest = cell;
    for (int i = 0; i < cuts.length; i++) {
      int band = (int) (rest % (cuts[i].length + 1));
      state[i] = band == 0 ? 0 : cuts[i][band - 1];
      rest /= cuts[i].length + 1;
    }
    return state;
  }

  @Override
  public Entries encode() {
    return new Entries().put("cuts", List.of(cuts));
  }

  static BoundaryLayers decode(Decoder in) {
    return new BoundaryLayers(in.get("cuts").list(Decoder::counts).toArray(int[][]::new));
  }
}
