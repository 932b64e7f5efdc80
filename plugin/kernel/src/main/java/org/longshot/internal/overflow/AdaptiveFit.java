package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sampling.LevelSchedule;
import org.longshot.internal.sampling.WeightSummary;

/**
 * Adaptive state-dependent importance sampling: paths to the event, and a {@link CrossEntropyStep}
 * to them. The paths come from a {@link TimeReversal} where there is one, and otherwise from the
 * rule of the round before, on a {@link LevelSchedule} of easier events.
 */
final class AdaptiveFit implements LevelSchedule.Learner {

  private final JumpChainPilot pilot;
  private final JumpChain chain;
  private final BoundaryLayers finest;
  private FittedRule rule;
  private BiasRule tried;
  private boolean jolted;
  private Expression stage;
  private LevelSchedule.Quota quota = new LevelSchedule.Quota(0, 0, 0);
  private MoveCounts latest;
  private WeightSummary counted = new WeightSummary();
  private DoubleStream.Builder logWeights = DoubleStream.builder();

  AdaptiveFit(JumpChainPilot pilot, BoundaryLayers finest) {
    this.pilot = pilot;
    this.finest = finest;
    chain = pilot.chain();
    rule = FittedRule.none(finest);
    tried = rule;
    stage = pilot.event();
    latest = new MoveCounts(chain.moves());
  }

  /** The deepest layers that a study of this precision has the paths to fit. */
  static BoundaryLayers affordable(JumpChain chain, double relativeError) {
    double cells =
        Math.max(
            JumpChainTuning.LEAST_CELLS,
            Math.min(JumpChainTuning.MOST_CELLS, paths(chain, relativeError)));
    int depth = BoundaryLayers.graded(chain, 2).fits() ? 2 : 1;
    while (depth < BoundaryLayers.DEEPEST
        && BoundaryLayers.graded(chain, depth + 1).cells() <= cells) {
      depth++;
    }
    return BoundaryLayers.graded(chain, depth);
  }

  /** About half as many as the blocks would need with a relative variance of 1. */
  static int paths(JumpChain chain, double relativeError) {
    double share = 2 / (relativeError * relativeError);
    return (int)
        Math.min(
            JumpChainTuning.MOST_PATHS,
            Math.max(JumpChainTuning.PATHS_PER_MOVE * chain.moves(), share));
  }

  /**
   * A rule for a study of this precision. If its weights are uneven, it is fitted once more as for
   * a finer study, with more paths and deeper layers.
   */
  static BiasRule fitted(JumpChainPilot pilot, double relativeError) {
    JumpChain chain = pilot.chain();
    BiasRule rule = new AdaptiveFit(pilot, affordable(chain, relativeError)).fit(relativeError);
    if (relativeError <= JumpChainTuning.FINE_PRECISION || pilot.reversal().isEmpty()) {
      return rule;
    }
    LevelSchedule.Quota quota =
        LevelSchedule.Quota.ofFitted(JumpChainTuning.CHECK_HITS, JumpChainTuning.FIT_EVENTS / 10);
    WeightSummary weights = pilot.run(rule, pilot.event(), quota, null).weights();
    return weights.effectiveSampleSize() >= JumpChainTuning.CHECK_SHARE * JumpChainTuning.CHECK_HITS
        ? rule
        : new AdaptiveFit(pilot, affordable(chain, JumpChainTuning.FINE_PRECISION))
            .fit(JumpChainTuning.FINE_PRECISION);
  }

  BiasRule fit(double relativeError) {
    TimeReversal reversal = pilot.reversal().orElse(null);
    if (reversal != null) {
      int wanted = paths(chain, relativeError);
      MoveCounts visits = new MoveCounts(chain.moves());
      int drawn =
          reversal.draw(
              finest,
              wanted,
              Math.min(JumpChainTuning.FIT_EVENTS, pilot.left() / 2),
              pilot.random(),
              visits::add);
      if (drawn >= JumpChainTuning.PATHS_PER_MOVE) {
        return CrossEntropyStep.of(chain, finest, visits, drawn)
            .withStrays(JumpChainTuning.CAUTIOUS / visits.meanSteps());
      }
    }
    return climbed(relativeError);
  }

