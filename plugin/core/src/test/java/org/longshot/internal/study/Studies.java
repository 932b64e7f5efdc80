package org.longshot.internal.study;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.function.Predicate;
import java.util.function.Supplier;
import org.longshot.analytic.MarkovChain;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.Estimate;

/** Runs studies for tests, and compares them with exact values. */
public final class Studies {
  private Studies() {}

  /** A formula. */
  public static Expression of(String text) {
    return Expression.parse(text);
  }

  /** The long-run fraction of time in an event. */
  public static Measure steady(String event) {
    return new Measure.SteadyState(of(event));
  }

  /** A study to 10 % with seed 1. */
  public static StudyResult run(Simulator model, Measure measure, Estimator method) {
    return run(model, measure, method, Stopping.DEFAULT);
  }

  /** A study with seed 1. */
  public static StudyResult run(
      Simulator model, Measure measure, Estimator method, Stopping stopping) {
    return new StudyRunner(new Study(model, measure, method, stopping, 1, 1)).run();
  }

  /** A precision with no budget. */
  public static Stopping to(double relativeError) {
    return new Stopping(relativeError, null, Long.MAX_VALUE);
  }

  /** A budget in blocks. */
  public static Stopping blocks(long count) {
    return new Stopping(0.1, null, count);
  }

  /** A model with small budgets whose simulations come from a supplier. */
  public static Simulator opening(Supplier<Simulation> simulations) {
    return new Simulator() {
      @Override
      public String host() {
        return "standin";
      }

      @Override
      public Simulation open() {
        return simulations.get();
      }

      @Override
      public void check(Measure measure) {}
    };
  }

  /** Demands the precision, and at most four standard errors: a false alarm in 1 of 10,000. */
  public static void assertAgrees(StudyResult result, double exact) {
    assertAgreesInLogs(result, Math.log(exact));
  }

  /** As {@link #assertAgrees}, for a value beyond the range of a double. */
  public static void assertAgreesInLogs(StudyResult result, double logExact) {
    Estimate estimate = result.interval();
    assertThat(result.converged()).as("converged: %s", result).isTrue();
    assertThat(Math.abs(estimate.logValue() - logExact))
        .as("%s against %s", result, StudyResult.format(logExact))
        .isLessThan(4 * Math.exp(estimate.logStandardError() - estimate.logValue()));
  }

  /** The value of a measure on a finite chain, from its equations. */
  public static double exact(Chain chain, Measure measure) {
    MarkovChain solved =
        MarkovChain.explore(
            chain.initial(),
            (state, out) -> {
              for (Chain.Move move : chain.moves()) {
                double rate = move.rate().applyAsDouble(state);
                if (rate > 0) {
                  int[] next = state.clone();
                  move.effect().accept(next);
                  out.add(rate, next);
                }
              }
            });
    Predicate<int[]> event = condition(chain, measure.event());
    if (measure instanceof Measure.Within within) {
      return solved.within(event, within.time());
    } else if (measure instanceof Measure.At at) {
      return solved.at(event, at.time());
    } else if (measure instanceof Measure.Before before) {
      return solved.before(event, condition(chain, before.until()));
    } else if (measure instanceof Measure.PerCycle cycle) {
      return solved.perCycle(event, condition(chain, cycle.empty()));
    } else if (measure instanceof Measure.AtArrivals) {
      return solved.atArrivals(
          event,
          state ->
              chain.moves().stream()
                  .filter(Chain.Move::arrival)
                  .mapToDouble(move -> move.rate().applyAsDouble(state))
                  .sum());
    }
    return measure instanceof Measure.SteadyState
        ? solved.steadyState(event)
        : solved.meanTimeBetween(event);
  }

  private static Predicate<int[]> condition(Chain chain, Expression formula) {
    return state ->
        formula.bind(name -> () -> state[chain.names().indexOf(name)]).getAsDouble() != 0;
  }
}
