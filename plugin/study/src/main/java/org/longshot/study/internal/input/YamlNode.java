package org.longshot.study.internal.input;

import java.util.List;
import java.util.stream.Collectors;

/** The syntax tree of a study file. {@code toString} gives it as YAML on one line. */
sealed interface YamlNode {
  Place place();

  /** A single value, still as text: what it means depends on its key. */
  record Scalar(Place place, String text, boolean quoted) implements YamlNode {
    boolean isNull() {
      return !quoted && (text.isEmpty() || text.equals("~") || text.equalsIgnoreCase("null"));
    }

    @Override
    public String toString() {
      return quoted ? "'" + text.replace("'", "''") + "'" : text;
    }
  }

  /** A list. */
  record Sequence(Place place, List<YamlNode> items) implements YamlNode {
    @Override
    public String toString() {
      return items.toString();
    }
  }

  /** Keys with values, in the order of the file and with any repeats. */
  record Mapping(Place place, List<Pair> pairs) implements YamlNode {
    @Override
    public String toString() {
      return pairs.stream()
          .map(pair -> pair.key() + ": " + pair.value())
          .collect(Collectors.joining(", ", "{", "}"));
    }
  }

  /** A key and its value. */
  record Pair(Scalar key, YamlNode value) {}
}
