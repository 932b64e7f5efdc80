package org.longshot.study.internal.samples;

import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.longshot.study.internal.input.Numbers;
import org.longshot.study.internal.input.Spelling;

/**
 * The first rows of a file. Their second half is taken to be data and shows what each column holds.
 * That tells where titles, header and units end, even if they hold numbers.
 */
final class Head {
  static final int ROWS = 200;

  private static final int LONGEST_PREAMBLE = 50;

  /** So many rows above a header may look like data, as "Rows,3000" does. */
  private static final int LOOKALIKES = 3;

  /** From so many rows on, what all but one have in common is no chance. */
  private static final int PATTERN_ROWS = 30;

  private final List<Row> rows;
  private final List<Row> body;
  private final @Nullable String wanted;
  private final int width;
  private final BitSet numeric = new BitSet();
  private final BitSet withUnits = new BitSet();
  private final int firstGood;
  private final int header;

  /** Takes the rows, and the name or place of the column that the user wants. */
  Head(List<Row> rows, @Nullable String wanted) {
    this.rows = rows;
    this.wanted = wanted;
    body = rows.subList(rows.size() / 2, rows.size());
    List<Integer> widths = rows.stream().map(Row::size).toList();
    width = Collections.max(widths, Comparator.comparingInt(n -> Collections.frequency(widths, n)));
    for (int column = 0; column < width; column++) {
      List<String> cells = column(column).stream().filter(cell -> !cell.isEmpty()).toList();
      long plain = cells.stream().filter(Headings::isNumeric).count();
      long all = cells.stream().filter(Head::isQuantity).count();
      numeric.set(column, 2 * all > cells.size());
      withUnits.set(column, numeric.get(column) && all > plain);
    }
    firstGood = findFirstGood();
    header = findHeader();
  }

  List<Row> rows() {
    return rows;
  }

  /** The first row of data that holds a number. */
  Row firstGood() {
    return rows.get(firstGood);
  }

  /** The row that names the columns. */
  @Nullable Row header() {
    return header < 0 ? null : rows.get(header);
  }

  /** The cells of a column, in rows that are surely data. */
  List<String> column(int column) {
    return body.stream().map(row -> row.cell(column)).toList();
  }

  boolean isNumeric(int column) {
    return numeric.get(column) || isNumeric(firstGood(), column);
  }

  /** The mark that the numbers outside a column show, if they agree. */
  @Nullable DecimalMark markBeside(int column) {
    List<DecimalMark> marks =
        numeric.stream()
            .filter(other -> other != column)
            .boxed()
            .flatMap(other -> column(other).stream())
            .map(WrittenNumber::of)
            .map(number -> number == null ? null : number.mark())
            .filter(Objects::nonNull)
            .distinct()
            .toList();
    return marks.size() == 1 ? marks.get(0) : null;
  }

  /** How many rows stand above the data. A bad sample just above the first good one is data. */
  int preamble(int column) {
    boolean certain = header >= 0 && names(rows.get(header));
    int first = firstGood;
    for (int i = firstGood - 1; i > (certain ? header : -1); i--) {
      if (isBadRow(rows.get(i), column, i == 0, certain)) {
        first = i;
      } else if (!certain && !Headings.areUnits(rows.get(i).cells())) {
        break;
      }
    }
    return first;
  }

  /** Refuses a whole number above a column of fractions that lie far from it: a year, say. */
  void requireNoNumberAsTitle(int column) {
    WrittenNumber top = WrittenNumber.of(firstGood().cell(column));
    if (header >= 0 || rows.size() < PATTERN_ROWS || top == null || !top.isPlain()) {
      return;
    }
    for (Row row : rows.subList(1, rows.size())) {
      WrittenNumber number = WrittenNumber.of(row.cell(column));
      DecimalMark mark = row.cell(column).contains(".") ? DecimalMark.POINT : DecimalMark.COMMA;
      if (number == null
          || number.isPlain()
          || !(2 * Math.abs(number.value(mark)) < top.withPoint())) {
        return;
      }
    }
    throw firstGood()
        .place()
        .error(
            String.format(
                "\"%1$s\" is unlike the samples below it. If it is a heading, begin the line with"
                    + " #; if it is a sample, write it with decimals",
                Numbers.shorten(firstGood().cell(column))));
  }

  private int findFirstGood() {
    int first = dataFrom(0);
    boolean named = rows.subList(0, first).stream().anyMatch(this::isNamingHeader);
    int fitting = 0;
    for (int i = first; i < Math.min(LONGEST_PREAMBLE, rows.size() - 1) && !named; i++) {
      Row row = rows.get(i);
      named = fitting <= LOOKALIKES && isNamingHeader(row);
      if (named || (fitting == 0 && isWords(row))) {
        first = dataFrom(i + 1);
      }
      fitting += fits(row) ? 1 : 0;
    }
    while (!named && first + 1 < rows.size() && isHeadingWithNumber(first)) {
      first = dataFrom(first + 1);
    }
    return first > 0 && first + 1 < rows.size() && isUnits(first) ? first + 1 : first;
  }

