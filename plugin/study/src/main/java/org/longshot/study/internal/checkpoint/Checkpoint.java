package org.longshot.study.internal.checkpoint;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.Merge;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.StudyResult;
import org.longshot.internal.study.StudyRunner;
import org.longshot.internal.study.StudySnapshot;
import org.longshot.study.internal.checkpoint.CheckpointContents.Run;
import org.longshot.study.internal.input.Encodings;
import org.longshot.study.internal.reader.ModelFiles;

/** The checkpoint file of one command. A file that cannot be resumed is never written to. */
public final class Checkpoint {
  private static final Duration SNAPSHOTS = Duration.ofMillis(100);
  private static final int MOST_BYTES = 1 << 28;

  private final Map<String, Run> runs = new LinkedHashMap<>();
  private final Path path;
  private final OutputFile file;
  private final Fingerprint fingerprint;
  private final String release;
  private final Consumer<String> notices;
  private boolean failing;

  /**
   * Reads the file, if there is one.
   *
   * @param release the version of Longshot
   * @param notices gets what the user should know, and that is no part of the result
   * @throws InvalidStudyException if the file cannot be written, is damaged or is another study's
   */
  public Checkpoint(Path path, Fingerprint fingerprint, String release, Consumer<String> notices) {
    this.path = path;
    this.fingerprint = fingerprint;
    this.release = release;
    this.notices = notices;
    this.file = OutputFile.at(path);
    if (Files.exists(path)) {
      CheckpointContents stored = read();
      fingerprint
          .difference(stored.fingerprint())
          .ifPresent(
              difference -> {
                throw refusal("it is from " + difference);
              });
      runs.putAll(stored.runs());
    }
  }

  /**
   * Makes a runner go on from what is stored, and store its progress.
   *
   * @param value the value of the sweep, or nothing
   * @param modelWarnings gets the stored warnings of the model; all that it holds later is stored
   * @return what runs the study
   */
  public Supplier<StudyResult> attach(
      String value, Study study, ModelFiles files, StudyRunner runner, Set<String> modelWarnings) {
    Saver saver =
        new Saver(
            value,
            study,
            fingerprint.sweep().isEmpty() ? fingerprint.build() : Fingerprint.build(files),
            modelWarnings);
    Run stored = runs.get(value);
    if (stored != null) {
      check(stored, saver);
      modelWarnings.addAll(stored.modelWarnings());
      runner.resumeFrom(stored.snapshot());
      notices.accept(
          String.format(Locale.ROOT, "resuming from %s after %,d blocks", path, stored.blocks()));
    }
    runner.onSnapshot(SNAPSHOTS, saver::offer);
    return () -> {
      try {
        return runner.run();
      } finally {
        saver.finish();
      }
    };
  }

  private void check(Run stored, Saver present) {
    if (!stored.build().equals(present.build)) {
      throw refusal("it is from another build of the model");
    }
    if (!stored.isUnderstood(present.study)) {
      throw refusal(
          "this release does not read its merged blocks as Longshot " + stored.release() + " did");
    }
    // Another release may hand the model other random numbers, so its first events prove nothing.
    if (!stored.release().equals(release)) {
      notices.accept(
          "%s is from Longshot %s: the result is valid, but may differ from an unbroken run's"
              .formatted(path, stored.release()));
    } else if (!stored.behaviour().equals(present.behaviour)) {
      throw refusal("the model behaves differently now; has a file changed that it reads?");
    }
  }

  private CheckpointContents read() {
    if (!Files.isRegularFile(path)) {
      throw refusal("it is not a regular file");
    }
    Envelope envelope;
    try (InputStream in = Files.newInputStream(path)) {
      envelope = Envelope.unwrap(new String(in.readNBytes(MOST_BYTES), UTF_8));
    } catch (IOException e) {
      throw Encodings.unreadable(path, e);
    } catch (IllegalArgumentException e) {
      throw refusal(String.valueOf(e.getMessage()));
    }
    try {
      return CheckpointContents.read(envelope);
    } catch (IllegalArgumentException e) {
      throw refusal("it holds what this release does not know (" + e.getMessage() + ")");
    }
  }

  private InvalidStudyException refusal(String reason) {
    return new InvalidStudyException(
        "cannot resume from the checkpoint %s: %s. It is left as it is; to start anew, delete it or name another file."
            .formatted(path, reason));
  }

  /** A full disk does not end the study: the last good file stays, and later saves try again. */
  private void write(String text) {
    try {
      file.write(text);
      if (failing) {
        notices.accept(path + " is up to date again");
      }
      failing = false;
    } catch (UncheckedIOException e) {
      if (!failing) {
        notices.accept(
            e.getMessage() + ". The study goes on, and the last good checkpoint is kept");
      }
      failing = true;
    }
  }

  /** Saves the snapshots of one study that are due, and the last. */
  private final class Saver {
    private final String value;
    private final Study study;
    private final String build;
    private final String behaviour;
    private final Set<String> modelWarnings;
    private final Pace pace = new Pace(System.nanoTime());
    private @Nullable StudySnapshot unsaved;

    Saver(String value, Study study, String build, Set<String> modelWarnings) {
      this.value = value;
      this.study = study;
      this.build = build;
      this.behaviour = Fingerprint.behaviour(study);
      this.modelWarnings = modelWarnings;
    }

    void offer(StudySnapshot snapshot) {
      Run stored = runs.get(value);
      if (!failing && stored != null && stored.blocks() == snapshot.blocks()) {
        return;
      }
      unsaved = snapshot;
      if (pace.isDue(System.nanoTime())) {
        save(snapshot);
      }
    }

    void finish() {
      if (unsaved != null) {
        save(unsaved);
      }
      if (failing) {
        notices.accept(path + " lacks the latest blocks, because it could not be written");
      }
    }

    private void save(StudySnapshot snapshot) {
      long began = System.nanoTime();
      runs.put(value, run(snapshot));
      write(Envelope.wrap(new CheckpointContents(fingerprint, runs).write()));
      unsaved = failing ? snapshot : null;
      pace.saved(began, System.nanoTime());
    }

    private Run run(StudySnapshot snapshot) {
      Merge merge = snapshot.plan().merge(study);
      merge.load(snapshot.merge());
      Estimate estimate = merge.estimate();
      modelWarnings.addAll(study.simulator().warnings());
      return new Run(
          release,
          build,
          behaviour,
          snapshot.blocks(),
          snapshot.pilotEvents(),
          snapshot.blockEvents(),
          snapshot.seconds(),
          estimate.logValue(),
          estimate.logStandardError(),
          List.copyOf(modelWarnings),
          snapshot.plan(),
          snapshot.merge());
    }
  }
}
