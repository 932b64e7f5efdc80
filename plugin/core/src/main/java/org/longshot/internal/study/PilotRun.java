package org.longshot.internal.study;

import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.measure.Path;
import org.longshot.internal.random.RandomStream;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Simulation;

/**
 * What all the pilots of a study share: one simulation, one {@link Budget}, and one count of the
 * events that they have spent. Their random numbers are not those of any block, so their samples
 * stay out of the estimate.
 */
public final class PilotRun {
  private final Study study;
  private final Simulation simulation;
  private final Cancellation cancellation;

  /** The events charged, less those that the simulation had run before. */
  private final AtomicLong offset;

  private final PilotNews news;
  private final Notebook notebook;
  private @Nullable Path path;

  /** Begins the pilots of a study. */
  public PilotRun(Study study, Simulation simulation, Cancellation cancellation) {
    this(study, simulation, cancellation, Notebook.NONE);
  }

  PilotRun(Study study, Simulation simulation, Cancellation cancellation, Notebook notebook) {
    this(
        study,
        simulation,
        cancellation,
        new AtomicLong(-simulation.events()),
        new PilotNews(),
        notebook);
  }

  private PilotRun(
      Study study,
      Simulation simulation,
      Cancellation cancellation,
      AtomicLong offset,
      PilotNews news,
      Notebook notebook) {
    this.notebook = notebook;
    this.news = news;
    this.study = study;
    this.simulation = simulation;
    this.cancellation = cancellation;
    this.offset = offset;
  }

  /** The same run and the same count of events, for another measure. */
  public PilotRun about(Measure measure) {
    Study other =
        new Study(study.simulator(), measure, study.estimator(), study.stopping(), study.seed(), 1);
    return new PilotRun(other, simulation, cancellation, offset, news, notebook);
  }

  /** The study that is being planned. */
  public Study study() {
    return study;
  }

  /** Its measure. */
  public Measure measure() {
    return study.measure();
  }

  /** Its simulator. */
  public Simulator simulator() {
    return study.simulator();
  }

  /** The simulator's budget. */
  public Budget budget() {
    return simulator().budget();
  }

  /** What earlier pilots have learned. */
  public Notebook notebook() {
    return notebook;
  }

  /** The simulation that the pilots run. */
  public Simulation simulation() {
    return simulation;
  }

  /** What every loop of a pilot must poll. */
  public Cancellation cancellation() {
    return cancellation;
  }

  /**
   * The measure's path on the simulation; the same at each call, so one pilot can go on from
   * another.
   */
  public Path path() {
    if (path == null) {
      path = study.path(simulation, cancellation);
    }
    return path;
  }

  /** The start of the stream that the seed gives to a purpose, which must not be "block". */
  public RandomStream random(String purpose) {
    return RandomStream.of(study.seed(), purpose, 0);
  }

  /** The events that all pilots have spent so far. */
  public long events() {
    return simulation.events() + offset.get();
  }

  /** Notes how near to the event the pilots have come, in words. */
  public void reached(String level) {
    news.level = level;
    news.events = events();
  }

  /** Notes what the pilots are doing now, in a word or two. */
  public void stage(String stage) {
    news.stage = stage;
    news.events = events();
  }

  /** Notes a rough answer, and the events that blocks would need for ±10 %. */
  public void expect(double logRough, double eventsNeeded) {
    news.logRough = logRough;
    news.eventsNeeded = eventsNeeded;
  }

  PilotNews news() {
    return news;
  }

  /** Counts events that a method has run on a simulator of its own. */
  public void charge(long events) {
    offset.addAndGet(events);
  }
}
