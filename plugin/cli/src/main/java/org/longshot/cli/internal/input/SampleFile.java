package org.longshot.cli.internal.input;

import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.longshot.cli.internal.input.SampleLayout.Line;

/** Reads one column of numbers as a stream, from a file as a spreadsheet or a script wrote it. */
public final class SampleFile {
  private static final int HEAD_LINES = 200;

  /** A lone "" is no blank line: it is how a file of one column marks a missing value. */
  private static final Pattern BLANK = Pattern.compile("(?!\\s*+\"\"\\s*+$)[\\s;,|\"\\x1A]*+");

  private static final Pattern COMMENT =
      Pattern.compile(
          "(?s)\\s*+(?!" + Headings.SPREADSHEET_ERROR + "\\s*+(?:[;,|]|$|(?<=\\t)))#.*");
  private static final Pattern COMMENTED_ROW = Pattern.compile("(?s)\\s*+#[-+.]?\\d.*");
  private static final Pattern MAYBE_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

  private final String name;
  private final @Nullable String column;
  private final boolean decimalComma;
  private int lineNumber;
  private char decimalMark;
  private long commentedRows;
  private int firstCommentedRow;

  /**
   * Prepares to read one stream.
   *
   * @param name what messages call it
   * @param column a name in the header or a place from 1; null if there is only one
   * @param decimalComma whether the user has said that 1,234 lies between 1 and 2
   */
  public SampleFile(String name, @Nullable String column, boolean decimalComma) {
    this.name = name;
    this.column = column;
    this.decimalComma = decimalComma;
    this.decimalMark = decimalComma ? ',' : 0;
  }

  /** Hands each sample on, in order. What was skipped or assumed goes to {@code notes}. */
  public void read(InputStream stream, DoubleConsumer samples, Consumer<String> notes)
      throws IOException {
    BufferedInputStream in = new BufferedInputStream(stream);
    in.mark(4);
    Charset charset = Encodings.detect(in.readNBytes(4));
    in.reset();
    BufferedReader reader = new BufferedReader(new InputStreamReader(in, charset));
    List<Line> head = new ArrayList<>();
    Line line = next(reader);
    for (; line != null && head.size() < HEAD_LINES; line = next(reader)) {
      head.add(line);
    }
    if (head.isEmpty()) {
      throw new Place(name, 0).error("the file holds no samples");
    }
    SampleLayout layout = SampleLayout.of(head, column, decimalComma);
    for (Line skipped : head.subList(0, layout.preamble())) {
      notes.accept(skipped.place() + ": skipped as a heading: " + Numbers.shorten(skipped.text()));
    }
    List<Line> data = head.subList(layout.preamble(), head.size());
    checkCommas(data, layout, notes);
    data.forEach(row -> samples.accept(value(row, layout)));
    for (; line != null; line = next(reader)) {
      samples.accept(value(line, layout));
    }
    if (commentedRows > 0) {
      notes.accept(
          new Place(name, firstCommentedRow)
              + ": skipped as a comment, though it begins with a number"
              + (commentedRows > 1 ? "; so were " + (commentedRows - 1) + " more lines" : ""));
    }
  }

  private void checkCommas(List<Line> data, SampleLayout layout, Consumer<String> notes) {
    List<Line> withComma = data.stream().filter(row -> cell(row, layout).contains(",")).toList();
    if (decimalComma || withComma.isEmpty()) {
      return;
    }
    Line first = withComma.get(0);
    if (withComma.stream().allMatch(row -> MAYBE_THOUSANDS.matcher(cell(row, layout)).matches())) {
      if (layout.separator() != ';') {
        throw ambiguous(first, cell(first, layout));
      }
    } else if (layout.separator() == SampleLayout.NONE && withComma.size() == data.size()) {
      notes.accept(
          name + ": commas were read as decimal marks; if they part columns, give --column");
    }
    decimalMark = ',';
  }

  private static RuntimeException ambiguous(Line line, String cell) {
    return line.place()
        .error(
            "\""
                + cell
                + "\" is ambiguous; give --decimal-comma, or remove the thousands separators");
  }

  private @Nullable Line next(BufferedReader reader) throws IOException {
    for (String text = reader.readLine(); text != null; text = reader.readLine()) {
      lineNumber += lineNumber < Integer.MAX_VALUE ? 1 : 0;
      String clean = text.replace("\uFEFF", "").replace('\u00A0', ' ');
      if (clean.indexOf('#') >= 0 && COMMENT.matcher(clean).matches()) {
        if (COMMENTED_ROW.matcher(clean).matches() && commentedRows++ == 0) {
          firstCommentedRow = lineNumber;
        }
      } else if (!BLANK.matcher(clean).matches()) {
        return new Line(new Place(name, lineNumber), clean);
      }
    }
    return null;
  }

  private static String cell(Line line, SampleLayout layout) {
    List<String> cells = SampleLayout.cells(line.text(), layout.separator());
    boolean extra = cells.stream().skip(layout.width()).anyMatch(cell -> !cell.isEmpty());
    if (extra || cells.size() <= layout.column()) {
      throw line.place().error(cells.size() + " cells, where the first row has " + layout.width());
    }
    return cells.get(layout.column());
  }

  private double value(Line line, SampleLayout layout) {
    String cell = cell(line, layout).replace('−', '-');
    String plain = cell.replace(',', '.');
    double value = Numbers.isDecimal(plain) ? Double.parseDouble(plain) : Double.NaN;
    if (!Double.isFinite(value)) {
      throw line.place().error("\"" + Numbers.shorten(cell) + "\" is not a finite number");
    }
    char mark = cell.contains(",") ? ',' : cell.contains(".") ? '.' : decimalMark;
    if (decimalMark != 0 && mark != decimalMark) {
      throw line.place()
          .error("\"" + cell + "\" does not use the file's decimal mark, '" + decimalMark + "'");
    }
    if (mark != decimalMark
        && layout.separator() != ';'
        && MAYBE_THOUSANDS.matcher(cell).matches()) {
      throw ambiguous(line, cell);
    }
    decimalMark = mark;
    return value;
  }
}
