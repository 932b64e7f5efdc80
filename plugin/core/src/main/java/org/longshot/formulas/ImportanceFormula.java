package org.longshot.formulas;

import java.util.Arrays;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.longshot.InvalidStudyException;
import org.longshot.Result;
import org.longshot.internal.formula.JacksonWeights;
import org.longshot.internal.law.Parameters;

/**
 * An importance function over queue lengths, each with those in service. Queues count from 0.
 *
 * <pre>{@code
 * ImportanceFormula formula = ImportanceFormula.tandem(1.0 / 2, 1.0 / 3);
 * study.importance(line -> formula.value(line.first.length(), line.second.length()));
 * }</pre>
 */
public final class ImportanceFormula {
  private static final int NO_TARGET = -1;

  private final double[] weights;
  private final int target;
  private final double level;
  private final double excessWeight;

  private ImportanceFormula(double[] weights, int target, double level, double excessWeight) {
    this.weights = weights;
    this.target = target;
    this.level = level;
    this.excessWeight = excessWeight;
  }

  /** Φ = Σ weight_i · Q_i. */
  public static ImportanceFormula linear(double... weights) {
    if (weights.length == 0) {
      throw new InvalidStudyException("an importance formula needs at least one queue");
    }
    Arrays.stream(weights).forEach(weight -> Parameters.finite("a weight", weight));
    return new ImportanceFormula(weights.clone(), NO_TARGET, Double.POSITIVE_INFINITY, 1);
  }

  /**
   * For the overflow of the last of several queues in a row: queue i has the weight ln(max_{j ≥ i}
   * ρ_j) / ln ρ_last. For three queues these are equations (5) to (7) of Villén-Altamirano,
   * "RESTART simulation of networks of queues with Erlang service times".
   *
   * @param loads the ρ of each queue, actual or {@linkplain #effectiveLoad effective}
   */
  public static ImportanceFormula tandem(double... loads) {
    double[] weights = new double[loads.length];
    double highest = 0;
    for (int i = loads.length - 1; i >= 0; i--) {
      highest = Math.max(highest, requireLoad(loads[i]));
      weights[i] = Math.log(highest) / Math.log(loads[loads.length - 1]);
    }
    return linear(weights).aimedAt(loads.length - 1);
  }

  /**
   * For the overflow of one queue of an open network: equation (23) of the tutorial. Queue i has
   * the weight min(1, α_i · ln(ρ / ρ*_i) / ln ρ), where ρ is the target's load, ρ*_i its load while
   * queue i is busy, and α_i is 1 plus the outside traffic that reaches the target past queue i,
   * divided by what queue i sends there while busy. The tutorial stops at queues two steps from the
   * target; here the same rule extends to any distance.
   *
   * @param arrivalRates the rate of outside arrivals at each queue
   * @param routing for each queue, the probability of going on to each queue
   * @param loads the ρ of each queue, actual or {@linkplain #effectiveLoad effective}
   */
  public static ImportanceFormula jackson(
      int target, double[] arrivalRates, double[][] routing, double[] loads) {
    int queues = arrivalRates.length;
    if (target < 0 || target >= queues) {
      throw new InvalidStudyException(
          "the target must be one of the queues 0 to " + (queues - 1) + ", not " + target);
    }
    if (loads.length != queues
        || routing.length != queues
        || Arrays.stream(routing).anyMatch(row -> row.length != queues)) {
      throw new InvalidStudyException(
          "the loads, the routing and each of its rows must have an entry for each of the "
              + queues
              + " queues");
    }
    double[] flows = flows(arrivalRates, routing);
    if (!(flows[target] > 0)) {
      throw new InvalidStudyException("no customer reaches the target, queue " + target);
    }
    double[] serviceRates = new double[queues];
    Arrays.setAll(serviceRates, i -> flows[i] / requireLoad(loads[i]));
    return linear(new JacksonWeights(arrivalRates, routing, flows, serviceRates).towards(target))
        .aimedAt(target);
  }

  /**
   * For the event that all queues reach {@code level} at once: equation (22) of the tutorial, Φ = Σ
   * weight_i · Φ_i with Φ_i = Q_i up to the level L, and L + b (Q_i − L) beyond it.
   *
   * @param excessWeight b; the tutorial found 0.6 best for two queues in a row, with weights of 1
   */
  public static ImportanceFormula minimum(int level, double excessWeight, double... weights) {
    return new ImportanceFormula(
        linear(weights).weights,
        NO_TARGET,
        level,
        Parameters.probability("the excess weight", excessWeight));
  }

