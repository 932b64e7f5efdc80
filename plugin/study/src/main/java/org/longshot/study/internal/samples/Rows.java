package org.longshot.study.internal.samples;

import de.siegmar.fastcsv.reader.CsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.RecordType;
import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.study.internal.input.Limits;
import org.longshot.study.internal.input.Place;

/**
 * The rows of a text, without comments and blank lines. FastCSV finds the cells. It is handed one
 * line at a time, so it asks for a further one only within quotes, where nothing is a comment.
 */
final class Rows {
  private static final Pattern COMMENTED_ROW = Pattern.compile("(?s)\\s*+#[-+.]?\\d.*");
  private static final Pattern ONLY_HASHES = Pattern.compile("\\s*+##[#\\s;,|]*+");

  private final Lines lines;
  private final char separator;
  private final BitSet labels;
  private final Pattern aroundQuotes;
  private final Pattern overflowed;
  private final Feed feed = new Feed();
  private final Iterator<Row> parser;
  private final Skipped commented =
      new Skipped("skipped as a comment, though it begins with a number");
  private final Skipped gaps = new Skipped("skipped as a blank line, or an empty cell");
  private String lastComment = "";
  private boolean begun;

  /** The {@code labels} are those of {@link Separators#labels}. */
  Rows(Lines lines, char separator, BitSet labels) {
    this.labels = labels;
    this.lines = lines;
    this.separator = separator;
    String mark = "[" + separator + "]";
    String space = "[ \\t&&[^" + separator + "]]++";
    aroundQuotes =
        Pattern.compile("(?<=^|%1$s)%2$s(?=\")|(?<=\")%2$s(?=%1$s|$)".formatted(mark, space));
    overflowed =
        Pattern.compile(
            separator == ' '
                ? "\\s*+#{4,}+(?: ++[-+#.\\d]\\S*+)++\\s*+"
                : "(?s)\\s*+##++ *+" + (separator == Separators.NONE ? "" : mark + ".*"));
    parser = format(true).build(new Cells(), feed).iterator();
  }

  /** The next row, or null at the end. */
  @Nullable Row next() throws IOException {
    boolean afterComment = false;
    Place gap = null;
    for (String line = lines.next(); line != null; line = lines.next()) {
      if (Lines.isComment(line) && !isOverflow(line, afterComment)) {
        afterComment = true;
        noteComment(line);
      } else if (!Lines.isBlank(line)) {
        if (gap != null && begun && separator == Separators.NONE) {
          gaps.add(gap);
        }
        begun = true;
        return parse(line);
      } else {
        gap = lines.place();
      }
    }
    return null;
  }

  /** The cells of the last comment above the first row, which may be the header. */
  List<String> commentedHeader() {
    String text = lastComment.strip().replaceFirst("^#++(?![;,|\\t])", "").strip();
    return text.isEmpty() ? List.of() : format(true).ofSingleCsvRecord(new Cells(), text).cells();
  }

  void report(Consumer<String> notes) {
    commented.report(notes);
    gaps.report(notes);
  }

  private void noteComment(String line) {
    if (COMMENTED_ROW.matcher(line).matches()) {
      commented.add(lines.place());
    } else if (!begun && !ONLY_HASHES.matcher(line).matches()) {
      lastComment = line;
    }
  }

  /** Whether the line begins with a cell too wide for its column, and is no rule of a comment. */
  private boolean isOverflow(String line, boolean afterComment) throws IOException {
    if (!overflowed.matcher(line).matches()) {
      return false;
    }
    if (!ONLY_HASHES.matcher(line).matches()) {
      return true;
    }
    String next = lines.peek();
    return !afterComment
        && (next == null || !Lines.isComment(next) || ONLY_HASHES.matcher(next).matches());
  }

  private Row parse(String line) throws IOException {
    feed.begin(line);
    try {
      Row row = parser.next();
      if (!feed.spanning.isEmpty()) {
        // Two stray quotes would otherwise make one cell of all the rows between them.
        format(false).ofSingleCsvRecord(feed.spanning.toString());
      }
      return row;
    } catch (UncheckedIOException e) {
      throw e.getCause() == null ? new IOException(e) : e.getCause();
    } catch (CsvParseException e) {
      throw e.getCause() instanceof InvalidStudyException cause ? cause : feed.unclosed("");
    }
  }

  private CsvReader.CsvReaderBuilder format(boolean lenient) {
    return CsvReader.builder()
        .fieldSeparator(separator)
        .allowExtraFields(true)
        .allowMissingFields(true)
        .allowExtraCharsAfterClosingQuote(lenient);
  }

  /** The text of one row, for the parser. */
  private final class Feed extends Reader {
    private final StringBuilder spanning = new StringBuilder();
    private Place place = new Place("", 0);
    private String first = "";
    private String line = "";
    private int position;

    void begin(String text) {
      place = lines.place();
      first = text;
      spanning.setLength(0);
      offer(text);
    }

    private void offer(String text) {
      line = text.indexOf('"') < 0 ? text : aroundQuotes.matcher(text).replaceAll("");
      position = 0;
    }

    InvalidStudyException unclosed(String detail) {
      return place.error("a quote opens a cell here and none closes it" + detail);
    }

    @Override
    public int read(char[] into, int offset, int most) throws IOException {
      if (position > line.length()) {
        continueRow();
      }
      int count = Math.min(most, line.length() - position);
      line.getChars(position, position + count, into, offset);
      if (count < most) {
        into[offset + count++] = '\n';
      }
      position += count;
      return count;
    }

    private void continueRow() throws IOException {
      if (spanning.isEmpty()) {
        spanning.append(line);
      }
      String next = lines.next();
      if (next == null) {
        throw unclosed("");
      }
      offer(next);
      if (spanning.append('\n').append(line).length() > Limits.ROW_CHARACTERS) {
        throw unclosed(" within the limit of 1 MiB for a row");
      }
    }

    @Override
    public void close() {}
  }

  /** Collects the cells of one row. Where spaces part them, a unit stays with its number. */
  private final class Cells extends CsvCallbackHandler<Row> {
    private List<String> cells = List.of();
    private boolean firstQuoted;
    private boolean allQuoted;
    private int words;

    @Override
    protected void beginRecord(long line) {
      cells = new ArrayList<>(cells.size());
      allQuoted = true;
      words = 0;
    }

    @Override
    protected void addField(char[] text, int offset, int length, boolean quoted) {
      String cell = new String(text, offset, length).strip();
      if (separator == ' ') {
        if (cell.isEmpty() && !quoted) {
          return;
        }
        int last = cells.size() - 1;
        boolean unit = !labels.get(words++) && !quoted && Headings.isSymbol(cell);
        if (unit && last >= 0 && Headings.isNumeric(cells.get(last))) {
          cells.set(last, cells.get(last) + " " + cell);
          return;
        }
      }
      firstQuoted = cells.isEmpty() ? quoted : firstQuoted;
      allQuoted &= quoted;
      cells.add(cell);
    }

    @Override
    protected Row buildRecord() {
      return new Row(feed.place, feed.first, cells, firstQuoted && !allQuoted);
    }

    @Override
    protected RecordType getRecordType() {
      return RecordType.DATA;
    }

    @Override
    protected int getFieldCount() {
      return cells.size();
    }

    @Override
    protected void setComment(char[] text, int offset, int length) {}

    @Override
    protected void setEmpty() {}
  }
}
