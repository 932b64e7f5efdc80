package org.longshot.internal.reduction;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleBinaryOperator;
import java.util.function.Function;
import java.util.stream.Stream;
import org.longshot.ModelException;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.measure.FirstEntries;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.stats.LogSum;
import org.longshot.internal.study.Block;
import org.longshot.internal.study.Diagnostics;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.FoundSensitivities;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Plan;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.Warning;

/**
 * The probability of an event within a time t that takes millions of events, as p + (1 − p) (1 −
 * exp(−(t − w) / m)). Here w is the time in which a run forgets its start, p the probability within
 * w, and m the mean time to the event from then on. Each block is one of either plan.
 */
public record LongHorizonPlan(Plan early, Plan rate, double settling) implements Plan {
  /** The kind of its entries. */
  public static final String KIND = "long-horizon";

  /** The steps that show the pace of a run. */
  private static final int PACE_STEPS = 2_000;

  /** A run is too long if it takes this share of the patience, since a study needs fifty. */
  private static final double LONG_SHARE = 0.2;

  /** The doubts about p count if it is at least this share of the result. */
  private static final double NOTICEABLE = 0.02;

  /** A plan, if whole runs are too long and the pilots find nothing against a constant rate. */
  static Optional<Plan> ifNeeded(PilotRun run, Estimator method) {
    Measure within = run.measure();
    if (within.readsClock() || !run.simulator().specialists(within).isEmpty() || !tooLong(run)) {
      return Optional.empty();
    }
    try {
      SettledRun plain = SettledRun.of(run);
      if (plain.early()
          || plain.ageing() != null
          || plain.settling() > NOTICEABLE * within.horizon()) {
        return Optional.empty();
      }
      Plan rate = method.plan(run.about(new FirstEntries(within.event(), plain.settling())));
      if (SettledRun.unsettled(rate)) {
        return Optional.empty();
      }
      Plan early = method.plan(run.about(new Measure.Within(within.event(), plain.settling())));
      return Optional.of(new LongHorizonPlan(early, rate, plain.settling()));
    } catch (ModelException noConstantRate) {
      // A failure of the model itself will come again within the horizon, if it matters.
      return Optional.empty();
    }
  }

  private static boolean tooLong(PilotRun run) {
    Simulation simulation = run.simulation();
    double horizon = run.measure().horizon();
    simulation.start(run.random("pace"));
    for (int step = 0; step < PACE_STEPS; step++) {
      if (!simulation.advance(horizon)) {
        return false;
      }
    }
    return PACE_STEPS * horizon > simulation.time() * run.budget().share(LONG_SHARE);
  }

  @Override
  public String method() {
    return rate.method();
  }

  @Override
  public List<Warning> warnings() {
    return Stream.concat(rate.warnings().stream(), Stream.of(SettledRun.ASSUMPTION)).toList();
  }

  @Override
  public List<Diagnostics> diagnostics(Study study) {
    Diagnostics own = () -> new Entries().put("settling_time", settling);
    return Stream.concat(rate.diagnostics(ofRate(study)).stream(), Stream.of(own)).toList();
  }

  @Override
  public Sampler sampler(Study study, Simulation simulation, Cancellation cancellation) {
    Sampler first = early.sampler(ofStart(study), simulation, cancellation);
    Sampler later = rate.sampler(ofRate(study), simulation, cancellation);
    return random -> {
      Block one = first.run(random);
      Block other = later.run(random);
      return new Block(joined(one.values(), other.values()), one.events() + other.events());
    };
  }

  @Override
  public Merge merge(Study study) {
    return new Both(
        early.merge(ofStart(study)),
        rate.merge(ofRate(study)),
        Math.log(study.measure().horizon() - settling));
  }

  @Override
  public Entries encode() {
    return Entries.ofKind(KIND).put("early", early).put("rate", rate).put("settling", settling);
  }

  /** Reads what {@link #encode} wrote, given a reader of plans of every kind. */
  public static LongHorizonPlan decode(Decoder in, Function<Decoder, Plan> plans) {
    return new LongHorizonPlan(
        in.get("early").entries(plans), in.get("rate").entries(plans), in.get("settling").real());
  }

