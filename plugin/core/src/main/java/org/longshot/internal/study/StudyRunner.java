package org.longshot.internal.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.sim.Probeable;
import org.longshot.internal.sim.Simulation;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.stats.RatioTally;

/**
 * Runs one study, once: pilots, then blocks merged in the order of their numbers, up to the first
 * at which the precision is reached. Blocks that were run beyond it leave no trace, so the result
 * does not depend on how the work was spread.
 */
public final class StudyRunner {
  private static final long PROGRESS_MILLIS = 500;
  private static final String EVENTS_SPENT = "The event budget ended";

  /** What starting a block counts as, so that blocks without events also use up the patience. */
  private static final long EVENTS_PER_START = 100;

  /** Hits that come too seldom to give even this precision get five times the patience. */
  private static final double HOPELESS = 0.5;

  /** A study that may end early is looked at once its method vouches for this precision. */
  private static final double FIRST_LOOK = 0.5;

  private static final int LOOKS_PER_DOUBLING = 16;

  private final Study study;
  private final Watchdog watchdog;
  private final List<Warning> warnings = new ArrayList<>();
  private final List<Progress> history = new ArrayList<>();
  private BlockSource.@Nullable Factory elsewhere;
  private Consumer<Progress> progress = unused -> {};
  private @Nullable Consumer<StudySnapshot> snapshots;
  private long snapshotNanos;
  private @Nullable StudySnapshot resumed;
  private Notebook notebook = Notebook.NONE;

  private Cancellation cancellation = new Cancellation();
  private long started;
  private @Nullable Plan plan;
  private @Nullable Merge merge;
  private long blocks;
  private long pilotEvents;
  private long blockEvents;
  private boolean converged;
  private volatile PilotNews news = new PilotNews();

  /** Prepares to run a study, whose time budget counts from now. */
  public StudyRunner(Study study) {
    this(study, new Watchdog(study.stopping().maxTime()));
  }

  /** Prepares to run a study on a time budget that has begun, as with the loading of its model. */
  public StudyRunner(Study study, Watchdog watchdog) {
    this.study = study;
    this.watchdog = watchdog;
  }

  /** Reports twice a second, from a thread of its own. */
  public StudyRunner onProgress(Consumer<Progress> listener) {
    progress = listener;
    return this;
  }

  /** Hands out a snapshot after the pilots, at this interval, and at the end. */
  public StudyRunner onSnapshot(Duration interval, Consumer<StudySnapshot> listener) {
    snapshotNanos = interval.toNanos();
    snapshots = listener;
    return this;
  }

  /** Goes on from a snapshot of the same study. The time budget counts this run alone. */
  public StudyRunner resumeFrom(StudySnapshot snapshot) {
    resumed = snapshot;
    return this;
  }

  /** Lets the pilots start from earlier notes, and leave theirs. */
  public StudyRunner learnsWith(Notebook notes) {
    notebook = notes;
    return this;
  }

  /** Takes the blocks from somewhere other than this JVM's threads. */
  public StudyRunner blocksFrom(BlockSource.Factory factory) {
    elsewhere = factory;
    return this;
  }

  /** The course of the estimate: a point whenever the blocks had grown by a tenth, and the last. */
  public synchronized List<Progress> history() {
    List<Progress> points = new ArrayList<>(history);
    if (blocks > (points.isEmpty() ? 0 : points.get(points.size() - 1).blocks())) {
      points.add(progress());
    }
    return points;
  }

  /** Makes {@link #run} return soon with the result so far. Any thread may call this. */
  public void cancel() {
    watchdog.cancel();
  }

  /**
   * Runs the study and waits for it. Interrupting the calling thread cancels it.
   *
   * @throws ModelException if the model fails or is stuck; the message names the seed
   */
  public StudyResult run() {
    started = System.nanoTime();
    ScheduledExecutorService reports = startReports();
    try {
      return watchdog.run(this::runOrAdapt);
    } catch (ModelException e) {
      ModelException seeded =
          new ModelException(e.getMessage() + " (seed " + study.seed() + ")", e.getCause());
      seeded.setStackTrace(e.getStackTrace());
      throw seeded;
    } finally {
      reports.shutdownNow();
    }
  }

  private StudyResult runOrAdapt() {
    try {
      return attempt();
    } catch (ModelException e) {
      // A checkpoint or another process would go on with the study as it was.
      boolean alone = snapshots == null && resumed == null && elsewhere == null;
      if (!alone || !study.simulator().adaptsTo(e)) {
        throw e;
      }
    }
    synchronized (this) {
      plan = null;
      merge = null;
      blocks = 0;
      pilotEvents = 0;
      blockEvents = 0;
      history.clear();
    }
    return attempt();
  }

