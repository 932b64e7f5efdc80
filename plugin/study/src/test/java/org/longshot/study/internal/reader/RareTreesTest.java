package org.longshot.study.internal.reader;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.longshot.internal.study.StudyResult;

/** Rare failures of fault trees, against the exact solver and against closed forms. */
class RareTreesTest {
  private static final String PLANT =
      """
      toplevel Plant;
      Plant or Pumps Late;
      Pumps and East West;
      East wsp P1 Reserve;
      West wsp P2 Reserve;
      Late pand Sensor Valve;
      Surge pdep=0.001 Valve P1 P2;
      Round 2insp0.5 Sensor Reserve;
      P1 lambda=2e-4 repair=0.5;
      P2 lambda=1e-4 repair=1;
      Reserve lambda=3e-4 dorm=0.2;
      Sensor lambda=1e-3 phases=2 interval=1;
      Valve lambda=1e-6 repair=2;
      """;

  @TempDir Path folder;

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(
      strings = {
        "within, time: 50",
        "at, time: 50",
        "steady-state",
        "mean-time-between",
        "at-arrivals",
        "mean-time-to",
        "before, until: Sensor",
        "within, time: 50, event: East and not West and Sensor + Valve == 1"
      })
  void everyMeasureAgreesWithTheChain(String measure) {
    StudySource study = Trees.study(folder, PLANT, measure);
    assertThat(Trees.assertEstimates(study, Trees.exact(study)).method())
        .isEqualTo("importance-sampling");
  }

