package org.longshot.study.internal.samples;

import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.study.internal.input.Place;
import org.longshot.study.internal.input.Spelling;

/** Finds the columns that the user names. All places here count from 0. */
final class Columns {
  private final Head head;
  private final boolean spaces;
  private final int width;
  private final List<String> names;
  private final Place place;
  private final Consumer<String> notes;

  /** How many columns precede the one with the first name; null while that is open. */
  private @Nullable Integer offset;

  /** The {@code comment} above the rows names their columns if no row does. */
  Columns(Head head, List<String> comment, char separator, Consumer<String> notes) {
    this.head = head;
    this.notes = notes;
    spaces = separator == ' ';
    width = head.firstGood().size();
    Row header = head.header();
    place = (header == null ? head.firstGood() : header).place();
    List<String> written =
        header != null ? header.cells() : comment.size() == width ? comment : List.of();
    names =
        spaces && written.size() > width
            ? written.stream().filter(name -> !name.matches("[\\[(].*[\\])]")).toList()
            : written;
    offset = evidentOffset();
  }

  static boolean isPlace(String text, int width) {
    return text.matches("[1-9]\\d{0,5}") && Integer.parseInt(text) <= width;
  }

  int width() {
    return width;
  }

  /** The name of a column, or nothing. */
  String name(int column) {
    int index = offset == null ? -1 : column - offset;
    return index >= 0 && index < names.size() ? names.get(index) : "";
  }

  /** The column that says which metric a row belongs to, beside one of values; or -1. */
  int metric(int values) {
    return Spelling.fold(name(values)).matches("(metric)?value")
        ? IntStream.range(0, width)
            .filter(i -> Spelling.fold(name(i)).matches("metric(name)?"))
            .findFirst()
            .orElse(-1)
        : -1;
  }

  /** The only column that can hold the samples, apart from those that select rows. */
  int only(List<Integer> selecting) {
    int[] numeric =
        IntStream.range(0, width)
            .filter(i -> head.isNumeric(i) && !selecting.contains(i))
            .toArray();
    if (numeric.length == 0) {
      throw place.error("no other column holds numbers; choose one with --column");
    }
    boolean index = numeric[0] == 0 && name(0).isEmpty() && !name(1).isEmpty() && isUnique(0);
    if (numeric.length == 1 || (numeric.length == 2 && index)) {
      return numeric[numeric.length - 1];
    }
    return IntStream.of(numeric)
        .filter(i -> metric(i) >= 0)
        .findFirst()
        .orElseThrow(
            () ->
                place.error(
                    "several columns hold numbers; choose one with --column, by its place from 1"
                        + (names.isEmpty() || offset == null
                            ? ""
                            : " or its name: " + String.join(", ", names))));
  }

  /**
   * The column with a name, or at a place from 1.
   *
   * @param ofNumbers whether it is known to hold numbers
   */
  int find(String wanted, boolean ofNumbers) {
    int[] alike =
        IntStream.range(0, names.size()).filter(i -> Spelling.same(names.get(i), wanted)).toArray();
    if (alike.length > 1) {
      throw place.error("two columns are called \"" + wanted + "\"; give a place from 1");
    }
    if (alike.length == 1) {
      int column = alike[0] + offset(alike[0], ofNumbers);
      if (column < width) {
        if (isPlace(wanted, width) && Integer.parseInt(wanted) != column + 1) {
          notes.accept(
              place + ": \"" + wanted + "\" is read as the name of column " + (column + 1));
        }
        return column;
      }
    }
    if (isPlace(wanted, width)) {
      return Integer.parseInt(wanted) - 1;
    }
    throw place.error(
        "none of the %s columns is \"%s\"%s"
            .formatted(width, wanted, Spelling.suggestion(wanted, names)));
  }

  /** R's write.table gives the first column, of row names, no name of its own. */
  private @Nullable Integer evidentOffset() {
    if (names.size() != width - 1) {
      return spaces && names.size() != width ? null : Integer.valueOf(0);
    }
    if (head.column(width - 1).stream().allMatch(String::isEmpty) || (!spaces && !isUnique(0))) {
      return 0;
    }
    Row header = head.header();
    boolean quoted = header != null && header.text().strip().startsWith("\"");
    return quoted && head.firstGood().named() && isUnique(0) ? Integer.valueOf(1) : null;
  }

  private int offset(int index, boolean ofNumbers) {
    if (offset != null) {
      return offset;
    }
    if (names.size() > width && index == 0) {
      return 0;
    }
    if (names.size() != width - 1
        || !ofNumbers
        || head.isNumeric(index) == head.isNumeric(index + 1)) {
      throw unmatched(names.get(index));
    }
    offset = head.isNumeric(index) ? 0 : 1;
    return offset;
  }

  private InvalidStudyException unmatched(String name) {
    return place.error(
        String.format(
            "the header has %s cells and the rows have %s, so it is ambiguous which column is"
                + " \"%s\"%s; give its place from 1",
            names.size(),
            width,
            name,
            names.size() == width - 1 ? " (R's write.table puts row names first)" : ""));
  }

  private boolean isUnique(int column) {
    List<String> cells = head.column(column);
    return cells.stream().distinct().count() == cells.size();
  }
}
