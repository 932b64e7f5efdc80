package org.longshot.cli.internal.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;

class UsualRunTest {
  private final PrintWriter nowhere = new PrintWriter(Writer.nullWriter());
  private final Session session = new Session(nowhere, nowhere, false, new Interruption());

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run a.yaml",
        "run --verbose size --threads 3 --seed 1e3 --relative-error 1/20 --json - --csv b.csv",
        "run --set a=1,2 --max-time 1h30m --set b=\"x\" --max-blocks 7 --max-events 2e6 @a.yaml",
        "run a.yaml --desmoj ${user.home}.jar --verbose"
      })
  void readsALineAsPicocliDoes(String line) {
    String[] words = line.split(" ", -1);
    CommandSpec parsed =
        Main.commandLine(session, words).parseArgs(words).subcommand().commandSpec();
    CommandSpec usual = CommandSpec.forAnnotatedObject(UsualRun.read(session, words).orElseThrow());
    assertThat(values(usual)).hasSizeGreaterThan(12).containsExactlyElementsOf(values(parsed));
  }

  private static List<String> values(CommandSpec command) {
    return command.args().stream()
        .filter(flag -> !flag.inherited() && !flag.toString().matches(".*(help|version).*"))
        .map(UsualRunTest::describe)
        .toList();
  }

  private static String describe(ArgSpec flag) {
    Object value = flag.getValue();
    return flag + " = " + (value instanceof Object[] items ? List.of(items) : value);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "run",
        "check a.yaml",
        "run a.yaml b.yaml",
        "run a.yaml -",
        "run a.yaml --help",
        "run a.yaml --seed",
        "run a.yaml --seed x",
        "run a.yaml --seed -1",
        "run a.yaml --seed=1",
        "run a.yaml --seed 1 --seed 2",
        "run a.yaml --verbose --verbose",
        "run a.yaml --threads 1e1",
        "run a.yaml --json --verbose",
        "run a.yaml --report a.html",
        "run -- a.yaml"
      })
  void leavesAllOtherLinesToPicocli(String line) {
    assertThat(UsualRun.read(session, line.split(" ", -1))).isEmpty();
  }

  @Test
  @Tag("slow")
  void theLaunchersStudiesRun() {
    assertThat(WarmUp.run(Path.of("../examples/studies"))).isEmpty();
  }
}