  /** Trees whose likeliest cut sets are ruled out by their order, or by the youth of a spare. */
  static Stream<Arguments> misleadingCutSets() {
    String inspected =
        "T pand E V S A; V 2of2 C D; S wsp B F; X fdep A E C; I 2insp2 A B C D E F;"
            + " A lambda=1e-3; B lambda=6e-3; C lambda=2e-3 phases=3; D lambda=3e-3; E lambda=5e-3; F lambda=2e-3;";
    String struck =
        "T pand-excl P G; G pand-excl A B C; X pdep=0.3 C P B; I 2insp6 P A B C;"
            + " P lambda=3e-3; A lambda=6e-3; B lambda=2e-3 phases=3 interval=1; C lambda=3e-3;";
    String young =
        "T csp A B C; I 1insp2 A B C; A lambda=1e-5; B lambda=2e-5 phases=3; C lambda=1e-5 phases=3;";
    return Stream.of(
        arguments(inspected, "within, time: 100"),
        arguments(inspected, "at, time: 5"),
        arguments(struck, "mean-time-to"),
        arguments(struck, "steady-state"),
        arguments(young, "mean-time-between"));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource
  void misleadingCutSets(String tree, String measure) {
    StudySource study = Trees.study(folder, "toplevel T;" + tree, measure);
    assertThat(Trees.assertEstimates(study, Trees.exact(study)).events()).isLessThan(1_500_000);
  }

  @Test
  void theStatesSteerWhereADependencyFailsInputsOutOfOrder() {
    // B takes A with it only afterwards, so A must fail first: three failures, not two.
    String tree =
        "toplevel T; T and G C; G pand A B; X fdep B A; A lambda=1e-6; B lambda=1e-6; C lambda=1e-6;";
    StudyResult result =
        Trees.assertEstimates(Trees.study(folder, tree, "within, time: 1"), 1e-18 / 2);
    assertThat(result.details().get("bias")).asString().contains("states");
  }

  @Test
  void aBusyCycleAgreesWithTheChain() {
    String tree =
        "toplevel T; T csp A B C; A lambda=1e-3 repair=1; B lambda=1e-3 repair=2; C lambda=1e-4 repair=1;";
    StudySource study = Trees.study(folder, tree, "per-cycle");
    Trees.assertEstimates(study, Trees.exact(study));
  }

  @Test
  void aSystemSaysWhatATreeSays() {
    String system =
        """
        {components: {
           a: {lifetime: {exponential: {rate: 1e-3}}, repair: {exponential: {mean: 2}}},
           b: {lifetime: {exponential: {rate: 2e-3}}, repair: {exponential: {mean: 1}}},
           s: {lifetime: {exponential: {rate: 1e-3}}, spare-lifetime: {exponential: {rate: 1e-4}}},
           switch: {probability: 1e-4}},
         gates: {left: {spare: [a, s]}, right: {spare: [b, s]}, both: {at-least: 2, of: [left, right]},
                 stuck: {priority-and: [switch, a, b]}},
         dependencies: {surge: {trigger: a, dependents: [b], probability: 0.001}},
         inspections: {round: {of: [s], every: 4, phases: 2}},
         down: both or stuck}""";
    String tree =
        """
        toplevel T; T or both stuck; both 2of2 left right; left wsp a s; right wsp b s;
        stuck pand switch a b; surge pdep=0.001 a b; round 2insp0.5 s; switch prob=1e-4;
        a lambda=1e-3 repair=0.5; b lambda=2e-3 repair=1; s lambda=1e-3 dorm=0.1;
        """;
    double exact = Trees.exact(Trees.study(folder, tree, "within, time: 20"));
    StudySource study = Trees.study(folder, system, "within, time: 20");
    assertThat(Trees.exact(study) / exact).isBetween(1 - 1e-9, 1 + 1e-9);
    Trees.assertEstimates(study, exact);
  }

  static Stream<Arguments> otherLaws() {
    double weibull = -Math.expm1(-Math.pow(1 / 20.0, 2.5));
    double young = -Math.expm1(-Math.sqrt(1e-6));
    String slow = "{lifetime: {exponential: {rate: 1e-5}}}";
    String tested = "{components: {a: " + slow + ", b: " + slow + "}, down: a and b, inspections: ";
    String ageing =
        "{count: 2, lifetime: {weibull: {shape: 2, mean: 999}}, repair: {lognormal: {mean: 1, sd: 2}}}";
    return Stream.of(
        arguments(like("and", 6, "shape=2.5 rate=20"), "within, time: 1", Math.pow(weibull, 6)),
        arguments(
            like("pand", 4, "shape=0.5 rate=1e6"), "within, time: 1", Math.pow(young, 4) / 24),
        // The logarithm of each life lies three standard deviations above 0.
        arguments(like("and", 3, "mean=1.5 stddev=0.5"), "at, time: 1", Math.pow(1.349898e-3, 3)),
        // Six phases in a row, to the first order.
        arguments(like("csp", 3, "lambda=1e-4 phases=2"), "within, time: 1", 1e-24 / 720),
        arguments(like("csp", 3, "shape=2 rate=1"), "mean-time-to", 3 * Math.sqrt(Math.PI) / 2),
        arguments(like("20of30", 30, "prob=1e-6"), "at, time: 0", 30_045_015e-120),
        // Tests every T = 10 give (λT)² / 3 together and 5 (λT)² / 24 in turn, to the first order.
        arguments(tested + "{i: {of: [a, b], every: 10}}}", "steady-state", 1e-8 / 3),
        arguments(tested + "{i: {of: [a, b], every: 10}}}", "mean-time-to", 10 / 1e-8),
        arguments(tested + "{i: {of: [a, b], every: 10}}}", "at, time: 27", 49e-10),
        arguments(
            tested + "{i: {of: a, every: 10}, j: {of: b, every: 10, first: 5}}}",
            "steady-state",
            5e-8 / 24),
        // Wear that begins x before the next test ends in time with probability x / 1000.
        arguments(
            "{components: {a: {lifetime: {exponential: {rate: 1e-6}}, wear: {uniform: {low: 0, high: 1000}}}},"
                + " inspections: {i: {of: a, every: 10}}, down: a}",
            "mean-time-between",
            1 / (1e-6 * 5 / 1000)),
        // With own repairers, the long run depends on the means alone.
        arguments(
            "{components: {a: "
                + ageing
                + ", b: "
                + ageing
                + "}, gates: {g: {and: [a, b]}}, down: g}",
            "steady-state",
            1e-12));
  }

  @Tag("slow")
  @ParameterizedTest
  @MethodSource
  void otherLaws(String model, String measure, double value) {
    Trees.assertEstimates(Trees.study(folder, model, measure), value);
  }

  @Test
  void aCommonCauseIsFoundBehindDeepRedundancy() {
    String lanes =
        IntStream.range(0, 10)
            .mapToObj(i -> "L%d or U%d Bus; U%d lambda=1e-3;".formatted(i, i, i))
            .collect(Collectors.joining());
    String tree =
        "toplevel T; T and L0 L1 L2 L3 L4 L5 L6 L7 L8 L9; Bus and X Y; X lambda=1e-15; Y lambda=1e-15;";
    double each = -Math.expm1(-1e-3);
    Trees.assertEstimates(
        Trees.study(folder, tree + lanes, "within, time: 1"), Math.pow(each, 10) + 1e-30);
  }

  @Test
  void aMeanTimeThatRestsOnOneDrawIsNotGivenAsSure() {
    String tree =
        "toplevel T; T 3of4 A B C D; A prob=0.1; B lambda=1e-5 repair=1; C lambda=1e-5 repair=1; D lambda=1e-5 repair=1;";
    try (LoadedStudy study = LoadedStudy.read(Trees.study(folder, tree, "mean-time-to"), null)) {
      assertThat(study.simulator().lastingChange(study.measure()))
          .hasValueSatisfying(why -> assertThat(why).contains("fate of A"));
      assertThat(study.simulator().firstChoice(study.measure())).isEmpty();
    }
  }

  @Tag("slow")
  @ParameterizedTest
  @ValueSource(strings = {"crude", "restart", "splitting", "weight-windows", "importance-sampling"})
  void theGeneralMethodsRunATree(String method) {
    String common =
        "toplevel T; T and L R; L wsp A S; R wsp B S; I 2insp2 S;"
            + " A lambda=0.1 repair=1; B lambda=0.1 repair=1; S lambda=0.1 dorm=0.2;";
    StudySource study = Trees.study(folder, common, "within, time: 2");
    StudyResult result =
        Trees.assertEstimates(study.with(List.of("method=" + method)), Trees.exact(study));
    assertThat(result.method()).isEqualTo(method);
  }

  /** One gate over so many like parts. */
  private static String like(String gate, int count, String attributes) {
    List<String> parts = IntStream.range(0, count).mapToObj(i -> "P" + i).toList();
    return "toplevel T; T %s %s; %s"
        .formatted(
            gate,
            String.join(" ", parts),
            parts.stream().map(p -> p + " " + attributes + ";").collect(Collectors.joining()));
  }
}
