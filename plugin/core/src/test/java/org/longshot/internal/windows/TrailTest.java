package org.longshot.internal.windows;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class TrailTest {
  @Test
  void droppedTreesLeaveTheOthersWholeAndNothingToLaterNodes() {
    Trail trail = new Trail();
    for (int tree = 0; tree < 3; tree++) {
      int root = trail.add(new double[] {tree}, 1);
      trail.usual.set(root, tree == 2);
      trail.copies[root] = 1 + tree;
      int end = trail.add(null, 1);
      trail.parent[end] = root;
      trail.earned[end] = 10 + tree;
    }

    trail.drop(trail.rootFrom(1), trail.rootFrom(3));
    int added = trail.add(new double[] {7}, 1);

    assertThat(added).isEqualTo(4);
    assertThat(trail.parent).startsWith(Trail.NONE, 0, Trail.NONE, 2, Trail.NONE);
    assertThat(trail.copies).startsWith(1, 0, 3, 0, 0);
    assertThat(trail.earned).startsWith(0, 10, 0, 12, 0);
    assertThat(trail.value(0, 2)).isEqualTo(2);
    assertThat(trail.usual.stream()).containsExactly(2);
    assertThat(trail.stateless.stream()).containsExactly(1, 3);
  }
}
