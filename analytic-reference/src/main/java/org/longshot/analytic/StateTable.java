package org.longshot.analytic;

import java.util.Arrays;

/** Numbers vectors of one length in the order of their first appearance, without boxing them. */
final class StateTable {
  private final int width;
  private int[] coordinates;
  private int[] slots = new int[64];
  private int size;

  StateTable(int width) {
    this.width = width;
    coordinates = new int[16 * width];
  }

  int size() {
    return size;
  }

  int[] get(int number) {
    return Arrays.copyOfRange(coordinates, number * width, (number + 1) * width);
  }

  /** The number of the state, which is added if it is new. */
  int number(int[] state) {
    if (state.length != width) {
      throw new IllegalArgumentException(
          "the state " + Arrays.toString(state) + " does not have " + width + " coordinates");
    }
    int slot = find(state);
    if (slots[slot] != 0) {
      return slots[slot] - 1;
    }
    if (size * width == coordinates.length) {
      coordinates = Arrays.copyOf(coordinates, Math.multiplyExact(size + size / 2, width));
    }
    System.arraycopy(state, 0, coordinates, size * width, width);
    slots[slot] = ++size;
    if (2 * size > slots.length) {
      slots = new int[2 * slots.length];
      for (int number = 0; number < size; number++) {
        slots[find(get(number))] = number + 1;
      }
    }
    return size - 1;
  }

  /** The slot that holds the state's number plus 1, or else the free slot where it belongs. */
  private int find(int[] state) {
    long hash = 0;
    for (int coordinate : state) {
      hash = (hash + coordinate) * 0x9E3779B97F4A7C15L;
      hash ^= hash >>> 32;
    }
    int slot = (int) hash & (slots.length - 1);
    while (slots[slot] != 0
        && !Arrays.equals(
            coordinates, (slots[slot] - 1) * width, slots[slot] * width, state, 0, width)) {
      slot = (slot + 1) & (slots.length - 1);
    }
    return slot;
  }
}