  /**
   * The load ρ for which P(Q ≥ level) = ρ^level, as in section 6.2 of the tutorial. It takes the
   * place of the actual load where times are not exponential.
   *
   * @param pilot a short steady-state study of Q ≥ {@code level}
   */
  public static double effectiveLoad(Result pilot, int level) {
    Parameters.positive("the level", level);
    if (!(pilot.log10Estimate() < 0 && Double.isFinite(pilot.log10Estimate()))) {
      throw new InvalidStudyException(
          "an effective load needs a pilot estimate between 0 and 1, not " + pilot.estimate());
    }
    return Math.pow(10, pilot.log10Estimate() / level);
  }

  /** This tandem or Jackson formula, with all weights but the target's multiplied by a factor. */
  public ImportanceFormula correctedBy(double factor) {
    Parameters.positive("the correction factor", factor);
    if (target == NO_TARGET) {
      throw new InvalidStudyException(
          "only a tandem or Jackson formula has a target to correct for");
    }
    double[] corrected = new double[weights.length];
    Arrays.setAll(corrected, i -> i == target ? weights[i] : factor * weights[i]);
    return linear(corrected).aimedAt(target);
  }

  /**
   * This tandem formula, corrected for Erlang service. The factor k = 0.6 + 0.3 w − 0.77 (1/√2 −
   * 1/√phases), with w the least weight, is our fit to the six best factors in Table 1 of
   * Villén-Altamirano, "RESTART simulation of networks of queues with Erlang service times". Do not
   * combine it with effective loads, which correct for the same thing.
   */
  public ImportanceFormula correctedForErlang(int phases) {
    Parameters.positive("the Erlang phases", phases);
    double least = Arrays.stream(weights).min().orElseThrow();
    return correctedBy(
        phases == 1 ? 1 : 0.6 + 0.3 * least - 0.77 * (Math.sqrt(0.5) - Math.sqrt(1.0 / phases)));
  }

  /** The weight of each queue. */
  public double[] weights() {
    return weights.clone();
  }

  /** The importance of the state with these queue lengths. */
  public double value(double... lengths) {
    if (lengths.length != weights.length) {
      throw new InvalidStudyException(
          "the formula needs " + weights.length + " queue lengths, not " + lengths.length);
    }
    double sum = 0;
    for (int i = 0; i < weights.length; i++) {
      sum +=
          weights[i]
              * (lengths[i] <= level ? lengths[i] : level + excessWeight * (lengths[i] - level));
    }
    return sum;
  }

  private ImportanceFormula aimedAt(int queue) {
    return new ImportanceFormula(weights, queue, level, excessWeight);
  }

  private static double requireLoad(double load) {
    if (!(load > 0 && load < 1)) {
      throw new InvalidStudyException("a load must lie between 0 and 1, not " + load);
    }
    return load;
  }

  /** Solves the traffic equations λ = γ + λ P. */
  private static double[] flows(double[] arrivalRates, double[][] routing) {
    for (int i = 0; i < routing.length; i++) {
      if (!(arrivalRates[i] >= 0 && Double.isFinite(arrivalRates[i]))) {
        throw new InvalidStudyException(
            "an arrival rate must be finite and at least 0, not " + arrivalRates[i]);
      }
      double sum =
          Arrays.stream(routing[i])
              .map(p -> Parameters.probability("a routing probability", p))
              .sum();
      if (sum > 1 + Parameters.ROUNDING) {
        throw new InvalidStudyException(
            "the routing from queue " + i + " sums to " + sum + ", which is above 1");
      }
    }
    RealMatrix equations =
        MatrixUtils.createRealIdentityMatrix(routing.length)
            .subtract(MatrixUtils.createRealMatrix(routing).transpose());
    DecompositionSolver solver = new LUDecomposition(equations).getSolver();
    if (!solver.isNonSingular()) {
      throw new InvalidStudyException("the routing traps customers: the network is not open");
    }
    return solver.solve(MatrixUtils.createRealVector(arrivalRates)).toArray();
  }
}
