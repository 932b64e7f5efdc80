package org.longshot.desmoj;

import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import org.jspecify.annotations.Nullable;
import org.longshot.Bias;
import org.longshot.InvalidStudyException;
import org.longshot.Limit;
import org.longshot.Result;
import org.longshot.ThresholdListener;
import org.longshot.desmoj.internal.DesmojSimulator;
import org.longshot.desmoj.internal.Host;
import org.longshot.desmoj.internal.JavaModel;
import org.longshot.desmoj.internal.Launcher;
import org.longshot.desmoj.internal.ModelOptions;
import org.longshot.desmoj.internal.OwnersEnd;
import org.longshot.internal.decide.Explanation;
import org.longshot.internal.decide.Standing;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.measure.Extent;
import org.longshot.internal.measure.MeanTimeTo;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.measure.PerObservation;
import org.longshot.internal.measure.Quantile;
import org.longshot.internal.measure.Ratio;
import org.longshot.internal.reduction.Reduction;
import org.longshot.internal.sampling.SourceBias;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;

/**
 * A study being put together: one measure, any options, then {@link #run}. Each method changes this
 * study and returns it. The rare event is that a quantity reaches a level, or that a predicate
 * holds. A level tells the pilots how near the event a state is, and LRE needs one; with a
 * predicate they have only the model's queues and counters to go by, or an {@link #importance}
 * function. Times are in the model's reference unit.
 *
 * @param <M> the model
 */
public final class ModelStudy<M> {
  private final Supplier<M> factory;
  private final ModelFormulas named = new ModelFormulas();
  private final MethodChoice choice = new MethodChoice();
  private final Class<?> home;
  private @Nullable Launcher launcher;
  private List<String> harmlessThreads = List.of();
  private final MeasureChoice measure = new MeasureChoice();
  private @Nullable String arrivals;
  private @Nullable TimeUnit timeUnit;
  private @Nullable TimeUnit epsilon;
  private @Nullable Path desmoj;
  private @Nullable Boolean exclusive;
  private List<String> declared = List.of();
  Stopping stopping = Stopping.DEFAULT;
  long seed = 1;
  private boolean ways;
  private int threads = Runtime.getRuntime().availableProcessors();

  ModelStudy(Supplier<M> factory) {
    this.factory = Objects.requireNonNull(factory);
    this.home = factory.getClass();
  }

  ModelStudy(Class<?> main, List<String> arguments) {
    this.factory = Launcher.noFactory();
    this.home = main;
    this.launcher = new Launcher(main.getName(), arguments, null, null);
  }

  /** Estimates the long-run fraction of time in which the event holds. */
  public ModelStudy<M> steadyState(ToDoubleFunction<? super M> quantity, Level level) {
    return measure(new Measure.SteadyState(event(quantity, level)));
  }

  /** As {@link #steadyState(ToDoubleFunction, Level)}, for the event that a predicate holds. */
  public ModelStudy<M> steadyState(Predicate<? super M> event) {
    return measure(new Measure.SteadyState(event(event)));
  }

  /**
   * Estimates the long-run fraction of arrivals that find the event holding.
   *
   * @param arrival an event class, for its firings; or an entity or process class, for its
   *     creations
   */
  public ModelStudy<M> atArrivals(
      ToDoubleFunction<? super M> quantity, Level level, Class<?> arrival) {
    arrivals = arrival.getName();
    return measure(new Measure.AtArrivals(event(quantity, level)));
  }

  /**
   * As {@link #atArrivals(ToDoubleFunction, Level, Class)}, for the event that a predicate holds.
   */
  public ModelStudy<M> atArrivals(Predicate<? super M> event, Class<?> arrival) {
    arrivals = arrival.getName();
    return measure(new Measure.AtArrivals(event(event)));
  }

  /**
   * Estimates the long-run fraction of arrivals that find the event holding.
   *
   * @param arrived the model's count of the arrivals so far, lost ones included
   */
  public ModelStudy<M> atArrivals(
      ToDoubleFunction<? super M> quantity, Level level, ToDoubleFunction<? super M> arrived) {
    arrivals = named.quantity("arrivals(model)", arrived).name();
    return measure(new Measure.AtArrivals(event(quantity, level)));
  }

  /**
   * As {@link #atArrivals(ToDoubleFunction, Level, ToDoubleFunction)}, for the event that a
   * predicate holds.
   */
  public ModelStudy<M> atArrivals(Predicate<? super M> event, ToDoubleFunction<? super M> arrived) {
    arrivals = named.quantity("arrivals(model)", arrived).name();
    return measure(new Measure.AtArrivals(event(event)));
  }

