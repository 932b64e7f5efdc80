package org.longshot.study.internal.reader;

import java.util.List;
import java.util.Optional;
import org.longshot.internal.auto.Audited;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.sim.Cancellation;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.study.PilotRun;
import org.longshot.internal.study.Plan;
import org.longshot.study.internal.input.Document;
import org.longshot.study.internal.input.Entry;

/** Reads the {@code method} entry, by handing it to the reader of its family. */
final class MethodReader {
  private static final List<String> KINDS =
      List.of(
          "auto",
          "crude",
          "restart",
          "splitting",
          "lre",
          "restart-lre",
          "importance-sampling",
          "weight-windows");

  private MethodReader() {}

  static Estimator read(Optional<Entry> method, LoadedModel model) {
    Entry entry = entry(method);
    String kind = kind(entry);
    return entry.checked(
        () ->
            switch (kind) {
              case "crude" -> {
                entry.fields("kind");
                yield new CrudeEstimator();
              }
              case "auto" -> SplittingReader.auto(entry, model);
              case "restart" -> new Audited(SplittingReader.restart(entry, model));
              case "splitting" -> new Audited(SplittingReader.fixedEffort(entry, model));
              case "importance-sampling" -> new Audited(SamplingReader.read(entry, model));
              case "weight-windows" -> SplittingReader.windows(entry, model);
              case "lre" -> LreReader.plain(entry);
              case "restart-lre" -> new Audited(LreReader.withRestarts(entry, model));
              default -> throw new IllegalStateException("no reader for this method");
            });
  }

  /** A method that has only its name, beside an {@link UnreadMeasure}. */
  static Estimator unread(Optional<Entry> method, Cancellation.Cancelled cause) {
    String kind = kind(entry(method));
    return new Estimator() {
      @Override
      public Plan plan(PilotRun run) {
        throw cause;
      }

      @Override
      public String method() {
        return kind;
      }
    };
  }

  private static Entry entry(Optional<Entry> method) {
    return method.orElseGet(() -> Document.argument("method", "{}")).orShortFor("kind");
  }

  private static String kind(Entry entry) {
    return entry.peek("kind").map(value -> value.keyword(KINDS)).orElse("auto");
  }
}
