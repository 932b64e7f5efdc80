package org.longshot.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.cli.internal.command.Resumed.blocks;
import static org.longshot.cli.internal.command.Resumed.timeless;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.longshot.study.internal.checkpoint.CheckpointLock;

/** Faults that need a process of their own. */
@DisabledOnOs(OS.WINDOWS)
@Timeout(600)
class KilledCommandTest {
  private static final Path STUDY = Resumed.FIXTURES.resolve("restart.yaml");
  private static final double OUT_OF_REACH = 1e-6;
  private static final int KILLS = 20;
  private static final int KILLED = 128 + 9;

  @TempDir Path folder;
  private @Nullable Process process;

  @AfterEach
  void endTheProcess() throws InterruptedException {
    if (process != null) {
      process.destroyForcibly().waitFor();
    }
  }

  private Path checkpoint() {
    return folder.resolve("checkpoint");
  }

  /** Starts the command, after {@code setting} in its shell. */
  private Process start(String setting, String... options) throws IOException {
    return start(STUDY, setting, options);
  }

  private Process start(Path study, String setting, String... options) throws IOException {
    List<String> words = new ArrayList<>(List.of("sh", "-c", setting + "; exec \"$@\"", "sh"));
    Stream.of(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-XX:-UsePerfData",
            "-cp",
            System.getProperty("java.class.path"),
            Main.class.getName(),
            "run",
            study,
            "--threads=1",
            "--json=-",
            "--relative-error=" + OUT_OF_REACH,
            "--checkpoint=" + checkpoint())
        .forEach(word -> words.add(word.toString()));
    words.addAll(List.of(options));
    process = new ProcessBuilder(words).start();
    return process;
  }

  private static Ran end(Process command) throws IOException, InterruptedException {
    String out = new String(command.getInputStream().readAllBytes(), UTF_8);
    String err = new String(command.getErrorStream().readAllBytes(), UTF_8);
    return new Ran(command.waitFor(), out, err);
  }

  private void awaitMoreThan(long blocks, Process command) throws Exception {
    while (blocks(checkpoint()) <= blocks) {
      assertThat(command.isAlive()).isTrue();
      Thread.sleep(5);
    }
  }

  private void assertEndsAsAnUnbrokenRun() throws IOException {
    String budget = "--max-blocks=" + (blocks(checkpoint()) + 10);
    String precision = "--relative-error=" + OUT_OF_REACH;
    Ran resumed = Resumed.run(STUDY, precision, budget, "--checkpoint", checkpoint());
    assertThat(resumed.err()).contains("resuming");
    assertThat(timeless(resumed)).isEqualTo(timeless(Resumed.run(STUDY, precision, budget)));
  }

  /** Spins until a draft appears beside the checkpoint, so that the kill falls within a save. */
  private void awaitASave(Process command) throws IOException {
    long before = drafts();
    while (drafts() <= before) {
      assertThat(command.isAlive()).isTrue();
    }
  }

  private long drafts() throws IOException {
    try (Stream<Path> files = Files.list(folder)) {
      return files.filter(file -> file.toString().matches(".*\\.\\p{XDigit}+")).count();
    }
  }

  @Test
  @Tag("slow")
  void anEventThatNeverEndsIsShownOnceTheTimeBudgetIsOver() throws Exception {
    Path study = folder.resolve("treadmill.yaml");
    Files.writeString(
        study,
        """
        model: {desmoj: {class: shop.Treadmill, classpath: ['%s']}}
        measure: {kind: steady-state, event: height >= 20}
        method: restart
        """
            .formatted(Path.of("target/test-classes").toAbsolutePath()));
    Ran ran = end(start(study, "true", "--max-time=30s"));
    assertThat(ran.code()).isEqualTo(ExitCode.MODEL_FAILED);
    assertThat(ran.err()).contains("does not end", "Treadmill$Step.eventRoutine", "(seed 1)");
    assertThat(ran.out()).isEmpty();
  }

