package org.longshot.study.internal.samples;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** One case of each way in which spreadsheets, R, pandas and load testers save samples. */
class SavedFilesTest {
  private static final String METRICS =
      "metric_name,timestamp,metric_value,status/hits,17,1,200/latency,17,5,200.0/hits,18,1,500/latency,18,9,500/latency,19,7,200";

  static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (GZIPOutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "n;wait/1;144/2;1.880/3;12 @ wait",
        "wait/144/1.880/12 @",
        "n;wait/1;144/2;1,880/3;12 @ wait",
        "n;wait/1;144/2;1.880/3;12,0 @ wait",
        "n,wait/1,144/2,\"1,880.00\"/3,12 @ wait",
        "n;wait/1;144/2;1'880/3;12 @ wait",
        "wait/144/1\u202F880/12 @",
        "n,wait/1,144/2,1880/3,12/Total,2036 @ wait",
        "n,wait/1,144/2,1880/Subtotal,2024/3,12/Grand total:,2036/Average,678.7 @ wait",
        "n,size,wait/1,3,144/2,3,1880/3,3,12/Total,2036 @ wait",
        "page,wait/a,144/b,1880/c,12/TOTAL,2036/Max,1880 @",
        "page,wait/a,144/total,1880/c,12 @",
        "page,wait/total,144/a,1880/total,12 @",
        "n,wait,unit/1,144,min/2,1880,min/3,12,min @ wait",
        "####,wait/####,144/2,1880/####,12 @ 2",
        "#######/# waits/#######/wait/144/#####/# lunch/1880/12 @",
        ",0/0,144/1,1880/2,12 @",
        ",0/0,144/1,1880/2,12 @ 0",
        "Results, all runs/,0/0,144/1,1880/2,12 @ 2",
        "n,2024/1,144/2,1880/3,12 @ 2",
        "page,2024/a,144/b,1880/c,12 @ 2024",
        "2024/n,wait/1,144/2,1880/3,12 @ wait",
        "2024/wait/144/1880/12 @ wait",
        ";144/7;1880/3;12 @ 2",
        "time,wait/2024-01-02 10:00:00,144/2024-01-02 10:00:01,1880/2024-01-02 10:00:02,12 @",
        "page,wait/item 1,144/item 2,1880/item 3,12 @",
        "10:00:00,123 144/10:00:01,456 1880/10:00:02,789 12 @",
        "wait page/144,0 a/1880,0 b/12,0 c @",
        "Run 3/1 144/2 1880/3 12 @ 2",
        "Made;today/Rows;3/n;wait/1;144/2;1880/3;12 @ 2",
        "Rows;3/page;wait/a;144/b;1880/c;12 @ wait",
        "\"wait\" \"size\"/\"1\" 144 3/\"2\" 1880 3/\"3\" 12 3 @ wait",
        "\"wait\" \"page\"/\"1\" 144 \"a b\"/\"2\" 1880 \"c\"/\"3\" 12 \"d\" @",
        "wait\tsize/a\t144\t3/b\t1880\t3/c\t12\t3 @ wait",
        "n,wait/1,144,/2,1880,/3,12, @ wait",
        "n,wait/1,144,ok/2,1880,ok/3,12,ok @ wait",
        "# n wait/1 144/2 1880/3 12 @ wait",
        "#,wait/1,144/2,1880/3,12 @ wait",
        "n wait [ms] size/1 144 3/2 1880 3/3 12 3 @ wait",
        "wait,why/144,/1880,\"expected \"\"ok\"\",//# but got 5,6\"/12, @ wait",
        "why, wait/\"a, b\" , \"144\" /5\" disk, 1880/\"say \\\"no\\\"\", 12 @ wait",
        "wait,type/144,text; charset=x/1880,text; charset=x/12,text; charset=x @ wait",
        "n,wait/1,144/n,wait/2,1880/3,12 @ wait",
        "wait/144ms/1.88s/12 ms @",
        "n wait/1 144 ms/2 1.88 s/3 12 ms @ wait",
        "n;wait/1;144ms/2;1,88s/3;12000,0µs/4; @ wait",
        "wait/$144/\"$1,880.00\"/$12 @"
      })
  void eachGivesTheSamplesOfTheCleanFile(String lines, String column) {
    assertThat(Read.of(lines, column).samples()).containsExactly(144.0, 1880.0, 12.0);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '`',
      value = {
        "n;wait/1;1.880/2;2.345 @ line 2: \"1.880\" is ambiguous",
        "wait/12/1.234/7 @ line 3: \"1.234\" is ambiguous",
        "n;wait/1;1.880/2;2,345 @ --decimal-point or --decimal-comma",
        "n;wait/1;1,5/2;1.25 @ line 3: \"1.25\" does not use the file's decimal mark",
        "wait/5/########/7 @ line 3: \"########\" is what a spreadsheet shows",
        "wait/########/5/7 @ line 2: \"########\" is what a spreadsheet shows",
        "wait;n/5;1/####;2/7;3 @ widen the column",
        "n,wait/1,5/2,7/3,9/Yhteensä,99 @ line 5: \"Yhteensä\" stands where",
        "wait size/1 5 3/2 7 3 @ R's write.table",
        "run id wait size/1 5 3/2 7 3 @ the header has 4 cells and the rows have 3",
        "why,wait/\"a,5/b,7/c,9 @ line 2: a quote opens a cell",
        "why,wait/a,3/\"b,5/c,7/\"d,9/e,1 @ line 3: a quote opens a cell",
        "wait/5ms/7ms/9 @ line 4: \"9\" has no unit",
        "wait/5kB/7kB/9MB @ cannot be converted to kB",
        "n,wait/1,/2, @ every cell of the column is empty",
        "{\"wait\": 5} @ this is JSON"
      })
  void whatIsAmbiguousIsRefusedWithItsCause(String lines, String message) {
    assertThatThrownBy(() -> Read.of(lines, "wait")).hasMessageContaining(message);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "n;wait/1;1.880/2;2.345/3;0.125",
        "load;wait/0.5;1.880/0.5;2.345",
        "n,wait/1,1.880/2,2.345",
        "n;wait/1;1,880/2;2,345",
        "wait/1.880/2.345/0",
        "wait/1.880/2.345/2500"
      })
  void threeDecimalsAreDecimalsWhereTheFileShowsIt(String lines) {
    assertThat(Read.of(lines, "wait").samples()).startsWith(1.88, 2.345);
  }

  @Test
  void theMarkMayShowLongAfterTheFirstRows() {
    assertThat(Read.of("n;wait/" + "1;2.345/".repeat(5000) + "1;0,5", "wait").samples())
        .hasSize(5001)
        .startsWith(2345.0)
        .endsWith(2345.0, 0.5);
  }

  @ParameterizedTest
  @ValueSource(strings = {"210/10.5", ",210", "Yhteensä,210"})
  void aLastRowThatIsTheSumNeedsNoKnownLabel(String footer) {
    String rows =
        IntStream.rangeClosed(1, 20)
            .mapToObj(n -> (footer.contains(",") ? n + "," : "") + n + "/")
            .collect(Collectors.joining());
    Read read = Read.of(rows + footer, footer.contains(",") ? "2" : null);
    assertThat(read.samples()).hasSize(20);
    assertThat(read.notes()).anyMatch(note -> note.contains("line 21: skipped as a total"));
  }

  @Test
  void aYearAboveSmallFractionsIsRefusedAndAFirstWaitOfZeroIsNot() {
    assertThatThrownBy(() -> Read.of("2024/" + "1.5/".repeat(50), null))
        .hasMessageContaining("line 1: \"2024\" is unlike");
    assertThat(Read.of("0/" + "1.5/".repeat(50), null).samples()).hasSize(51);
  }

  @ParameterizedTest
  @ValueSource(strings = {"n;wait/1;/2;5/3;/4;7", "page;wait/a;/b;5/c;/d;7", "wait/\"\"/5/\"\"/7"})
  void emptyCellsAreSkippedAndCounted(String lines) {
    Read read = Read.of(lines, "wait");
    assertThat(read.samples()).containsExactly(5.0, 7.0);
    assertThat(read.account().emptyCells()).isEqualTo(2);
    assertThat(read.account().warnings()).singleElement().asString().contains("line 2", "2 in all");
  }

  @Test
  void conditionsOnOneColumnAreAlternativesAndThoseOnSeveralAllHold() {
    String latency = "metric_name=latency";
    assertThat(Read.of(METRICS, null, latency).samples()).containsExactly(5.0, 9.0, 7.0);
    assertThat(Read.of(METRICS, "3", latency, "status=200").samples()).containsExactly(5.0, 7.0);
    assertThat(Read.of(METRICS, "3", latency, "1=hits").samples()).hasSize(5);
  }

  @Test
  void aMixtureOfMetricsOrAMistypedOneIsRefused() {
    assertThatThrownBy(() -> Read.of(METRICS, "metric_value"))
        .hasMessageContaining("--where metric_name=latency");
    assertThatThrownBy(() -> Read.of(METRICS, null, "metric_name=latnecy"))
        .hasMessageContaining("did you mean \"latency\"");
    assertThatThrownBy(() -> Read.of(METRICS, null, "latency"))
        .hasMessageContaining("COLUMN=VALUE");
  }

  @Test
  void timesAreConvertedExactly() {
    Read read =
        Read.of(
            "1.001s\n0\n1m30.5s\n2 min".getBytes(UTF_8),
            new Selection(null, List.of(), null, "ms"));
    assertThat(read.samples()).containsExactly(1001.0, 0.0, 90_500.0, 120_000.0);
    assertThat(read.account().unit()).isEqualTo("ms");
  }

  @Test
  void aHeaderInWindows1252IsFoundByItsName() {
    byte[] bytes = "n;Größe €\n1;5\n2;7".getBytes(Charset.forName("windows-1252"));
    assertThat(Read.of(bytes, Selection.of("Größe €")).samples()).containsExactly(5.0, 7.0);
  }

  @Test
  void joinedGzipFilesAreReadWholeAndACutOneIsRefused() throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(gzip("5\n".getBytes(UTF_8)));
    joined.write(gzip("7\n".getBytes(UTF_8)));
    assertThat(Read.of(joined.toByteArray(), Selection.of(null)).samples())
        .containsExactly(5.0, 7.0);
    byte[] whole = gzip("5\n7\n".repeat(50_000).getBytes(UTF_8));
    assertThatThrownBy(() -> Read.of(Arrays.copyOf(whole, whole.length - 20), Selection.of(null)))
        .hasMessageContaining("cut off");
  }

  @ParameterizedTest
  @CsvSource({
    "[Content_Types].xml, Excel workbook (.xlsx)",
    "mimetype, .ods",
    "a.csv, zip archive"
  })
  void aWorkbookIsNamedAsSuch(String entry, String message) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.putNextEntry(new ZipEntry(entry));
    }
    assertThatThrownBy(() -> Read.of(bytes.toByteArray(), Selection.of(null)))
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource({"'1,', line 1: the line is longer than the limit", "'a\n', a quote opens a cell"})
  void aRowWithoutEndIsRefusedAtTheLimit(String repeated, String message) {
    InputStream endless =
        new InputStream() {
          private int position;

          @Override
          public int read() {
            return position++ == 0 ? '"' : repeated.charAt(position % 2);
          }
        };
    assertThatThrownBy(() -> Read.of(endless, Selection.of(null)))
        .hasMessageContainingAll(message, "1 MiB");
  }
}
