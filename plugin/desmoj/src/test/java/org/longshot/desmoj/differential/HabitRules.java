package org.longshot.desmoj.differential;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * Something that models do, as rules of a grammar for Java source. The file {@code frame.habits}
 * explains the notation.
 *
 * @param marks {@code always}, {@code desmoj}, and {@code -name} for a habit that rules this out
 */
record HabitRules(String name, List<String> marks, List<Rule> rules) {
  private static final Pattern RULE = Pattern.compile("(?m)^([a-z]\\w*):(.*(?:\\n .*)*)");

  static final List<HabitRules> ALL =
      read("frame", "scheduling", "queues", "java", "statics", "promises", "edges", "desmoj");

  /** One way to write a symbol. */
  record Rule(String symbol, String text) {}

  boolean always() {
    return marks.contains("always");
  }

  boolean needsDesmoj() {
    return marks.contains("desmoj");
  }

  boolean clashesWith(HabitRules other) {
    return marks.contains("-" + other.name) || other.marks.contains("-" + name);
  }

  private static List<HabitRules> read(String... files) {
    List<HabitRules> habits = new ArrayList<>();
    for (String file : files) {
      for (String section : text(file).replaceAll("(?m)^#.*\\n", "").split("(?m)^== ")) {
        if (!section.isBlank()) {
          habits.add(parse(section));
        }
      }
    }
    return List.copyOf(habits);
  }

  private static HabitRules parse(String section) {
    List<String> heading = List.of(section.substring(0, section.indexOf('\n')).split(" "));
    List<Rule> rules = new ArrayList<>();
    for (Matcher rule = RULE.matcher(section); rule.find(); ) {
      rules.add(new Rule(rule.group(1), rule.group(2).stripIndent().strip()));
    }
    return new HabitRules(heading.get(0), heading.subList(1, heading.size()), rules);
  }

  private static String text(String file) {
    try (InputStream in = HabitRules.class.getResourceAsStream(file + ".habits")) {
      return new String(Objects.requireNonNull(in, file).readAllBytes(), StandardCharsets.UTF_8)
          .replace("\r", "");
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