  @Test
  @Tag("slow")
  void killedAtTwentyMomentsAndResumedEachTimeItEndsAsAnUnbrokenRun() throws Exception {
    Set<Long> seen = new HashSet<>();
    for (int kill = 0; kill < KILLS; kill++) {
      long before = blocks(checkpoint());
      Process command = start(":");
      // In turn: while starting or reading, just after a save, between two, and within one.
      if (kill % 4 == 0) {
        Thread.sleep(300 + 50L * kill);
      } else {
        awaitMoreThan(before, command);
      }
      if (kill % 4 == 2) {
        Thread.sleep(23L * kill);
      } else if (kill % 4 == 3) {
        awaitASave(command);
      }
      assertThat(command.destroyForcibly().waitFor()).isEqualTo(KILLED);
      assertThat(blocks(checkpoint())).isGreaterThanOrEqualTo(before);
      seen.add(blocks(checkpoint()));
    }
    assertThat(seen).hasSizeGreaterThanOrEqualTo(KILLS * 3 / 4);
    assertEndsAsAnUnbrokenRun();
  }

  @Test
  void killedOnceItEndsAsAnUnbrokenRun() throws Exception {
    Process command = start(":");
    awaitMoreThan(0, command);
    assertThat(command.destroyForcibly().waitFor()).isEqualTo(KILLED);
    assertEndsAsAnUnbrokenRun();
  }

  @Test
  void aSecondRunIsRefusedUnderAnyNameOfTheCheckpointUntilTheFirstEnds() throws Exception {
    Process command = start(":");
    awaitMoreThan(0, command);
    Path link = Files.createSymbolicLink(folder.resolve("link"), checkpoint());
    for (Path name : List.of(checkpoint(), link)) {
      Ran second = Resumed.run(STUDY, "--checkpoint", name);
      assertThat(second.code()).isEqualTo(ExitCode.BAD_INPUT);
      assertThat(second.err()).contains("in use by another run");
    }
    command.destroyForcibly().waitFor();
    assertEndsAsAnUnbrokenRun();
    assertThat(folder.resolve(".checkpoint.lock")).doesNotExist();
  }

  @Test
  void aRunInTheSameProcessIsRefusedAndLeavesTheLockInPlace() throws Exception {
    try (CheckpointLock lock = CheckpointLock.take(checkpoint(), note -> {})) {
      assertThat(lock).isNotNull();
      assertThat(Resumed.run(STUDY, "--checkpoint", checkpoint()).err()).contains("in use");
      assertThat(end(start(":", "--max-blocks=5")).err()).contains("in use");
    }
  }

  @Test
  @EnabledOnOs(OS.LINUX)
  void aResultThatStandardOutputCannotTakeEndsWithTwo() throws Exception {
    Ran ran = end(start("exec >/dev/full", "--max-blocks=5"));
    assertThat(ran.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(ran.err()).contains("cannot write to standard output");
  }

  @Test
  void anOutputThatFailsAtItsFirstByteLeavesNothing() throws Exception {
    Ran ran = end(start("ulimit -f 0", "--csv=" + folder.resolve("result.csv")));
    assertThat(ran.code()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(folder).isEmptyDirectory();
  }

  /** SIGTERM takes the same path as Ctrl-C, which a process started in the background ignores. */
  @Test
  void aSignalPrintsTheResultSoFarAndKeepsAllOfIt() throws Exception {
    Process command = start(":");
    awaitMoreThan(0, command);
    command.toHandle().destroy();
    Ran ran = end(command);
    assertThat(ran.code()).as(ran.err()).isEqualTo(ExitCode.BUDGET_ENDED);
    assertThat(ran.json().findValue("blocks").asLong()).isEqualTo(blocks(checkpoint()));
    assertEndsAsAnUnbrokenRun();
  }

  /** A limit on the size of files fails a write half way, as a full disk does. */
  @Test
  void aFullDiskKeepsTheLastGoodCheckpointAndTheStudyEnds() throws Exception {
    Resumed.run(STUDY, "--checkpoint", checkpoint(), "--max-blocks", 5);
    byte[] good = Files.readAllBytes(checkpoint());
    Ran ran = end(start("ulimit -f 1", "--max-blocks=50"));
    assertThat(ran.err()).contains("the last good checkpoint is kept", "lacks the latest blocks");
    assertThat(timeless(ran).findValue("blocks").asLong()).isEqualTo(50);
    assertThat(checkpoint()).hasBinaryContent(good);
    assertThat(drafts()).isZero();
  }
}
