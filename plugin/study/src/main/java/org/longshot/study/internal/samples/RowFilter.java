package org.longshot.study.internal.samples;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.study.internal.input.Numbers;
import org.longshot.study.internal.input.Place;
import org.longshot.study.internal.input.Spelling;

/** Keeps the rows that {@code --where} asks for, and refuses a mixture of metrics without it. */
final class RowFilter {
  private static final int REMEMBERED_VALUES = 50;

  private final Columns columns;
  private final List<Condition> conditions = new ArrayList<>();
  private @Nullable String metric;

  /** The values that a column may have, and some of those that it was seen to have. */
  private record Condition(int column, List<String> values, Set<String> found, Set<String> seen) {
    boolean holds(Row row) {
      String cell = row.cell(column);
      for (String value : values) {
        if (same(cell, value)) {
          found.add(value);
          return true;
        }
      }
      if (seen.size() < REMEMBERED_VALUES) {
        seen.add(Numbers.shorten(cell));
      }
      return false;
    }
  }

  RowFilter(List<String> written, Columns columns) {
    this.columns = columns;
    Map<Integer, List<String>> values = new TreeMap<>();
    for (String condition : written) {
      int equals = condition.indexOf('=');
      if (equals < 1) {
        throw new InvalidStudyException(
            "--where needs COLUMN=VALUE, such as label=login, not \"" + condition + "\"");
      }
      values
          .computeIfAbsent(
              columns.find(condition.substring(0, equals).strip(), false), c -> new ArrayList<>())
          .add(Spelling.name(condition.substring(equals + 1).replaceAll("\\h", " ")));
    }
    values.forEach(
        (column, allowed) ->
            conditions.add(
                new Condition(column, allowed, new LinkedHashSet<>(), new LinkedHashSet<>())));
  }

  /** The columns that the conditions look at. */
  List<Integer> columns() {
    return conditions.stream().map(Condition::column).toList();
  }

  boolean keeps(Row row) {
    boolean all = true;
    for (int i = 0; i < conditions.size(); i++) {
      all &= conditions.get(i).holds(row);
    }
    return all;
  }

  /** Refuses a row whose metric, in the given column, is not that of the rows before it. */
  void requireOneMetric(Row row, int column) {
    String name = row.cell(column);
    if (metric != null && !metric.equals(name)) {
      throw row.place()
          .error(
              "the file mixes metrics, such as %s and %s; choose one, as in --where %s=%2$s"
                  .formatted(Numbers.shorten(metric), Numbers.shorten(name), columns.name(column)));
    }
    metric = name;
  }

  /** Refuses a value that no row had: it is likely to be mistyped. */
  void requireAllFound(Place file) {
    for (Condition condition : conditions) {
      for (String value : condition.values()) {
        if (!condition.found().contains(value)) {
          String name = columns.name(condition.column());
          throw file.error(
              "no row has \"%s\" in the column %s%s"
                  .formatted(
                      value,
                      name.isEmpty() ? condition.column() + 1 : name,
                      Spelling.suggestion(value, condition.seen())));
        }
      }
    }
  }

  /** Spreadsheets rewrite true as TRUE, and data frames 200 as 200.0. */
  private static boolean same(String cell, String value) {
    return cell.equals(value)
        || (cell.length() > value.length()
            && (cell.startsWith(value)
                ? cell.equals(value + ".0") && Numbers.isDecimal(cell)
                : !isAscii(value) && Spelling.name(cell).equals(value)))
        || (cell.equalsIgnoreCase(value)
            && (value.equalsIgnoreCase("true") || value.equalsIgnoreCase("false")));
  }

  private static boolean isAscii(String text) {
    for (int i = 0; i < text.length(); i++) {
      if (text.charAt(i) > '~') {
        return false;
      }
    }
    return true;
  }
}
