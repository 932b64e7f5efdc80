package org.longshot.cli.internal.output;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.longshot.study.internal.input.Numbers;

/** Rows of text under a header, for a terminal or a CSV file. */
public record Table(List<String> header, List<List<String>> rows) {
  /** Aligned columns. */
  public String text() {
    int[] widths = new int[header.size()];
    lines()
        .forEach(
            row -> {
              for (int i = 0; i < widths.length; i++) {
                widths[i] = Math.max(widths[i], row.get(i).length());
              }
            });
    StringBuilder text = new StringBuilder();
    for (List<String> row : lines().toList()) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < widths.length; i++) {
        line.append(row.get(i)).append(" ".repeat(widths[i] - row.get(i).length() + 2));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }

  /** CSV as in RFC 4180. Text that a spreadsheet would run as a formula gets an apostrophe. */
  public String csv() {
    return lines()
        .map(row -> row.stream().map(Table::cell).collect(Collectors.joining(",", "", "\r\n")))
        .collect(Collectors.joining());
  }

  private Stream<List<String>> lines() {
    return Stream.concat(Stream.of(header), rows.stream());
  }

  private static String cell(String text) {
    boolean formula = text.matches("(?s)\\s*[-+=@].*|[\t\r].*") && !Numbers.isDecimal(text);
    String safe = formula ? "'" + text : text;
    return safe.matches("[^\",;\r\n]*") ? safe : '"' + safe.replace("\"", "\"\"") + '"';
  }
}
