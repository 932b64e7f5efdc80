package org.longshot.internal.overflow;

import java.util.Arrays;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.network.Network;
import org.longshot.internal.sampling.Ladder;
import org.longshot.internal.sampling.Weights;

/**
 * Adaptive state-dependent importance sampling: paths to the event, and a {@link Fit} to them. The
 * paths come from a {@link Reversal} where there is one, and otherwise from the rule of the round
 * before, on a {@link Ladder} of easier events.
 */
final class Adaptive implements Ladder.Learner {
  private static final int PATHS_PER_MOVE = 250;
  private static final int MOST_PATHS = 50_000;
  private static final double LEAST_CELLS = 1500;
  private static final double MOST_CELLS = 30_000;
  private static final long MOST_EVENTS = 60_000_000;
  private static final int MOST_REPEATS = 3;
  private static final double FINE = 0.014;
  private static final int CHECK_HITS = 1000;
  private static final double CHECK_SHARE = 0.3;

  /** A round is repeated if its effective sample size is below this share of the hits wanted. */
  private static final double EVEN_ENOUGH = 0.25;

  /**
   * How many moves of a path go against the fit. A move that a fit has ruled out would never be
   * seen again, so the rounds keep trying them; the final rule keeps a little of that caution.
   */
  private static final double EXPLORING = 1;

  private static final double CUT_SHARE = 0.03;
  private static final double CAUTIOUS = 0.05;

  private final Scout scout;
  private final JumpChain chain;
  private final Layers finest;
  private Fitted rule;
  private Rule tried;
  private boolean jolted;
  private Expression stage;
  private Ladder.Quota quota = new Ladder.Quota(0, 0, 0);
  private Visits latest;
  private Weights counted = new Weights();
  private DoubleStream.Builder logWeights = DoubleStream.builder();

  Adaptive(Scout scout, Layers finest) {
    this.scout = scout;
    this.finest = finest;
    chain = scout.chain();
    rule = Fitted.none(finest);
    tried = rule;
    stage = scout.event();
    latest = new Visits(chain.moves());
  }

  /** The deepest layers that a study of this precision has the paths to fit. */
  static Layers affordable(JumpChain chain, double relativeError) {
    double cells = Math.max(LEAST_CELLS, Math.min(MOST_CELLS, paths(chain, relativeError)));
    int depth = Layers.graded(chain, 2).fits() ? 2 : 1;
    while (depth < Layers.DEEPEST && Layers.graded(chain, depth + 1).cells() <= cells) {
      depth++;
    }
    return Layers.graded(chain, depth);
  }

  /** About half as many as the blocks would need with a relative variance of 1. */
  static int paths(JumpChain chain, double relativeError) {
    double share = 2 / (relativeError * relativeError);
    return (int) Math.min(MOST_PATHS, Math.max(PATHS_PER_MOVE * chain.moves(), share));
  }

  /**
   * A rule for a study of this precision. If its weights are uneven, it is fitted once more as for
   * a finer study, with more paths and deeper layers.
   */
  static Rule fitted(Scout scout, double relativeError) {
    JumpChain chain = scout.chain();
    Rule rule = new Adaptive(scout, affordable(chain, relativeError)).fit(relativeError);
    if (relativeError <= FINE || scout.reversal().isEmpty()) {
      return rule;
    }
    Ladder.Quota quota = new Ladder.Quota(CHECK_HITS, 20 * CHECK_HITS, MOST_EVENTS / 10);
    Weights weights = scout.run(rule, scout.event(), quota, null).weights();
    return weights.effectiveSampleSize() >= CHECK_SHARE * CHECK_HITS
        ? rule
        : new Adaptive(scout, affordable(chain, FINE)).fit(FINE);
  }

