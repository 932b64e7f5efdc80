package org.longshot.internal.network;

import java.util.function.IntBinaryOperator;

/**
 * Finds the earliest of many slots. Each has a key that orders it but for ties, which the exact
 * order decides. A tournament follows from the slots and is no part of the state.
 */
final class Tournament {
  private static final int SIGN = 63;

  /** Above the bits of every number; the slot is added, so that empty slots do not tie. */
  private static final long EMPTY = Double.doubleToRawLongBits(Double.POSITIVE_INFINITY) + 1;

  private final int slots;
  private final IntBinaryOperator earlier;
  private final long[] keys;
  private final int[] winners;

  /** Starts with a power of 2 of empty slots. {@code earlier} is given the lower slot first. */
  Tournament(int slots, IntBinaryOperator earlier) {
    this.slots = slots;
    this.earlier = earlier;
    keys = new long[2 * slots];
    winners = new int[2 * slots];
    for (int place = keys.length - 1; place > 0; place--) {
      winners[place] = place >= slots ? place - slots : winners[2 * place];
      keys[place] = EMPTY + winners[place];
    }
  }

  /** The earliest slot, or {@link IndexedNetwork#NONE}. */
  int winner() {
    return keys[1] >= EMPTY ? IndexedNetwork.NONE : winners[1];
  }

  /** Gives a slot its key: a number from 0 on, or NaN to empty it. */
  void enter(int slot, double time) {
    long key = Double.isNaN(time) ? EMPTY + slot : Double.doubleToRawLongBits(time);
    int place = slots + slot;
    if (key >= EMPTY && key == keys[place]) {
      return;
    }
    keys[place] = key;
    for (int winner = slot; place > 1; place /= 2) {
      long lead = keys[place ^ 1] - key;
      int rival = winners[place ^ 1];
      if (lead == 0) {
        winner = earlier.applyAsInt(Math.min(winner, rival), Math.max(winner, rival));
      }
      key += lead & lead >> SIGN;
      winner ^= (winner ^ rival) & (int) (lead >> SIGN);
      if (winner != slot && winners[place / 2] == winner && keys[place / 2] == key) {
        // The same other slot wins here as before, so nothing changes further up.
        return;
      }
      keys[place / 2] = key;
      winners[place / 2] = winner;
    }
  }
}