  /** Estimates the probability that the event holds at some moment up to {@code time}. */
  public ModelStudy<M> within(ToDoubleFunction<? super M> quantity, Level level, double time) {
    return measure(new Measure.Within(event(quantity, level), time));
  }

  /** As {@link #within(ToDoubleFunction, Level, double)}, for the event that a predicate holds. */
  public ModelStudy<M> within(Predicate<? super M> event, double time) {
    return measure(new Measure.Within(event(event), time));
  }

  /**
   * Estimates the probability that the event holds at some moment of the run that the launcher
   * starts: before its stop time, or else until it ends.
   */
  public ModelStudy<M> within(ToDoubleFunction<? super M> quantity, Level level) {
    return toTheStop(OwnersEnd::within, event(quantity, level));
  }

  /** As {@link #within(ToDoubleFunction, Level)}, for the event that a predicate holds. */
  public ModelStudy<M> within(Predicate<? super M> event) {
    return toTheStop(OwnersEnd::within, event(event));
  }

  /** Estimates the probability that the event holds at the launcher's stop time. */
  public ModelStudy<M> at(ToDoubleFunction<? super M> quantity, Level level) {
    return toTheStop(OwnersEnd::at, event(quantity, level));
  }

  /** As {@link #at(ToDoubleFunction, Level)}, for the event that a predicate holds. */
  public ModelStudy<M> at(Predicate<? super M> event) {
    return toTheStop(OwnersEnd::at, event(event));
  }

  /** As {@link #within(ToDoubleFunction, Level, double)}, for a time with a unit. */
  public ModelStudy<M> within(ToDoubleFunction<? super M> quantity, Level level, Duration time) {
    measure.setWithin(event(quantity, level), time);
    return this;
  }

  /** Estimates the probability that the event holds at {@code time}. */
  public ModelStudy<M> at(ToDoubleFunction<? super M> quantity, Level level, double time) {
    return measure(new Measure.At(event(quantity, level), time));
  }

  /** As {@link #at(ToDoubleFunction, Level, double)}, for the event that a predicate holds. */
  public ModelStudy<M> at(Predicate<? super M> event, double time) {
    return measure(new Measure.At(event(event), time));
  }

  /**
   * Leaves out the events at exactly the time of {@link #within} or {@link #at}, as DESMO-J's
   * {@code stop(T)} does. Otherwise they run, unless the model fails in one.
   */
  public ModelStudy<M> exclusiveHorizon() {
    exclusive = true;
    return this;
  }

  /** Estimates the probability that the event holds before {@code until} does. */
  public ModelStudy<M> before(
      ToDoubleFunction<? super M> quantity, Level level, Predicate<? super M> until) {
    return measure(
        new Measure.Before(event(quantity, level), named.condition("until(model)", until)));
  }

  /**
   * As {@link #before(ToDoubleFunction, Level, Predicate)}, for the event that a predicate holds.
   */
  public ModelStudy<M> before(Predicate<? super M> event, Predicate<? super M> until) {
    return measure(new Measure.Before(event(event), named.condition("until(model)", until)));
  }

  /**
   * Estimates the probability that the event holds in a busy cycle, which lasts from when {@code
   * empty} first becomes false until it is true again.
   */
  public ModelStudy<M> perCycle(
      ToDoubleFunction<? super M> quantity, Level level, Predicate<? super M> empty) {
    return measure(
        new Measure.PerCycle(event(quantity, level), named.condition("empty(model)", empty)));
  }

  /**
   * As {@link #perCycle(ToDoubleFunction, Level, Predicate)}, for the event that a predicate holds.
   */
  public ModelStudy<M> perCycle(Predicate<? super M> event, Predicate<? super M> empty) {
    return measure(new Measure.PerCycle(event(event), named.condition("empty(model)", empty)));
  }

  /** Estimates the long-run mean time from one entry into the event to the next. */
  public ModelStudy<M> meanTimeBetween(ToDoubleFunction<? super M> quantity, Level level) {
    return measure(new Measure.MeanTimeBetween(event(quantity, level)));
  }

  /** As {@link #meanTimeBetween(ToDoubleFunction, Level)}, for the event that a predicate holds. */
  public ModelStudy<M> meanTimeBetween(Predicate<? super M> event) {
    return measure(new Measure.MeanTimeBetween(event(event)));
  }

  /** Estimates the mean time from the start until the event first holds. */
  public ModelStudy<M> meanTimeTo(ToDoubleFunction<? super M> quantity, Level level) {
    return measure(new MeanTimeTo(event(quantity, level)));
  }

