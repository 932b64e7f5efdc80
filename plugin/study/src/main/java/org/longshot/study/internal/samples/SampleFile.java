package org.longshot.study.internal.samples;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.zip.ZipException;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.study.internal.input.Encodings;
import org.longshot.study.internal.input.Limits;
import org.longshot.study.internal.input.Numbers;
import org.longshot.study.internal.input.Place;

/** Reads one column of numbers as a stream, from a file as a spreadsheet or a script wrote it. */
public final class SampleFile {
  private static final int HEAD_CHARACTERS = 4 * Limits.ROW_CHARACTERS;

  private final Columns columns;
  private final RowFilter filter;
  private final int column;
  private final int metric;
  private final List<String> header;
  private final List<Row> firstData;
  private final Units units;
  private final Notation notation;
  private final Summaries summaries;
  private final Skipped empty = new Skipped("skipped, because the cell is empty");
  private final Skipped headers = new Skipped("skipped as a repeat of the header");
  private long count;

  /**
   * What a file showed besides its samples.
   *
   * @param unit that of the samples; empty if they have none
   * @param emptyCells the rows that were skipped because they have no sample
   * @param warnings what may bias a result
   */
  public record Account(String unit, long emptyCells, List<String> warnings) {
    /** Whether the unit is one of time, which the file may have mixed with others. */
    public boolean isTime() {
      return Units.isTime(unit);
    }
  }

  private SampleFile(
      Head head,
      Columns columns,
      char separator,
      Selection selection,
      DoubleConsumer samples,
      Consumer<String> notes) {
    this.columns = columns;
    String wanted = selection.column();
    int named = wanted == null ? -1 : columns.find(wanted, true);
    filter = new RowFilter(selection.conditions(), columns);
    column = wanted == null ? columns.only(filter.columns()) : named;
    metric = filter.columns().contains(columns.metric(column)) ? -1 : columns.metric(column);

    head.requireNoNumberAsTitle(column);
    int preamble = head.preamble(column);
    for (Row row : head.rows().subList(0, preamble)) {
      notes.accept(row.place() + ": skipped as a heading: " + Numbers.shorten(row.text()));
    }
    firstData = head.rows().subList(preamble, head.rows().size());
    Row names = head.header();
    header = names == null || firstData.contains(names) ? List.of() : names.cells();
    List<WrittenNumber> first =
        firstData.stream()
            .filter(filter::keeps)
            .map(row -> WrittenNumber.of(row.cell(column)))
            .filter(Objects::nonNull)
            .toList();
    units = new Units(selection.unit(), first);
    notation =
        new Notation(selection.decimalMark(), head.markBeside(column), separator, samples, notes);
    summaries = new Summaries(head, column, this::sample);
  }

  /**
   * Hands each sample on, in order.
   *
   * @param name what messages call the stream
   * @param notes gets what was skipped or assumed
   * @throws InvalidStudyException if a sample is bad or ambiguous
   */
  public static Account read(
      String name,
      InputStream stream,
      Selection selection,
      DoubleConsumer samples,
      Consumer<String> notes)
      throws IOException {
    Place file = new Place(name, 0);
    try {
      Lines lines = new Lines(Encodings.reader(Formats.text(stream, file)), name);
      List<String> top = lines.head();
      char separator = Separators.of(top, selection);
      Rows rows = new Rows(lines, separator, Separators.labels(top));
      Head head = new Head(head(rows, file), selection.column());
      Columns columns = new Columns(head, rows.commentedHeader(), separator, notes);
      SampleFile table = new SampleFile(head, columns, separator, selection, samples, notes);
      Account account = table.readAll(rows, file, notes);
      table.noteCommas(separator, selection, note -> notes.accept(name + ": " + note));
      return account;
    } catch (EOFException | ZipException e) {
      throw file.error("the gzip file is cut off or damaged");
    }
  }

  private static List<Row> head(Rows rows, Place file) throws IOException {
    List<Row> head = new ArrayList<>();
    for (int characters = 0; head.size() < Head.ROWS && characters < HEAD_CHARACTERS; ) {
      Row row = rows.next();
      if (row == null) {
        break;
      }
      head.add(row);
      characters += row.cells().stream().mapToInt(cell -> cell.length() + 1).sum();
    }
    if (head.isEmpty()) {
      throw file.error("the file holds no samples");
    }
    return head;
  }

  private Account readAll(Rows rows, Place file, Consumer<String> notes) throws IOException {
    firstData.forEach(this::row);
    for (Row row = rows.next(); row != null; row = rows.next()) {
      row(row);
    }
    summaries.finish(notes);
    notation.finish();
    filter.requireAllFound(file);
    if (count == 0) {
      throw file.error(
          empty.count() > 0 ? "every cell of the column is empty" : "no row meets all of --where");
    }
    rows.report(notes);
    headers.report(notes);
    List<String> warnings = new ArrayList<>();
    empty.report(text -> warnings.add(text + ". If they stand for timeouts, the tail is too low."));
    return new Account(units.common(), empty.count(), warnings);
  }

  /** Says how lines such as "1,5" were read, where no header has settled it. */
  private void noteCommas(char separator, Selection selection, Consumer<String> notes) {
    if (selection.decimalMark() != null
        || !firstData.stream()
            .map(Row::text)
            .allMatch(text -> text.contains(",") && WrittenNumber.of(text.strip()) != null)) {
      return;
    }
    if (separator == Separators.NONE && notation.mark() == DecimalMark.COMMA) {
      notes.accept("commas were read as decimal marks; if they part columns, give --column");
    } else if (separator == ',' && header.size() != 2) {
      notes.accept(
          "commas were read as parting columns; if they are decimal marks, give --decimal-comma");
    }
  }

  private void row(Row row) {
    if (!filter.keeps(row)) {
      // A stray separator may have moved the cell that the condition looked at.
      if (row.size() > columns.width()) {
        requireCells(row);
      }
    } else {
      WrittenNumber number = WrittenNumber.of(row.cell(column));
      if (number == null && row.cells().equals(header)) {
        headers.add(row.place());
      } else {
        summaries.accept(row, number == null ? null : units.convert(number));
      }
    }
  }

  private void sample(Row row, @Nullable WrittenNumber number) {
    requireCells(row);
    String cell = row.cell(column);
    if (metric >= 0) {
      filter.requireOneMetric(row, metric);
    }
    if (number != null) {
      count++;
      notation.accept(row.place(), cell, number);
    } else if (cell.isEmpty()) {
      empty.add(row.place());
    } else {
      throw row.place().error("\"" + Numbers.shorten(cell) + "\" " + fault(cell));
    }
  }

  private void requireCells(Row row) {
    boolean extra = false;
    for (int i = columns.width(); i < row.size(); i++) {
      extra |= !row.cell(i).isEmpty();
    }
    if (extra || row.size() <= column) {
      throw row.place().error(row.size() + " cells, where the first row has " + columns.width());
    }
  }

  private String fault(String cell) {
    WrittenNumber number = WrittenNumber.of(cell);
    if (number != null) {
      return (number.unit().isEmpty() ? "has no unit" : "has the unit " + number.unit())
          + (units.common().isEmpty()
              ? ", but the other samples have none"
              : ", and cannot be converted to " + units.common());
    }
    if (cell.matches("##+")) {
      return "is what a spreadsheet shows for a number too wide for its column; widen the column and save the file again";
    }
    return "is not a finite number"
        + (count <= 1 ? "; if the lines up to here are headings, begin them with #" : "");
  }
}