  Rule fit(double relativeError) {
    Reversal reversal = scout.reversal().orElse(null);
    if (reversal != null) {
      int wanted = paths(chain, relativeError);
      Visits visits = new Visits(chain.moves());
      int drawn =
          reversal.draw(
              finest, wanted, Math.min(MOST_EVENTS, scout.left() / 2), scout.random(), visits::add);
      if (drawn >= PATHS_PER_MOVE) {
        return Fit.of(chain, finest, visits, drawn).withStrays(CAUTIOUS / visits.meanSteps());
      }
    }
    return climbed(relativeError);
  }

  /** Climbs to the event, and then refines the rule for as long as that saves work. */
  private Rule climbed(double relativeError) {
    int hits = Math.min(MOST_PATHS, PATHS_PER_MOVE * chain.moves());
    if (!scout.ladder(this, hits).climb()) {
      return new Rule.Unbiased();
    }
    // Rounds that aim at the event itself all estimate the same shares.
    Visits pooled = new Visits(chain.moves());
    double effective = 0;
    for (long wanted = hits; wanted <= MOST_PATHS; wanted *= 2) {
      Ladder.Round round =
          run(scout.event(), new Ladder.Quota(wanted, 20 * wanted, MOST_EVENTS / 4));
      if (round.weights().hits() == 0) {
        break;
      }
      even();
      effective += counted.effectiveSampleSize();
      pooled.addAll(latest, counted.logSum() - Math.log(counted.effectiveSampleSize()));
      rule =
          Fit.of(chain, finest, pooled, effective).withStrays(EXPLORING / 2 / latest.meanSteps());
      if (!Scout.worthwhile(round, relativeError, 2.0 * round.events())
          || scout.events() + 2 * round.events() > MOST_EVENTS) {
        break;
      }
    }
    return rule.withStrays(4 * CAUTIOUS / latest.meanSteps());
  }

  @Override
  public Ladder.Round run(Expression next, Ladder.Quota limits) {
    stage = next;
    quota = limits;
    tried = jolted ? new Flattened(rule, scout.random().nextDouble()) : rule;
    jolted = false;
    return sample(Double.POSITIVE_INFINITY);
  }

  @Override
  public void learn() {
    for (int repeats = 0; counted.hits() > 0; repeats++) {
      boolean enough = counted.effectiveSampleSize() >= EVEN_ENOUGH * (double) quota.hits();
      even();
      rule =
          Fit.of(chain, finest, latest, counted.effectiveSampleSize())
              .withStrays(EXPLORING / (4 + latest.meanSteps()));
      if (enough || repeats == MOST_REPEATS || scout.events() > MOST_EVENTS) {
        return;
      }
      run(stage, quota);
    }
  }

  /**
   * If a few paths would decide the fit alone, runs the round again with the largest weights cut.
   */
  private void even() {
    if (counted.effectiveSampleSize() < CUT_SHARE * (double) counted.hits()) {
      double[] sorted = logWeights.build().sorted().toArray();
      sample(sorted[(int) ((1 - CUT_SHARE) * sorted.length)]);
    }
  }

  private Ladder.Round sample(double logCeiling) {
    latest = new Visits(chain.moves());
    counted = new Weights();
    logWeights = DoubleStream.builder();
    return scout.run(
        tried,
        stage,
        quota,
        (walker, logWeight) -> {
          logWeights.add(logWeight);
          counted.add(Math.min(logWeight, logCeiling));
          latest.add(walker, Math.min(logWeight, logCeiling));
        });
  }

  @Override
  public void jolt() {
    jolted = true;
  }

  /** A rule with its rates raised to a power below 1, so that even the rarest move is tried. */
  private record Flattened(Rule rule, double power) implements Rule {
    @Override
    public Layers layers(JumpChain chain) {
      return rule.layers(chain);
    }

    @Override
    public void bias(JumpChain chain, int[] state, double[] rates) {
      rule.bias(chain, state, rates);
      Arrays.setAll(rates, move -> Math.pow(rates[move], power * power));
    }

    @Override
    public Map<String, Object> details(Network model) {
      return rule.details(model);
    }
  }
}
