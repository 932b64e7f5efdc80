package org.longshot.internal.restart;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.apache.commons.math3.stat.regression.MillerUpdatingRegression;
import org.apache.commons.math3.stat.regression.RegressionResults;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.LinearCombination;
import org.longshot.internal.sim.Simulation;

/**
 * Writes a learned importance as a weighted sum of the model's quantities, by least squares over
 * the states that its trials visit. A sum is read many times faster than the learned tables, and a
 * user can paste it into a study.
 */
final class NearestFormula implements TrialObserver {
  private static final int MOST_QUANTITIES = 40;
  private static final int MOST_STATES = 4096;

  /** A quantity must explain this much of the variance of ln h to get a term. */
  private static final double NOTABLE = 0.01;

  /** With more variance left than this, no sum is near. */
  private static final double NEAR = 1.5;

  private final List<Expression> terms = new ArrayList<>();
  private final DoubleSupplier[] readers;
  private final int top;

  /** Each holds the terms, and then the importance. */
  private List<double[]> states = new ArrayList<>();

  private long stride = 1;
  private long steps;

  /**
   * Tries the distance to the event and the first few quantities, on the states below level {@code
   * top}, above which the importance levels off.
   */
  NearestFormula(Simulation simulation, Expression distance, List<String> quantities, int top) {
    this.top = top;
    terms.add(distance);
    quantities.stream()
        .map(Expression.Name::new)
        .filter(name -> !name.equals(distance))
        .limit(MOST_QUANTITIES)
        .forEach(terms::add);
    readers = terms.stream().map(simulation::observe).toArray(DoubleSupplier[]::new);
  }

  @Override
  public void leaves(int level, double importance, double logWeight) {
    if (level == 0 || level == top || ++steps % stride != 0) {
      return;
    }
    double[] state = new double[readers.length + 1];
    Arrays.setAll(state, i -> i < readers.length ? readers[i].getAsDouble() : importance);
    if (Arrays.stream(state).allMatch(Double::isFinite)) {
      states.add(state);
    }
    if (states.size() == MOST_STATES) {
      states =
          new ArrayList<>(
              IntStream.range(0, MOST_STATES / 2).mapToObj(i -> states.get(2 * i)).toList());
      stride *= 2;
    }
  }

  /** The sum, with the weight 1 on its first term; empty if none is near. */
  Optional<Expression> formula() {
    if (states.size() <= 2 * terms.size() + 2) {
      return Optional.empty();
    }
    List<Integer> chosen = new ArrayList<>();
    double left = Double.POSITIVE_INFINITY;
    while (true) {
      int best = -1;
      double least = left - NOTABLE;
      for (int term = 0; term < terms.size(); term++) {
        List<Integer> wider = new ArrayList<>(chosen);
        wider.add(term);
        double variance = chosen.contains(term) ? left : fit(wider).getMeanSquareError();
        if (variance < least) {
          best = term;
          least = variance;
        }
      }
      if (best < 0) {
        break;
      }
      chosen.add(best);
      left = least;
    }
    chosen.sort(null);
    return left < NEAR ? Optional.of(sum(chosen)) : Optional.empty();
  }

  private Expression sum(List<Integer> chosen) {
    RegressionResults fit = fit(chosen);
    double unit = Math.abs(fit.getParameterEstimate(1));
    LinearCombination sum = LinearCombination.of(new Expression.Constant(0));
    for (int i = 0; i < chosen.size(); i++) {
      double weight = fit.getParameterEstimate(i + 1) / unit;
      sum = Double.isFinite(weight) ? sum.plus(weight, terms.get(chosen.get(i))) : sum;
    }
    return sum.expression();
  }

  /** Miller's regression copes with quantities that follow from others. */
  private RegressionResults fit(List<Integer> chosen) {
    MillerUpdatingRegression regression = new MillerUpdatingRegression(chosen.size(), true);
    double[] row = new double[chosen.size()];
    for (double[] state : states) {
      Arrays.setAll(row, i -> state[chosen.get(i)]);
      regression.addObservation(row, state[readers.length]);
    }
    return regression.regress();
  }
}
