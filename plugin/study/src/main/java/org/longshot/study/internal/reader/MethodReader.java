package org.longshot.study.internal.reader;

import java.util.List;
import java.util.Optional;
import org.longshot.internal.restart.CrudeEstimator;
import org.longshot.internal.study.Estimator;
import org.longshot.study.internal.input.Document;
import org.longshot.study.internal.input.Entry;

/** Reads the {@code method} entry, by handing it to the reader of its family. */
final class MethodReader {
  private static final List<String> KINDS =
      List.of("auto", "crude", "restart", "splitting", "lre", "restart-lre", "importance-sampling");

  private MethodReader() {}

  static Estimator read(Optional<Entry> method, LoadedModel model) {
    Entry entry = method.orElseGet(() -> Document.argument("method", "{}")).orShortFor("kind");
    String kind = entry.peek("kind").map(value -> value.keyword(KINDS)).orElse("auto");
    return entry.checked(
        () ->
            switch (kind) {
              case "crude" -> {
                entry.fields("kind");
                yield new CrudeEstimator();
              }
              case "auto" -> SplittingReader.auto(entry, model);
              case "restart" -> SplittingReader.restart(entry, model);
              case "splitting" -> SplittingReader.fixedEffort(entry, model);
              case "importance-sampling" -> SamplingReader.read(entry, model);
              case "lre" -> LreReader.plain(entry);
              default -> LreReader.withRestarts(entry, model);
            });
  }
}