  private Study ofStart(Study study) {
    return study.about(new Measure.Within(study.measure().event(), settling));
  }

  private Study ofRate(Study study) {
    return study.about(new FirstEntries(study.measure().event(), settling));
  }

  /** The length of the first array, and then both. */
  private static double[] joined(double[] first, double[] second) {
    return Stream.of(new double[] {first.length}, first, second)
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  private static double[] part(double[] joined, boolean first) {
    int cut = 1 + (int) joined[0];
    return first
        ? Arrays.copyOfRange(joined, 1, cut)
        : Arrays.copyOfRange(joined, cut, joined.length);
  }

  private final class Both implements Merge {
    private final Merge start;
    private final Merge later;
    private final double logRest;

    Both(Merge start, Merge later, double logRest) {
      this.start = start;
      this.later = later;
      this.logRest = logRest;
    }

    @Override
    public void add(Block block) {
      start.add(new Block(part(block.values(), true), 0));
      later.add(new Block(part(block.values(), false), block.events()));
    }

    /** The two parts are independent, so their errors add in squares. */
    @Override
    public Estimate estimate() {
      Estimate first = start.estimate();
      Estimate mean = later.estimate();
      double second = logChance(mean.logValue());
      if (!Double.isFinite(second)) {
        double upper =
            either(
                Double.isFinite(first.logValue()) ? first.logUpper() : second,
                logChance(mean.logLower()));
        return new Estimate(first.logValue(), first.logLower(), upper, upper - Math.log(2), 1);
      }
      double log = either(first.logValue(), second);
      boolean both = Double.isFinite(first.logValue());
      DoubleBinaryOperator width =
          (ofFirst, ofMean) ->
              Math.hypot(
                  both ? Math.expm1(either(ofFirst, second) - log) : 0,
                  Math.expm1(either(first.logValue(), logChance(ofMean)) - log));
      double error =
          width.applyAsDouble(
              Math.min(0, LogSum.of(first.logValue(), first.logStandardError())),
              -LogSum.of(-mean.logValue(), mean.logStandardError() - 2 * mean.logValue()));
      return new Estimate(
          log,
          log + Math.log1p(-Math.min(1, width.applyAsDouble(first.logLower(), mean.logUpper()))),
          Math.min(0, log + Math.log1p(width.applyAsDouble(first.logUpper(), mean.logLower()))),
          log + Math.log(error),
          (first.logValue() > second ? first : mean).degreesOfFreedom());
    }

    @Override
    public boolean reached(double relativeError) {
      Merge main = share() > 0.5 ? start : later;
      return main.reached(1) && estimate().relativeError() <= relativeError;
    }

    @Override
    public List<Warning> warnings() {
      return share() > NOTICEABLE
          ? Stream.of(later.warnings(), early.warnings(), start.warnings())
              .flatMap(List::stream)
              .toList()
          : later.warnings();
    }

    @Override
    public List<Diagnostics> diagnostics() {
      if (share() > NOTICEABLE) {
        return later.diagnostics();
      }
      // The elasticity of 1 − exp(−x) in the mean time, which x is inversely proportional to.
      double x = Math.exp(logRest - later.estimate().logValue());
      double slope = x > 0 ? -x / Math.expm1(x) : -1;
      return later.diagnostics().stream()
          .map(
              each ->
                  each instanceof FoundSensitivities found
                      ? found.through(estimate().logValue(), slope)
                      : each)
          .toList();
    }

    @Override
    public double[] state() {
      return joined(start.state(), later.state());
    }

    @Override
    public void load(double[] state) {
      start.load(part(state, true));
      later.load(part(state, false));
    }

    /** The share of the result that comes early. */
    private double share() {
      return Math.exp(start.estimate().logValue() - estimate().logValue());
    }

    /** ln of the probability of a hit in the rest of the time, given ln of the mean time. */
    private double logChance(double logMean) {
      double log = logRest - logMean;
      return Math.exp(log) < Math.ulp(1.0) ? log : Math.log(-Math.expm1(-Math.exp(log)));
    }

    /** ln of p + (1 − p) q. */
    private static double either(double logP, double logQ) {
      return LogSum.of(logP, Math.log1p(-Math.exp(logP)) + logQ);
    }
  }
}
