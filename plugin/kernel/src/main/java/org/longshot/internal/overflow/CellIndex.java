package org.longshot.internal.overflow;

import java.util.Arrays;

/** Numbers cells 0, 1, 2, … in the order in which they are first seen, without boxing them. */
final class CellIndex {
  private long[] cells = new long[64];

  /** Open addressing: the number of a cell plus 1, or 0 for a free place. */
  private int[] places = new int[128];

  private int size;

  int size() {
    return size;
  }

  long cell(int number) {
    return cells[number];
  }

  int numberOf(long cell) {
    int place = find(cell);
    if (places[place] > 0) {
      return places[place] - 1;
    }
    cells[size] = cell;
    places[place] = ++size;
    if (size == cells.length) {
      cells = Arrays.copyOf(cells, 2 * size);
      places = new int[4 * size];
      for (int number = 0; number < size; number++) {
        places[find(cells[number])] = number + 1;
      }
    }
    return size - 1;
  }

  private int find(long cell) {
    int mask = places.length - 1;
    int place = (int) ((cell * 0x9e3779b97f4a7c15L) >>> 33) & mask;
    while (places[place] > 0 && cells[places[place] - 1] != cell) {
      place = (place + 1) & mask;
    }
    return place;
  }
}
