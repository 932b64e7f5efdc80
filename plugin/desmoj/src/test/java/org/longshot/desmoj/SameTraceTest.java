package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.desmoj.Studies.read;
import static org.longshot.desmoj.Studies.stream;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.Worker;
import org.longshot.desmoj.models.Bakery;
import org.longshot.desmoj.models.Clinic;
import org.longshot.desmoj.models.Crowd;
import org.longshot.desmoj.models.PlainRun;
import org.longshot.internal.random.RandomStream;

/**
 * Under Longshot a model does just what it does on the untouched host, given the same uniform
 * numbers, even if it takes nested detours between any two instants.
 */
class SameTraceTest {
  private static final double END = 120.1;

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void eventsRunAsOnThePlainHost(Host host) throws Exception {
    assertSameTrace(host, Bakery.class.getName());
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void processesRunAsOnThePlainHost(Host host) throws Exception {
    assertSameTrace(host, Clinic.class.getName());
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void longListsAndSortedCollectionsRunAsOnThePlainHost(Host host) throws Exception {
    assertSameTrace(host, Crowd.class.getName());
  }

  @Test
  void binsStocksConditionsCooperationAndInterruptsRunAsOnPlainDesmoj() throws Exception {
    assertSameTrace(Hosts.real(), "org.longshot.desmoj.real.Harbour");
  }

  private static void assertSameTrace(Host host, String model) throws Exception {
    long[] plain = plain(host, model);
    assertThat(plain[1]).isGreaterThan(150);
    int threads = Thread.activeCount();
    try (DesmojSimulator simulator = Hosts.load(host, model, ModelOptions.DEFAULT);
        Worker worker = simulator.open()) {
      assertThat(run(worker, stream(1), false)).containsExactly(plain);
      assertThat(run(worker, stream(2), false)).isNotEqualTo(plain);
      assertThat(run(worker, stream(1), true)).containsExactly(plain);
      assertThat(simulator.warnings()).isEmpty();
    }
    assertThat(Thread.activeCount()).isLessThanOrEqualTo(threads);
  }

  private static long[] run(Worker worker, RandomStream main, boolean detours) {
    RandomStream other = stream(3);
    worker.start(main);
    for (int i = 0; worker.advance(END); i++) {
      if (detours) {
        worker.use(other);
        worker.audit(i % 8 == 0);
        detour(worker, other, 2);
        worker.use(main);
      }
    }
    return new long[] {
      (long) read(worker, "digest").getAsDouble(), (long) read(worker, "notes").getAsDouble()
    };
  }

  private static void detour(Worker worker, RandomStream random, int depth) {
    worker.save();
    for (int retrial = 0; retrial < 2; retrial++) {
      worker.redraw();
      Studies.advance(worker, random.nextInt(6));
      if (depth > 1) {
        detour(worker, random, depth - 1);
        Studies.advance(worker, 1);
      }
      worker.restore();
    }
    worker.discard();
  }

  private static long[] plain(Host host, String model) throws Exception {
    List<URL> classpath = new ArrayList<>(List.of(host.location()));
    for (Path entry : Hosts.classpath()) {
      classpath.add(entry.toUri().toURL());
    }
    DoubleSupplier uniforms = stream(1)::nextDouble;
    try (URLClassLoader loader =
        new URLClassLoader(classpath.toArray(URL[]::new), ClassLoader.getPlatformClassLoader())) {
      return (long[])
          loader
              .loadClass(PlainRun.class.getName())
              .getMethod("run", String.class, double.class, DoubleSupplier.class)
              .invoke(null, model, END, uniforms);
    }
  }
}
