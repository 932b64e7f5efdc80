package org.longshot.study.internal.samples;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.longshot.study.internal.input.Limits;
import org.longshot.study.internal.input.Place;

/** The lines of a text, of bounded length and with ordinary spaces, whatever ends them. */
final class Lines {
  private static final int HEAD_LINES = 2_000;
  private static final int HEAD_CHARACTERS = 4 * Limits.ROW_CHARACTERS;
  private static final Pattern COMMENT =
      Pattern.compile(
          "(?s)\\s*+(?!" + Headings.SPREADSHEET_ERROR + "\\s*+(?:[;,|]|$|(?<=\\t)))#.*");

  private final Reader reader;
  private final String name;
  private final char[] buffer = new char[1 << 14];
  private final StringBuilder text = new StringBuilder();
  private final Deque<String> ahead = new ArrayDeque<>();
  private int position;
  private int end;
  private boolean afterReturn;
  private int number;

  Lines(Reader reader, String name) {
    this.reader = reader;
    this.name = name;
  }

  /** Whether a line is a comment, or the fence of a block of code. */
  static boolean isComment(String line) {
    return (line.indexOf('#') >= 0 && COMMENT.matcher(line).matches()) || line.startsWith("```");
  }

  /** A lone "" is no blank line: it is how a file of one column marks a missing value. */
  static boolean isBlank(String line) {
    for (int i = 0; i < line.length(); i++) {
      if (" \t\f\u000B\u001A;,|\"".indexOf(line.charAt(i)) < 0) {
        return false;
      }
    }
    return !line.strip().equals("\"\"");
  }

  /** The first lines, which {@link #next} still gives. */
  List<String> head() throws IOException {
    int filled = 0;
    for (int characters = 0; filled < HEAD_LINES && characters < HEAD_CHARACTERS; ) {
      String line = read();
      if (line == null) {
        break;
      }
      ahead.add(line);
      characters += line.length() + 1;
      filled += isBlank(line) || isComment(line) ? 0 : 1;
    }
    return List.copyOf(ahead);
  }

  /** The line that {@link #next} will give. */
  @Nullable String peek() throws IOException {
    String line = ahead.isEmpty() ? read() : null;
    if (line != null) {
      ahead.add(line);
    }
    return ahead.peek();
  }

  @Nullable String next() throws IOException {
    String line = ahead.isEmpty() ? read() : ahead.remove();
    number += line != null && number < Integer.MAX_VALUE ? 1 : 0;
    return line;
  }

  /** The place of the line that {@link #next} gave last. */
  Place place() {
    return new Place(name, number);
  }

  private @Nullable String read() throws IOException {
    text.setLength(0);
    while (position < end || fill()) {
      if (afterReturn && buffer[position] == '\n') {
        position++;
      }
      afterReturn = false;
      int start = position;
      while (position < end && buffer[position] != '\n' && buffer[position] != '\r') {
        position++;
      }
      if (text.length() + position - start > Limits.ROW_CHARACTERS) {
        throw new Place(name, number + ahead.size() + 1)
            .error("the line is longer than the limit of 1 MiB; give each sample its own line");
      }
      if (position < end && text.isEmpty()) {
        afterReturn = buffer[position++] == '\r';
        return tidy(new String(buffer, start, position - 1 - start));
      }
      text.append(buffer, start, position - start);
      if (position < end) {
        afterReturn = buffer[position++] == '\r';
        return tidy(text.toString());
      }
    }
    return text.isEmpty() ? null : tidy(text.toString());
  }

  private boolean fill() throws IOException {
    position = 0;
    end = reader.read(buffer);
    return end > 0;
  }

  private static String tidy(String line) {
    return line.replace("\uFEFF", "")
        .replace("\u200B", "")
        .replace('\u00A0', ' ')
        .replace('\u202F', ' ')
        .replace('\u2009', ' ');
  }
}
