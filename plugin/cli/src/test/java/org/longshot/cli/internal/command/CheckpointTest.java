package org.longshot.cli.internal.command;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.cli.internal.command.Resumed.run;
import static org.longshot.cli.internal.command.Resumed.timeless;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

class CheckpointTest {
  private static final Path STUDY = Resumed.FIXTURES.resolve("restart.yaml");

  @TempDir Path folder;
  private Path file = Path.of("");

  @BeforeEach
  void nameTheCheckpoint() {
    file = folder.resolve("study.checkpoint");
  }

  private Ran resume(Path study, Object... options) {
    return run(study, Stream.concat(Stream.of("--checkpoint", file), Stream.of(options)).toArray());
  }

  private void assertRefused(String reason, Path study, Object... options) throws IOException {
    byte[] before = Files.readAllBytes(file);
    Ran ran = resume(study, options);
    assertThat(ran.code()).as(ran.err()).isEqualTo(ExitCode.BAD_INPUT);
    assertThat(ran.err()).contains(file.toString(), reason).doesNotContain("\tat ");
    assertThat(ran.out()).isEmpty();
    assertThat(file).hasBinaryContent(before);
  }

  /** Edits the file as another release might have written it, with a checksum that fits. */
  private void rewrite(String pattern, String replacement)
      throws IOException, NoSuchAlgorithmException {
    String old = Files.readString(file).replaceFirst("sha256 \\w+\n$", "");
    String text = old.replaceFirst(pattern, replacement);
    assertThat(text).isNotEqualTo(old);
    byte[] sum = MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8));
    Files.writeString(file, text + "sha256 " + HexFormat.of().formatHex(sum) + "\n");
  }

  @ParameterizedTest
  @MethodSource("org.longshot.cli.internal.command.Resumed#studies")
  void aStudyInThreePiecesEndsExactlyAsAnUnbrokenOne(Path study) throws IOException {
    Ran unbroken = run(study, "--max-blocks", 70, "--threads", 1);
    resume(study, "--max-blocks", 1);
    resume(study, "--max-blocks", 7, "--threads", 3);
    Ran last = resume(study, "--max-blocks", 70);
    assertThat(last.err()).contains("after 7 blocks");
    assertThat(timeless(last)).isEqualTo(timeless(unbroken));
    assertThat(last.code()).isEqualTo(unbroken.code());
  }

  @Test
  void aTighterPrecisionGoesOnAndALooserOneKeepsWhatIsThere() throws IOException {
    assertThat(resume(STUDY).code()).isZero();
    long coarse = Resumed.blocks(file);
    Ran tighter = resume(STUDY, "--relative-error", 0.02);
    assertThat(tighter.err()).contains("after " + coarse + " blocks");
    assertThat(Resumed.blocks(file)).isGreaterThan(coarse);
    assertThat(timeless(tighter)).isEqualTo(timeless(run(STUDY, "--relative-error", 0.02)));
    assertThat(timeless(resume(STUDY)).get("estimate")).isEqualTo(tighter.json().get("estimate"));
  }

  @Test
  void aStudyThatNeverSawItsEventIsResumedToo() throws IOException {
    Path study = Resumed.FIXTURES.resolve("crude.yaml");
    resume(study, "--set", "measure.level=60", "--max-blocks", 3);
    assertThat(timeless(resume(study, "--set", "measure.level=60", "--max-blocks", 9)))
        .isEqualTo(timeless(run(study, "--set", "measure.level=60", "--max-blocks", 9)));
  }

  @Test
  void aSweepKeepsEachValueAndMayGainMore() throws IOException {
    resume(STUDY, "--sweep", "measure.level=6,8", "--max-blocks", 5);
    Ran last = resume(STUDY, "--sweep", "measure.level=6,7,8");
    assertThat(last.err().lines().filter(line -> line.contains("after 5 blocks"))).hasSize(2);
    assertThat(timeless(last)).isEqualTo(timeless(run(STUDY, "--sweep", "measure.level=6,7,8")));
    assertRefused("a sweep of measure.level", STUDY);
  }

  @Test
  void aMovedStudyWithNewCommentsAndACheckpointWithWindowsLineEndsStillFit() throws IOException {
    resume(STUDY, "--max-blocks", 5);
    Files.writeString(file, Files.readString(file).replace("\n", "\r\n"));
    Path moved = Files.writeString(folder.resolve("b.yaml"), "# new\n" + Files.readString(STUDY));
    assertThat(resume(moved).err()).contains("after 5 blocks");
  }

  @ParameterizedTest
  @CsvSource({
    "--seed, 2, another seed",
    "--set, measure.level=11, another study",
    "--set, model.network.b.service.exponential.rate=3.5, the model differs",
    "--set, method.importance=b, the method differs",
    "--sweep, measure.level=10, with no sweep"
  })
  void anotherStudyOrSeedIsRefused(String flag, String value, String reason) throws IOException {
    resume(STUDY, "--max-blocks", 5);
    assertRefused(reason, STUDY, flag, value);
  }

  @Test
  void aFileThatIsCutShortOrHasAFlippedBitIsRefused() throws IOException {
    resume(STUDY, "--max-blocks", 5);
    byte[] whole = Files.readAllBytes(file);
    for (int at = whole.length - 1; at > 0; at -= whole.length / 10) {
      Files.write(file, Arrays.copyOf(whole, at));
      assertRefused("damaged", STUDY);
      byte[] flipped = whole.clone();
      flipped[at] ^= 1;
      Files.write(file, flipped);
      assertRefused("damaged", STUDY);
    }
    Files.writeString(file, "");
    assertRefused("it is empty", STUDY);
    Files.writeString(file, Files.readString(STUDY));
    assertRefused("not a checkpoint", STUDY);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "checkpoint 2 | checkpoint 3 | newer format 3",
        "\"kind\" : \"restart | \"kind\" : \"novel | the kind novel of plan is unknown",
        "checkpoint 2 | checkpoint 1 | does not know",
        "\"warmUp\" : [^,]*, | '' | warmUp",
        "\"warmUp\" | \"novel\" : 1, \"warmUp\" | novel",
        "\"merge\" : \\[ | \"merge\" : [ 1.0, | merged blocks",
        "(\"merge\" : [^\\]]*) | $1, 1.0 | merged blocks",
        "\"logEstimate\" : - | \"logEstimate\" : -1 | merged blocks"
      })
  void whatAnotherReleaseMeantDifferentlyIsRefused(String old, String edited, String reason)
      throws Exception {
    resume(STUDY, "--max-blocks", 5);
    rewrite(old, edited);
    assertRefused(reason, STUDY);
  }

  @Test
  void anotherReleasesCheckpointIsResumedWithANote() throws Exception {
    resume(STUDY, "--max-blocks", 5);
    rewrite("\"release\" : \"[^\"]*", "\"release\" : \"0.0.1");
    assertThat(resume(STUDY).err()).contains("Longshot 0.0.1", "after 5 blocks");
  }

  @Test
  void aPlaceThatCannotHoldACheckpointIsRefusedBeforeTheRun() {
    assertThat(run(STUDY, "--checkpoint", folder).err()).contains("it is a folder");
    assertThat(run(STUDY, "--checkpoint", folder.resolve("a/b")).err()).contains("does not exist");
    assertThat(resume(STUDY, "--csv", file).err()).contains("named twice");
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void aDesmojModelIsResumedUntilItsBuildChanges() throws Exception {
    Path classes = Files.createDirectories(folder.resolve("shop"));
    try (Stream<Path> compiled = Files.list(Path.of("target/test-classes/shop"))) {
      for (Path one : compiled.filter(path -> path.toString().contains("Kiosk")).toList()) {
        Files.copy(one, classes.resolve(one.getFileName()));
      }
    }
    Path study =
        Files.writeString(
            folder.resolve("kiosk.yaml"),
            """
            model: {desmoj: {class: shop.Kiosk, arguments: [0.5, 1000]}}
            measure: {kind: steady-state, event: customers >= 3}
            method: crude
            """);
    resume(study, "--max-blocks", 2, "--threads", 1);
    Files.writeString(folder.resolve("nohup.out"), "a log beside the classes is no new build");
    Ran last = resume(study, "--max-blocks", 5, "--threads", 1);
    assertThat(last.err()).contains("after 2 blocks");
    assertThat(timeless(last)).isEqualTo(timeless(run(study, "--max-blocks", 5, "--threads", 1)));

    Path resource = Files.writeString(classes.resolve("rates.properties"), "arrivals=2");
    assertRefused("another build of the model", study);
    Files.delete(resource);
    rewrite("\"behaviour\" : \"", "$0f");
    assertRefused("behaves differently", study);
    rewrite("\"host\" : \"", "$0other-");
    assertRefused("another host", study);
  }
}
