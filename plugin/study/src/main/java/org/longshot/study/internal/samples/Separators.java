package org.longshot.study.internal.samples;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds what parts the cells of a file, by its first lines. */
final class Separators {
  /** For a file whose lines are one cell each. It is a noncharacter, which no text holds. */
  static final char NONE = '\uFFFF';

  private static final int JUDGED_CHARACTERS = 2_000;
  private static final int COUNTED_ROWS = 10;
  private static final Pattern QUOTED = Pattern.compile("(?<![^\\s;,|])(?:\"[^\"]*+(?:\"|\\z))++");
  private static final Predicate<String> PAIR =
      matching("[-+−]?\\d+,\\d+([eE][-+]?\\d+)?[^\\d.,]*");

  /** The line ",0" is the header that pandas gives a series without a name. */
  private static final Predicate<String> NUMBER =
      line -> WrittenNumber.of(line) != null && !line.equals(",0");

  /** A number, or a time of day as logs write it. */
  private static final Predicate<String> IN_SPACED_ROW =
      NUMBER.and(word -> !word.endsWith(",")).or(matching("\\d\\d:\\d\\d:\\d\\d,\\d{3}"));

  private Separators() {}

  /** One of {@code ; , |}, a tab, a space for any run of spaces, or {@link #NONE}. */
  static char of(List<String> head, Selection selection) {
    List<String> lines = withoutQuoted(head);
    List<String> body = lines.subList(lines.size() / 2, lines.size());
    List<String> present =
        Stream.of(";", "\t", "|")
            .filter(mark -> mostly(body, line -> line.contains(mark)))
            .toList();
    for (String mark : present) {
      if (mostly(body, line -> holdsSample(line, mark))) {
        return mark.charAt(0);
      }
    }
    boolean commas = mostly(body, line -> line.contains(","));
    if (!present.isEmpty() && !(commas && mostly(body, line -> holdsSample(line, ",")))) {
      return present.get(0).charAt(0);
    }
    return commasOrSpaces(lines.stream().map(String::strip).toList(), commas, selection);
  }

  /** Where spaces part the cells: the places of words such as "b" that are labels, not units. */
  static BitSet labels(List<String> head) {
    List<String> lines = withoutQuoted(head);
    List<String[]> rows =
        lines.stream().skip(lines.size() / 2).map(line -> line.strip().split("\\s++")).toList();
    int widest = rows.stream().mapToInt(words -> words.length).max().orElse(0);
    BitSet labels = new BitSet();
    for (String[] words : rows) {
      if (words.length == widest) {
        IntStream.range(0, widest).filter(i -> !Headings.isSymbol(words[i])).forEach(labels::set);
      }
    }
    return labels;
  }

  private static char commasOrSpaces(List<String> lines, boolean commas, Selection selection) {
    List<String> body = lines.subList(lines.size() / 2, lines.size());
    if (mostly(body, NUMBER)) {
      return amongNumbers(lines, body, selection);
    }
    if (commas && (!mostly(body, Separators::hasCommasInNumbersOnly) || hasCommaHeader(lines))) {
      return ',';
    }
    return mostly(body, line -> line.contains(" ") && holdsSample(line, " ")) ? ' ' : NONE;
  }

  private static boolean hasCommasInNumbersOnly(String line) {
    List<String> words = split(line, " ");
    return words.size() > 1
        && words.stream().filter(word -> word.contains(",")).allMatch(IN_SPACED_ROW)
        && !words.get(words.size() - 1).matches(".*:.*,.*");
  }

  /** Whether the last line without a digit has as many commas as the row below it. */
  private static boolean hasCommaHeader(List<String> lines) {
    for (int i = lines.size() / 2 - 1; i >= 0; i--) {
      if (lines.get(i).chars().noneMatch(Character::isDigit)) {
        int cells = split(lines.get(i), ",").size();
        return cells > 1
            && !lines.get(i).contains(", ")
            && cells == split(lines.get(i + 1), ",").size();
      }
    }
    return false;
  }

  /** "1,5" and "1 234" are one number or two. A header, or a line without the mark, tells which. */
  private static char amongNumbers(List<String> lines, List<String> body, Selection selection) {
    boolean spaces = mostly(body, matching(".*\\d \\d.*"));
    if (!spaces
        && (selection.decimalMark() == DecimalMark.COMMA
            || !mostly(body, line -> line.contains(",")))) {
      return NONE;
    }
    String mark = spaces ? " " : ",";
    int first = 0;
    int header = -1;
    for (; !(NUMBER.test(lines.get(first)) && lines.get(first).contains(mark)); first++) {
      String line = lines.get(first);
      if (first == lines.size() - 1) {
        break;
      }
      if (!NUMBER.test(line) && (header < 0 || !Headings.areUnits(split(line, mark)))) {
        header = first;
      }
    }
    if (counts(body, mark)) {
      return mark.charAt(0);
    }
    if (lines.stream().skip(header + 1L).anyMatch(NUMBER.and(line -> !line.contains(mark)))) {
      return NONE;
    }
    if (header >= 0 && lines.get(header).equalsIgnoreCase(selection.column())) {
      return NONE;
    }
    if (spaces || !mostly(body, PAIR)) {
      return mark.charAt(0);
    }
    if (header >= 0) {
      return split(lines.get(header), mark).size() == 2 ? ',' : NONE;
    }
    boolean fractions = body.stream().anyMatch(matching(".*,0\\d.*"));
    return selection.column() == null || (fractions && selection.column().equals("1")) ? NONE : ',';
  }

  /** Whether what stands before the mark numbers the lines. */
  private static boolean counts(List<String> body, String mark) {
    List<String> starts =
        body.stream().limit(COUNTED_ROWS).map(l -> split(l, mark).get(0)).toList();
    return starts.size() == COUNTED_ROWS
        && starts.stream().allMatch(matching("\\d{1,9}"))
        && IntStream.range(0, COUNTED_ROWS)
            .allMatch(i -> Integer.parseInt(starts.get(i)) == Integer.parseInt(starts.get(0)) + i);
  }

  /** The first lines with content, where each quoted cell is a single letter. */
  private static List<String> withoutQuoted(List<String> head) {
    List<String> content = head.stream().filter(line -> !Lines.isComment(line)).toList();
    List<String> lines = new ArrayList<>();
    for (String line : QUOTED.matcher(String.join("\n", content)).replaceAll("q").split("\n")) {
      if (!Lines.isBlank(line) && lines.size() < Head.ROWS) {
        lines.add(line.substring(0, Math.min(line.length(), JUDGED_CHARACTERS)));
      }
    }
    return lines;
  }

  private static boolean holdsSample(String line, String mark) {
    return split(line, mark).stream().anyMatch(NUMBER.or("q"::equals));
  }

  private static List<String> split(String line, String mark) {
    return Stream.of(line.split(Pattern.quote(mark), -1)).map(String::strip).toList();
  }

  private static Predicate<String> matching(String pattern) {
    return Pattern.compile(pattern).asMatchPredicate();
  }

  private static boolean mostly(List<String> lines, Predicate<String> test) {
    return 2 * lines.stream().filter(test).count() > lines.size();
  }
}
