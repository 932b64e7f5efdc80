package org.longshot.study.internal.reader;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.longshot.ModelException;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.reduction.Reduction;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.Simulator;
import org.longshot.internal.study.Stopping;
import org.longshot.internal.study.Study;
import org.longshot.internal.study.Watchdog;
import org.longshot.study.internal.input.Entry;
import org.longshot.study.internal.input.Fields;

/** A study file that has been read and checked. Closing it releases the model's classes. */
public record LoadedStudy(
    Simulator simulator, Measure measure, Estimator estimator, StudyBrief brief)
    implements AutoCloseable {
  private static final List<String> KEYS =
      List.of("model", "measure", "method", "parameters", "sweep", "title", "target", "$schema");

  /**
   * Reads a study, and lets its model refuse a measure that it cannot answer.
   *
   * @param desmoj the jar that {@code --desmoj} names, or null to search for one
   * @throws org.longshot.InvalidStudyException with the file, the line and the cause
   * @throws ModelException if the model cannot be accelerated soundly
   */
  public static LoadedStudy read(StudySource source, @Nullable Path desmoj) {
    return read(source, desmoj, new Watchdog(null));
  }

  /** The same on a time budget. If that ends first, the study is left to say so when it is run. */
  public static LoadedStudy read(StudySource source, @Nullable Path desmoj, Watchdog watchdog) {
    return watchdog.run(() -> read(source, desmoj, true));
  }

  /** Reads a study without asking its model, so that a check can report all that is wrong. */
  public static LoadedStudy readUnchecked(StudySource source, @Nullable Path desmoj) {
    return read(source, desmoj, false);
  }

  private static LoadedStudy read(StudySource source, @Nullable Path desmoj, boolean check) {
    Entry root = source.root();
    refuseMisplaced(root);
    Fields study = root.fields(KEYS);
    Fields kinds =
        study.get("model").fields("desmoj", "network", "system", "fault-tree", "ties", "time-unit");
    Entry measureEntry = study.get("measure");
    MeasureReader measures = new MeasureReader(measureEntry);
    Optional<Entry> method = study.find("method");
    study.find("sweep").ifPresent(Sweep::read);
    String kind = kinds.oneOf("desmoj", "network", "system", "fault-tree");
    if (kinds.has("ties") && !kind.equals("network")) {
      throw kinds.get("ties").error("has a meaning only for a network");
    }
    if (kinds.has("time-unit") && kind.equals("desmoj")) {
      throw kinds.get("time-unit").error("of a DESMO-J model belongs under \"desmoj\"");
    }
    for (Optional<Entry> special : List.of(measures.arrivals(), measures.horizon())) {
      if (special.isPresent() && !kind.equals("desmoj")) {
        throw special.get().error("has a meaning only for a DESMO-J model");
      }
    }
    ModelContext context =
        new ModelContext(source.folder(), desmoj, measures.arrivals(), measures.horizon(), method);
    LoadedModel bare =
        switch (kind) {
          case "desmoj" -> DesmojReader.read(kinds.get(kind), context);
          case "network" ->
              NetworkReader.read(kinds.get(kind), kinds.find("ties"), source.folder());
          case "fault-tree" -> FaultTreeReader.read(kinds.get(kind), source.folder());
          case "system" -> SystemReader.read(kinds.get(kind));
          default -> throw new IllegalStateException("no reader for " + kind);
        };
    LoadedModel model =
        kinds.find("time-unit").map(unit -> bare.inUnit(unit.keyword(TimeUnit.class))).orElse(bare);
    try {
      Measure measure = measures.read(model);
      boolean timed = measure.givesTime() && study.has("target");
      StudyBrief brief =
          StudyBrief.read(
              root, source.overrides(), timed ? model.simulator().timeUnit() : Optional.empty());
      LoadedStudy file =
          new LoadedStudy(
              model.simulator(),
              measure,
              Reduction.of(measure, MethodReader.read(method, model)),
              brief);
      return !check ? file : measureEntry.checked(file::checkMeasure);
    } catch (Cancellation.Cancelled e) {
      return new LoadedStudy(
          model.simulator(),
          new UnreadMeasure(measures.kind(), e),
          MethodReader.unread(method, e),
          StudyBrief.read(root, source.overrides(), Optional.of(TimeUnit.SECONDS)));
    } catch (RuntimeException e) {
      close(model.simulator());
      throw e;
    }
  }

  private static void refuseMisplaced(Entry root) {
    for (String flag :
        List.of("seed", "threads", "relative-error", "max-time", "max-blocks", "max-events")) {
      refuse(root, flag, "is no key of a study; did you mean the flag --" + flag + "?");
    }
    for (String key : List.of("event", "level", "time", "until")) {
      refuse(root, key, "belongs under \"measure\"; did you mean \"measure." + key + "\"?");
    }
  }

  private static void refuse(Entry root, String key, String cause) {
    Optional<Entry> found = root.peek(key);
    if (found.isPresent()) {
      throw found.get().error(cause);
    }
  }

  private LoadedStudy checkMeasure() {
    try {
      simulator.check(measure);
      return this;
    } catch (Cancellation.Cancelled e) {
      // A runner checks again, and finds its budget used up.
      return this;
    }
  }

  /** The study that asks this file's question. */
  public Study study(Stopping stopping, long seed, int threads) {
    return new Study(simulator, measure, estimator, stopping, seed, threads);
  }

  @Override
  public void close() {
    close(simulator);
  }

  /** Releases what a simulator holds. */
  public static void close(Simulator simulator) {
    if (simulator instanceof AutoCloseable resource) {
      try {
        resource.close();
      } catch (Exception e) {
        throw new ModelException("the model's classes could not be released", e);
      }
    }
  }
}
