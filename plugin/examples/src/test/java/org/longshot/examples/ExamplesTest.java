package org.longshot.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.Assumptions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ExamplesTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "PacketBuffer",
        "BarberShop",
        "PostOffice",
        "PoissonMultiplexer",
        "TwoGapMultiplexer",
        "SemiMarkovMultiplexer",
        "Tandem",
        "Workshop",
        "Depot"
      })
  void anExampleTakesTheSameCourseOnBothHosts(String model) throws Exception {
    List<String> ours = new Recorder().apply(model);
    assertThat(ours).hasSize(1500);
    URL[] path = {desmojJar(), location(Depot.class), location(Recorder.class)};
    try (URLClassLoader real = new URLClassLoader(path, ClassLoader.getPlatformClassLoader())) {
      @SuppressWarnings("unchecked")
      var recorder =
          (Function<String, List<String>>)
              real.loadClass(Recorder.class.getName()).getConstructor().newInstance();
      assertThat(recorder.apply(model)).isEqualTo(ours);
    }
  }

  @Test
  void theProcessModelLosesTheSameCustomersAsItsEventTwin() {
    PacketBuffer events = new PacketBuffer(0.9, 1, 4);
    BarberShop processes = new BarberShop(0.9, 1, 4);
    Recorder.run(events, () -> events.lost == 100);
    Recorder.run(processes, () -> processes.lost == 100);
    assertThat(processes.presentTime()).isEqualTo(events.presentTime());
    assertThat(processes.customers.averageLength()).isEqualTo(events.packets.averageLength());
  }

  @Test
  void theHelpDeskRunsWithoutAnyDistribution() {
    HelpDesk desk = new HelpDesk(2, 1);
    Recorder.run(desk, () -> desk.calls == 50);
    assertThat(desk.calls).isEqualTo(50);
  }

  private static URL location(Class<?> type) {
    return type.getProtectionDomain().getCodeSource().getLocation();
  }

  private static URL desmojJar() throws IOException {
    String installed =
        System.getProperty("user.home") + "/.m2/repository/desmoj/desmoj/2.5.1e/desmoj-2.5.1e.jar";
    Path jar = Path.of(System.getenv().getOrDefault("DESMOJ_JAR", installed));
    if (!Files.isRegularFile(jar)) {
      System.out.println("Not compared with DESMO-J: there is no " + jar + ". Set DESMOJ_JAR.");
      Assumptions.abort();
    }
    return jar.toUri().toURL();
  }
}
