package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.ExternalEvent;
import desmoj.core.simulator.Model;
import desmoj.core.simulator.TimeSpan;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Consumer;
import org.apache.commons.math3.distribution.TDistribution;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.longshot.desmoj.internal.Host;
import org.longshot.lre.LrePoint;

class LreStatisticTest {
  /**
   * Waiting times of M/M/1 at load 0.5, by Lindley's recursion, run until the tail at 4 is precise.
   */
  public static final class Waits extends Model implements Consumer<Path> {
    private LreStatistic waits;
    private LreStatistic unused;
    private double wait;

    public Waits() {
      super(null, "waits", true, false);
    }

    @Override
    public void accept(Path folder) {
      Experiment experiment = new Experiment("waits", folder.toString());
      experiment.setShowProgressBar(false);
      experiment.setSilent(true);
      connectToExperiment(experiment);
      experiment.stop(waits.reached(4, 0.2));
      experiment.start();
      experiment.report();
      experiment.finish();
    }

    @Override
    public String description() {
      return "Waiting times.";
    }

    @Override
    public void init() {
      waits = new LreStatistic(this, "waiting time", 1, 4, 1, true, false);
      unused = new LreStatistic(this, "unused", true, false);
    }

    @Override
    public void doInitialSchedules() {
      unused.update(Double.NaN);
      SplittableRandom random = new SplittableRandom(1);
      new ExternalEvent(this, "customer", false) {
        @Override
        public void eventRoutine() {
          wait = Math.max(0, wait + random.nextExponential() - 2 * random.nextExponential());
          waits.update(new TimeSpan(wait));
          schedule(new TimeSpan(1));
        }
      }.schedule();
    }
  }

  @TempDir Path folder;

  @Test
  void theRunStopsByItselfAndTheTailIsInTheReport() throws IOException {
    Waits model = new Waits();
    model.accept(folder);
    LrePoint last = model.waits.curve().points().get(3);
    assertThat(last.relativeError()).isLessThanOrEqualTo(0.2);
    // Four standard errors: a false alarm about once in 5,000 seeds.
    assertThat(last.tail()).isCloseTo(0.5 * Math.exp(-2), within(4 * last.standardError()));
    assertReportShows(last);
    model.waits.reset();
    assertThat(model.waits.curve().observations()).isZero();
  }

  @Test
  void theTailIsInTheReportOfDesmojItself(@TempDir Path other) throws Exception {
    Host host = Host.find(null);
    Assumptions.assumeFalse(host.isStandIn(), "DESMO-J is not installed");
    List<URL> path = new ArrayList<>(List.of(host.location()));
    for (Class<?> type :
        List.of(Waits.class, LreStatistic.class, LrePoint.class, TDistribution.class)) {
      path.add(type.getProtectionDomain().getCodeSource().getLocation());
    }
    try (URLClassLoader real =
        new URLClassLoader(path.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      @SuppressWarnings("unchecked")
      var model =
          (Consumer<Path>) real.loadClass(Waits.class.getName()).getConstructor().newInstance();
      model.accept(folder);
    }
    Waits onStandIn = new Waits();
    onStandIn.accept(other);
    assertReportShows(onStandIn.waits.curve().points().get(3));
  }

  private void assertReportShows(LrePoint point) throws IOException {
    assertThat(Files.readString(folder.resolve("waits_report.html"), StandardCharsets.ISO_8859_1))
        .contains(
            "Tails (LRE)",
            "waiting time",
            "1<br>2<br>3<br>4",
            String.format(Locale.ROOT, "%.4e", point.tail()),
            "Too few samples",
            "not finite: 1 of");
  }
}