  private int dataFrom(int start) {
    return IntStream.range(start, Math.min(rows.size(), LONGEST_PREAMBLE + 1))
        .filter(i -> isData(rows.get(i)))
        .findFirst()
        .orElseThrow(
            () -> rows.get(start).place().error("no column of numbers begins here or soon after"));
  }

  private boolean isData(Row row) {
    boolean title = row.filled() < width && !isNumeric(row, 0) && row.size() != width;
    return !title && IntStream.range(0, row.size()).anyMatch(column -> isNumeric(row, column));
  }

  private boolean fits(Row row) {
    return row.size() >= width
        && numeric.stream().allMatch(c -> row.cell(c).isEmpty() || isNumeric(row, c));
  }

  /** Whether the row has the wanted name, and that is not just a value or a place. */
  private boolean isNamingHeader(Row row) {
    if (wanted == null || !names(row) || row.size() < width) {
      return false;
    }
    return Headings.isNumeric(wanted)
        ? row == rows.get(0) && !Columns.isPlace(wanted, width)
        : !fits(row);
  }

  private boolean isWords(Row row) {
    return width > 1
        && row.filled() >= Math.max(2, width - 1)
        && row.cells().stream().noneMatch(cell -> isQuantity(cell) || Headings.isMissing(cell));
  }

  /** Whether the row is one like "2024", "n,2024" or ",0", which has no index where others do. */
  private boolean isHeadingWithNumber(int index) {
    Row row = rows.get(index);
    String first = row.cell(0);
    boolean underHeader = rows.subList(0, index).stream().anyMatch(this::isWords);
    if (first.isEmpty()) {
      return hasRisingIndex() && (!underHeader || row.cell(1).equals("0"));
    }
    if (underHeader) {
      return false;
    }
    long others = column(0).stream().filter(cell -> !hasDigit(cell)).count();
    boolean indexed = others == 0 || (others == 1 && body.size() >= PATTERN_ROWS);
    return (row.size() == 1 && width > 1 && column(1).stream().noneMatch(String::isEmpty))
        || (indexed && !hasDigit(first) && !Headings.isMissing(first) && !isNumeric(row, 0));
  }

  private boolean hasRisingIndex() {
    long[] index =
        column(0).stream()
            .filter(cell -> cell.matches("\\d{1,18}"))
            .mapToLong(Long::parseLong)
            .toArray();
    return 2 * index.length > body.size()
        && IntStream.range(1, index.length).allMatch(i -> index[i] > index[i - 1]);
  }

  /** Whether a row with numbers is one of units: 1 is the unit of a count. */
  private boolean isUnits(int index) {
    Row row = rows.get(index);
    return Headings.areUnits(row.cells())
        && IntStream.range(0, row.size())
            .anyMatch(i -> Headings.isUnit(row.cell(i)) && isNumeric(rows.get(index + 1), i));
  }

  /** The widest row that names the wanted column, or else the last that is not units. */
  private int findHeader() {
    int last = -1;
    int naming = -1;
    for (int i = 0; i < firstGood; i++) {
      Row row = rows.get(i);
      if (names(row) && (naming < 0 || row.filled() > rows.get(naming).filled())) {
        naming = i;
      }
      if (last < 0 || !(Headings.areUnits(row.cells()) || lacksSamples(row, rows.get(last)))) {
        last = i;
      }
    }
    boolean wideEnough =
        naming >= 0 && rows.get(naming).size() >= Math.min(width, rows.get(last).size());
    return wideEnough ? naming : last;
  }

  /** Whether a row under a header has nothing, or a mark for a missing value, where numbers go. */
  private boolean lacksSamples(Row row, Row above) {
    return row.size() == above.size()
        && numeric.stream().mapToObj(row::cell).allMatch(c -> c.isEmpty() || Headings.isMissing(c));
  }

  private boolean names(Row row) {
    String name = wanted;
    return name != null && row.cells().stream().anyMatch(cell -> Spelling.same(cell, name));
  }

  /**
   * Whether a line above the first good row is a row of data too.
   *
   * @param underHeader whether the header is known to lie above it
   */
  private boolean isBadRow(Row row, int column, boolean top, boolean underHeader) {
    if (row.size() != firstGood().size() || isData(row)) {
      return false;
    }
    String cell = row.cell(column);
    if (cell.isEmpty() ? row.size() == 1 : Headings.isBadSample(cell, top)) {
      return true;
    }
    boolean othersAreNumbers =
        IntStream.range(0, row.size()).anyMatch(i -> i != column && isNumeric(firstGood(), i));
    if (othersAreNumbers || Headings.isUnit(cell) || Headings.areUnits(row.cells())) {
      return false;
    }
    return underHeader || (!top && Headings.fitsUnits(cell));
  }

  private boolean isNumeric(Row row, int column) {
    String cell = row.cell(column);
    return withUnits.get(column) ? isQuantity(cell) : Headings.isNumeric(cell);
  }

  private static boolean isQuantity(String cell) {
    return WrittenNumber.of(cell) != null || Headings.isNumeric(cell);
  }

  private static boolean hasDigit(String cell) {
    return cell.chars().anyMatch(Character::isDigit);
  }
}
