package org.longshot.internal.overflow;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.Bias.Kind.SCALE;
import static org.longshot.Bias.Kind.SHIFT;
import static org.longshot.Bias.Kind.TWIST;
import static org.longshot.internal.overflow.Studies.LIMIT;
import static org.longshot.internal.overflow.Studies.assertRight;
import static org.longshot.internal.overflow.Studies.bias;
import static org.longshot.internal.overflow.Studies.blocks;
import static org.longshot.internal.overflow.Studies.formula;
import static org.longshot.internal.overflow.Studies.miss;
import static org.longshot.internal.overflow.Studies.overflow;
import static org.longshot.internal.overflow.Studies.queue;
import static org.longshot.internal.overflow.Studies.run;
import static org.longshot.internal.overflow.Studies.steady;
import static org.longshot.internal.overflow.Studies.steered;

import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.Result;
import org.longshot.analytic.BirthDeath;
import org.longshot.analytic.Distribution;
import org.longshot.analytic.MG1;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.law.Discrete;
import org.longshot.internal.law.Exponential;
import org.longshot.internal.law.Gamma;
import org.longshot.internal.law.Hyperexponential;
import org.longshot.internal.law.Law;
import org.longshot.internal.law.Uniform;
import org.longshot.internal.law.Weibull;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.queueing.NetworkModel;
import org.longshot.internal.queueing.NetworkNode;
import org.longshot.internal.sampling.BiasStrategy;
import org.longshot.internal.sampling.SamplingOptions;
import org.longshot.internal.sampling.SourceBias;
import org.longshot.internal.sampling.SteeredSampling;
import org.longshot.internal.sampling.Throttle;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Study;

/** The estimator for any steerable simulation, here on the kernel, against exact values. */
class SteeredSamplingTest {
  private static final NetworkModel MM1 = queue(1, 2);
  private static final BirthDeath EXACT = BirthDeath.queue(1, 2, 1, 80);
  private static final Expression HIGH = formula("q1 >= 12");
  private static final List<SourceBias> SWAPPED =
      List.of(bias("q1.arrivals", SCALE, "0.5"), bias("q1.service", SCALE, "2"));

  static Stream<Arguments> measures() {
    return Stream.of(
        Arguments.of(new Measure.SteadyState(HIGH), EXACT.tail(12)),
        Arguments.of(new Measure.AtArrivals(HIGH), EXACT.tailAtArrivals(12)),
        Arguments.of(new Measure.MeanTimeBetween(HIGH), EXACT.meanTimeBetween(12)),
        Arguments.of(overflow(MM1, 12), EXACT.before(1, 12, 0)),
        Arguments.of(new Measure.Within(HIGH, 0.5), EXACT.within(0, 12, 0.5)),
        Arguments.of(new Measure.Within(HIGH, 500), EXACT.within(0, 12, 500)),
        Arguments.of(new Measure.At(HIGH, 10), EXACT.at(0, 12, 10)));
  }

  @ParameterizedTest
  @MethodSource("measures")
  void crossEntropyAnswersEveryMeasure(Measure measure, double exact) {
    assertRight(run(MM1, measure, steered("cross-entropy")), exact);
  }

