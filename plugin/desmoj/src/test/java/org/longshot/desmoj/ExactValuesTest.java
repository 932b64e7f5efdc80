package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.desmoj.Studies.steadyState;

import java.util.List;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.Result;
import org.longshot.analytic.BirthDeath;
import org.longshot.analytic.Distribution;
import org.longshot.analytic.MG1;
import org.longshot.analytic.MM1N;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.models.Garage;
import org.longshot.desmoj.models.Idioms;
import org.longshot.examples.BarberShop;
import org.longshot.examples.HelpDesk;
import org.longshot.examples.PacketBuffer;
import org.longshot.examples.PostOffice;
import org.longshot.examples.Workshop;
import org.longshot.internal.study.StudyRunner;

/** Untuned RESTART on each style of model, on each host. */
@Tag("ci")
class ExactValuesTest {
  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void anEventModelAgrees(Host host) {
    assertAgrees(
        Hosts.load(host, PacketBuffer.class, 0.4, 1, 22), "packets >= 22", MM1N.of(0.4, 22).loss());
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aProcessModelAgrees(Host host) {
    assertAgrees(
        Hosts.load(host, BarberShop.class, 0.4, 1, 22), "customers >= 22", MM1N.of(0.4, 22).loss());
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aModelInTheEverydayStyleAgrees(Host host) {
    double exact = MG1.of(0.5, Distribution.uniform(0.5, 1.5)).tail(16);
    assertAgrees(Hosts.load(host, PostOffice.class, 0.5, 0.5, 1.5), "waiting >= 15", exact);
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void machineRepairOnAResourceAgrees(Host host) {
    double exact = BirthDeath.machineRepair(12, 0.02, 1, 2).tail(9);
    assertThat(exact).isLessThan(1e-9);
    assertAgrees(Hosts.load(host, Workshop.class, 12, 0.02, 1, 2), "broken >= 9", exact);
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aModelDrivenByMathRandomAgrees(Host host) {
    assertAgrees(Hosts.load(host, HelpDesk.class, 0.4, 1), "calls >= 23", Math.pow(0.4, 23));
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void theAgeOfAHeavyTailedServiceLeadsTheWay(Host host) {
    try (DesmojSimulator model = Hosts.load(host, Garage.class, false)) {
      Result result =
          new StudyRunner(Studies.restart(model, steadyState("cars >= 30"), 0.25)).run();
      Studies.assertAgrees(result, MG1.of(0.2, Distribution.weibull(0.5, 1)).tail(30));
      assertThat((String) result.details().get("importance")).contains("tail_hazard");
      assertThat(result.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @MethodSource(Hosts.ALL)
  void aHeavyTailThatCannotBeRedrawnEarnsAWarning(Host host) {
    try (DesmojSimulator model = Hosts.load(host, Garage.class, true)) {
      Result result = new StudyRunner(Studies.restart(model, steadyState("cars >= 8"), 0.5)).run();
      assertThat(result.warnings())
          .anyMatch(warning -> warning.contains("'repair' has a heavy tail"));
    }
  }

  private static void assertAgrees(DesmojSimulator model, String event, double exact) {
    try (model) {
      Result result = new StudyRunner(Studies.restart(model, steadyState(event), 0.25)).run();
      Studies.assertAgrees(result, exact);
      assertThat(result.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @Tag("slow")
  @MethodSource(Hosts.ALL)
  void removalByIteratorAndActivationAfterTheCurrentEventAgree(Host host) {
    for (String idiom : List.of("iterator", "activateAfter")) {
      Studies.assertAgrees(
          Studies.runCrude(
              Hosts.load(host, Idioms.class, idiom), Studies.within("line >= 6", 10), 0.1),
          BirthDeath.queue(0.5, 1, 1, 6).within(0, 6, 10));
    }
  }
}
