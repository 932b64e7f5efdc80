package org.longshot.cli.internal.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.longshot.cli.internal.output.Figures;
import org.longshot.cli.internal.output.Table;
import org.longshot.internal.study.StudyResult;

/** Shows a method's own account by its shape, so that a new method needs no code here. */
final class Details {
  private Details() {}

  /** Single values as facts, then each list of records as a table and each map under its name. */
  static void show(Page page, Map<?, ?> details) {
    List<List<String>> facts = new ArrayList<>();
    details.forEach(
        (key, value) -> {
          double log10 = number(details, "log10_" + key);
          boolean twin =
              key.toString().startsWith("log10_")
                  && details.containsKey(key.toString().substring(6));
          if (Double.isFinite(log10)) {
            // The logarithm is right even where the value itself has overflowed.
            facts.add(List.of(label(key), StudyResult.format(log10 * Figures.LN_10)));
          } else if (!twin
              && !(value instanceof Map)
              && records(value).isEmpty()
              && !text(value).isEmpty()) {
            facts.add(List.of(label(key), text(value)));
          }
        });
    page.facts(facts);
    details.forEach(
        (key, value) -> {
          if (value instanceof Map<?, ?> group && !group.isEmpty()) {
            show(page.subsection(heading(key)), group);
          } else if (!records(value).isEmpty()) {
            page.subsection(heading(key)).table(table(records(value)));
          }
        });
  }

  /** The maps in a list; none if the value is something else. */
  static List<Map<?, ?>> records(@Nullable Object value) {
    List<Map<?, ?>> records = new ArrayList<>();
    if (value instanceof List<?> list) {
      for (Object item : list) {
        if (item instanceof Map<?, ?> record) {
          records.add(record);
        }
      }
    }
    return records;
  }

  /** The number at a key, or NaN. */
  static double number(Map<?, ?> record, String key) {
    return record.get(key) instanceof Number number ? number.doubleValue() : Double.NaN;
  }

  static Table table(List<Map<?, ?>> records) {
    Set<Object> keys = new LinkedHashSet<>();
    records.forEach(record -> keys.addAll(record.keySet()));
    return new Table(
        keys.stream().map(Details::label).toList(),
        records.stream()
            .map(row -> keys.stream().map(key -> text(row.get(key))).toList())
            .toList());
  }

  private static String label(Object key) {
    String text = key.toString();
    return text.matches("f_\\w") ? text : text.replace('_', ' ');
  }

  private static String heading(Object key) {
    String label = label(key);
    return label.isEmpty() ? label : Character.toUpperCase(label.charAt(0)) + label.substring(1);
  }

  private static String text(@Nullable Object value) {
    if (value instanceof Long || value instanceof Integer) {
      return Figures.count(((Number) value).longValue());
    } else if (value instanceof Number number) {
      return Figures.brief(number.doubleValue());
    } else if (value instanceof double[] numbers) {
      return text(Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof List<?> list) {
      return list.stream()
          .map(item -> item instanceof List ? "[" + text(item) + "]" : text(item))
          .collect(Collectors.joining(", "));
    } else if (value instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    return value == null ? "" : value.toString();
  }
}
