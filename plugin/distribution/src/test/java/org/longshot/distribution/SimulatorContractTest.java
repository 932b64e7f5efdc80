package org.longshot.distribution;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.tngtech.archunit.core.domain.JavaClass;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import java.util.stream.Stream;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.InvalidStudyException;
import org.longshot.desmoj.internal.Host;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Simulator;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.study.internal.reader.StudySource;

/**
 * What {@link Simulation} promises, for every simulator. Each study in {@code src/test/contract} is
 * a case, with an event that is common; a DESMO-J model runs on each host that is installed.
 */
class SimulatorContractTest {
  private static final double NEVER = Double.POSITIVE_INFINITY;

  /** Two means of one law differ by so many standard errors in 1 of 150,000 comparisons. */
  private static final double CHANCE = 4.5;

  private static final List<Named<LoadedStudy>> CASES = new ArrayList<>();

  @BeforeAll
  static void loadTheCases(@TempDir Path folder) throws IOException {
    Path standIn =
        ApiSignature.jar(
            folder.resolve("standin.jar"),
            ApiSignature.classFiles(List.of(Checkout.classes("plugin/standin"))));
    for (Path file : Checkout.list(Path.of("src/test/contract"))) {
      StudySource source = StudySource.of(file, warning -> {});
      CASES.add(named(file, LoadedStudy.read(source, standIn)));
      if (Files.readString(file).contains("desmoj:") && !Host.find(null).isStandIn()) {
        CASES.add(named(file, LoadedStudy.read(source, null)));
      }
    }
  }

  private static Named<LoadedStudy> named(Path file, LoadedStudy study) {
    return Named.of(file.getFileName() + " on " + study.simulator().host(), study);
  }

  @AfterAll
  static void closeTheCases() {
    CASES.forEach(each -> each.getPayload().close());
    CASES.clear();
  }

  static Stream<Named<LoadedStudy>> cases() {
    return CASES.stream();
  }

  @Test
  void everySimulatorHasACase() {
    assertThat(ArchitectureTest.CLASSES.get(Simulator.class).getAllSubclasses())
        .filteredOn(type -> !type.isInterface())
        .extracting(JavaClass::getName)
        .isNotEmpty()
        .isSubsetOf(
            cases().map(each -> each.getPayload().simulator().getClass().getName()).toList());
  }

