package org.longshot.internal.cutset;

import java.util.Arrays;

/**
 * A greatest flow through undirected links, mended when a capacity changes. A saturated cut is kept
 * as proof that the flow is greatest. Most changes then need no search at all: a link that still
 * carries its flow, or that grows away from that cut, changes nothing.
 */
final class Flow {
  private final int source;
  private final int target;

  /** Link i has the arcs 2i and 2i + 1, in opposite directions. */
  private final int[] head;

  private final int[] firstArc;
  private final int[] nextArc;
  private final long[] residual;
  private final int[] queue;
  private final int[] reachedBy;
  private long[] visited;
  private long search;

  /** The nodes marked with {@code cutSearch} are the source's side of the cut. */
  private long[] cut;

  private long cutSearch;
  private boolean proven;
  private long value;

  Flow(int[][] ends, int source, int target) {
    this.source = source;
    this.target = target;
    head = Arrays.stream(ends).flatMapToInt(Arrays::stream).toArray();
    int nodes = 1 + Math.max(Math.max(source, target), Arrays.stream(head).max().orElse(0));
    firstArc = new int[nodes];
    Arrays.fill(firstArc, -1);
    nextArc = new int[head.length];
    for (int arc = 0; arc < head.length; arc++) {
      nextArc[arc] = firstArc[head[arc ^ 1]];
      firstArc[head[arc ^ 1]] = arc;
    }
    residual = new long[head.length];
    queue = new int[nodes];
    reachedBy = new int[nodes];
    visited = new long[nodes];
    cut = new long[nodes];
  }

  void setCapacity(int link, long capacity) {
    int arc = residual[2 * link] <= residual[2 * link + 1] ? 2 * link : 2 * link + 1;
    long before = (residual[arc] + residual[arc ^ 1]) / 2;
    long carried = before - residual[arc];
    long kept = Math.min(carried, capacity);
    residual[arc] = capacity - kept;
    residual[arc ^ 1] = capacity + kept;
    int from = head[arc ^ 1];
    int to = head[arc];
    if (capacity > before && (cut[from] == cutSearch) != (cut[to] == cutSearch)) {
      proven = false;
    }
    long stranded = carried - kept - push(from, to, carried - kept);
    if (stranded > 0) {
      // The search that failed reached the source, against the flow, and not the target.
      keepCut();
      push(from, source, stranded);
      push(target, to, stranded);
      value -= stranded;
    }
  }

  long greatest() {
    if (!proven) {
      value += push(source, target, Long.MAX_VALUE);
      keepCut();
    }
    return value;
  }

  private void keepCut() {
    long[] spare = cut;
    cut = visited;
    visited = spare;
    cutSearch = search;
    proven = true;
  }

  /** Sends as much as possible, up to {@code wanted}, along shortest paths. */
  private long push(int from, int to, long wanted) {
    if (from == to) {
      return wanted;
    }
    long sent = 0;
    while (sent < wanted && findPath(from, to)) {
      long amount = wanted - sent;
      for (int node = to; node != from; node = head[reachedBy[node] ^ 1]) {
        amount = Math.min(amount, residual[reachedBy[node]]);
      }
      for (int node = to; node != from; node = head[reachedBy[node] ^ 1]) {
        residual[reachedBy[node]] -= amount;
        residual[reachedBy[node] ^ 1] += amount;
      }
      sent += amount;
    }
    return sent;
  }

  private boolean findPath(int from, int to) {
    visited[from] = ++search;
    queue[0] = from;
    for (int done = 0, size = 1; done < size; done++) {
      for (int arc = firstArc[queue[done]]; arc >= 0; arc = nextArc[arc]) {
        int node = head[arc];
        if (residual[arc] > 0 && visited[node] != search) {
          visited[node] = search;
          reachedBy[node] = arc;
          if (node == to) {
            return true;
          }
          queue[size++] = node;
        }
      }
    }
    return false;
  }
}
