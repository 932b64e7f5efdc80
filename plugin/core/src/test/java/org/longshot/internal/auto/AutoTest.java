package org.longshot.internal.auto;

import static org.assertj.core.api.Assertions.assertThat;
import static org.longshot.internal.study.Studies.assertAgrees;
import static org.longshot.internal.study.Studies.exact;
import static org.longshot.internal.study.Studies.of;
import static org.longshot.internal.study.Studies.run;
import static org.longshot.internal.study.Studies.steady;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.longshot.InvalidStudyException;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.splitting.SplittingPlan;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Chain;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Simulator;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.Warning;

@Timeout(60)
class AutoTest {
  private static final Chain QUEUE = Chain.queue(0.5, 30).slow();
  private static final Measure RARE = steady("q >= 20");
  private static final Estimator AUTO = new AutoEstimator(RestartOptions.DEFAULT);

  @Test
  void anEventThatIsNotRareIsLeftToPlainSimulation() {
    for (Simulator model : List.of(QUEUE, served(specialist(0.25, 0.1, List.of())))) {
      StudyResult result = run(model, steady("q >= 2"), AUTO);
      assertThat(result.method()).isEqualTo("crude");
      assertThat(why(result)).contains("not rare");
    }
  }

  @Test
  void aPreciseSpecialistWinsAndItsOwnPilotsAreCounted() {
    StudyResult result = run(served(specialist(exact(QUEUE, RARE), 0.1, List.of())), RARE, AUTO);
    assertThat(result.method()).isEqualTo("special");
    assertThat((Long) result.details().get("pilot_events")).isGreaterThan(Special.PILOT_EVENTS);
  }

  @Test
  void aSpecialistThatWarnsOrRefusesLoses() {
    Estimator refusing =
        run -> {
          throw new InvalidStudyException("not for me");
        };
    StudyResult result =
        run(
            served(
                refusing,
                specialist(
                    1e-9, 0.1, List.of(Warning.Code.UNEVEN_WEIGHTS.warning("uneven weights")))),
            RARE,
            AUTO);
    assertAgrees(result, exact(QUEUE, RARE));
    assertThat(result.method()).isEqualTo("restart");
    assertThat(why(result)).contains("not for me", "uneven weights");
  }

  @Test
  void aMereRemarkDoesNotCountAgainstASpecialist() {
    List<Warning> remark =
        List.of(Warning.Code.OPTION_ADJUSTED.warning("the weights are too uneven"));
    StudyResult result = run(served(specialist(exact(QUEUE, RARE), 0.1, remark)), RARE, AUTO);
    assertThat(result.method()).isEqualTo("special");
    assertThat(result.findings()).isEqualTo(remark);
    assertThat(result.doubts()).isEmpty();
  }

  @Test
  void aSlowSpecialistLoses() {
    StudyResult result = run(served(specialist(exact(QUEUE, RARE), 1.4, List.of())), RARE, AUTO);
    assertThat(result.method()).isEqualTo("restart");
    assertThat(why(result)).contains("special would take", "restart would take");
  }

  private static String why(StudyResult result) {
    return (String) result.details().get("why");
  }

  private static Estimator specialist(double value, double spread, List<Warning> warnings) {
    return run -> {
      run.charge(Special.PILOT_EVENTS);
      return new Special(value, spread, warnings);
    };
  }

  private static Simulator served(Estimator... specialists) {
    return new Simulator() {
      @Override
      public String host() {
        return QUEUE.host();
      }

      @Override
      public Simulation open() {
        return QUEUE.open();
      }

      @Override
      public void check(Measure measure) {}

      @Override
      public List<Estimator> specialists(Measure measure) {
        return List.of(specialists);
      }
    };
  }

  /**
   * A method whose blocks have a given mean, and a standard deviation of {@code spread} times it.
   */
  private record Special(double value, double spread, List<Warning> warnings) implements Plan {
    static final long PILOT_EVENTS = 123_456_789;
    private static final long BLOCK_EVENTS = 10_000;

    @Override
    public String method() {
      return "special";
    }

    @Override
    public Entries encode() {
      return Entries.ofKind(method());
    }

    @Override
    public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
      double chance = 1 / (1 + spread * spread);
      return random ->
          new Block(
              new double[] {Math.log(random.nextDouble() < chance ? value / chance : 0), 0, 0},
              BLOCK_EVENTS);
    }

    @Override
    public Merge merge(Study study) {
      return new SplittingPlan(
              Importance.of(of("q")), new double[0], new long[] {1}, true, 1, 1, warnings)
          .merge(study);
    }
  }
}