  @ParameterizedTest
  @MethodSource("cases")
  void unknownNamesAndSeriesAreRefused(LoadedStudy study) {
    try (Run run = new Run(study, 0)) {
      assertThatThrownBy(() -> run.simulation.observe(Expression.parse("nonsense")))
          .isInstanceOf(InvalidStudyException.class)
          .hasMessageContaining("nonsense")
          .hasMessageContaining(study.measure().event().names().iterator().next());
      assertThatThrownBy(() -> run.simulation.watch("nonsense", study.measure().event()))
          .isInstanceOf(InvalidStudyException.class);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRunDependsOnItsStreamAloneAndNotOnEarlierOrOtherRuns(LoadedStudy study) {
    try (Run fresh = new Run(study, 0);
        Run used = new Run(study, 1)) {
      assertThat(fresh.simulation.time()).isZero();
      List<List<Double>> other = used.trace(50);
      used.simulation.save();
      used.trace(50);
      used.simulation.redraw();
      used.start(0);
      List<List<Double>> first = new ArrayList<>();
      for (int i = 0; i < 50; i++) {
        first.addAll(fresh.trace(1));
        assertThat(used.trace(1)).containsExactly(first.get(i));
      }
      assertThat(first).isNotEqualTo(other);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void timeMovesByInstantsAndNeverPastTheHorizon(LoadedStudy study) {
    try (Run run = new Run(study, 0)) {
      Simulation simulation = run.simulation;
      for (double horizon = 0.5; horizon < 100; horizon += 0.5) {
        List<Double> before = run.state();
        long events = simulation.events();
        while (simulation.advance(horizon)) {
          assertThat(simulation.time())
              .isGreaterThan(Math.max(before.get(0), horizon - 0.5))
              .isLessThanOrEqualTo(horizon);
          assertThat(simulation.events()).isGreaterThan(events);
          before = run.state();
          events = simulation.events();
        }
        assertThat(run.state()).isEqualTo(before);
        assertThat(simulation.exhausted()).isFalse();
      }
      assertThat(simulation.time()).isGreaterThan(50);
    }
  }

  /** The hidden state is compared by the future that follows from it on a given stream. */
  @ParameterizedTest
  @MethodSource("cases")
  void aRestoreReturnsToTheWholeSavedStateAndRewindsNeitherCountNorStream(LoadedStudy study) {
    try (Run run = new Run(study, 0)) {
      Simulation simulation = run.simulation;
      Deque<Simulation.State> saved = new ArrayDeque<>();
      List<List<Simulation.State>> twins = new ArrayList<>();
      SplittableRandom script = new SplittableRandom(1);
      for (int step = 0; step < 200; step++) {
        run.trace(script.nextInt(4));
        int action = saved.isEmpty() ? 0 : script.nextInt(3);
        long events = simulation.events();
        List<Double> before = run.state();
        if (action == 0) {
          simulation.save();
          saved.push(simulation.capture());
        } else if (action == 1) {
          simulation.restore();
          twins.add(List.of(saved.getFirst(), simulation.capture()));
        } else {
          simulation.discard();
          saved.pop();
          assertThat(run.state()).isEqualTo(before);
        }
        assertThat(simulation.events()).isEqualTo(events);
      }
      simulation.save();
      List<List<Double>> trial = run.trace(30);
      simulation.restore();
      assertThat(run.trace(30)).isNotEqualTo(trial);
      assertThat(twins)
          .isNotEmpty()
          .allSatisfy(
              pair -> assertThat(run.future(pair.get(1))).isEqualTo(run.future(pair.get(0))));
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void capturedStatesCanBeResumedInAnyOrderAfterAnotherStart(LoadedStudy study) {
    try (Run run = new Run(study, 0)) {
      List<Simulation.State> captured = new ArrayList<>();
      List<List<Double>> seen = new ArrayList<>();
      for (int i = 0; i < 5; i++) {
        run.trace(7);
        captured.add(run.simulation.capture());
        seen.add(run.state());
      }
      assertThat(run.simulation.stateSize()).isPositive();
      run.start(1);
      for (int i : new int[] {3, 0, 4, 3, 1, 2}) {
        run.simulation.resume(captured.get(i));
        assertThat(run.state()).isEqualTo(seen.get(i));
        run.trace(10);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void arrivalsSeeTheStateJustBeforeThem(LoadedStudy study) {
    try (Run run = new Run(study, 0)) {
      Expression event = study.measure().event();
      DoubleSupplier holds = run.simulation.observe(event);
      Simulation.References arrivals = run.simulation.watch(Simulation.ARRIVALS, event);
      run.start(0);
      int count = 0;
      int hits = 0;
      for (int i = 0; i < 500; i++) {
        boolean held = holds.getAsDouble() != 0;
        run.simulation.advance(NEVER);
        assertThat(arrivals.hits()).isEqualTo(held ? arrivals.count() : 0);
        count += arrivals.count();
        hits += arrivals.hits();
      }
      assertThat(hits).isStrictlyBetween(0, count);
    }
  }

  @ParameterizedTest
  @MethodSource("cases")
  void aRedrawKeepsTheLawOfTheFutureAndTheTestCatchesOneThatDoesNot(LoadedStudy study) {
    try (Run run = new Run(study, 0)) {
      SummaryStatistics plain = run.durations(1, simulation -> {});
      assertThat(distance(run.durations(2, Simulation::redraw), plain)).isLessThan(CHANCE);
      Consumer<Simulation> skipsALateEvent =
          simulation -> {
            simulation.save();
            boolean late = !simulation.advance(simulation.time() + plain.getMean() / Run.INSTANTS);
            simulation.restore();
            simulation.discard();
            if (late) {
              simulation.advance(NEVER);
            }
          };
      assertThat(distance(run.durations(3, skipsALateEvent), plain)).isGreaterThan(CHANCE);
    }
  }

  private static double distance(SummaryStatistics one, SummaryStatistics other) {
    return Math.abs(one.getMean() - other.getMean())
        / Math.sqrt(one.getVariance() / one.getN() + other.getVariance() / other.getN());
  }

  /** An open simulation, with readers of its clock and of all its quantities. */
  private static final class Run implements AutoCloseable {
    static final int INSTANTS = 40;

    final Simulation simulation;
    private final List<DoubleSupplier> readers = new ArrayList<>();

    Run(LoadedStudy study, long stream) {
      simulation = study.simulator().open();
      readers.add(simulation::time);
      assertThat(simulation.quantities()).isNotEmpty();
      for (String name : simulation.quantities()) {
        readers.add(simulation.observe(new Expression.Name(name)));
      }
      start(stream);
    }

    void start(long stream) {
      simulation.start(RandomStream.of(1, "contract", stream));
    }

    List<Double> state() {
      return readers.stream().map(DoubleSupplier::getAsDouble).toList();
    }

    List<List<Double>> trace(int instants) {
      List<List<Double>> states = new ArrayList<>();
      for (int i = 0; i < instants; i++) {
        assertThat(simulation.advance(NEVER)).isTrue();
        states.add(state());
      }
      return states;
    }

    List<List<Double>> future(Simulation.State from) {
      start(-1);
      simulation.resume(from);
      return trace(15);
    }

    /** How long independent runs take for their first instants, with an action before each. */
    SummaryStatistics durations(long stream, Consumer<Simulation> action) {
      RandomStream random = RandomStream.of(1, "contract", stream);
      SummaryStatistics durations = new SummaryStatistics();
      for (int run = 0; run < 1000; run++) {
        simulation.start(random);
        for (int i = 0; i < INSTANTS; i++) {
          action.accept(simulation);
          simulation.advance(NEVER);
        }
        durations.addValue(simulation.time());
      }
      return durations;
    }

    @Override
    public void close() {
      simulation.close();
    }
  }
}
