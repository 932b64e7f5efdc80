package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.desmoj.Studies.read;
import static org.longshot.desmoj.Studies.stream;

import java.io.IOException;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.Worker;
import org.longshot.desmoj.models.CommonLaws;
import org.longshot.desmoj.models.Delays;
import org.longshot.desmoj.models.Delays.Style;
import org.longshot.desmoj.models.Lamps;
import org.longshot.internal.law.Law;
import org.longshot.internal.sim.Steerable.Source;

/** The tests of a law are Kolmogorov's, each with a false-alarm rate of at most 1e-5. */
class RedrawTest {
  private static final int SAMPLES = 1500;
  private static final double CRITICAL = Math.sqrt(-Math.log(1e-5 / 2) / 2 / SAMPLES);
  private static final Set<Style> UNSEEN = EnumSet.range(Style.PLAIN, Style.HOLD);

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void justThePlainSamplesThatNothingHasSeenAreRedrawn(Host host) {
    assertThat(redrawn(host, List.of())).isEqualTo(with(Style.WHOLE, Style.SCALED));
  }

  @Test
  void aRetrialLeavesAloneADistributionWithHundredsOfPendingDelays() {
    try (DesmojSimulator simulator = Hosts.load(Hosts.BEST, Lamps.class);
        Worker worker = simulator.open()) {
      assertThat(nextTimes(worker, 256, worker::redraw)).as("of 256").isGreaterThan(1);
      assertThat(nextTimes(worker, 257, worker::redraw)).as("of 257").isEqualTo(1);
      assertThat(nextTimes(worker, 257, worker::redrawAll)).as("all").isGreaterThan(1);
    }
  }

  /**
   * How many different times the twentieth failure from now has in 100 retrials, with so many lamps
   * left.
   */
  private static long nextTimes(Worker worker, int left, Runnable redraw) {
    worker.start(stream(1));
    Studies.advance(worker, Lamps.COUNT - left);
    worker.save();
    Set<Double> times = new HashSet<>();
    for (int i = 0; i < 100; i++) {
      redraw.run();
      Studies.advance(worker, 20);
      times.add(worker.time());
      worker.restore();
    }
    worker.discard();
    return times.size();
  }

  @Test
  void aDeclaredDistributionIsRedrawnEvenIfSeenButNotIfChangedOrDependedOn() {
    assertThat(redrawn(Hosts.BEST, List.of("delay")))
        .containsAll(with(Style.STORED, Style.STORED_IN_GETTER, Style.COMPARED, Style.SPAN_STORED))
        .doesNotContain(Style.CLIPPED, Style.ASKED_FOR, Style.FOLLOWED, Style.SUBCLASS);
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aRedrawnDelayHasItsLawGivenTheTimeAlreadySpent(Host host) {
    try (DesmojSimulator simulator = Hosts.load(host, Delays.class);
        Worker worker = simulator.open()) {
      double[] units = new double[SAMPLES];
      double[] wholes = new double[SAMPLES];
      for (int i = 0, run = 0; i < SAMPLES; run++) {
        worker.start(stream(run));
        runUntil(worker, 2);
        if (rang(worker, Style.UNIT) == 0) {
          worker.redraw();
          runUntil(worker, 10);
          units[i] = rang(worker, Style.UNIT);
          wholes[i++] = rang(worker, Style.WHOLE);
        }
      }
      assertThat(distance(units, x -> (5 - x) / 3)).isLessThan(CRITICAL);
      assertThat(distance(units, x -> (5 - x) / 4)).isGreaterThan(CRITICAL);
      assertThat(distance(wholes, x -> (9 - x) / 4)).as("with a tie at 7").isLessThan(CRITICAL);
    }
  }

  @Test
  void theStandInSamplesFromTheLawsThatAreAssumed() {
    assertLaws(Host.standIn(), CommonLaws.class.getName(), 9);
  }

  @Test
  void desmojSamplesFromTheLawsThatAreAssumed() throws IOException {
    assertLaws(Hosts.real(), "org.longshot.desmoj.real.AllLaws", 16);
  }

  private static void assertLaws(Host host, String model, int count) {
    try (DesmojSimulator simulator = Hosts.load(host, model, ModelOptions.DEFAULT);
        Worker worker = simulator.open()) {
      List<Source> sources = worker.sources();
      assertThat(sources).hasSize(count).allMatch(source -> source.law() != null);
      double[][] samples = new double[count][SAMPLES];
      worker.start(stream(1));
      for (int n = 0; n < SAMPLES; n++) {
        Studies.advance(worker, 1);
        for (int i = 0; i < count; i++) {
          samples[i][n] = read(worker, "latest[" + i + "]").getAsDouble();
        }
      }
      for (int i = 0; i < count; i++) {
        Law law = sources.get(i).law();
        assertThat(distance(samples[i], x -> Math.exp(law.logSurvival(x))))
            .as(sources.get(i).name())
            .isLessThan(CRITICAL);
        assertThat(distance(samples[i], x -> Math.exp(law.logSurvival(x / 1.5))))
            .as("%s, stretched", sources.get(i).name())
            .isGreaterThan(CRITICAL);
      }
    }
  }

  /** The largest gap between the sample's survival function and a given one, at the samples. */
  private static double distance(double[] samples, DoubleUnaryOperator survival) {
    double[] sorted = Arrays.stream(samples).sorted().toArray();
    double gap = 0;
    for (int i = 0; i < sorted.length; i++) {
      if (i + 1 == sorted.length || sorted[i + 1] > sorted[i]) {
        double above = 1 - (i + 1.0) / sorted.length;
        gap = Math.max(gap, Math.abs(above - survival.applyAsDouble(sorted[i])));
      }
    }
    return gap;
  }

  /** The styles whose alarms ring at different times in the retrials from one state. */
  private static Set<Style> redrawn(Host host, List<String> declared) {
    ModelOptions options = new ModelOptions(null, null, null, declared);
    try (DesmojSimulator simulator = Hosts.load(host, Delays.class.getName(), options);
        Worker worker = simulator.open()) {
      Set<Style> varied = EnumSet.noneOf(Style.class);
      for (int run = 0; run < 8; run++) {
        Set<List<Object>> outcomes = new HashSet<>();
        worker.start(stream(run));
        worker.save();
        for (int retrial = 0; retrial < 6; retrial++) {
          worker.redraw();
          runUntil(worker, 10);
          for (Style style : Style.values()) {
            if (outcomes.add(List.of(style, rang(worker, style))) && retrial > 0) {
              varied.add(style);
            }
          }
          worker.restore();
        }
      }
      return varied;
    }
  }

  private static Set<Style> with(Style... more) {
    Set<Style> styles = EnumSet.copyOf(UNSEEN);
    styles.addAll(List.of(more));
    return styles;
  }

  private static double rang(Worker worker, Style style) {
    return read(worker, "rang[" + style.ordinal() + "]").getAsDouble();
  }

  private static void runUntil(Worker worker, double time) {
    while (worker.advance(time)) {
      assertThat(worker.time()).isLessThanOrEqualTo(time);
    }
  }
}
