package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.desmoj.Longshot.atLeast;
import static org.longshot.desmoj.Studies.advance;
import static org.longshot.desmoj.Studies.read;
import static org.longshot.desmoj.Studies.stream;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.RandomAccessFile;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.ModelException;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.Worker;
import org.longshot.desmoj.models.Clerk;
import org.longshot.desmoj.models.FileApi;
import org.longshot.desmoj.models.Ledger;
import org.longshot.desmoj.models.Ticking;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyRunner;

/** A model finds its files as it would without Longshot, and the disk stays as it was. */
class FilesTest {
  @TempDir private Path folder;
  private Path results;

  @BeforeEach
  void writeResults() throws IOException {
    results = Files.writeString(folder.resolve("results.csv"), Clerk.EARLIER);
    // Preferences that got past the overlay would show in the folder.
    System.setProperty("java.util.prefs.userRoot", folder.toString());
  }

  @Test
  void everyCallOfTheFileClassesDoesInTheOverlayWhatItDoesOnADisk(@TempDir Path real)
      throws Exception {
    compareWithDisk("whole API", real);
  }

  @Test
  @Tag("slow")
  void soItDoesOnFilesThatTheModelHasMade(@TempDir Path real) throws Exception {
    compareWithDisk("whole API on own files", real);
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aQueueThatIsKeptInAFileGetsItsExactValue(Host host) throws IOException {
    try (DesmojSimulator simulator = Hosts.load(host, Ledger.class, results.toString())) {
      Study study = Studies.restart(simulator, Studies.steadyState("length >= 12"), 0.2);
      Studies.assertAgrees(new StudyRunner(study).run(), Math.pow(2, -12));
    }
    assertUntouched();
  }

  private void compareWithDisk(String habit, Path real) throws Exception {
    List<String> outcomes = FileApi.callAll(real, true);
    assertThat(outcomes).hasSizeGreaterThan(600);
    Files.write(results, outcomes);
    for (int i = 0; i < outcomes.size(); i++) {
      FileApi.furnish(folder.resolve("given/" + i));
    }
    List<String> before = FileApi.describe(folder);
    try (DesmojSimulator simulator = Hosts.load(Hosts.BEST, Clerk.class, habit, "" + folder)) {
      simulator.open().close();
    }
    assertThat(FileApi.describe(folder)).isEqualTo(before);
  }

  static List<String> habits() {
    return List.of(
        "fresh start",
        "open writers",
        "records",
        "mapped",
        "rename",
        "marker",
        "indirect",
        "subclasses",
        "documents",
        "archive",
        "logging",
        "logging in a process",
        "preferences",
        "packed");
  }

  @ParameterizedTest
  @MethodSource("habits")
  void filesAreSavedAndRestoredWithTheModel(String habit) throws IOException {
    assertRuns(Hosts.BEST, habit);
  }

  @ParameterizedTest
  @MethodSource("habits")
  @Tag("slow")
  void alsoOnTheStandIn(String habit) throws IOException {
    assertRuns(Host.standIn(), habit);
  }

  @ParameterizedTest
  @ValueSource(strings = {"flood", "flood of files"})
  void whatEventsWriteDoesNotFillTheMemory(String habit) throws IOException {
    try (DesmojSimulator simulator = Hosts.load(Hosts.BEST, Clerk.class, habit, "" + folder);
        Worker worker = simulator.open()) {
      worker.start(stream(1));
      advance(worker, 50);
      long before = heapInUse();
      advance(worker, habit.equals("flood") ? 1_000 : 250);
      assertThat(heapInUse() - before).as("of 45 MB or more written").isLessThan(10_000_000);
    }
    assertUntouched();
  }

  @ParameterizedTest
  @CsvSource({
    "flood and read, 'results.csv, but of what events write a study keeps only 256 KB a file'",
    "flood of files and list, after its events have made more than 2000 files",
    "packed and read, 'writes through a java.util.zip.GZIPOutputStream, whose state'",
    "unknown call, Clerk.overdo calls javax.imageio.stream.FileCacheImageOutputStream",
    "stale read, 'results.csv, which the model has changed'",
    "reads on, Clerk.doInitialSchedules reads on from an open file or stream at model.input",
  })
  void whatTheOverlayCannotTellIsRefused(String habit, String message) throws IOException {
    assertThatThrownBy(() -> run(Hosts.BEST, habit))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining(message);
    assertUntouched();
  }

  @Test
  void filesThatTheCallerHasOpenAreNotWrittenEither() throws IOException {
    Path log = folder.resolve("log");
    try (PrintWriter printer = new PrintWriter(log.toFile());
        Writer writer = Files.newBufferedWriter(folder.resolve("nio"));
        RandomAccessFile records = new RandomAccessFile(results.toFile(), "rw")) {
      Longshot.study(() -> new Borrower(printer, writer, records, results))
          .within(Borrower::ticks, atLeast(3), 2)
          .method(Method.CRUDE)
          .relativeError(0.2)
          .run();
      printer.print("the caller's");
    }
    assertThat(log).hasContent("the caller's");
    assertThat(folder.resolve("nio")).isEmptyFile();
    assertThat(results).hasContent(Clerk.EARLIER);
  }

  private void assertRuns(Host host, String habit) throws IOException {
    assertThat(run(host, habit)).allMatch(warning -> warning.matches(".*(output file|prefs).*"));
    assertUntouched();
  }

  private List<String> run(Host host, String habit) {
    try (DesmojSimulator simulator = Hosts.load(host, Clerk.class, habit, "" + folder);
        Worker worker = simulator.open()) {
      worker.audit(true);
      for (int run = 0; run < 2; run++) {
        worker.start(stream(run));
        for (int level = 0; level < 4; level++) {
          advance(worker, 1);
          worker.save();
          advance(worker, habit.startsWith("flood") ? 40 : 3);
          worker.restore();
          advance(worker, 2);
        }
        assertThat(read(worker, "ticks").getAsDouble()).isEqualTo(12);
      }
      return simulator.warnings();
    }
  }

  private void assertUntouched() throws IOException {
    assertThat(folder.toFile().list()).containsExactly("results.csv");
    assertThat(Files.readString(results)).isEqualTo(Clerk.EARLIER);
  }

  private static long heapInUse() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  private static final class Borrower extends Ticking {
    private final PrintWriter printer;
    private final Writer writer;
    private final RandomAccessFile records;
    private final Path results;

    Borrower(PrintWriter printer, Writer writer, RandomAccessFile records, Path results) {
      this.printer = printer;
      this.writer = writer;
      this.records = records;
      this.results = results;
    }

    int ticks() {
      return ticks;
    }

    @Override
    protected void tick() throws IOException {
      printer.append("tick").flush();
      writer.append("tick").flush();
      records.writeInt(ticks);
      Files.writeString(results, "tick");
    }
  }
}