  /** Climbs to the event, and then refines the rule for as long as that saves work. */
  private BiasRule climbed(double relativeError) {
    int hits = Math.min(JumpChainTuning.MOST_PATHS, JumpChainTuning.PATHS_PER_MOVE * chain.moves());
    if (!pilot.schedule(this, hits).climb()) {
      return new BiasRule.Unbiased();
    }
    // Rounds that aim at the event itself all estimate the same shares.
    MoveCounts pooled = new MoveCounts(chain.moves());
    double effective = 0;
    for (long wanted = hits; wanted <= JumpChainTuning.MOST_PATHS; wanted *= 2) {
      LevelSchedule.Round round =
          run(pilot.event(), LevelSchedule.Quota.ofFitted(wanted, JumpChainTuning.FIT_EVENTS / 4));
      if (round.weights().hits() == 0) {
        break;
      }
      even();
      effective += counted.effectiveSampleSize();
      pooled.addAll(latest, counted.logSum() - Math.log(counted.effectiveSampleSize()));
      rule =
          CrossEntropyStep.of(chain, finest, pooled, effective)
              .withStrays(JumpChainTuning.EXPLORING / 2 / latest.meanSteps());
      if (!JumpChainPilot.worthwhile(round, relativeError, 2.0 * round.events())
          || pilot.events() + 2 * round.events() > JumpChainTuning.FIT_EVENTS) {
        break;
      }
    }
    return rule.withStrays(4 * JumpChainTuning.CAUTIOUS / latest.meanSteps());
  }

  @Override
  public LevelSchedule.Round run(Expression next, LevelSchedule.Quota limits) {
    stage = next;
    quota = limits;
    tried = jolted ? new Flattened(rule, pilot.random().nextDouble()) : rule;
    jolted = false;
    return sample(Double.POSITIVE_INFINITY);
  }

  @Override
  public void learn() {
    for (int repeats = 0; counted.hits() > 0; repeats++) {
      boolean enough =
          counted.effectiveSampleSize() >= JumpChainTuning.EVEN_ENOUGH * (double) quota.hits();
      even();
      rule =
          CrossEntropyStep.of(chain, finest, latest, counted.effectiveSampleSize())
              .withStrays(JumpChainTuning.EXPLORING / (4 + latest.meanSteps()));
      if (enough
          || repeats == JumpChainTuning.MOST_REPEATS
          || pilot.events() > JumpChainTuning.FIT_EVENTS) {
        return;
      }
      run(stage, quota);
    }
  }

  /**
   * If a few paths would decide the fit alone, runs the round again with the largest weights cut.
   */
  private void even() {
    if (counted.effectiveSampleSize() < JumpChainTuning.CUT_SHARE * (double) counted.hits()) {
      double[] sorted = logWeights.build().sorted().toArray();
      sample(sorted[(int) ((1 - JumpChainTuning.CUT_SHARE) * sorted.length)]);
    }
  }

  private LevelSchedule.Round sample(double logCeiling) {
    latest = new MoveCounts(chain.moves());
    counted = new WeightSummary();
    logWeights = DoubleStream.builder();
    return pilot.run(
        tried,
        stage,
        quota,
        (chainPath, logWeight) -> {
          logWeights.add(logWeight);
          counted.add(Math.min(logWeight, logCeiling));
          latest.add(chainPath, Math.min(logWeight, logCeiling));
        });
  }

  @Override
  public void jolt() {
    jolted = true;
  }

  /** A rule with its rates raised to a power below 1, so that even the rarest move is tried. */
  private record Flattened(BiasRule rule, double power) implements BiasRule {
    @Override
    public BoundaryLayers layers(JumpChain chain) {
      return rule.layers(chain);
    }

    @Override
    public void bias(JumpChain chain, int[] state, double[] rates) {
      rule.bias(chain, state, rates);
      Arrays.setAll(rates, move -> Math.pow(rates[move], power * power));
    }

    @Override
    public Entries encode() {
      throw new UnsupportedOperationException("only pilots use this rule");
    }
  }
}
