package org.longshot.internal.sampling;

import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.law.Law;
import org.longshot.internal.measure.PathWeight;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Steerable;
import org.longshot.internal.stats.LogSum;

/**
 * Makes a simulation's draws under the biases in force, and multiplies the path's weight by their
 * likelihood ratio.
 *
 * <p>A draw x from g in place of f contributes f(x) / g(x). Of a delay that is still pending after
 * time e, the path shows only that it exceeds e, so it contributes P_f(X &gt; e) / P_g(X &gt; e)
 * instead (Glynn and Iglehart, "Importance sampling for stochastic simulations"). When the bias
 * changes, the rest of such a delay is drawn from the new law.
 *
 * <p>A path has legs. On a hedged leg, a share α of the paths draw from f in spite of the bias, and
 * the leg's ratio R becomes 1 / (α + (1 − α) / R), which never exceeds 1 / α (Hesterberg, "Weighted
 * average importance sampling and defensive mixture distributions").
 */
final class LikelihoodRatio implements Steerable.Steering, Steerable.UnseenDelay {

  private final Steerable simulation;
  private final PathWeight weight;
  private final @Nullable Law[] nominal;
  private final @Nullable BiasedLaw[] unbiased;
  private final RandomStream random;
  private @Nullable BiasedLaw[] laws;
  private @Nullable BiasedLaw latest;
  private @Nullable Evidence evidence;

  private double logUnseen;

  private boolean hedged;

  /** Whether this leg draws from the model's own laws, and only weighs by the biased ones. */
  private boolean plain;

  /** Whether pending delays must be redrawn even if their laws stay. */
  private boolean stale;

  LikelihoodRatio(
      Steerable simulation, PathWeight weight, BiasableSources sources, RandomStream random) {
    this.simulation = simulation;
    this.weight = weight;
    this.nominal = sources.laws();
    this.unbiased = new BiasedLaw[nominal.length];
    this.laws = unbiased;
    this.random = random;
  }

  /** Begins a path that draws from {@code first}, where null means unbiased. */
  void begin(@Nullable BiasedLaw[] first, @Nullable Evidence kept) {
    laws = first;
    evidence = kept;

    hedged = false;
    plain = false;
  }

  /** Begins a path that is unbiased so far. */
  void begin(@Nullable Evidence kept) {
    begin(unbiased, kept);
  }

  /** Ends a path; what follows is unbiased. */
  void end() {
    begin(unbiased, null);
  }

  /** Goes on under these laws; if they are new, they also decide the rest of pending delays. */
  void follow(@Nullable BiasedLaw[] next) {
    if (evidence != null) {
      evidence.moved();
    }
    if (next != laws) {
      laws = next;
      simulation.redraw();
    }
  }

  /** Begins a new leg under these laws. */
  void turn(@Nullable BiasedLaw[] next, boolean hedges) {
    weight.settle(logLeg());
    weight.bias(-logUnseen);
    boolean wasPlain = plain;
    hedged = hedges;
    plain = hedges && random.nextDouble() < SamplingTuning.HEDGE;
    stale = plain != wasPlain;
    if (stale || next != laws) {
      laws = next;
      simulation.redraw();
    }
    stale = false;
  }

  /**
   * The logarithm of the path's weight, with the likelihood ratio of all that it has shown so far.
   */
  double logWeight() {
    return weight.logWith(logLeg());
  }

  /** The logarithm of the likelihood ratio of this leg. */
  private double logLeg() {
    logUnseen = 0;
    simulation.forEachUnseen(this);
    double unhedged = weight.logRatio() + logUnseen;
    double leg =
        hedged
            ? -LogSum.of(
                Math.log(SamplingTuning.HEDGE), Math.log1p(-SamplingTuning.HEDGE) - unhedged)
            : unhedged;
    if (!(leg < Double.POSITIVE_INFINITY)) {
      throw new ModelException(
          "the likelihood ratio is "
              + leg
              + " at "
              + simulation.now()
              + ": the bias is too strong");
    }
    return leg;
  }

  @Override
  public double draw(int source) {
    BiasedLaw law = laws[source];
    latest = law;
    if (law == null) {
      return nominal(source).sample(random);
    }
    double value = (plain ? nominal(source) : law.sampled()).sample(random);
    weight.bias(law.logRatio(value));
    if (evidence != null) {
      evidence.drawn(source, value, 1);
    }
    return value;
  }

  @Override
  public @Nullable Object note() {
    return latest;
  }

  @Override
  public double redraw(int source, double value, double elapsed, @Nullable Object note) {
    BiasedLaw law = laws[source];
    latest = law;
    if (law == note && !stale) {
      return value;
    }
    weight.bias(unsee(source, value, elapsed, note, 1));
    if (law == null) {
      return nominal(source).sampleAbove(elapsed, random);
    }
    double fresh = (plain ? nominal(source) : law.sampled()).sampleAbove(elapsed, random);
    weight.bias(-unsee(source, fresh, elapsed, law, -1));
    return fresh;
  }

  @Override
  public void visit(int source, double value, double elapsed, @Nullable Object note) {
    logUnseen += unsee(source, value, elapsed, note, 1);
  }

  /** What turns a delay's density ratio into its survival ratio. */
  private double unsee(int source, double value, double elapsed, @Nullable Object note, int sign) {
    if (!(note instanceof BiasedLaw law)) {
      return 0;
    }
    if (evidence != null) {
      evidence.drawn(source, value, -sign);
      evidence.outlasted(source, elapsed, sign);
    }
    return law.logSurvivalRatio(elapsed) - law.logRatio(value);
  }

  private Law nominal(int source) {
    Law law = nominal[source];
    if (law == null) {
      throw new IllegalStateException("source " + source + " has no known law");
    }
    return law;
  }

  /** Hears what a path shows of the biased laws. A count of −1 takes an observation back. */
  interface Evidence {
    void drawn(int source, double value, int count);

    void outlasted(int source, double elapsed, int count);

    /** Hears that the path is in a new state, before any delay is redrawn for it. */
    void moved();
  }
}
