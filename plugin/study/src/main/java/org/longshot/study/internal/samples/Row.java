package org.longshot.study.internal.samples;

import java.util.List;
import org.longshot.study.internal.input.Place;

/**
 * One record of a table.
 *
 * @param text its first line
 * @param cells trimmed and without their quotes
 * @param named whether the first cell is in quotes and some other is not, as R writes row names
 */
record Row(Place place, String text, List<String> cells, boolean named) {
  int size() {
    return cells.size();
  }

  /** The cell at a place from 0, which is empty beyond the row's end. */
  String cell(int column) {
    return column < cells.size() ? cells.get(column) : "";
  }

  long filled() {
    return cells.stream().filter(cell -> !cell.isEmpty()).count();
  }
}