  /** As {@link #meanTimeTo(ToDoubleFunction, Level)}, for the event that a predicate holds. */
  public ModelStudy<M> meanTimeTo(Predicate<? super M> event) {
    return measure(new MeanTimeTo(event(event)));
  }

  /** Estimates the share of a series at a level: a Tally, a numeric field, or QUEUE.wait. */
  public ModelStudy<M> perObservation(String series, Level level) {
    measure.setOfSeries(series, (of, all) -> new PerObservation(series, level.reachedBy(of), all));
    return this;
  }

  /** Estimates the value that a series exceeds in the share {@code tail} of its observations. */
  public ModelStudy<M> quantile(String series, double tail) {
    measure.setOfSeries(series, (of, extent) -> new Quantile(of, true, tail, extent));
    return this;
  }

  /** Estimates the value that a quantity exceeds in the share {@code tail} of the time. */
  public ModelStudy<M> quantile(ToDoubleFunction<? super M> quantity, double tail) {
    Expression of = named.quantity("quantity(model)", quantity);
    measure.setByEnd(ending -> new Quantile(of, false, tail, ending.extent()));
    return this;
  }

  /** Estimates the increase of one counter over that of another. */
  public ModelStudy<M> ratio(ToDoubleFunction<? super M> count, ToDoubleFunction<? super M> per) {
    Ratio ratio =
        new Ratio(
            named.quantity("count(m)", count), named.quantity("per(m)", per), Extent.LONG_RUN);
    measure.setByEnd(ending -> ratio.over(ending.extent()));
    return this;
  }

  /** Ends each run of perObservation, quantile, ratio or before at a time. The first three pool. */
  public ModelStudy<M> upTo(double time) {
    measure.endAt(time);
    return this;
  }

  /** As {@link #upTo(double)}, for a time with a unit. */
  public ModelStudy<M> upTo(Duration time) {
    measure.endAt(time);
    return this;
  }

  /**
   * Chooses the method. By default, thresholds, retrials, hysteresis or a listener mean RESTART, a
   * bias means importance sampling, and otherwise Longshot chooses.
   */
  public ModelStudy<M> method(Method method) {
    choice.method = method;
    return this;
  }

  /** Guides the method by this function, instead of one that the pilots learn. */
  public ModelStudy<M> importance(ImportanceFunction<? super M> function) {
    choice.restart = choice.restart.withImportance(named.quantity("importance(model)", function));
    return this;
  }

  /** Splits at these rising values of the importance, instead of those that the pilots choose. */
  public ModelStudy<M> thresholds(double... thresholds) {
    choice.restart = choice.restart.withThresholds(Arrays.stream(thresholds).boxed().toList());
    return this;
  }

  /**
   * Sets the number of trials from a crossing, the one that crossed included: one number for all
   * thresholds, or one for each. A fraction is met on average.
   */
  public ModelStudy<M> retrials(double... retrials) {
    choice.restart = choice.restart.withRetrials(Arrays.stream(retrials).boxed().toList());
    return this;
  }

  /** Lets a retrial live until the importance is this far below its threshold. */
  public ModelStudy<M> hysteresis(double hysteresis) {
    choice.restart = choice.restart.withHysteresis(hysteresis);
    return this;
  }

  /** Tells a listener of each threshold crossing. */
  public ModelStudy<M> listener(ThresholdListener listener) {
    choice.restart = choice.restart.withListener(listener);
    return this;
  }

  /** Chooses whether a retrial draws pending times anew where that is sound, as by default. */
  public ModelStudy<M> reschedule(boolean reschedule) {
    choice.restart = choice.restart.withReschedule(reschedule);
    return this;
  }

  /**
   * Also draws anew the delays from the distributions of these names, although the model reads the
   * samples. The caller vouches that nothing but the delay depends on them.
   */
  public ModelStudy<M> reschedule(String... distributions) {
    declared = List.of(distributions);
    return reschedule(true);
  }

  /** Samples the distribution of this name under a bias. */
  public ModelStudy<M> bias(String distribution, Bias<M> bias) {
    choice.biases.add(
        SourceBias.of(distribution, bias, f -> named.quantity("bias #" + named.quantities(), f)));
    return this;
  }

  /** Tells importance sampling in which states the model forgets its past, such as when empty. */
  public ModelStudy<M> regeneratesWhen(Predicate<? super M> condition) {
    choice.regeneration = named.condition("regeneration(model)", condition);
    return this;
  }

  /**
   * Stops when the half-width of the 95 % interval is this share of the estimate; 0.1 if not set.
   */
  public ModelStudy<M> relativeError(double relativeError) {
    stopping = stopping.withRelativeError(relativeError);
    return this;
  }

