package org.longshot.dependability;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.longshot.InvalidStudyException;

class CutSetImportanceTest {
  /** Links 1 to 8 of the network in figure 2 of the RESTART tutorial, between nodes 0 and 1. */
  private static final int[][] EIGHT_LINKS = {
    {0, 2}, {2, 3}, {2, 4}, {3, 5}, {4, 5}, {5, 1}, {0, 6}, {6, 1}
  };

  @Test
  void aGraphAndTheListOfItsCutSetsAgreeInEveryState() {
    int[][] upper = {{0}, {5}, {1, 2}, {1, 4}, {3, 2}, {3, 4}};
    int[][] sets =
        IntStream.range(0, 2 * upper.length)
            .mapToObj(i -> IntStream.concat(IntStream.of(upper[i / 2]), IntStream.of(6 + i % 2)))
            .map(IntStream::toArray)
            .toArray(int[][]::new);
    CutSetImportance graph = CutSetImportance.graph(0, 1, EIGHT_LINKS);
    CutSetImportance listed = CutSetImportance.cutSets(sets);
    for (int state = 0; state < 256; state++) {
      int bits = state;
      assertThat(graph.value(i -> bits >> i & 1)).isEqualTo(listed.value(i -> bits >> i & 1));
    }
    assertThat(graph.value(i -> i == 0 ? 1 : 0)).isEqualTo(1);
    assertThat(graph.value(i -> i == 1 ? 1 : 0)).isZero();
    assertThat(graph.value(i -> i == 1 || i == 2 ? 1 : 0)).isEqualTo(1);
  }

  @Test
  void theMendedFlowFindsTheSmallestCutOfRandomGraphs() {
    SplittableRandom random = new SplittableRandom(1);
    for (int graph = 0; graph < 60; graph++) {
      int nodes = 3 + random.nextInt(6);
      int[][] links = new int[nodes + random.nextInt(12)][];
      for (int i = 0; i < links.length; i++) {
        links[i] =
            i + 1 < nodes
                ? new int[] {i + 1, random.nextInt(i + 1)}
                : new int[] {random.nextInt(nodes), random.nextInt(nodes)};
      }
      int[] sizes = random.ints(links.length, 1, 5).toArray();
      CutSetImportance network = CutSetImportance.graph(0, nodes - 1, links).groups(sizes);
      int[] failed = new int[links.length];
      int atStart = smallestCut(nodes, links, sizes, failed);
      for (int step = 0; step < 200; step++) {
        random
            .ints(1 + random.nextInt(3), 0, links.length)
            .forEach(link -> failed[link] = random.nextInt(sizes[link] + 1));
        int left = smallestCut(nodes, links, sizes, failed);
        assertThat(network.value(link -> failed[link])).isEqualTo(atStart - left);
        assertThat(network.down(link -> failed[link])).isEqualTo(left == 0);
      }
    }
  }

  @Test
  void aLineCountsTheFailuresInItsWorstWindow() {
    CutSetImportance line = CutSetImportance.consecutive(4, 11);
    for (int state = 0; state < 1 << 11; state++) {
      int bits = state;
      int worst = IntStream.range(0, 8).map(i -> Integer.bitCount(bits >> i & 15)).max().orElse(0);
      assertThat(line.value(i -> bits >> i & 1)).isEqualTo(worst);
    }
  }

  @Test
  void theWeightedFunctionIsTheLogarithmOfTheGainInProbability() {
    CutSetImportance vote = CutSetImportance.atLeast(3, 2).groups(2, 5).weighted(1e-2, 1e-5);
    // The likeliest three are both of the first part and one of the second.
    assertThat(vote.value(part -> 1 - part)).isCloseTo(Math.log(1e2), within(0.04));
    assertThat(vote.value(part -> part)).isCloseTo(Math.log(1e5), within(0.04));
    assertThat(vote.value(part -> 2 * part)).isCloseTo(Math.log(1e7), within(0.07));
  }

  @Test
  void aSystemThatMakesNoSenseIsRefused() {
    assertThatThrownBy(() -> CutSetImportance.graph(0, 1, new int[] {0, 2}))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("no path");
    assertThatThrownBy(() -> CutSetImportance.atLeast(3, 2).value(part -> 0))
        .hasMessageContaining("never fail");
    assertThatThrownBy(() -> CutSetImportance.consecutive(2, 3).weighted(0.1, Double.NaN, 0.1))
        .hasMessageContaining("between 0 and 1");
  }

  /** Tries every way to put the nodes on two sides. */
  private static int smallestCut(int nodes, int[][] links, int[] sizes, int[] failed) {
    int least = Integer.MAX_VALUE;
    for (int side = 1; side < 1 << (nodes - 1); side += 2) {
      int cost = 0;
      for (int i = 0; i < links.length; i++) {
        cost += ((side >> links[i][0] ^ side >> links[i][1]) & 1) * (sizes[i] - failed[i]);
      }
      least = Math.min(least, cost);
    }
    return least;
  }
}
