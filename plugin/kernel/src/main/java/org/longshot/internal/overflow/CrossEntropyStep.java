package org.longshot.internal.overflow;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The cross-entropy step: in each cell, a move's new probability is its weighted share of the moves
 * that the paths to the event took there (de Boer and Nicola, "Adaptive state-dependent importance
 * sampling simulation of Markovian queueing networks").
 *
 * <p>Those shares are noisy where visits are few, and the noise of every cell adds to the weights'
 * variance. So they are fitted from coarse to fine, by iterative scaling. A term's factor for a
 * group of cells and a move is 1 + n / (n + κ) · (seen / expected − 1), where n is the group's
 * effective number of visits. The term's κ is the inverse of the squared deviation that its groups
 * show beyond what chance would give, so layers that explain nothing change nothing.
 */
final class CrossEntropyStep {
  private static final int[] DEPTHS = {1, 2, 3, 4, 6, 9};

  private final int moves;
  private final MoveCounts visits;
  private final int[][] corners;
  private final double[] totals;

  /** The probability of each move in each visited cell, under the terms so far. */
  private final double[] chances;

  private CrossEntropyStep(JumpChain chain, BoundaryLayers finest, MoveCounts visits) {
    this.visits = visits;
    moves = chain.moves();
    corners = new int[visits.cells()][];
    totals = new double[corners.length];
    chances = new double[corners.length * moves];
    for (int cell = 0; cell < corners.length; cell++) {
      corners[cell] = finest.corner(visits.cell(cell));
      double[] rates = chain.rates(corners[cell]);
      double total = StepTable.sum(rates);
      for (int move = 0; move < moves; move++) {
        chances[cell * moves + move] = rates[move] / total;
        totals[cell] += visits.weight(cell, move);
      }
    }
  }

  static FittedRule of(JumpChain chain, BoundaryLayers finest, MoveCounts visits, double paths) {
    CrossEntropyStep fit = new CrossEntropyStep(chain, finest, visits);
    List<Grouping> groupings = new ArrayList<>();
    for (List<BoundaryLayers> tier : tiers(chain, finest)) {
      List<Grouping> added =
          tier.stream()
              .map(layers -> fit.new Grouping(layers))
              .filter(
                  g ->
                      g.groups.size() == 1
                          || g.factors.length <= JumpChainTuning.FACTORS_PER_PATH * paths)
              .toList();
      groupings.addAll(added);
      for (int pass = 0; pass < JumpChainTuning.PASSES; pass++) {
        added.forEach(Grouping::scale);
      }
    }
    return new FittedRule(
        finest,
        groupings.stream().map(Grouping::term).filter(t -> t.cells().length > 0).toList(),
        0);
  }

  /** No layers, shallow ones, each node and each pair of nodes alone, and deeper ones for all. */
  private static List<List<BoundaryLayers>> tiers(JumpChain chain, BoundaryLayers finest) {
    List<BoundaryLayers> alone = new ArrayList<>();
    List<BoundaryLayers> pairs = new ArrayList<>();
    for (int node = 0; node < chain.nodes(); node++) {
      alone.add(finest.only(node));
      for (int other = 0;
          other < node && chain.nodes() <= JumpChainTuning.MOST_NODES_PAIRED;
          other++) {
        pairs.add(finest.only(node, other));
      }
    }
    List<List<BoundaryLayers>> tiers = new ArrayList<>();
    tiers.add(List.of(finest.only()));
    tiers.add(alone);
    for (int depth : DEPTHS) {
      BoundaryLayers layers = BoundaryLayers.graded(chain, depth).within(finest);
      if (layers.cells() < finest.cells()) {
        tiers.add(List.of(layers));
      }
    }
    tiers.add(pairs);
    tiers.add(List.of(finest));
    return tiers;
  }

  /** One term: the visited cells in the groups that its layers make. */
  private final class Grouping {
    private final BoundaryLayers layers;
    private final CellIndex groups = new CellIndex();
    private final int[] groupOf;
    private final double[] seen;
    private final double[] weight;
    private final double[] effective;
    private final double[] factors;

    Grouping(BoundaryLayers layers) {
      this.layers = layers;
      groupOf =
          Arrays.stream(corners).mapToInt(corner -> groups.numberOf(layers.cell(corner))).toArray();
      seen = new double[groups.size() * moves];
      weight = new double[groups.size()];
      double[] squares = new double[groups.size()];
      for (int cell = 0; cell < groupOf.length; cell++) {
        weight[groupOf[cell]] += totals[cell];
        squares[groupOf[cell]] += visits.squares(cell);
        for (int move = 0; move < moves; move++) {
          seen[groupOf[cell] * moves + move] += visits.weight(cell, move);
        }
      }
      effective = new double[groups.size()];
      Arrays.setAll(effective, g -> squares[g] > 0 ? weight[g] * weight[g] / squares[g] : 0);
      factors = new double[seen.length];
      Arrays.fill(factors, 1);
    }

    void scale() {
      double[] expected = new double[seen.length];
      for (int cell = 0; cell < groupOf.length; cell++) {
        for (int move = 0; move < moves; move++) {
          expected[groupOf[cell] * moves + move] += totals[cell] * chances[cell * moves + move];
        }
      }
      double prior = prior(expected);
      if (Double.isInfinite(prior)) {
        return;
      }
      double[] step = new double[seen.length];
      for (int i = 0; i < step.length; i++) {
        double n = effective[i / moves];
        step[i] = n > 0 && expected[i] > 0 ? (prior + n * seen[i] / expected[i]) / (prior + n) : 1;
        factors[i] *= step[i];
      }
      for (int cell = 0; cell < groupOf.length; cell++) {
        double total = 0;
        for (int move = 0; move < moves; move++) {
          chances[cell * moves + move] *= step[groupOf[cell] * moves + move];
          total += chances[cell * moves + move];
        }
        for (int move = 0; move < moves; move++) {
          chances[cell * moves + move] /= total;
        }
      }
    }

    /** κ, from Hellinger distances, which unlike chi-square stay calm at small counts. */
    private double prior(double[] expected) {
      double excess = 0;
      double exposure = 0;
      for (int group = 0; group < weight.length; group++) {
        double distance = 0;
        int freedom = -1;
        for (int i = group * moves; i < (group + 1) * moves; i++) {
          double gap = Math.sqrt(seen[i]) - Math.sqrt(expected[i]);
          distance += 4 * gap * gap / weight[group];
          freedom += expected[i] > 0 ? 1 : 0;
        }
        if (effective[group] >= 2 * (freedom + 1) && freedom > 0) {
          excess += effective[group] * distance - freedom;
          exposure += effective[group] * freedom;
        }
      }
      return excess > 0
          ? Math.max(JumpChainTuning.LEAST_PRIOR, exposure / excess)
          : Double.POSITIVE_INFINITY;
    }

    FittedRule.Term term() {
      int[] order =
          IntStream.range(0, groups.size())
              .filter(
                  g ->
                      Arrays.stream(factors, g * moves, (g + 1) * moves)
                          .anyMatch(f -> Math.abs(f - 1) > 1e-3))
              .boxed()
              .sorted(Comparator.comparingLong(groups::cell))
              .mapToInt(Integer::intValue)
              .toArray();
      double[] kept = new double[order.length * moves];
      Arrays.setAll(kept, i -> factors[order[i / moves] * moves + i % moves]);
      return new FittedRule.Term(
          layers, Arrays.stream(order).mapToLong(groups::cell).toArray(), kept);
    }
  }
}