  private StudyResult attempt() {
    cancellation = new Cancellation();
    watchdog.alsoCancel(cancellation);
    try {
      study.simulator().check(study.measure());
      try (Simulation simulation = study.simulator().open()) {
        if (prepare(simulation)) {
          sample(simulation);
        }
      }
    } catch (Cancellation.Cancelled e) {
      warnOfNoEstimate(watchdog.cause() + " while the model was being loaded and checked");
    }
    return result(converged);
  }

  @SuppressWarnings("FutureReturnValueIgnored")
  private ScheduledExecutorService startReports() {
    ScheduledExecutorService reports =
        Executors.newSingleThreadScheduledExecutor(
            task -> {
              Thread thread = new Thread(task, "longshot-progress");
              thread.setDaemon(true);
              return thread;
            });
    reports.scheduleWithFixedDelay(
        () -> progress.accept(progress()), PROGRESS_MILLIS, PROGRESS_MILLIS, TimeUnit.MILLISECONDS);
    return reports;
  }

  private void warnOfStop(String message) {
    warnings.add(Warning.Code.STOPPED.warning(message));
  }

  private void warnOfNoEstimate(String cause) {
    warnOfStop(
        cause
            + ", so there is no estimate."
            + news.summary(study.stopping().expectedError())
            + watchdog
                .lastPlace()
                .map(frame -> " The model was in " + Watchdog.describe(frame) + ".")
                .orElse(""));
  }

  private synchronized Progress progress() {
    return new Progress(
        method(),
        blocks,
        merge == null ? news.events : pilotEvents + blockEvents,
        seconds(),
        merge == null ? null : merge.estimate(),
        news.stage,
        news.needed(study.stopping().expectedError()));
  }

  /** Runs the pilots or loads the snapshot; false if the study was cancelled first. */
  private boolean prepare(Simulation simulation) {
    StudySnapshot from = resumed;
    PilotRun pilots = new PilotRun(study.asPlanned(), simulation, cancellation, notebook);
    news = pilots.news();
    long maxEvents = study.stopping().maxEvents();
    cancellation.cancelWhen(
        maxEvents == Long.MAX_VALUE ? null : () -> pilots.events() >= maxEvents);
    Plan made;
    try {
      made = from != null ? from.plan() : study.estimator().plan(pilots);
    } catch (Cancellation.Cancelled e) {
      pilotEvents = pilots.events();
      warnOfNoEstimate(
          (pilotEvents >= maxEvents ? EVENTS_SPENT : watchdog.cause()) + " during the pilot runs");
      return false;
    } finally {
      cancellation.cancelWhen(null);
    }
    if (simulation instanceof Probeable probeable) {
      // Blocks must find this simulation as they find any other.
      probeable.tap(null);
    }
    synchronized (this) {
      plan = made;
      merge = made.merge(study);
      pilotEvents = pilots.events();
      if (from != null) {
        merge.load(from.merge());
        blocks = from.blocks();
        pilotEvents = from.pilotEvents();
        blockEvents = from.blockEvents();
      }
      converged = blocks > 0 && mayStop(merge);
    }
    return true;
  }

  private void sample(Simulation simulation) {
    long lastSnapshot = snapshot();
    long maxBlocks = study.stopping().maxBlocks();
    if (converged || blocks >= maxBlocks) {
      return;
    }
    BlockSource.Factory sources = elsewhere == null ? LocalBlocks::new : elsewhere;
    BlockSource source =
        sources.open(study, Objects.requireNonNull(plan), blocks, simulation, cancellation);
    // A first block that outgrows the budget would be left out anyway, and may take hours.
    Thread own = Thread.currentThread();
    long left = study.stopping().maxEvents() - pilotEvents;
    long before = simulation.events();
    BooleanSupplier outgrown =
        () ->
            Thread.currentThread().equals(own)
                && blocks == 0
                && simulation.events() - before > left;
    cancellation.cancelWhen(outgrown);
    try {
      boolean more = true;
      while (more && blocks < maxBlocks) {
        more = add(source.next());
        if (snapshots != null && System.nanoTime() - lastSnapshot >= snapshotNanos) {
          lastSnapshot = snapshot();
        }
      }
    } catch (Cancellation.Cancelled e) {
      warnOfStop(
          outgrown.getAsBoolean()
              ? eventsSpent()
              : watchdog.cause() + "; the unfinished block was left out.");
    } finally {
      cancellation.cancelWhen(null);
      cancellation.cancel();
      source.close();
    }
    snapshot();
  }

