package org.longshot.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.ModelException;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;
import org.longshot.internal.study.StudySnapshot;
import org.longshot.study.internal.cluster.Cluster;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.study.internal.reader.ModelFiles;
import org.longshot.study.internal.reader.StudySource;

@TestInstance(TestInstance.Lifecycle.PER_CLASS)
@Timeout(300)
@Tag("ci")
class LocalModeTest {
  private static final Path PLANS = Path.of("../cli/src/test/resources/checkpoints/1");
  private static final Stopping FEW_BLOCKS = new Stopping(0.1, null, 61);

  private final Cluster cluster = connectUnderKryo();

  /** Many clusters set these for all applications. */
  private static Cluster connectUnderKryo() {
    Map<String, String> settings =
        Map.of(
            "spark.serializer", "org.apache.spark.serializer.KryoSerializer",
            "spark.kryo.registrationRequired", "true");
    settings.forEach(System::setProperty);
    try {
      return new SparkConnector().connect("local[3]", notice -> {});
    } finally {
      settings.keySet().forEach(System::clearProperty);
    }
  }

  @AfterAll
  void stopSpark() {
    cluster.close();
  }

  private static StudySource source(Path file, String... overrides) {
    return StudySource.of(file, warning -> {}).with(List.of(overrides));
  }

  private static StudyResult run(StudySource source, Stopping stopping, Consumer<StudyRunner> set) {
    try (LoadedStudy file = LoadedStudy.read(source, null)) {
      StudyRunner runner = new StudyRunner(file.study(stopping, 7, 1));
      set.accept(runner);
      return runner.run();
    }
  }

  private Consumer<StudyRunner> onSpark(StudySource source) {
    return runner ->
        runner.blocksFrom(cluster.blocks(source, ModelFiles.of(source, null), warning -> {}));
  }

  private static void assertLocal(StudyResult result, StudySource source, Stopping stopping) {
    assertThat(result.blocks()).isGreaterThan(1);
    assertThat(result)
        .usingRecursiveComparison()
        .ignoringFields("seconds")
        .isEqualTo(run(source, stopping, runner -> {}));
  }

  @ParameterizedTest
  @ValueSource(strings = {"auto", "splitting", "restart-lre", "swap", "steered", "failure-biasing"})
  void eachKindOfPlanGivesTheLocalResult(String name) {
    StudySource source = source(PLANS.resolve(name + ".yaml"));
    assertLocal(run(source, FEW_BLOCKS, onSpark(source)), source, FEW_BLOCKS);
  }

  @Test
  void weightWindowsGiveTheLocalResultAndItsWays() {
    StudySource source = source(PLANS.resolve("restart.yaml"), "method=weight-windows");
    Stopping stopping = new Stopping(0.1, null, 45);
    StudyResult result = run(source, stopping, onSpark(source));
    StudyResult local = run(source, stopping, runner -> {});
    assertThat(result.interval()).isEqualTo(local.interval());
    assertThat(result.ways()).isNotEmpty().isEqualTo(local.ways());
    assertThat(result.sensitivities()).isNotEmpty().isEqualTo(local.sensitivities());
  }

  @Test
  void aProcessModelGivesTheLocalResult() {
    StudySource source =
        source(
            Path.of("../examples/studies/barber-shop.yaml"), "measure.level=6", "method=restart");
    Stopping stopping = new Stopping(0.1, null, 9);
    assertLocal(run(source, stopping, onSpark(source)), source, stopping);
  }

  @Test
  void aLauncherGivesTheLocalResult() {
    String text =
        """
        model: {desmoj: {main: org.longshot.examples.Depot, classpath: [target/classes]}}
        measure: {kind: within, event: trucks >= 12}
        method: crude
        """;
    StudySource source = new StudySource("study", text, Path.of("../examples"), List.of());
    Stopping stopping = new Stopping(0.01, null, 4);
    assertLocal(run(source, stopping, onSpark(source)), source, stopping);
  }

  @Test
  void aFileOfSamplesTravelsWithItsNetwork(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("times.txt"), "0.5\n0.25\n1.5\n");
    String text =
        """
        model: {network: {q: {arrivals: {exponential: {rate: 1}}, service: {samples: {file: times.txt}}}}}
        measure: {kind: steady-state, event: q >= 5}
        method: crude
        """;
    StudySource source = new StudySource("study", text, folder, List.of());
    assertLocal(run(source, FEW_BLOCKS, onSpark(source)), source, FEW_BLOCKS);
  }

  @Test
  void aResumedStudyStopsAtTheSameBlockWithinAWave() {
    StudySource source = source(PLANS.resolve("restart.yaml"));
    AtomicReference<StudySnapshot> last = new AtomicReference<>();
    run(source, FEW_BLOCKS, runner -> runner.onSnapshot(Duration.ofDays(1), last::set));
    Stopping precise = new Stopping(0.03, null, Long.MAX_VALUE);
    StudyResult result =
        run(source, precise, onSpark(source).andThen(runner -> runner.resumeFrom(last.get())));
    assertThat(result.converged()).isTrue();
    assertLocal(result, source, precise);
  }

  @Test
  void theTimeBudgetEndsTheWaves() {
    StudySource source = source(PLANS.resolve("crude.yaml"));
    StudyResult result =
        run(source, new Stopping(1e-9, Duration.ofSeconds(2), 1L << 40), onSpark(source));
    assertThat(result.converged()).isFalse();
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("time budget"));
  }

  @Test
  void aModelThatIsAnotherOnTheExecutorsIsRefused() {
    StudySource source =
        source(Path.of("../examples/studies/mm1-21.yaml"), "measure.level=3", "method=crude");
    StudySource other = source.with(List.of("model.desmoj.arguments=[0.5, 1, 22]"));
    assertThatThrownBy(() -> run(source, FEW_BLOCKS, onSpark(other)))
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("behaves differently on a Spark executor");
  }
}
