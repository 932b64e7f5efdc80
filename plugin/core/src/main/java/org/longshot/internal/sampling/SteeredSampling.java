package org.longshot.internal.sampling;

import java.util.ArrayList;
import java.util.List;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.sim.RandomStream;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.sim.Steerable;
import org.longshot.internal.study.Cancellation;
import org.longshot.internal.study.Effort;
import org.longshot.internal.study.Measure;
import org.longshot.internal.study.Study;

/** The pilots of importance sampling for any simulation whose distributions can be steered. */
public final class SteeredSampling {
  private static final int FIT_HITS = 100;
  private static final int SEARCH_HITS = 50;
  private static final int REHEARSAL_HITS = 100;
  private static final int LEAST_BLOCK = 10;
  private static final int MOST_BRANCHES_OF_A_TRIAL = 200;
  private static final int MOST_POLISHES = 6;
  private static final List<Integer> THROTTLES = List.of(5, 20);

  /** Pilots go on only while the blocks would cost so many times what the next pilot does. */
  private static final double WORTHWHILE = 5;

  private final Study study;
  private final SamplingOptions options;
  private final Effort effort;
  private final Sources sources;
  private final Steerable simulation;
  private final Cancellation cancellation;
  private final RandomStream random;

  private SteeredSampling(
      Study study, SamplingOptions options, Steerable simulation, Cancellation cancellation) {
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
    if (strategy == Strategy.SWAP || strategy == Strategy.STATE_DEPENDENT) {
      throw new InvalidStudyException(
          "bias "
              + strategy.key()
              + " needs a model that is described as a network; use auto, or give each distribution its bias");
    }
    if (!options.layers().isEmpty()) {
      throw new InvalidStudyException(
          "layers needs a network of exponential times, a measure without a time, and no throttle, regeneration or distributions");
    }
    return new SteeredSampling(study, options, steerable(simulation), cancellation).plan();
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
    Survey survey = Survey.of(study, options, probe, Guide.to(probe, options.importance(), random));
    Course unbiased =
        new Course(survey.regeneration(), List.of(), throttle, options.maxCycleEvents());
    Strategy strategy =
        options.strategy() == Strategy.AUTO ? Strategy.CROSS_ENTROPY : options.strategy();
    Ways<List<SourceBias>> ways =
        strategy == Strategy.EXPLICIT
            ? new Ways<>(List.of(options.biases()), List.of())
            : Ways.find(measure, way -> tuned(strategy, way, unbiased, survey), List.of());
    Course course = unbiased.withBiases(ways.biases());
    boolean biased = ways.biases().stream().anyMatch(set -> !set.isEmpty());
    Pilot pilot = new Pilot(probe, sources, unbiased, survey.cycleEvents(), random);
    Ladder.Round rehearsal = rehearse(pilot, course);
    boolean free = biased && options.throttle() == null && Measures.longRun(measure);
    for (int after : THROTTLES) {
      if (free && worthwhile(rehearsal, rehearsal.events())) {
        Course other = course.withThrottle(new Throttle(after, List.of()));
        Ladder.Round round = rehearse(pilot, other);
        // At a low load, a bias that goes on hides the reward: the pilot comes out steady but low.
        boolean agrees = round.weights().logMean() > rehearsal.weights().logMean() - Math.log(2);
        if (agrees && workVariance(round) < workVariance(rehearsal)) {
          course = other;
          rehearsal = round;
        }
      }
    }
    List<String> warnings = new ArrayList<>(ways.warnings());
    if (biased && fixedOverSeveral(course, survey)) {
      warnings.add(
          "The event depends on several quantities ("
              + String.join(", ", survey.moving())
              + ") and the bias on none. Such a bias can neglect paths that matter without its weights"
              + " showing it, so compare the result with RESTART.");
    }
    return sized(strategy, course, survey, rehearsal, warnings);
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

  /** Whether a set of biases that reads no state must lead several quantities to the event. */
  private boolean fixedOverSeveral(Course course, Survey survey) {
    Expression event = study.measure().event();
    List<Expression> led = course.biases().size() == 1 ? List.of(event) : Approach.ways(event);
    return course.biases().get(0).stream().noneMatch(SourceBias::readsState)
        && led.stream()
            .anyMatch(way -> way.names().stream().filter(survey.moving()::contains).count() > 1);
  }

  private List<SourceBias> tuned(Strategy strategy, Measure way, Course course, Survey whole) {
    Probe probe = new Probe(simulation, way, options.maxCycleEvents(), cancellation);
    Approach approach = Guide.to(probe, options.importance(), random);
    Survey survey =
        way.equals(study.measure())
            ? whole
            : Survey.of(study, options.withRegeneration(course.regeneration()), probe, approach);
    Pilot pilot = new Pilot(probe, sources, course, whole.cycleEvents(), random);
    long patience = effort.patience() / 4;
    if (strategy == Strategy.SEARCH) {
      BiasSearch search = new BiasSearch(pilot, tuning(false));
      boolean rare = new Ladder(search, approach, survey.origin(), SEARCH_HITS, patience).climb();
      return rare ? search.biases() : List.of();
    }
    Tuning none = tuning(true);
    CrossEntropy learner = new CrossEntropy(pilot, none);
    int hits = Math.max(FIT_HITS, 10 * none.families().size());
    if (!new Ladder(learner, approach, survey.origin(), hits, patience).climb()) {
      return List.of();
    }
    for (int i = 0; i < MOST_POLISHES; i++) {
      long wanted = (long) hits << i;
      Ladder.Round round =
          learner.run(way.event(), new Ladder.Quota(wanted, 20 * wanted, patience / 2));
      if (round.weights().hits() >= hits) {
        learner.learn();
      }
      if (!worthwhile(round, 4.0 * round.events())) {
        break;
      }
    }
    return learner.biases();
  }

  private Tuning tuning(boolean freeTables) {
    List<String> names =
        options.distributions().isEmpty() ? sources.tunable() : options.distributions();
    if (names.isEmpty()) {
      throw new ModelException("the model has no random distribution of a known law to bias");
    }
    for (String name : names) {
      if (!sources.tunable(name)) {
        throw new InvalidStudyException(
            name
                + " cannot be biased: it is constant, its density is not known, or distributions of different laws share its name");
      }
    }
    return new Tuning(
        names.stream().distinct().map(name -> new Family(sources, name, freeTables)).toList());
  }

  private Ladder.Round rehearse(Pilot pilot, Course course) {
    return pilot.rehearse(
        course, new Ladder.Quota(REHEARSAL_HITS, 20 * REHEARSAL_HITS, effort.patience() / 50));
  }

  private boolean worthwhile(Ladder.Round round, double pilotEvents) {
    double standardError = study.stopping().relativeError() / 2;
    return round.weights().hits() > 0
        && workVariance(round) / (standardError * standardError) > WORTHWHILE * pilotEvents;
  }

  /** The events of a cycle times its relative variance. */
  private static double workVariance(Ladder.Round round) {
    return round.weights().relativeVariance() * (double) round.events() / round.weights().count();
  }

  /** The work is split between numerator and denominator so that the ratio's variance is least. */
  private SteeredPlan sized(
      Strategy strategy,
      Course course,
      Survey survey,
      Ladder.Round rehearsal,
      List<String> warnings) {
    double biasedEvents = Math.max(1, (double) rehearsal.events() / rehearsal.weights().count());
    double cycleEvents = survey.cycleEvents();
    int stride;
    double size;
    if (Measures.longRun(study.measure())) {
      double variance = Math.max(0.01, rehearsal.weights().relativeVariance());
      stride =
          (int)
              Math.max(
                  1, Math.sqrt(survey.spanVariance() * biasedEvents / (variance * cycleEvents)));
      double groups = (double) effort.block() / (biasedEvents + stride * cycleEvents);
      size =
          2
              * Math.ceil(
                  Math.max(Math.max(LEAST_BLOCK, groups), 4.0 * survey.warmUp() / stride) / 2);
    } else {
      stride = (int) Math.max(1, survey.trialCycles() / MOST_BRANCHES_OF_A_TRIAL);
      double branches = Math.max(LEAST_BLOCK, (double) effort.block() / Math.max(biasedEvents, 10));
      size = Math.ceil(branches * stride / survey.trialCycles());
    }
    return new SteeredPlan(
        strategy.key(),
        course,
        survey.warmUp(),
        (int) size,
        stride,
        cycleEvents * survey.trialCycles(),
        warnings);
  }
}
