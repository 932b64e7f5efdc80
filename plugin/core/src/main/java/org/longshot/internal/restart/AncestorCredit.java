package org.longshot.internal.restart;

import java.util.List;
import java.util.function.DoubleSupplier;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.importance.AncestorRegression;
import org.longshot.internal.importance.ImportanceCorrection;
import org.longshot.internal.importance.TailHazard;
import org.longshot.internal.sim.Simulation;

/** Credits each hit to the states in which its trial and that trial's ancestors were split. */
final class AncestorCredit implements TrialObserver {
  private final List<Expression> watched;
  private final DoubleSupplier[] quantities;
  private final double[] thresholds;
  private final DoubleSupplier distance;
  private final double goal;
  private final AncestorRegression contrast;

  // By level: the latest crossing, which is an ancestor of any trial at that level or above.
  private final double[][] states;
  private final double[] credit;
  private double logUnit = Double.NaN;

  /**
   * Watches some quantities.
   *
   * @param goal the {@code distance} that counts as a hit, or NaN to count the measure's rewards
   */
  AncestorCredit(
      Simulation simulation,
      List<Expression> watched,
      double[] thresholds,
      Expression distance,
      double goal) {
    this.watched = watched;
    this.quantities =
        watched.stream()
            .map(formula -> TailHazard.observe(formula, simulation))
            .toArray(DoubleSupplier[]::new);
    this.thresholds = thresholds;
    this.distance = simulation.observe(distance);
    this.goal = goal;
    this.contrast = new AncestorRegression(thresholds.length, watched.size() + 1);
    this.states = new double[thresholds.length][watched.size() + 1];
    this.credit = new double[thresholds.length];
  }

  @Override
  public void crossed(int level, double importance) {
    settle(level - 1);
    double[] state = states[level - 1];
    state[0] = importance - thresholds[level - 1];
    for (int i = 0; i < quantities.length; i++) {
      state[i + 1] = quantities[i].getAsDouble();
    }
    contrast.addCrossing(level - 1, state);
  }

  @Override
  public void leaves(int level, double importance, double logWeight) {
    if (!Double.isNaN(goal) && distance.getAsDouble() >= goal) {
      hit(level, logWeight, 1);
    }
  }

  @Override
  public void earned(int level, double logWeight, double reward) {
    if (Double.isNaN(goal)) {
      hit(level, logWeight, reward);
    }
  }

  @Override
  public void batchEnded() {
    for (int index = 0; index < credit.length; index++) {
      settle(index);
    }
    contrast.endBatch();
  }

  ImportanceCorrection fit() {
    return contrast.fit(watched);
  }

  private void hit(int level, double logWeight, double reward) {
    logUnit = Double.isNaN(logUnit) ? logWeight : logUnit;
    double weight = reward * Math.exp(logWeight - logUnit);
    for (int index = 0; index < level; index++) {
      credit[index] += weight;
    }
  }

  private void settle(int index) {
    if (credit[index] > 0) {
      contrast.addAncestor(index, states[index], credit[index]);
      credit[index] = 0;
    }
  }
}