  /** Merges a block, and says whether another is needed. */
  private synchronized boolean add(Block block) {
    Merge merged = Objects.requireNonNull(merge);
    if (block.events() > study.stopping().maxEvents() - pilotEvents - blockEvents) {
      warnOfStop(eventsSpent());
      return false;
    }
    long waitedBefore = waited();
    merged.add(block);
    blocks++;
    blockEvents += block.events();
    converged = mayStop(merged);
    if (history.isEmpty() || blocks >= 1.1 * history.get(history.size() - 1).blocks()) {
      history.add(progress());
    }
    boolean unbounded = !study.stopping().bounded();
    return !converged && !(unbounded && waited() > waitedBefore && givesUp(merged.estimate()));
  }

  private String eventsSpent() {
    return EVENTS_SPENT + "." + (blocks == 0 ? news.summary(study.stopping().expectedError()) : "");
  }

  /** A doubt decides nothing, so it lets a study go on to the usual precision, where it ends. */
  private boolean mayStop(Merge merged) {
    Stopping stopping = study.stopping();
    if (merged.reached(stopping.relativeError())) {
      return true;
    }
    Predicate<StudyResult> until = stopping.until();
    if (until == null
        || blocks % Math.max(1, Long.highestOneBit(blocks) / LOOKS_PER_DOUBLING) != 0
        || !merged.reached(FIRST_LOOK)) {
      return false;
    }
    StudyResult soFar = result(true);
    return soFar.converged() ? until.test(soFar) : merged.reached(stopping.expectedError());
  }

  /** The work of the blocks in whole units of patience. */
  private long waited() {
    return (blockEvents + EVENTS_PER_START * blocks) / study.simulator().budget().patience();
  }

  private boolean givesUp(Estimate estimate) {
    boolean seen = Double.isFinite(estimate.logValue());
    if (seen && (waited() < 5 || estimate.relativeError() < HOPELESS)) {
      return false;
    }
    warnOfStop(
        String.format(
            Locale.ROOT,
            "Stopped after %,d events, because %s. Give a time budget to run for longer.",
            pilotEvents + blockEvents,
            seen
                ? "the estimate is not settling: this method does not suit the event as it is set up"
                : "the event is impossible or too rare for this method as it is set up"));
    return true;
  }

  private long snapshot() {
    if (snapshots != null && plan != null && merge != null) {
      snapshots.accept(
          new StudySnapshot(plan, merge.state(), blocks, pilotEvents, blockEvents, seconds()));
    }
    return System.nanoTime();
  }

  private synchronized StudyResult result(boolean reached) {
    Estimate estimate = merge == null ? study.measure().unknown() : merge.estimate();
    List<Warning> all = new ArrayList<>();
    study.simulator().warnings().forEach(text -> all.add(Warning.Code.MODEL.warning(text)));
    List<Diagnostics> diagnostics = new ArrayList<>();
    if (plan != null && merge != null) {
      all.addAll(plan.warnings());
      all.addAll(merge.warnings());
      diagnostics.addAll(plan.diagnostics(study));
      diagnostics.addAll(merge.diagnostics());
    }
    if (blocks > 0 && !Double.isFinite(estimate.logValue())) {
      all.add(
          Warning.Code.NEVER_SEEN.warning(
              "The event was never seen, so the interval is only a bound."));
    } else if (blocks > 0 && !reached) {
      all.add(
          Warning.Code.STOPPED.warning(
              "The precision was not reached; an interval from so short a run is only a guide."));
      diagnostics.add(workLeft(estimate));
    }
    all.addAll(warnings);
    diagnostics.add(new Work(blocks, pilotEvents));
    if (study.stopping().until() != null) {
      diagnostics.add(() -> new Entries().put(StudyResult.REPEATED_LOOKS, true));
    }
    diagnostics.add(StudyResult.untyped(study.simulator().details()));
    return new StudyResult(
        estimate,
        reached && all.stream().noneMatch(Warning::doubt),
        method(),
        study.simulator().host(),
        study.seed(),
        blocks,
        pilotEvents + blockEvents,
        seconds(),
        all.stream().distinct().toList(),
        merge == null ? List.of() : merge.distribution(),
        List.copyOf(diagnostics));
  }

  private Diagnostics workLeft(Estimate estimate) {
    double ratio = estimate.relativeError() / study.stopping().relativeError();
    double more =
        blockEvents * (Math.max(ratio * ratio, (double) RatioTally.MIN_BLOCKS / blocks) - 1);
    Long needed = estimate.relativeError() < 1 && more > 0 ? Math.round(more) : null;
    return () -> new Entries().putIfPresent("events_needed", needed);
  }

  private String method() {
    return plan == null ? study.estimator().method() : plan.method();
  }

  private double seconds() {
    return (System.nanoTime() - started) / 1e9 + (resumed == null ? 0 : resumed.seconds());
  }

  /** How the events of a study were spent. */
  public record Work(long blocks, long pilotEvents) implements Diagnostics {
    @Override
    public Entries encode() {
      return new Entries().put("blocks", blocks).put("pilot_events", pilotEvents);
    }
  }
}
