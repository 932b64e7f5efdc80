package org.longshot.desmoj;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.longshot.desmoj.Longshot.atLeast;
import static org.longshot.desmoj.Longshot.atMost;
import static org.longshot.desmoj.Studies.assertAgrees;

import desmoj.core.simulator.Experiment;
import desmoj.core.simulator.TimeInstant;
import desmoj.core.simulator.TimeOperations;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.longshot.Bias;
import org.longshot.InvalidStudyException;
import org.longshot.Limit;
import org.longshot.ModelException;
import org.longshot.Result;
import org.longshot.analytic.BirthDeath;
import org.longshot.desmoj.models.Shop;
import org.longshot.desmoj.models.Shop.Rate;

class JavaApiTest {
  private static final int ROOM = 7;
  private static final BirthDeath EXACT = BirthDeath.queue(1, 4, 1, ROOM);

  @BeforeAll
  static void setParametersAsAMainWould() {
    Shop.RATES.put(Rate.ARRIVAL, 1.0);
    Shop.RATES.put(Rate.SERVICE, 4.0);
    Shop.room = ROOM;
  }

  private static ModelStudy<Shop> study() {
    return Longshot.study(Shop::new).relativeError(0.2).threads(1);
  }

  private static ModelStudy<Shop> byRestart() {
    return study().method(Method.RESTART);
  }

  private static double customers(Shop shop) {
    return shop.customers;
  }

  @Test
  void aStudySeesTheCallersStaticsLeavesThemAloneAndGivesTheSameOnAnyNumberOfThreads() {
    TimeUnit epsilon = TimeOperations.getEpsilon();
    ModelStudy<Shop> study =
        study().steadyState(shop -> shop.customers, atLeast(ROOM)).epsilon(TimeUnit.NANOSECONDS);
    Result one = study.run();
    Result three = study.threads(3).run();
    assertAgrees(one, EXACT.tail(ROOM));
    assertThat(one.host()).isEqualTo(Hosts.BEST.name());
    assertThat(one.warnings()).isEmpty();
    assertThat(List.of(three.estimate(), three.upper(), three.events()))
        .isEqualTo(List.of(one.estimate(), one.upper(), one.events()));
    assertThat(Shop.instances).isZero();
    assertThat(TimeOperations.getEpsilon()).isEqualTo(epsilon);
  }

  @Test
  @Tag("slow")
  void studiesAreSizedComparedAndEndedEarly() {
    DoubleFunction<ModelStudy<?>> at =
        x -> byRestart().steadyState(JavaApiTest::customers, atLeast(x));
    assertThat(Longshot.size("2..6", Limit.below(2 * EXACT.tail(5)), at).value()).hasValue(5);
    assertAgrees(Longshot.compare(at.apply(3), at.apply(5)), EXACT.tail(3) / EXACT.tail(5));
    Result early = at.apply(5).relativeError(1e-4).untilDecided(Limit.below(0.1)).run();
    assertThat(early.converged()).isTrue();
    assertThat(early.relativeError()).isGreaterThan(0.01);
  }

  @Test
  void arrivalsAreTheFiringsOfAClassOrTheStepsOfACounter() {
    Result byClass =
        study().atArrivals(JavaApiTest::customers, atLeast(ROOM), Shop.Arrival.class).run();
    Result byCounter =
        study().atArrivals(JavaApiTest::customers, atLeast(ROOM), s -> s.arrived).run();
    assertAgrees(byClass, EXACT.tailAtArrivals(ROOM));
    assertThat(byCounter.estimate()).isEqualTo(byClass.estimate());
  }

  @Test
  @Tag("ci")
  void theOtherMeasuresAgreeWithTheirExactValues() {
    ToDoubleFunction<Shop> length = JavaApiTest::customers;
    Predicate<Shop> busy = shop -> shop.customers > 0;
    assertAgrees(byRestart().within(length, atLeast(ROOM), 3).run(), EXACT.within(0, ROOM, 3));
    assertAgrees(byRestart().at(length, atLeast(6), 2).run(), EXACT.at(0, 6, 2));
    assertAgrees(
        byRestart().perCycle(length, atLeast(ROOM), busy.negate()).run(), EXACT.before(1, ROOM, 0));
    assertAgrees(
        byRestart().meanTimeBetween(length, atLeast(ROOM)).run(), EXACT.meanTimeBetween(ROOM));
  }

