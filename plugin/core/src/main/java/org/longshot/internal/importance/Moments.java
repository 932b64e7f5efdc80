package org.longshot.internal.importance;

import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;

/** Weighted means and covariances of states, kept apart by threshold, by Welford's updates. */
final class Moments {
  private final double[] weights;
  private final double[][] means;
  private final double[][] products;
  private final double[] deviation;

  Moments(int thresholds, int features) {
    weights = new double[thresholds];
    means = new double[thresholds][features];
    products = new double[thresholds][features * (features + 1) / 2];
    deviation = new double[features];
  }

  void add(int threshold, double[] state, double weight) {
    double before = weights[threshold];
    weights[threshold] += weight;
    double share = weight / weights[threshold];
    double[] mean = means[threshold];
    double[] product = products[threshold];
    int cell = 0;
    for (int i = 0; i < state.length; i++) {
      deviation[i] = state[i] - mean[i];
      mean[i] += share * deviation[i];
      double factor = before * share * deviation[i];
      for (int j = 0; j <= i; j++) {
        product[cell++] += factor * deviation[j];
      }
    }
  }

  double total() {
    double total = 0;
    for (double weight : weights) {
      total += weight;
    }
    return total;
  }

  double mean(int threshold, int feature) {
    return means[threshold][feature];
  }

  /** The covariance within a threshold, averaged with the weight that each has in {@code by}. */
  RealMatrix covariance(Moments by) {
    int features = deviation.length;
    double total = by.total();
    RealMatrix matrix = MatrixUtils.createRealMatrix(features, features);
    for (int threshold = 0; threshold < weights.length; threshold++) {
      double factor =
          weights[threshold] > 0 ? by.weights[threshold] / total / weights[threshold] : 0;
      int cell = 0;
      for (int i = 0; i < features; i++) {
        for (int j = 0; j <= i; j++) {
          matrix.addToEntry(i, j, factor * products[threshold][cell++]);
          matrix.setEntry(j, i, matrix.getEntry(i, j));
        }
      }
    }
    return matrix;
  }
}