  /** Stops as soon as the true value is shown to meet or to miss a limit, if that comes first. */
  public ModelStudy<M> untilDecided(Limit limit) {
    stopping = Standing.untilDecided(stopping, limit);
    return this;
  }

  /** Stops after this time at the latest, with a result that has not converged. */
  public ModelStudy<M> maxTime(Duration maxTime) {
    stopping = stopping.withMaxTime(maxTime);
    return this;
  }

  /** Stops after this many blocks at the latest, with a result that has not converged. */
  public ModelStudy<M> maxBlocks(long maxBlocks) {
    stopping = stopping.withMaxBlocks(maxBlocks);
    return this;
  }

  /** A budget in events, pilots included, which repeats exactly. */
  public ModelStudy<M> maxEvents(long maxEvents) {
    stopping = stopping.withMaxEvents(maxEvents);
    return this;
  }

  /** Asks for the result's ways under any method, by a short second study if that gives none. */
  public ModelStudy<M> ways() {
    ways = true;
    return this;
  }

  /** Sets the seed, which is 1 by default. It alone decides the result. */
  public ModelStudy<M> seed(long seed) {
    this.seed = seed;
    return this;
  }

  /** Sets the number of threads, which is that of the processors by default. */
  public ModelStudy<M> threads(int threads) {
    this.threads = threads;
    return this;
  }

  /** Sets DESMO-J's reference unit, instead of taking the caller's. */
  public ModelStudy<M> timeUnit(TimeUnit unit) {
    timeUnit = unit;
    return this;
  }

  /** Sets the resolution of DESMO-J's clock, instead of taking the caller's. */
  public ModelStudy<M> epsilon(TimeUnit unit) {
    epsilon = unit;
    return this;
  }

  /** Picks one of the launcher's experiments by its turn, from 1. Otherwise it is the first. */
  public ModelStudy<M> experiment(int number) {
    return experiment(Integer.toString(number));
  }

  /** Picks one of the launcher's experiments by its name. */
  public ModelStudy<M> experiment(String name) {
    Launcher main = launcher("experiment");
    launcher = new Launcher(main.mainClass(), main.arguments(), name, main.folder());
    return this;
  }

  /** Lets the launcher's relative paths start in this folder, instead of the JVM's. */
  public ModelStudy<M> directory(Path folder) {
    Launcher main = launcher("directory");
    launcher = new Launcher(main.mainClass(), main.arguments(), main.experiment(), folder);
    return this;
  }

  /**
   * Vouches that the background threads which these classes or packages start cannot affect the
   * model. The result says so.
   */
  public ModelStudy<M> harmlessThreads(String... starters) {
    harmlessThreads = List.of(starters);
    return this;
  }

  /** Runs the model on the DESMO-J in this jar, instead of the one on the class path. */
  public ModelStudy<M> desmoj(Path jar) {
    desmoj = jar;
    return this;
  }

  /**
   * Runs the study. Check {@link Result#converged} and {@link Result#warnings}.
   *
   * @throws InvalidStudyException if the study makes no sense
   * @throws org.longshot.ModelException if the model fails or cannot be accelerated soundly
   */
  public Result run() {
    return run(stopping, seed, asked -> {});
  }

  StudyResult run(Stopping rule, long ownSeed, Consumer<Measure> check) {
    measure.require();
    Estimator estimator = choice.estimator();
    JavaModel model = named.of(factory, home);
    ModelOptions options =
        new ModelOptions(
            timeUnit, epsilon, arrivals, declared, exclusive, launcher, harmlessThreads);
    try (DesmojSimulator simulator =
        DesmojSimulator.of(Host.find(desmoj, model.loader()), model, options)) {
      Measure asked = measure.on(simulator);
      check.accept(asked);
      Study study =
          new Study(simulator, asked, Reduction.of(asked, estimator), rule, ownSeed, threads);
      return ways ? Explanation.run(study) : new StudyRunner(study).run();
    }
  }

  private ModelStudy<M> measure(Measure chosen) {
    measure.set(chosen);
    return this;
  }

  private ModelStudy<M> toTheStop(
      BiFunction<OwnersEnd, Expression, Measure> kind, Expression event) {
    launcher("a measure without a time");
    measure.setByEnd(ending -> kind.apply(ending, event));
    return this;
  }

  private Launcher launcher(String subject) {
    if (launcher == null) {
      throw new InvalidStudyException(subject + " needs a study that begins with Longshot.launch");
    }
    return launcher;
  }

  private Expression event(ToDoubleFunction<? super M> quantity, Level level) {
    return level.reachedBy(named.quantity("quantity(model)", quantity));
  }

  private Expression event(Predicate<? super M> holds) {
    return named.condition("event(model)", holds);
  }
}