  @Test
  @Tag("ci")
  void theEventOfEveryMeasureCanBeAPredicate() {
    Predicate<Shop> crowded = shop -> shop.customers >= 4;
    Predicate<Shop> emptied = shop -> shop.arrived > 0 && shop.customers == 0;
    assertAgrees(byRestart().steadyState(shop -> shop.customers == ROOM).run(), EXACT.tail(ROOM));
    assertAgrees(
        byRestart().atArrivals(crowded, Shop.Arrival.class).run(), EXACT.tailAtArrivals(4));
    assertAgrees(byRestart().atArrivals(crowded, s -> s.arrived).run(), EXACT.tailAtArrivals(4));
    assertAgrees(byRestart().within(crowded, 3).run(), EXACT.within(0, 4, 3));
    assertAgrees(byRestart().at(crowded, 2).run(), EXACT.at(0, 4, 2));
    assertAgrees(byRestart().before(crowded, emptied).run(), EXACT.before(1, 4, 0));
    assertAgrees(byRestart().perCycle(crowded, s -> s.customers == 0).run(), EXACT.before(1, 4, 0));
    assertAgrees(byRestart().meanTimeBetween(crowded).run(), EXACT.meanTimeBetween(4));
  }

  @Test
  void lreRefusesAPredicateBecauseItHasNoTail() {
    assertThatThrownBy(() -> study().steadyState(s -> s.customers > 3).method(Method.LRE).run())
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("LRE estimates P(X >= x)");
  }

  @Test
  void aFactoryMayStartTheExperimentAtATimeOfItsOwn() {
    Supplier<Shop> startedLate =
        () -> {
          Shop shop = new Shop();
          Experiment experiment = new Experiment("late", false);
          shop.connectToExperiment(experiment);
          experiment.start(new TimeInstant(1e6));
          return shop;
        };
    Result result =
        Longshot.study(startedLate).within(shop -> shop.customers, atLeast(4), 3).threads(1).run();
    assertAgrees(result, EXACT.within(0, 4, 3));
    assertThat(result.warnings()).isEmpty();
  }

  @Test
  void lambdasKeepWhatTheyHaveCaptured() {
    Weights weights = new Weights(new EnumMap<>(Map.of(Rate.SERVICE, -1.0)), Set.of(Rate.SERVICE));
    long offset = 3;
    Result result =
        study()
            .before(
                shop -> offset + weights.of(shop),
                atMost(offset - ROOM),
                shop -> shop.arrived > 0 && shop.customers == 0)
            .method(Method.SPLITTING)
            .run();
    assertAgrees(result, EXACT.before(1, ROOM, 0));
  }

  @Test
  void givenThresholdsAreUsedAndTheListenerHearsOfThem() {
    Set<Integer> crossed = ConcurrentHashMap.newKeySet();
    Result result =
        study()
            .steadyState(JavaApiTest::customers, atLeast(ROOM))
            .importance(shop -> 2.0 * shop.customers)
            .thresholds(4, 8, 12)
            .retrials(9.5)
            .listener((threshold, time) -> crossed.add(threshold))
            .run();
    assertAgrees(result, EXACT.tail(ROOM));
    assertThat(result.method()).isEqualTo("restart");
    assertThat(crossed).containsExactlyInAnyOrder(1, 2, 3);
  }

  @Test
  void aBiasMeansImportanceSampling() {
    Result result =
        study()
            .perCycle(JavaApiTest::customers, atLeast(ROOM), shop -> shop.customers == 0)
            .bias("gap", Bias.scale(shop -> shop.customers > 0 ? 0.25 : 1))
            .bias("service", Bias.scale(4))
            .run();
    assertThat(result.method()).isEqualTo("importance-sampling");
    assertAgrees(result, EXACT.before(1, ROOM, 0));
  }

  @Test
  void anImportanceFunctionThatFailsShowsTheState() {
    ModelStudy<Shop> study = study().steadyState(JavaApiTest::customers, atLeast(ROOM));
    study.method(Method.RESTART).importance(shop -> 6 / (3 - shop.customers));
    assertThatThrownBy(study::run)
        .isInstanceOf(ModelException.class)
        .hasMessageContaining("customers = 3")
        .hasRootCauseInstanceOf(ArithmeticException.class);
    study.importance(shop -> shop.customers == 3 ? Double.NaN : shop.customers);
    assertThatThrownBy(study::run)
        .isInstanceOf(ModelException.class)
        .hasMessageContainingAll("NaN", "customers");
  }

  @Test
  void aStudyThatMakesNoSenseIsRefusedBeforeItRuns() {
    Shop built = new Shop();
    assertThatThrownBy(study()::run)
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("no measure");
    assertThatThrownBy(study().steadyState(shop -> built.customers, atLeast(3))::run)
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("built already");
    assertThatThrownBy(
            study().steadyState(JavaApiTest::customers, atLeast(3)).method(Method.CRUDE).retrials(2)
                ::run)
        .isInstanceOf(InvalidStudyException.class)
        .hasMessageContaining("cannot use retrials");
  }

  private record Weights(Map<Rate, Double> table, Set<Rate> used) {
    double of(Shop shop) {
      return used.contains(Rate.SERVICE) ? table.get(Rate.SERVICE) * shop.customers : 0;
    }
  }
}