  static Stream<Arguments> services() {
    double[] shares = {0.8, 0.2};
    double[] rates = {2, 0.5};
    double[] times = {0.5, 1, 3};
    double[] chances = {0.6, 0.3, 0.1};
    return Stream.of(
        Arguments.of(Gamma.erlang(3, 1), Distribution.erlang(3, 1)),
        Arguments.of(new Uniform(0.5, 1.5), Distribution.uniform(0.5, 1.5)),
        Arguments.of(new Weibull(2, 1), Distribution.weibull(2, 1)),
        Arguments.of(
            new Hyperexponential(shares, rates), Distribution.hyperexponential(shares, rates)),
        Arguments.of(new Discrete(times, chances), Distribution.discrete(times, chances)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("services")
  void aServiceInProgressAtTheFirstHitIsWeighedByItsAge(Law service, Distribution same) {
    NetworkModel network = queue(new Exponential(0.5), service, NetworkNode.UNLIMITED);
    assertRight(run(network, steady("q1 >= 15"), bias("auto")), MG1.of(0.5, same).tail(15));
  }

  @Test
  void aBiasThatChangesAtEveryEventStaysUnbiased() {
    NetworkModel network = queue(new Exponential(0.5), Gamma.erlang(2, 1), NetworkNode.UNLIMITED);
    Estimator varying =
        explicit(
            bias("q1.arrivals", TWIST, "-0.8 * q1 / (q1 + 1)"),
            bias("q1.service", TWIST, "0.8 * q1 / (q1 + 1)"));
    assertRight(
        run(network, steady("q1 >= 12"), varying), MG1.of(0.5, Distribution.erlang(2, 1)).tail(12));
  }

  @Test
  void theSearchFindsTheSwapInTwoDimensions() {
    Result result = run(MM1, overflow(MM1, 30), bias("search"));
    assertRight(result, EXACT.before(1, 30, 0));
    double effective = (Double) result.details().get("effective_sample_size");
    assertThat(effective / (Long) result.details().get("hits")).isGreaterThan(0.3);
  }

  @Test
  void aFasterReturnShortensTheCyclesAndKeepsTheAnswer() {
    NetworkModel finite = queue(new Exponential(1), new Exponential(2), 20);
    Measure loss = new Measure.AtArrivals(formula("q1 >= 20"));
    SamplingOptions options = SamplingOptions.explicit(SWAPPED);
    List<SourceBias> hurried =
        List.of(bias("q1.arrivals", SCALE, "2"), bias("q1.service", SCALE, "0.5"));
    List<SourceBias> unhurried = List.of(bias("q1.arrivals", SCALE, "1"));
    Result fast = run(finite, loss, steered(options.withThrottle(new Throttle(1, hurried))));
    Result slow = run(finite, loss, steered(options.withThrottle(new Throttle(1, unhurried))));
    assertRight(fast, BirthDeath.queue(1, 2, 1, 20).tailAtArrivals(20));
    assertThat(eventsPerCycle(fast)).isLessThan(0.95 * eventsPerCycle(slow));
  }

  @Test
  void aReturnThatAllButRulesOutLaterLossesKeepsTheAnswer() {
    NetworkModel finite = queue(new Exponential(1), new Exponential(2), 10);
    Throttle hasty = new Throttle(1, List.of(bias("q1.arrivals", SCALE, "10000")));
    Estimator estimator = steered(SamplingOptions.explicit(SWAPPED).withThrottle(hasty));
    assertRight(
        run(finite, new Measure.AtArrivals(formula("q1 >= 10")), estimator),
        BirthDeath.queue(1, 2, 1, 10).tailAtArrivals(10));
  }

  @Test
  void aBiasThatAllButRulesOutLeavingTheEventKeepsTheAnswer() {
    List<SourceBias> swapped =
        List.of(bias("q1.arrivals", SCALE, "1e-6"), bias("q1.service", SCALE, "1e6"));
    SamplingOptions options =
        SamplingOptions.explicit(swapped).withThrottle(new Throttle(5, List.of()));
    assertRight(run(queue(1e-6, 1), steady("q1 >= 5"), steered(options)), 1e-30);
  }

  @Test
  void aReturnThatLeadsAwayEndsAndKeepsTheAnswer() {
    Estimator astray =
        steered(SamplingOptions.explicit(SWAPPED).withThrottle(new Throttle(1, SWAPPED)));
    assertRight(run(MM1, new Measure.SteadyState(HIGH), astray), EXACT.tail(12));
  }

  @Test
  void thePilotsThrottleBeatsAReturnBias() {
    NetworkModel network = queue(1, 1.6);
    List<SourceBias> swapped =
        List.of(bias("q1.arrivals", SCALE, "1 / 1.6"), bias("q1.service", SCALE, "1.6"));
    List<SourceBias> hurried =
        List.of(bias("q1.arrivals", SCALE, "1.65"), bias("q1.service", SCALE, "1 / 1.65"));
    SamplingOptions options = SamplingOptions.explicit(swapped);
    Result chosen = run(network, steady("q1 >= 40"), steered(options));
    Result given =
        run(
            network,
            steady("q1 >= 40"),
            steered(options.withThrottle(new Throttle(5, hurried))),
            blocks(100));
    assertRight(chosen, Math.pow(1.6, -40));
    assertThat((Double) chosen.details().get("relative_time_variance"))
        .isLessThan((Double) given.details().get("relative_time_variance") / 2);
  }

  @Test
  void aShiftedGapStaysUnbiased() {
    NetworkModel network = queue(Gamma.erlang(4, 2), new Exponential(1), NetworkNode.UNLIMITED);
    Estimator shifted =
        explicit(bias("q1.arrivals", SHIFT, "-0.4"), bias("q1.service", SCALE, "2"));
    // GI/M/1: arrivals find the tail sigma^n, where sigma = E[exp(-(1 - sigma) gap)].
    double sigma = 0;
    for (int i = 0; i < 200; i++) {
      sigma = Math.pow(1 + (1 - sigma) / 2, -4);
    }
    assertRight(
        run(network, new Measure.AtArrivals(formula("q1 >= 8")), shifted), Math.pow(sigma, 8));
  }

  @Test
  void aBlockDiscardsTheCyclesInWhichAnotherQueueStillDrains() {
    assertThat(warmUpBehindAQueueOf(0)).isLessThan(100);
    // The first queue takes 1,000 units of time to drain, and a cycle of the second under 2.
    assertThat(warmUpBehindAQueueOf(1000)).isGreaterThan(500);
  }

  @Test
  void aFixedBiasForAQueueBehindAnotherIsWarnedOf() {
    Estimator estimator =
        explicit(bias("q1.arrivals", SCALE, "0.5"), bias("q2.service", SCALE, "2"));
    assertThat(run(Studies.tandem(1, 3, 2), steady("q2 >= 9"), estimator, blocks(2)).warnings())
        .anyMatch(warning -> warning.contains("several quantities (q2, q1)"));
  }

  @Test
  void likeQueuesAreFoundInASumThatTheEventDoesNotName() {
    SamplingOptions options = SamplingOptions.explicit(SWAPPED).withImportance(formula("q1 + q2"));
    assertThat(
            run(Studies.parallel(2, 1, 1), steady("q1 >= 9"), steered(options), blocks(2))
                .warnings())
        .anyMatch(warning -> warning.contains("several quantities (q1, q2)"));
  }

  @Tag("slow")
  @Test
  void aBiasThatReadsTheStateIsFittedToASumOfQueues() {
    NetworkModel network = Studies.parallel(0.4, 0.1, 0.1);
    Result result = run(network, overflow(network, 25), steered("auto"), blocks(50));
    assertThat(miss(result, 6.483702e-14)).isLessThan(LIMIT);
    assertThat(result.converged()).isTrue();
    assertThat(result.warnings()).singleElement().asString().contains("paths that pilots saw");
  }

  @Test
  void aBiasThatReadsTheStateIsFittedToServicesWithMemory() {
    NetworkModel network = queue(new Exponential(0.5), Gamma.erlang(3, 1), NetworkNode.UNLIMITED);
    Result result = run(network, steady("q1 >= 10"), bias("state-dependent"));
    assertRight(result, MG1.of(0.5, Distribution.erlang(3, 1)).tail(10));
    assertThat(result.details().get("biases").toString()).contains("a formula of q1");
  }

  @Test
  void aConditionThatDoesNotEraseThePastServesAsRegeneration() {
    NetworkModel network = queue(new Exponential(0.7), Gamma.erlang(3, 1), NetworkNode.UNLIMITED);
    Estimator estimator =
        steered(SamplingOptions.of(BiasStrategy.AUTO).withRegeneration(formula("q1 <= 2")));
    assertRight(
        run(network, steady("q1 >= 20"), estimator),
        MG1.of(0.7, Distribution.erlang(3, 1)).tail(20));
  }

  @Test
  void eachAlternativeOfAnEventGetsItsOwnBias() {
    NetworkModel network = Studies.parallel(1, 0.5, 0.25);
    assertRight(run(network, steady("q1 >= 20 or q2 >= 10"), steered("auto")), Math.pow(2, -19));
  }

  @Test
  void tooStrongABiasIsCaughtByTheTestAndWarnedOf() {
    Estimator strong = explicit(bias("q1.arrivals", SCALE, "0.1"), bias("q1.service", SCALE, "10"));
    Result result = run(MM1, overflow(MM1, 60), strong, blocks(100));
    assertThat(miss(result, EXACT.before(1, 60, 0))).isGreaterThan(LIMIT);
    assertThat(result.warnings()).anyMatch(warning -> warning.contains("weights are too uneven"));
  }

  @Test
  void aFixedBiasForASumOfQueuesIsWarnedOf() {
    NetworkModel network = Studies.parallel(2, 1, 1);
    assertThat(
            run(
                    network,
                    overflow(network, 20),
                    explicit(SWAPPED.toArray(SourceBias[]::new)),
                    blocks(5))
                .warnings())
        .anyMatch(warning -> warning.contains("several quantities (q1, q2)"));
  }

  @Test
  void aBiasThatNeverHitsGivesABoundAndNoPrecision() {
    Result result =
        run(MM1, steady("q1 >= 60"), explicit(bias("q1.arrivals", SCALE, "1.1")), blocks(5));
    assertThat(result.converged()).isFalse();
    assertThat(result.lower()).isZero();
    assertThat(result.upper()).isGreaterThan(EXACT.tail(60));
  }

  @Test
  void anUnknownDistributionIsRefusedWithThoseThatExist() {
    assertThatThrownBy(() -> run(MM1, steady("q1 >= 9"), explicit(bias("servce", SCALE, "2"))))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContainingAll("servce", "q1.arrivals, q1.service");
  }

  @Test
  void aBiasThatTurnsNegativeInSomeStateIsRefusedWithThatState() {
    Estimator estimator = explicit(bias("q1.arrivals", SCALE, "1 - q1 / 4"));
    assertThatThrownBy(() -> run(MM1, steady("q1 >= 9"), estimator))
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContainingAll("q1.arrivals", "q1 = 4", "above 0");
  }

  @Test
  void aCycleThatTheBiasLeadsAstrayStopsAtTheLimit() {
    NetworkModel network = Studies.parallel(2, 1, 1);
    SamplingOptions astray =
        SamplingOptions.explicit(List.of(bias("q2.arrivals", SCALE, "0.2")))
            .withMaxCycleEvents(5000);
    assertThatThrownBy(() -> run(network, steady("q1 >= 60"), steered(astray)))
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("5,000 events", "the bias leads neither");
  }

  @Test
  void optionsThatWouldBeIgnoredAreRefused() {
    SamplingOptions throttled = SamplingOptions.explicit(SWAPPED).withThrottle(Throttle.AT_ONCE);
    assertThatThrownBy(() -> run(MM1, overflow(MM1, 9), steered(throttled)))
        .hasMessageContaining("throttle has no meaning");
    assertThatThrownBy(() -> SamplingOptions.of(BiasStrategy.SWAP).withLayers(List.of(3)))
        .hasMessageContaining("layers has no meaning");
    assertThatThrownBy(() -> run(MM1, overflow(MM1, 9), steered("swap")))
        .hasMessageContaining("described as a network");
  }

  private static int warmUpBehindAQueueOf(int initial) {
    List<NetworkNode> nodes = Studies.tandem(1, 2, 5).nodes();
    NetworkModel network = NetworkModel.of(nodes.get(0).withInitial(initial), nodes.get(1));
    SamplingOptions options =
        SamplingOptions.explicit(List.of(bias("q2.service", SCALE, "2")))
            .withRegeneration(formula("q2 == 0"));
    Study study = Studies.study(network, steady("q2 >= 3"), steered(options), blocks(1), 1, 1);
    try (Simulation simulation = study.simulator().open()) {
      return SteeredSampling.plan(new PilotRun(study, simulation, new Cancellation()), options)
          .warmUp();
    }
  }

  private static Estimator explicit(SourceBias... biases) {
    return steered(SamplingOptions.explicit(List.of(biases)));
  }

  private static double eventsPerCycle(Result result) {
    long events = result.events() - (Long) result.details().get("pilot_events");
    return (double) events / (Long) result.details().get("hits");
  }
}
