package org.longshot.cli.internal.command;

import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.cli.internal.checkpoint.Checkpoint;
import org.longshot.cli.internal.checkpoint.Fingerprint;
import org.longshot.cli.internal.cluster.Cluster;
import org.longshot.cli.internal.study.ModelFiles;
import org.longshot.cli.internal.study.StudySource;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;
import picocli.CommandLine.Option;

/** The options for studies that outlast a process or outgrow a machine. */
final class LongRun implements AutoCloseable {
  private final Session session;
  private final StudyArguments arguments;

  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      description = "Saves the study as it goes. The same command resumes it.")
  private @Nullable Path path;

  @Option(
      names = "--spark",
      paramLabel = "MASTER",
      description = "Runs the blocks on Apache Spark, such as local[4] or spark://HOST:7077.")
  private @Nullable String master;

  private @Nullable CheckpointLock lock;
  private @Nullable Checkpoint checkpoint;
  private @Nullable Cluster cluster;

  LongRun(Session session, StudyArguments arguments) {
    this.session = session;
    this.arguments = arguments;
  }

  /** The files that no output may overwrite. */
  List<Path> inUse() {
    return path == null ? List.of(arguments.file) : List.of(arguments.file, path);
  }

  /**
   * Locks and reads the checkpoint, or refuses it.
   *
   * @param sweep the key that is swept, or nothing
   */
  void begin(StudySource source, String sweep) {
    if (path != null) {
      lock = CheckpointLock.take(path, this::note);
      Fingerprint fingerprint = Fingerprint.of(source, sweep, arguments.seed, files(source));
      checkpoint = new Checkpoint(path, fingerprint, Main.version(), this::note);
    }
  }

  /** Sets a runner up as the options ask, and returns what runs it. */
  Supplier<StudyResult> prepare(StudySource source, String value, Study study, StudyRunner runner) {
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

  private ModelFiles files(StudySource source) {
    ModelFiles files = ModelFiles.of(source, arguments.desmoj);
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
              .connect(address, this::note);
    }
    return cluster;
  }

  private void note(String notice) {
    session.err().println("note: " + notice);
  }

  /** Adds what the model warned of in other processes, where a single process would have it. */
  private static StudyResult withWarnings(StudyResult result, Study study, Set<String> elsewhere) {
    Set<String> all = new LinkedHashSet<>(study.simulator().warnings());
    if (all.addAll(elsewhere)) {
      // A DESMO-J model's warnings are sorted, so that their order does not depend on timing.
      all = new LinkedHashSet<>(new TreeSet<>(all));
    }
    all.addAll(result.warnings());
    return new StudyResult(
        result.interval(),
        result.converged(),
        result.method(),
        result.host(),
        result.seed(),
        result.blocks(),
        result.events(),
        result.seconds(),
        List.copyOf(all),
        result.distribution(),
        result.details());
  }
}
