package org.longshot.cli.internal.input;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file of samples is laid out, judged by its first lines.
 *
 * @param separator between cells; {@link #NONE} if a line is one cell, a space for any white space
 * @param preamble how many of those lines are title, header and units
 * @param column the place of the samples, from 0
 * @param width the cells of a row
 */
record SampleLayout(char separator, int preamble, int column, int width) {
  static final char NONE = '\n';
  private static final int LONGEST_PREAMBLE = 10;
  private static final Pattern NUMERIC =
      Pattern.compile("(?i)[-+−]?([.,]?\\d[\\d.,]*(e[-+]?\\d+)?|nan|inf|infinity)");

  /** A line that is neither blank nor a comment. */
  record Line(Place place, String text) {}

  static SampleLayout of(List<Line> head, @Nullable String wanted, boolean decimalComma) {
    char separator = separator(head, wanted != null, decimalComma);
    List<Integer> widths = head.stream().map(line -> cells(line.text(), separator).size()).toList();
    int width =
        Collections.max(widths, Comparator.comparingInt(n -> Collections.frequency(widths, n)));
    int first = 0;
    while (!isData(cells(head.get(first).text(), separator), width)) {
      if (++first == head.size() || first > LONGEST_PREAMBLE) {
        throw head.get(0).place().error("no column of numbers begins here or soon after");
      }
    }
    List<List<String>> rows = head.stream().map(line -> cells(line.text(), separator)).toList();
    if (first > 0 && first + 1 < rows.size() && isUnitsOf(rows.get(first), rows.get(first + 1))) {
      first++;
    }
    List<String> row = rows.get(first);
    int top = header(rows.subList(0, first), row.size(), wanted);
    List<String> header = top < 0 ? List.of() : rows.get(top);
    Place place = head.get(Math.max(0, top)).place();
    int column = wanted == null ? only(row, header, place) : named(wanted, row, header, place);
    boolean certain = wanted != null && names(header, wanted);
    for (int i = first - 1; i > (certain ? top : -1); i--) {
      if (isBadRow(rows.get(i), row, column, i == 0, certain)) {
        throw head.get(i)
            .place()
            .error(
                "\""
                    + Numbers.shorten(rows.get(i).get(column))
                    + "\" is not a finite number; if the line is a heading, begin it with #");
      }
      if (!certain && !Headings.areUnits(rows.get(i))) {
        break;
      }
    }
    return new SampleLayout(separator, first, column, row.size());
  }

  /** Whether a row with numbers is one of units: 1 is the unit of a count. */
  private static boolean isUnitsOf(List<String> cells, List<String> next) {
    return Headings.areUnits(cells)
        && IntStream.range(0, Math.min(cells.size(), next.size()))
            .anyMatch(i -> Headings.isUnit(cells.get(i)) && isNumeric(next.get(i)));
  }

  /** The place of the line that names the wanted column, or else of the last that is not units. */
  private static int header(List<List<String>> preamble, int width, @Nullable String wanted) {
    int header = -1;
    for (int i = 0; i < preamble.size(); i++) {
      List<String> cells = preamble.get(i);
      if (wanted != null && cells.size() >= width && names(cells, wanted)) {
        return i;
      }
      if (header < 0 || !Headings.areUnits(cells)) {
        header = i;
      }
    }
    return header;
  }

  private static boolean names(List<String> cells, String wanted) {
    return cells.stream().anyMatch(name -> Spelling.same(name, wanted));
  }

  /**
   * Whether a line above the first good row is a row of data too.
   *
   * @param underHeader whether the header is known to lie above it
   */
  private static boolean isBadRow(
      List<String> cells, List<String> good, int column, boolean top, boolean underHeader) {
    if (cells.size() != good.size()) {
      return false;
    }
    String cell = cells.get(column);
    if (cell.isEmpty() ? cells.size() == 1 : !cell.equals("1") && Headings.isBadSample(cell, top)) {
      return true;
    }
    boolean othersAreNumbers =
        IntStream.range(0, good.size()).anyMatch(i -> i != column && isNumeric(good.get(i)));
    if (othersAreNumbers || Headings.isUnit(cell) || Headings.areUnits(cells)) {
      return false;
    }
    return underHeader || (!top && Headings.fitsUnits(cell));
  }

  private static boolean isData(List<String> cells, int width) {
    long filled = cells.stream().filter(cell -> !cell.isEmpty()).count();
    boolean title = filled < width && !isNumeric(cells.get(0)) && cells.size() != width;
    return !title && cells.stream().anyMatch(SampleLayout::isNumeric);
  }

  private static char separator(List<Line> head, boolean columnGiven, boolean decimalComma) {
    List<String> body =
        head.stream()
            .skip(head.size() / 2)
            .map(line -> line.text().replaceAll("\"[^\"]*\"", "q"))
            .toList();
    for (char candidate : new char[] {';', '\t', '|'}) {
      if (mostly(body, ".*[" + candidate + "].*")) {
        return candidate;
      }
    }
    if (mostly(body, "\\s*[^\\s,]*+(,\\d\\S*)?( +[-+.\\d]\\S*)+\\s*")) {
      return ' ';
    }
    if (decimalComma || !mostly(body, ".*,.*")) {
      return NONE;
    }
    if (!mostly(body, "\\s*[-+−]?\\d+,\\d+([eE][-+]?\\d+)?\\s*")) {
      return ',';
    }
    // "1,5" is one number or two. A header, or a line without a comma, tells which.
    String header = null;
    for (Line line : head) {
      if (cells(line.text(), ',').stream().allMatch(SampleLayout::isNumeric)) {
        break;
      }
      if (header == null || !Headings.areUnits(cells(line.text(), ','))) {
        header = line.text();
      }
    }
    if (head.stream().anyMatch(line -> line.text().strip().matches("-?\\d+"))) {
      return NONE;
    }
    if (header != null) {
      return cells(header, ',').size() == 2 ? ',' : NONE;
    }
    return columnGiven ? ',' : NONE;
  }

  private static boolean mostly(List<String> lines, String pattern) {
    return 2 * lines.stream().filter(Pattern.compile(pattern).asMatchPredicate()).count()
        > lines.size();
  }

  private static int only(List<String> row, List<String> header, Place place) {
    int[] numeric = IntStream.range(0, row.size()).filter(i -> isNumeric(row.get(i))).toArray();
    if (numeric.length > 1) {
      throw place.error(
          "several columns hold numbers; choose one with --column, by its place from 1"
              + (header.size() == row.size() ? " or its name: " + String.join(", ", header) : ""));
    }
    return numeric[0];
  }

  private static int named(String wanted, List<String> row, List<String> header, Place place) {
    int[] alike =
        IntStream.range(0, header.size())
            .filter(i -> Spelling.same(header.get(i), wanted))
            .toArray();
    if (alike.length > 1) {
      throw place.error("two columns are called \"" + wanted + "\"; give a place from 1");
    }
    if (alike.length == 1 && alike[0] < row.size()) {
      return alike[0];
    }
    if (wanted.matches("[1-9]\\d{0,5}") && Integer.parseInt(wanted) <= row.size()) {
      return Integer.parseInt(wanted) - 1;
    }
    throw place.error(
        "none of the "
            + row.size()
            + " columns is \""
            + wanted
            + "\""
            + Spelling.suggestion(wanted, header));
  }

  private static boolean isNumeric(String cell) {
    return NUMERIC.matcher(cell).matches();
  }

  /** The cells of a line, trimmed and without their quotes. */
  static List<String> cells(String line, char separator) {
    List<String> cells = new ArrayList<>();
    String text = separator == ' ' ? line.strip() : line;
    boolean quoted = false;
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || (text.charAt(i) == separator && !quoted)) {
        if (separator != ' ' || i > start) {
          cells.add(unquote(text.substring(start, i).strip()));
        }
        start = i + 1;
      } else if (text.charAt(i) == '"') {
        quoted = !quoted;
      }
    }
    return cells;
  }

  private static String unquote(String cell) {
    boolean quoted = cell.length() > 1 && cell.startsWith("\"") && cell.endsWith("\"");
    return quoted ? cell.substring(1, cell.length() - 1).strip() : cell;
  }
}
