package org.longshot.internal.importance;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.linear.CholeskyDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.NonPositiveDefiniteMatrixException;
import org.apache.commons.math3.linear.RealMatrix;
import org.longshot.internal.expr.Expression;

/**
 * Compares the states that crossed each threshold with those among them that led to hits.
 *
 * <p>If the chance of a hit from state x is proportional to exp(δ·x), the second group is the first
 * one tilted by δ. Their means then differ by about Σδ, where Σ is the average of their covariance
 * matrices within a threshold. Feature 0 is how far the importance overshot the threshold; it is
 * always fitted, and never reported. The others enter one by one, while a slope is large against
 * its standard error, which comes from independent batches.
 */
public final class AncestorRegression {
  private static final double CLEAR = 3;

  /** A quantity that adds less than this to the variance of δ·x is not worth a term. */
  private static final double NEGLIGIBLE = 0.02;

  private static final double LEAST_BATCHES = 4;
  private static final double COLLINEAR = 1e-4;

  private final int features;
  private final Moments crossed;
  private final Moments ancestors;
  private final List<Batch> batches = new ArrayList<>();
  private Batch batch;
  private boolean credited;

  /** The credit at each threshold, and the credit-weighted sum of each feature. */
  private record Batch(double[] credit, double[] sums) {}

  /** The slopes of some features, and the variance of each slope. */
  private record Solution(double[] slopes, double[] variances, double spread) {}

  /** Prepares for states of {@code features} numbers. */
  public AncestorRegression(int thresholds, int features) {
    this.features = features;
    this.crossed = new Moments(thresholds, features);
    this.ancestors = new Moments(thresholds, features);
    this.batch = new Batch(new double[thresholds], new double[features]);
  }

  /** Adds a state that crossed a threshold. */
  public void addCrossing(int threshold, double[] state) {
    crossed.add(threshold, state, 1);
  }

  /** Adds a state that crossed a threshold, with the weight of the hits that came of it. */
  public void addAncestor(int threshold, double[] state, double credit) {
    ancestors.add(threshold, state, credit);
    batch.credit[threshold] += credit;
    for (int i = 0; i < features; i++) {
      batch.sums[i] += credit * state[i];
    }
    credited = true;
  }

  /** Says that what follows is independent of what came before. */
  public void endBatch() {
    if (credited) {
      batches.add(batch);
      batch = new Batch(new double[batch.credit.length], new double[features]);
      credited = false;
    }
  }

  /** The slopes that stand out; {@code quantities} are the features from 1 on. */
  public ImportanceCorrection fit(List<Expression> quantities) {
    double total = ancestors.total();
    double[] shares = new double[batches.size()];
    double[][] shifts = new double[batches.size()][];
    double squares = 0;
    for (int b = 0; b < shares.length; b++) {
      shifts[b] = shift(batches.get(b), total);
      for (double credit : batches.get(b).credit) {
        shares[b] += credit / total;
      }
      squares += shares[b] * shares[b];
    }
    double effective = squares > 0 ? 1 / squares : 0;
    if (effective < LEAST_BATCHES) {
      return new ImportanceCorrection(Map.of(), 0, effective);
    }
    RealMatrix covariance =
        crossed.covariance(ancestors).add(ancestors.covariance(ancestors)).scalarMultiply(0.5);
    // Few batches give a standard error that is itself uncertain.
    double clear = CLEAR * (1 + 4 / effective);
    List<Integer> chosen = new ArrayList<>(covariance.getEntry(0, 0) > 0 ? List.of(0) : List.of());
    Solution base = solve(chosen, covariance, shifts, shares).orElseThrow();
    Solution best = base;
    while (true) {
      int next = -1;
      Solution found = best;
      for (int feature = 1; feature < features; feature++) {
        List<Integer> wider = new ArrayList<>(chosen);
        wider.add(feature);
        Solution tried = solve(wider, covariance, shifts, shares).orElse(best);
        int last = chosen.size();
        if (tried.spread > Math.max(found.spread, best.spread + NEGLIGIBLE)
            && Math.abs(tried.slopes[last]) > clear * Math.sqrt(tried.variances[last])) {
          next = feature;
          found = tried;
        }
      }
      if (next < 0) {
        break;
      }
      chosen.add(next);
      best = found;
    }
    Map<Expression, Double> slopes = new LinkedHashMap<>();
    for (int i = base.slopes.length; i < chosen.size(); i++) {
      slopes.put(quantities.get(chosen.get(i) - 1), best.slopes[i]);
    }
    return new ImportanceCorrection(slopes, best.spread - base.spread, effective);
  }

  /** A batch's part of the difference between the two means. */
  private double[] shift(Batch part, double total) {
    double[] shift = new double[features];
    for (int i = 0; i < features; i++) {
      shift[i] = part.sums[i] / total;
      for (int threshold = 0; threshold < part.credit.length; threshold++) {
        shift[i] -= part.credit[threshold] / total * crossed.mean(threshold, i);
      }
    }
    return shift;
  }

  /** Solves Σδ = shift for some features; empty if one of them follows from the others. */
  private static Optional<Solution> solve(
      List<Integer> chosen, RealMatrix covariance, double[][] shifts, double[] shares) {
    int size = chosen.size();
    if (size == 0) {
      return Optional.of(new Solution(new double[0], new double[0], 0));
    }
    double[] scale = new double[size];
    RealMatrix correlation = MatrixUtils.createRealMatrix(size, size);
    for (int i = 0; i < size; i++) {
      scale[i] = Math.sqrt(covariance.getEntry(chosen.get(i), chosen.get(i)));
      if (!(scale[i] > 0)) {
        return Optional.empty();
      }
      for (int j = 0; j <= i; j++) {
        double entry = covariance.getEntry(chosen.get(i), chosen.get(j)) / (scale[i] * scale[j]);
        correlation.setEntry(i, j, entry);
        correlation.setEntry(j, i, entry);
      }
    }
    RealMatrix inverse;
    try {
      inverse = new CholeskyDecomposition(correlation, 1, COLLINEAR).getSolver().getInverse();
    } catch (NonPositiveDefiniteMatrixException e) {
      return Optional.empty();
    }
    double[][] parts = new double[shifts.length][];
    double[] standard = new double[size];
    for (int b = 0; b < shifts.length; b++) {
      double[] shift = new double[size];
      for (int i = 0; i < size; i++) {
        shift[i] = shifts[b][chosen.get(i)] / scale[i];
      }
      parts[b] = inverse.operate(shift);
      for (int i = 0; i < size; i++) {
        standard[i] += parts[b][i];
      }
    }
    double[] explained = correlation.operate(standard);
    double[] slopes = new double[size];
    double[] variances = new double[size];
    double spread = 0;
    for (int i = 0; i < size; i++) {
      slopes[i] = standard[i] / scale[i];
      spread += standard[i] * explained[i];
      for (int b = 0; b < shifts.length; b++) {
        double residual = (parts[b][i] - shares[b] * standard[i]) / scale[i];
        variances[i] += residual * residual;
      }
    }
    return Optional.of(new Solution(slopes, variances, spread));
  }
}
