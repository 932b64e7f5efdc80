package org.longshot.internal.sampling;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.longshot.InvalidStudyException;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.sim.Steerable;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Study;

/** The pilots of importance sampling for any simulation whose distributions can be steered. */
public final class SteeredSampling {
  private static final int SEARCH_HITS = 50;
  private static final int LEAST_BLOCK = 10;
  private static final int MOST_BRANCHES_OF_A_TRIAL = 200;

  private final Study study;
  private final SamplingOptions options;
  private final Effort effort;
  private final Sources sources;
  private final Steerable simulation;
  private final Cancellation cancellation;
  private final RandomStream random;
  private final Set<String> warnings = new LinkedHashSet<>();

  /** Whether anything but a {@link PlainQueue} is refused. */
  private final boolean onTrial;

  private SteeredSampling(
      Study study,
      SamplingOptions options,
      Steerable simulation,
      Cancellation cancellation,
      boolean onTrial) {
    this.onTrial = onTrial;
    this.study = study;
    this.options = options;
    this.simulation = simulation;
    this.cancellation = cancellation;
    effort = Effort.of(study.simulator());
    sources = sources(simulation, study.seed());
    random = RandomStream.of(study.seed(), "sampling pilot", 0);
  }

  /** Runs the pilots. */
  public static SteeredPlan plan(
      Study study, SamplingOptions options, Simulation simulation, Cancellation cancellation) {
    Strategy strategy = options.strategy();
    if (strategy == Strategy.SWAP) {
      throw new InvalidStudyException(
          "bias swap needs a model that is described as a network; use auto, or give each distribution its bias");
    }
    if (!options.layers().isEmpty()) {
      throw new InvalidStudyException(
          "layers needs a network of exponential times, a measure without a time, and no throttle, regeneration or distributions");
    }
    return new SteeredSampling(study, options, steerable(simulation), cancellation, false).plan();
  }

  /** Runs the pilots, and refuses any model that is no {@link PlainQueue}. */
  static SteeredPlan screened(Study study, Simulation simulation, Cancellation cancellation) {
    SamplingOptions options = SamplingOptions.of(Strategy.CROSS_ENTROPY);
    return new SteeredSampling(study, options, steerable(simulation), cancellation, true).plan();
  }

  static Steerable steerable(Simulation simulation) {
    if (simulation instanceof Steerable steerable) {
      return steerable;
    }
    throw new InvalidStudyException("this model offers no distributions to bias");
  }

  /** Starts the simulation, since its distributions exist only then. */
  static Sources sources(Steerable simulation, long seed) {
    simulation.steer(null);
    simulation.start(RandomStream.of(seed, "sampling sources", 0));
    return new Sources(simulation.sources());
  }

  private SteeredPlan plan() {
    Measure measure = study.measure();
    Throttle throttle = checkedThrottle();
    new BiasReader(simulation, sources, options.biases()).read();
    options.distributions().forEach(sources::named);
    Probe probe = new Probe(simulation, measure, options.maxCycleEvents(), cancellation);
    if (onTrial) {
      PlainQueue.requirePlainDraws(probe, sources, study.seed());
    }
    Survey survey = Survey.of(study, options, probe, Guide.to(probe, options.importance(), random));
    if (onTrial) {
      PlainQueue.requireNoOtherState(survey);
    }
    Course unbiased =
        new Course(survey.regeneration(), List.of(), throttle, options.maxCycleEvents());
    Strategy strategy =
        options.strategy() == Strategy.AUTO ? Strategy.CROSS_ENTROPY : options.strategy();
    Ways<List<SourceBias>> ways;
    if (strategy == Strategy.EXPLICIT) {
      ways = new Ways<>(List.of(options.biases()), List.of());
      if (options.biases().stream().noneMatch(SourceBias::readsState)) {
        doubt(options.biases(), survey);
      }
    } else {
      ways = Ways.find(measure, way -> tuned(strategy, way, unbiased, survey), List.of());
    }
    Pilot pilot = new Pilot(probe, sources, unbiased, survey.cycleEvents(), random);
    Throttling throttling = new Throttling(study, pilot, unbiased.withBiases(ways.biases()));
    if (options.throttle() == null) {
      throttling.improve();
    }
    warnings.addAll(ways.warnings());
    if (!survey.memory().unsettled().isEmpty()) {
      warnings.add(
          "The cycles of a pilot run never forgot "
              + String.join(", ", survey.memory().unsettled())
              + ". If the event depends on that, the estimate is for the time just after the start"
              + " and not for the long run.");
    }
    return sized(strategy, throttling.course(), survey, throttling.rehearsal());
  }

