package org.longshot.study.internal.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.Charset;
import java.text.DecimalFormat;
import java.text.DecimalFormatSymbols;
import java.text.ParsePosition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.PropertyDefaults;
import net.jqwik.api.Provide;
import net.jqwik.api.ShrinkingMode;
import org.longshot.InvalidStudyException;

/** Samples are saved in random combinations of the ways that programs save them. */
@PropertyDefaults(shrinking = ShrinkingMode.OFF)
class SamplePropertiesTest {
  private static final String NAME = "Verzögerung";

  /** One random way to save some random samples. */
  static final class Saved {
    final List<Double> samples = new ArrayList<>();
    final List<String> lines = new ArrayList<>();
    private final Random random;
    private final String separator;
    private final boolean quoteAll;
    private final int width;
    final int column;

    Saved(Random random) {
      this.random = random;
      separator = pick(",", ";", "\t", "|", ", ");
      quoteAll = random.nextInt(4) == 0;
      width = 2 + random.nextInt(3);
      column = random.nextInt(width);
      DecimalFormat format =
          new DecimalFormat(
              pick("0", "#,##0", "0.00", "#,##0.00", "0.###", "#,##0.0##", "0.000", "0.000E0"),
              DecimalFormatSymbols.getInstance(
                  pick(Locale.US, Locale.GERMANY, Locale.FRANCE, Locale.forLanguageTag("de-CH"))));
      format.setParseBigDecimal(true);
      String unit = pick("", "", "ms", " ms");
      lines.addAll(
          pick(
              List.of(),
              List.of("Waits of run 3", ""),
              List.of("2024"),
              List.of("# made by \"x", "Rows" + separator + "300")));
      row(NAME, "n", "page", "size");
      BigDecimal sum = BigDecimal.ZERO;
      for (int n = 1, count = 150 + random.nextInt(200); n <= count; n++) {
        String cell = format.format(-1000 * Math.log(random.nextDouble()));
        BigDecimal value = (BigDecimal) format.parse(cell, new ParsePosition(0));
        boolean empty = random.nextInt(50) == 0;
        if (!empty) {
          samples.add(value.doubleValue());
          sum = sum.add(value);
        }
        row(
            empty ? "" : cell + unit,
            "" + n,
            pick("home", "a, b", "a;b", "say \"no\"", "x\n\n# 1,2", ""),
            "3");
        if (random.nextInt(60) == 0) {
          lines.add(pick("", "# pause", separator));
        }
      }
      if (random.nextBoolean()) {
        row(format.format(sum) + unit, pick("Total", "Summe", "Yhteensä", ""), "", "");
      }
    }

    private void row(String sample, String... others) {
      List<String> cells = new ArrayList<>(List.of(others).subList(0, width - 1));
      cells.add(column, sample);
      lines.add(cells.stream().map(this::quoted).collect(Collectors.joining(separator)));
    }

    private String quoted(String cell) {
      boolean needed = Stream.of(separator.substring(0, 1), "\"", "\n").anyMatch(cell::contains);
      return quoteAll || needed ? '"' + cell.replace("\"", "\"\"") + '"' : cell;
    }

    byte[] bytes() throws IOException {
      String text =
          (String.join("\n", lines) + pick("", "\n", "\n\n"))
              .replace("\n", pick("\n", "\r\n", "\r"));
      Charset charset = Charset.forName(pick("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
      String mark = charset.name().startsWith("UTF") ? pick("", "\uFEFF") : "";
      byte[] bytes = (mark + text.replace('\u202F', '\u00A0')).getBytes(charset);
      return random.nextInt(4) == 0 ? SavedFilesTest.gzip(bytes) : bytes;
    }

    @SafeVarargs
    private <T> T pick(T... choices) {
      return choices[random.nextInt(choices.length)];
    }

    @Override
    public String toString() {
      return String.join("\n", lines.subList(0, 8)) + "\n...\n" + lines.get(lines.size() - 1);
    }
  }

  @Provide
  Arbitrary<Saved> files() {
    return Arbitraries.randomValue(random -> new Saved(new Random(random.nextLong())));
  }

  @Property(seed = "1", tries = 400)
  void howeverSamplesAreSavedTheyAreReadBackOrCalledAmbiguous(@ForAll("files") Saved file)
      throws IOException {
    byte[] bytes = file.bytes();
    try {
      assertThat(Read.of(bytes, Selection.of(NAME)).samples()).isEqualTo(file.samples);
    } catch (InvalidStudyException e) {
      // Only the decimal mark may be in doubt, and one of the two flags then settles it.
      assertThat(e).hasMessageContaining("--decimal-point");
      assertThat(
              Stream.of(DecimalMark.values())
                  .map(
                      mark -> Read.of(bytes, new Selection(NAME, List.of(), mark, null)).samples()))
          .contains(file.samples);
    }
  }

  @Property(seed = "2", tries = 100)
  void aSampleThatIsNoNumberIsNeverPassedOver(@ForAll Random random) {
    List<String> lines = new ArrayList<>(random.ints(300, 0, 999).mapToObj(n -> n + ".5").toList());
    int line = random.nextInt(lines.size());
    List<String> faults = List.of("########", "#DIV/0!", "NA", "NaN", "1.2.3", "5x", "1e999", ">5");
    lines.set(line, faults.get(random.nextInt(faults.size())));
    byte[] bytes = ("wait\n" + String.join("\n", lines)).getBytes(UTF_8);
    assertThatThrownBy(() -> Read.of(bytes, Selection.of(null)))
        .hasMessageContaining("line " + (line + 2) + ": \"" + lines.get(line));
  }

  @Property(seed = "3", tries = 3000)
  void anyTextGivesFiniteSamplesOrARefusalAndNeverACrash(@ForAll Random random) {
    List<String> parts =
        List.of("1|0|234|5.5|.|,|,|;|\n|\n|\n|\t| |\"|#|####|a|Total|ms|e|-|$|\0".split("\\|"));
    String text =
        random
            .ints(random.nextInt(30), 0, parts.size())
            .mapToObj(parts::get)
            .collect(Collectors.joining());
    List<String> columns = new ArrayList<>(List.of("a", "2"));
    columns.add(null);
    Collections.shuffle(columns, random);
    try {
      assertThat(Read.of(text.getBytes(UTF_8), Selection.of(columns.get(0))).samples())
          .isNotEmpty()
          .allMatch(Double::isFinite);
    } catch (InvalidStudyException e) {
      assertThat(e).hasMessageStartingWith("waits.csv");
    }
  }

  @Property(seed = "4", tries = 4)
  void aSpoolGivesItsSamplesBackEachTime(@ForAll Random random) {
    double[] samples = random.doubles(random.nextInt(300_000)).toArray();
    try (Spool spool = new Spool()) {
      Arrays.stream(samples).forEach(spool);
      assertThat(spool.stream().toArray()).isEqualTo(samples);
      assertThat(spool.stream().toArray()).isEqualTo(samples);
    }
  }
}
