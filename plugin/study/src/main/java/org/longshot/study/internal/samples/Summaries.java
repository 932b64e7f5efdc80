package org.longshot.study.internal.samples;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.longshot.study.internal.input.Numbers;

/**
 * Takes out rows such as "Total". A row is suspect if its sample is the sum of those above it, or
 * if it has a word of summary or a word in place of its index. Suspect rows are held back, since
 * most are summaries only if no ordinary row follows.
 */
final class Summaries {
  private static final Set<String> WORDS =
      Set.of(
          ("total totals subtotal sum overall average avg mean median min minimum max maximum count"
                  + " std stdev stddev sd variance summe gesamt gesamtsumme zwischensumme ergebnis"
                  + " gesamtergebnis mittelwert durchschnitt anzahl somme moyenne suma promedio"
                  + " totale totaal")
              .split(" "));
  private static final int LONGEST_LABEL = 30;
  private static final int LONGEST_FOOTER = 20;
  private static final int REMEMBERED_LABELS = 10_000;

  /** A spreadsheet adds the exact values, and may save them rounded. */
  private static final double ROUNDING = 1e-3;

  /** A sum tells only if it is so many times the largest sample in it. */
  private static final double TELLING = 5;

  private final BitSet numeric = new BitSet();
  private final int index;
  private final BiConsumer<Row, @Nullable WrittenNumber> next;
  private final Skipped skipped = new Skipped("skipped as a total or other summary");
  private final List<Suspect> held = new ArrayList<>();

  /** Whether a label is a word of summary that no sample has had. */
  private final Map<String, Boolean> labels = new HashMap<>();

  private final Sum[] all = {new Sum(), new Sum()};
  private final Sum[] section = {new Sum(), new Sum()};
  private boolean wordsAsIndex;
  private boolean afterSummary;
  private boolean begun;

  private record Suspect(Row row, @Nullable WrittenNumber number, boolean explained) {}

  /** The sum of samples under one decimal mark. */
  private static final class Sum {
    double total;
    double largest;
    long count;

    void add(double value) {
      total += value;
      largest = Math.max(largest, Math.abs(value));
      count++;
    }

    boolean is(double value, double timesLargest) {
      return Math.abs(total) > timesLargest * largest && isNear(value, total);
    }
  }

  /** Hands the rows that are samples on to {@code next}. */
  Summaries(Head head, int column, BiConsumer<Row, @Nullable WrittenNumber> next) {
    this.next = next;
    for (int i = 0; i < head.firstGood().size(); i++) {
      numeric.set(i, i != column && head.isNumeric(i));
    }
    int first = column == 0 ? 1 : 0;
    index = head.firstGood().cell(first).matches("\\d.*") ? first : -1;
  }

  void accept(Row row, @Nullable WrittenNumber number) {
    int label = labelOfSummary(row);
    boolean sum = number != null && isSum(number, label < 0 ? TELLING : 1);
    if (label >= 0 && begun && (sum || numeric.get(label))) {
      skipped.add(row.place());
      afterSummary = true;
      section[0] = new Sum();
      section[1] = new Sum();
    } else if (begun
        && held.size() < LONGEST_FOOTER
        && (label >= 0 || sum || hasWordAsIndex(row))) {
      held.add(new Suspect(row, number, label >= 0 || sum || isMean(number)));
    } else if ((afterSummary || !held.isEmpty())
        && held.size() < LONGEST_FOOTER
        && isMean(number)) {
      held.add(new Suspect(row, number, true));
    } else {
      for (int i = 0; i < held.size(); i++) {
        release(held.get(i).row(), held.get(i).number());
      }
      held.clear();
      release(row, number);
    }
  }

  /** Decides on the rows at the end of the file. */
  void finish(Consumer<String> notes) {
    boolean footer = afterSummary || held.stream().anyMatch(Suspect::explained);
    for (Suspect suspect : held) {
      Row row = suspect.row();
      if (!footer && suspect.number() != null) {
        throw row.place()
            .error(
                "\"%s\" stands where the rows above have a number, so this may be a summary and no sample; begin the line with #, or number it"
                    .formatted(Numbers.shorten(row.cell(index))));
      }
      skipped.add(row.place());
    }
    skipped.report(notes);
  }

  private void release(Row row, @Nullable WrittenNumber number) {
    begun = true;
    afterSummary = false;
    wordsAsIndex |= hasWordAsIndex(row);
    for (int i = 0; i < row.size(); i++) {
      if (isLabel(row.cell(i)) && isSummary(row.cell(i))) {
        labels.put(row.cell(i), false);
      }
    }
    if (number != null) {
      all[0].add(number.withPoint());
      all[1].add(number.withComma());
      section[0].add(number.withPoint());
      section[1].add(number.withComma());
    }
    next.accept(row, number);
  }

  private boolean isSum(WrittenNumber number, double timesLargest) {
    return all[0].is(number.withPoint(), timesLargest)
        || all[1].is(number.withComma(), timesLargest)
        || section[0].is(number.withPoint(), timesLargest)
        || section[1].is(number.withComma(), timesLargest);
  }

  private boolean isMean(@Nullable WrittenNumber number) {
    return number != null
        && (isNear(number.withPoint(), all[0].total / all[0].count)
            || isNear(number.withComma(), all[1].total / all[1].count));
  }

  private static boolean isNear(double value, double exact) {
    return Math.abs(value - exact) < ROUNDING * Math.abs(exact);
  }

  private boolean hasWordAsIndex(Row row) {
    return index >= 0
        && !wordsAsIndex
        && isLabel(row.cell(index))
        && row.cell(index).chars().noneMatch(Character::isDigit)
        && !Headings.isMissing(row.cell(index))
        && !Headings.isNumeric(row.cell(index));
  }

  /** The column in which the row has a word of summary, or -1. */
  private int labelOfSummary(Row row) {
    for (int i = 0; i < row.size(); i++) {
      String cell = row.cell(i);
      if (isLabel(cell) && isSummary(cell)) {
        return i;
      }
    }
    return -1;
  }

  private static boolean isLabel(String cell) {
    return !cell.isEmpty() && cell.length() <= LONGEST_LABEL && Character.isLetter(cell.charAt(0));
  }

  private boolean isSummary(String label) {
    Boolean known = labels.get(label);
    if (known != null) {
      return known;
    }
    boolean summary = false;
    int start = 0;
    for (int end = 0; end <= label.length() && !summary; end++) {
      if (end == label.length() || " :.()".indexOf(label.charAt(end)) >= 0) {
        summary = WORDS.contains(label.substring(start, end).toLowerCase(Locale.ROOT));
        start = end + 1;
      }
    }
    if (labels.size() >= REMEMBERED_LABELS) {
      labels.clear();
    }
    labels.put(label, summary);
    return summary;
  }
}
