package org.longshot.internal.windows;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.Result;
import org.longshot.internal.measure.Path;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyRunner;
import org.longshot.internal.ways.Cast;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.study.internal.reader.StudySource;

/**
 * A guide that has learned nothing, and tries every probe far too often, must agree with plain
 * simulation. On a mild event both are sharp, so a wrong weight of any probe shows.
 */
@Tag("ci")
class ProbeWeightsTest {
  private static final String MEDLEY =
      "{desmoj: {class: org.longshot.study.models.Medley, classpath: target/test-classes}}";
  private static final String CLOSING =
      "{desmoj: {class: org.longshot.study.models.Kiosk, classpath: target/test-classes, arguments: [closing]}}";
  private static final String NETWORK =
      """
      {network: {
        a: {arrivals: {semi-markov: {
              gaps: [{exponential: {rate: 0.1}}, {deterministic: {value: 0}}, {uniform: {low: 1, high: 9}}],
              transitions: [[0.6, 0.3, 0.1], [0.6, 0.3, 0.1], [0.6, 0.3, 0.1]]}},
            service: {lognormal: {mean: 1, sd: 1}}, next: {b: 0.9}},
        b: {arrivals: {exponential: {rate: 0.05}}, service: {exponential: {rate: 1}}, servers: 2}}}""";
  private static final String SYSTEM =
      """
      {system: {repairers: 1, components: {
        pump: {count: 3, lifetime: {weibull: {shape: 2, mean: 30}}, repair: {lognormal: {mean: 1, sd: 1.5}}},
        valve: {count: 2, lifetime: {exponential: {mean: 60}}, repair: {exponential: {mean: 1}}}}}}""";

  static Stream<String> studies() {
    return Stream.of(
            MEDLEY + "\nmeasure: {kind: within, time: 8, event: customers >= 5}",
            MEDLEY + "\nmeasure: {kind: at, time: 6, event: customers >= 3}",
            NETWORK + "\nmeasure: {kind: steady-state, event: a + b >= 4}",
            NETWORK + "\nmeasure: {kind: at-arrivals, event: a >= 3}",
            NETWORK + "\nmeasure: {kind: per-cycle, event: a + b >= 4}",
            SYSTEM + "\nmeasure: {kind: mean-time-between, event: pump + valve >= 3}",
            SYSTEM + "\nmeasure: {kind: within, time: 20, event: pump + valve >= 2}",
            CLOSING + "\nmeasure: {kind: at, time: 20, event: customers >= 3}")
        .map(text -> "model: " + text);
  }

  /** One for each simulator. */
  static Stream<String> quickStudies() {
    List<String> all = studies().toList();
    return Stream.of(all.get(0), all.get(2), all.get(6));
  }

  @ParameterizedTest
  @MethodSource("quickStudies")
  void anyGuideGivesThePlainValueOnEachSimulator(String text) {
    compare(text, 0.05);
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource("studies")
  void anyGuideGivesThePlainValue(String text) {
    compare(text, 0.03);
  }

  private static void compare(String text, double precision) {
    StudySource source = new StudySource("study", text, java.nio.file.Path.of("."), List.of());
    try (LoadedStudy loaded = LoadedStudy.read(source, null)) {
      Result plain = run(loaded, new CrudeEstimator(), precision);
      Result probed = run(loaded, ProbeWeightsTest::lavish, precision);

      assertThat(probed.relativeError()).isLessThanOrEqualTo(precision);
      assertThat(probed.estimate())
          .isCloseTo(
              plain.estimate(),
              within(4 * Math.hypot(plain.standardError(), probed.standardError())));
    }
  }

  private static Result run(LoadedStudy loaded, Estimator estimator, double precision) {
    Stopping stopping = Stopping.DEFAULT.withRelativeError(precision);
    return new StudyRunner(
            new Study(loaded.simulator(), loaded.measure(), estimator, stopping, 1, 1))
        .run();
  }

  private static Plan lavish(PilotRun run) {
    Path path = run.path();
    Sensor sensor = new Sensor(path, List.of());
    Prober prober = new Prober(path, sensor);
    ModelSurvey survey =
        new ModelSurvey(
            path,
            sensor,
            prober,
            new Catalogue(path, sensor, null),
            RandomStream.of(1, "survey", 0));
    survey.begin();
    prober.detach();
    List<Probe> probes = survey.repertoire.update(sensor.kinds);
    double[] chances =
        Arrays.stream(survey.repertoire.exploring()).map(c -> Math.max(0.1, 2 * c)).toArray();
    Axis levels = new Axis(0, new double[] {0, 4});
    Term slope = new Term(new Axis(0, new double[1]), levels, new double[] {0, 4});
    Landscape landscape = new Landscape(List.of(slope), levels, new double[] {0, 3});
    survey.repertoire.sources(false).forEach(sensor.kinds::ofDraws);
    Helm helm =
        new Helm(
            sensor.kinds.all().stream()
                .map(
                    kind ->
                        new Helm.Rule(
                            kind.name,
                            new int[] {0, Helm.Rule.LEAF, Helm.Rule.LEAF},
                            new double[] {
                              1, kind.number % 2 == 0 ? 1.7 : 0.6, kind.number % 3 == 0 ? 0.7 : 1.4
                            },
                            new int[] {2, 0, 0}))
                .toList());
    boolean longRun = run.measure().longRun();
    Home home = longRun ? new Home(List.of(new Home.Range(0, 0, 0))) : Home.NOWHERE;
    return new WindowsPlan(
        List.of(sensor.features().get(0)),
        new Guide(
            landscape,
            home,
            Chances.even(probes, chances),
            helm,
            Guide.FLOOR,
            Double.POSITIVE_INFINITY,
            0),
        longRun ? 0 : 200,
        longRun ? 1000 * survey.pace() : 0,
        List.of(),
        new WindowsPlan.Findings(List.of(), false, Cast.NONE));
  }
}