  private Throttle checkedThrottle() {
    Measure measure = study.measure();
    Throttle throttle = options.throttle();
    if (throttle == null) {
      return new Throttle(measure instanceof Measure.AtArrivals ? 1 : 0, List.of());
    }
    if (!Measures.longRun(measure)) {
      throw new InvalidStudyException("throttle has no meaning for the measure " + measure.kind());
    }
    new BiasReader(simulation, sources, throttle.biases()).read();
    return throttle;
  }

  /** Warns of biases that must lead several quantities to the event. */
  private void doubt(List<SourceBias> biases, Survey survey) {
    if (!biases.isEmpty() && !survey.influences().isEmpty()) {
      boolean fixed = biases.stream().noneMatch(SourceBias::readsState);
      warnings.add(
          "The way to the event depends on several quantities ("
              + String.join(", ", survey.influences())
              + (fixed
                  ? ") and the bias on none."
                  : "), and the bias fits only the paths that pilots saw.")
              + " Such a bias can neglect paths that matter without its weights showing it, so"
              + " compare the result with RESTART.");
    }
  }

  private List<SourceBias> tuned(Strategy strategy, Measure way, Course course, Survey whole) {
    Probe probe = new Probe(simulation, way, options.maxCycleEvents(), cancellation);
    Approach approach = Guide.to(probe, options.importance(), random);
    Survey survey =
        way.equals(study.measure())
            ? whole
            : Survey.of(study, options.withRegeneration(course.regeneration()), probe, approach);
    Pilot pilot = new Pilot(probe, sources, course, whole.cycleEvents(), random);
    List<SourceBias> biases =
        strategy == Strategy.SEARCH
            ? searched(pilot, approach, survey)
            : fitted(pilot, approach, survey);
    doubt(biases, survey);
    return biases;
  }

  private List<SourceBias> searched(Pilot pilot, Approach approach, Survey survey) {
    BiasSearch search = new BiasSearch(pilot, Tuning.none(sources, options.distributions(), false));
    boolean rare = new Ladder(search, approach, survey.origin(), SEARCH_HITS, patience()).climb();
    return rare ? search.biases() : List.of();
  }

  private List<SourceBias> fitted(Pilot pilot, Approach approach, Survey survey) {
    Tuning none = Tuning.none(sources, options.distributions(), true);
    Fitting fitting =
        new Fitting(pilot, none, approach, survey, patience(), study.stopping().relativeError());
    Fitting.Fit fit =
        switch (options.strategy()) {
          case AUTO -> fitting.best();
          case STATE_DEPENDENT -> fitting.zoned();
          default -> fitting.fixed();
        };
    if (onTrial) {
      PlainQueue.requireEvenWeights(fit.latest());
    }
    return fit.biases();
  }

  /** The events that a pilot may spend without getting nearer to the event. */
  private long patience() {
    return effort.patience() / (onTrial ? 40 : 4);
  }

  /** The work is split between numerator and denominator so that the ratio's variance is least. */
  private SteeredPlan sized(
      Strategy strategy, Course course, Survey survey, Ladder.Round rehearsal) {
    double biasedEvents = Math.max(1, (double) rehearsal.events() / rehearsal.weights().count());
    double cycleEvents = survey.cycleEvents();
    int stride;
    double size;
    if (Measures.longRun(study.measure())) {
      double variance = Math.max(0.01, rehearsal.weights().relativeVariance());
      double best = Math.sqrt(survey.spanVariance() * biasedEvents / (variance * cycleEvents));
      // A long warm-up needs a long trunk, whose branches need then cost no more than it does.
      double cycles = 2.0 * survey.memory().warmUp();
      double ample = Math.max(LEAST_BLOCK, effort.block() / biasedEvents);
      double sparse = Math.min(biasedEvents / cycleEvents, Math.ceil(cycles / ample));
      stride = (int) Math.max(1, Math.max(best, sparse));
      double groups = (double) effort.block() / (biasedEvents + stride * cycleEvents);
      size = 2 * Math.ceil(Math.max(Math.max(LEAST_BLOCK, groups), cycles / stride) / 2);
    } else {
      stride = (int) Math.max(1, survey.trialCycles() / MOST_BRANCHES_OF_A_TRIAL);
      double branches = Math.max(LEAST_BLOCK, (double) effort.block() / Math.max(biasedEvents, 10));
      size = Math.ceil(branches * stride / survey.trialCycles());
    }
    return new SteeredPlan(
        strategy.key(),
        course,
        survey.memory().warmUp(),
        (int) size,
        stride,
        cycleEvents * survey.trialCycles(),
        List.copyOf(warnings));
  }
}
