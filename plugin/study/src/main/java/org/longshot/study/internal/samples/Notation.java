package org.longshot.study.internal.samples;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.longshot.study.internal.input.Numbers;
import org.longshot.study.internal.input.Place;

/**
 * Finds a file's decimal mark, and reads every sample by it. From a sample such as "1.880", which
 * is a number under both marks, all wait until one such as "0.5" or "1.234,5" settles it.
 */
final class Notation {
  private static final int MOST_WAITING = 100_000;

  private final char separator;
  private final @Nullable DecimalMark besides;
  private final DoubleConsumer samples;
  private final Consumer<String> notes;
  private @Nullable DecimalMark mark;
  private @Nullable Waiting waiting;
  private double largestPlain;
  private boolean groupsNoted;

  /** The samples from the first ambiguous one on, and what they suggest. */
  private static final class Waiting {
    final Place place;
    final String cell;

    /** The mark in the first ambiguous sample. */
    final DecimalMark written;

    final DoubleStream.Builder withPoint = DoubleStream.builder();
    final DoubleStream.Builder withComma = DoubleStream.builder();
    int count;
    boolean bothMarks;
    boolean trailingZero;
    double smallestGrouped = Double.POSITIVE_INFINITY;

    Waiting(Place place, String cell) {
      this.place = place;
      this.cell = cell;
      written = cell.contains(".") ? DecimalMark.POINT : DecimalMark.COMMA;
    }

    void add(WrittenNumber number) {
      withPoint.add(number.withPoint());
      withComma.add(number.withComma());
      count++;
      if (!number.isPlain()) {
        bothMarks |= number.digits().indexOf(written.symbol) < 0;
        trailingZero |= number.digits().endsWith("0");
        smallestGrouped = Math.min(smallestGrouped, Math.abs(number.value(written.other())));
      }
    }
  }

  /**
   * Prepares for the samples of one file.
   *
   * @param given the user's word
   * @param besides what the other columns show
   */
  Notation(
      @Nullable DecimalMark given,
      @Nullable DecimalMark besides,
      char separator,
      DoubleConsumer samples,
      Consumer<String> notes) {
    this.mark = given;
    this.besides = besides;
    this.separator = separator;
    this.samples = samples;
    this.notes = notes;
  }

  void accept(Place place, String cell, WrittenNumber number) {
    if (mark == null) {
      DecimalMark shown = number.mark();
      if (shown == null) {
        await(place, cell, number);
        return;
      }
      settle(shown);
      samples.accept(number.value(shown));
      return;
    }
    double value = number.value(mark);
    if (Double.isNaN(value)) {
      throw place.error(
          "\"%s\" does not use the file's decimal mark, '%s'"
              .formatted(Numbers.shorten(cell), mark.symbol));
    }
    noteGroups(place, cell, mark);
    samples.accept(value);
  }

  /** Hands on the samples that still wait. */
  void finish() {
    if (waiting != null) {
      settle(infer(waiting));
    }
  }

  @Nullable DecimalMark mark() {
    return mark;
  }

  private void await(Place place, String cell, WrittenNumber number) {
    if (number.isPlain()) {
      largestPlain = Math.max(largestPlain, Math.abs(number.withPoint()));
    } else if (waiting == null) {
      waiting = new Waiting(place, cell);
    }
    if (waiting == null) {
      samples.accept(number.withPoint());
      return;
    }
    waiting.add(number);
    if (waiting.count == MOST_WAITING) {
      finish();
    }
  }

  private DecimalMark infer(Waiting all) {
    if (!all.bothMarks) {
      // Who writes 2500 without a mark does not write 1880 with one.
      if (largestPlain >= all.smallestGrouped) {
        return all.written;
      }
      // Who writes 144 without decimals does not write 1.88 with a spare zero.
      if (largestPlain >= 100 && all.trailingZero) {
        return all.written.other();
      }
      if (besides != null) {
        return besides;
      }
      DecimalMark usual = separator == ';' ? DecimalMark.COMMA : DecimalMark.POINT;
      if (all.written == usual && (largestPlain == 0 || separator == ',')) {
        return usual;
      }
    }
    throw all.place.error(
        String.format(
            "\"%s\" is ambiguous: '%s' may be the decimal mark or a thousands separator; give"
                + " --decimal-point or --decimal-comma",
            all.cell, all.written.symbol));
  }

  private void settle(DecimalMark found) {
    mark = found;
    if (waiting != null) {
      noteGroups(waiting.place, waiting.cell, found);
      (found == DecimalMark.POINT ? waiting.withPoint : waiting.withComma).build().forEach(samples);
      waiting = null;
    }
  }

  private void noteGroups(Place place, String cell, DecimalMark decimal) {
    char other = decimal.other().symbol;
    if (!groupsNoted && cell.indexOf(other) >= 0) {
      groupsNoted = true;
      notes.accept(place + ": '" + other + "' is read as a thousands separator, as in " + cell);
    }
  }
}
