package org.longshot.internal.network;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Where each part of the state lies in the {@link NetworkState}. What a {@link FastPath} needs
 * comes first, so that its saves copy nothing else.
 */
final class StateOffsets {
  /** The time of the latest instant. */
  static final int TIME = 0;

  /** The time up to which the caller has been told that nothing happens. */
  static final int QUIET = 1;

  /** 1 while the words are as a fast path keeps them, and 0 once the calendar has taken over. */
  static final int FAST = 2;

  /** The count of {@link IndexedNetwork#NONE}: lets a fast path treat the outside like a node. */
  static final int OUTSIDE = 3;

  /** The customers at each node. */
  static final int COUNTS = 4;

  private static final int MOST_NODES_COPIED = 12;

  /** The node whose count changed last. All words from here on belong to the general path. */
  final int latest;

  /** The words of the {@link Calendar}'s clock. */
  final int clock;

  /** For each exponential source, how many of its delays are in the calendar. */
  final int clocked;

  /** The slots of the calendar, which come last because they can grow. */
  final int slots;

  /** How many slots there are at first. */
  final int firstSlots;

  /** How many words a save copies. */
  final int copied;

  /** Whether the counts are among the copied words. */
  final boolean small;

  StateOffsets(IndexedNetwork wiring, @Nullable FastPath path) {
    long delays = 0;
    for (int node = 0; node < wiring.nodes; node++) {
      int arrivals = wiring.firstArrivalSource[node];
      delays += arrivals != IndexedNetwork.NONE && wiring.rate[arrivals] == 0 ? 1 : 0;
      delays += wiring.rate[wiring.serviceSource[node]] == 0 ? wiring.servers[node] : 0;
    }
    int own = path == null ? 0 : path.words();
    latest = COUNTS + wiring.nodes + own;
    clock = latest + 1;
    clocked = clock + Calendar.CLOCK_WORDS;
    slots = clocked + (int) Arrays.stream(wiring.rate).filter(rate -> rate > 0).count();
    firstSlots = (int) Math.min(delays, Calendar.MOST_SCANNED);
    small = own > 0 || (wiring.nodes <= MOST_NODES_COPIED && delays <= Calendar.MOST_SCANNED);
    if (small) {
      copied = path == null ? size(firstSlots) : latest;
    } else {
      copied = COUNTS;
    }
  }

  /** The words of a state with so many slots. */
  int size(int slotCount) {
    return slots + slotCount * Calendar.SLOT_WORDS;
  }
}
