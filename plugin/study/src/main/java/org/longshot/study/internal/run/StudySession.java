package org.longshot.study.internal.run;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.ModelException;
import org.longshot.internal.decide.Explanation;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.study.Notebook;
import org.longshot.internal.study.Progress;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;
import org.longshot.internal.study.Warning;
import org.longshot.internal.study.Watchdog;
import org.longshot.study.internal.checkpoint.Checkpoint;
import org.longshot.study.internal.checkpoint.CheckpointLock;
import org.longshot.study.internal.checkpoint.Fingerprint;
import org.longshot.study.internal.checkpoint.LearnedFile;
import org.longshot.study.internal.cluster.Cluster;
import org.longshot.study.internal.reader.LoadedStudy;
import org.longshot.study.internal.reader.ModelFiles;
import org.longshot.study.internal.reader.StudySource;
import org.longshot.study.internal.reader.Sweep;

/** Runs one study file, or each value of its sweep, with one checkpoint and one cluster. */
public final class StudySession implements AutoCloseable {
  private final StudySource whole;
  private final @Nullable Sweep sweep;
  private final RunOptions options;
  private final Consumer<String> notices;
  private final Notebook notebook;
  private @Nullable CheckpointLock lock;
  private @Nullable Checkpoint checkpoint;
  private @Nullable Cluster cluster;
  private boolean ways;

  /**
   * Locks and reads the checkpoint, or refuses it.
   *
   * @param notices gets what the user should know, and that is no part of a result
   */
  public StudySession(
      StudySource source, @Nullable Sweep sweep, RunOptions options, Consumer<String> notices) {
    this(source, sweep, sweep == null ? "" : sweep.key(), options, notices);
  }

  /** One whose checkpoint tells itself from others of the same study by {@code key}. */
  StudySession(
      StudySource source,
      @Nullable Sweep sweep,
      String key,
      RunOptions options,
      Consumer<String> notices) {
    this.whole = source;
    this.sweep = sweep;
    this.options = options;
    this.notices = notices;
    Path learned = options.learned();
    Path path = options.checkpoint();
    if (learned != null
        && path != null
        && learned.toAbsolutePath().normalize().equals(path.toAbsolutePath().normalize())) {
      throw new InvalidStudyException(path + " cannot hold both a checkpoint and what is learned");
    }
    notebook = learned == null ? Notebook.NONE : new LearnedFile(learned, notices);
    if (path != null) {
      lock = CheckpointLock.take(path, notices);
      try {
        Fingerprint fingerprint = Fingerprint.of(source, key, options.seed(), files(source));
        checkpoint = new Checkpoint(path, fingerprint, release(), notices);
      } catch (RuntimeException e) {
        close();
        throw e;
      }
    }
  }

  /** The version of Longshot. */
  public static String release() {
    return Objects.requireNonNullElse(
        StudySession.class.getPackage().getImplementationVersion(), "unpackaged");
  }

  /** Says whether results must have ways, whatever their method. */
  public StudySession withWays(boolean wanted) {
    ways = wanted;
    return this;
  }

  /** What begins the messages about a value of the sweep; nothing without a sweep. */
  public String label(String value) {
    return sweep == null ? "" : sweep.label(value) + ": ";
  }

  /**
   * Loads the model and runs the study, both on the watchdog's time budget.
   *
   * @param value the value of the sweep; empty without one
   */
  public FinishedStudy run(String value, Watchdog watchdog, Consumer<Progress> progress) {
    return run(value, options.stopping(), options.seed(), watchdog, progress);
  }

  /** The same with a rule and a seed of its own. */
  FinishedStudy run(
      String value, Stopping stopping, long seed, Watchdog watchdog, Consumer<Progress> progress) {
    StudySource source = sweep == null ? whole : sweep.at(whole, value);
    try (LoadedStudy loaded = load(source, watchdog)) {
      Study study = loaded.study(stopping, seed, options.threads());
      StudyRunner runner =
          new StudyRunner(study, watchdog).onProgress(progress).learnsWith(notebook);
      Supplier<StudyResult> run;
      try {
        run = watchdog.run(() -> prepare(source, value, study, runner));
      } catch (Cancellation.Cancelled e) {
        run = runner::run;
      }
      try {
        StudyResult result = run.get();
        result = ways ? Explanation.add(study, result, watchdog, progress) : result;
        return new FinishedStudy(value, study, loaded.brief(), result, runner.history());
      } catch (InvalidStudyException e) {
        throw new InvalidStudyException(source.name() + ": " + label(value) + e.getMessage());
      }
    }
  }

  @Override
  public void close() {
    try {
      if (cluster != null) {
        cluster.close();
      }
    } finally {
      if (lock != null) {
        lock.close();
      }
    }
  }

  /** A model can already fail in the trial run that checks it. */
  private LoadedStudy load(StudySource source, Watchdog watchdog) {
    try {
      return LoadedStudy.read(source, options.desmoj(), watchdog);
    } catch (ModelException e) {
      throw new ModelException(e.getMessage() + " (seed " + options.seed() + ")", e.getCause());
    }
  }

  /** Ties a runner to the checkpoint and the cluster, and returns what runs it. */
  private Supplier<StudyResult> prepare(
      StudySource source, String value, Study study, StudyRunner runner) {
    String master = options.master();
    if (checkpoint == null && master == null) {
      return runner::run;
    }
    ModelFiles files = files(source);
    Set<String> modelWarnings = new LinkedHashSet<>();
    Supplier<StudyResult> run =
        checkpoint == null
            ? runner::run
            : checkpoint.attach(value, study, files, runner, modelWarnings);
    if (master != null) {
      runner.blocksFrom(connect(master).blocks(source, files, modelWarnings::add));
    }
    return () -> withWarnings(run.get(), study, modelWarnings);
  }

  private ModelFiles files(StudySource source) {
    ModelFiles files = ModelFiles.of(source, options.desmoj());
    Path path = options.checkpoint();
    return path == null ? files : files.workingIn(path.toAbsolutePath().resolveSibling(""));
  }

  private Cluster connect(String address) {
    if (cluster == null) {
      cluster =
          ServiceLoader.load(Cluster.Connector.class)
              .findFirst()
              .orElseThrow(
                  () ->
                      new InvalidStudyException(
                          "--spark needs the module longshot-spark, which ./longshot builds in a"
                              + " checkout"))
              .connect(address, notices);
    }
    return cluster;
  }

  /** Adds what the model warned of in other processes, where a single process would have it. */
  private static StudyResult withWarnings(StudyResult result, Study study, Set<String> elsewhere) {
    Set<String> texts = new LinkedHashSet<>(study.simulator().warnings());
    if (texts.addAll(elsewhere)) {
      // A DESMO-J model's warnings are sorted, so that their order does not depend on timing.
      texts = new TreeSet<>(texts);
    }
    Set<Warning> all = new LinkedHashSet<>();
    texts.forEach(text -> all.add(Warning.Code.MODEL.warning(text)));
    all.addAll(result.findings());
    return result.withFindings(all);
  }
}
