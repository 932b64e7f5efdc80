package org.longshot.study.internal.reader;

import java.util.List;
import org.longshot.internal.auto.AutoEstimator;
import org.longshot.internal.restart.RestartEstimator;
import org.longshot.internal.restart.RestartOptions;
import org.longshot.internal.splitting.SplittingEstimator;
import org.longshot.internal.study.Estimator;
import org.longshot.internal.windows.WindowsEstimator;
import org.longshot.study.internal.input.Entry;
import org.longshot.study.internal.input.Fields;

/** Reads the methods that split at thresholds, and {@code auto}, which takes RESTART's hints. */
final class SplittingReader {
  private static final List<String> RESTART_KEYS =
      List.of(
          "kind", "importance", "thresholds", "retrials", "reschedule", "hysteresis", "prolong");

  private SplittingReader() {}

  static Estimator auto(Entry entry, LoadedModel model) {
    return new AutoEstimator(options(entry.fields(RESTART_KEYS), model));
  }

  static Estimator restart(Entry entry, LoadedModel model) {
    return new RestartEstimator(options(entry.fields(RESTART_KEYS), model));
  }

  static Estimator fixedEffort(Entry entry, LoadedModel model) {
    Fields fields = entry.fields("kind", "importance", "thresholds", "reschedule", "effort");
    int effort = fields.chosen("effort").map(value -> value.whole(1)).orElse(0);
    return new SplittingEstimator(options(fields, model), effort);
  }

  static Estimator windows(Entry entry, LoadedModel model) {
    Fields fields = entry.fields("kind", "importance");
    return new WindowsEstimator(fields.chosen("importance").map(model::importance).orElse(null));
  }

  private static RestartOptions options(Fields fields, LoadedModel model) {
    RestartOptions options = RestartOptions.DEFAULT;
    options = fields.apply(options, "importance", (o, e) -> o.withImportance(model.importance(e)));
    options = fields.apply(options, "thresholds", (o, e) -> o.withThresholds(e.numberList()));
    options = fields.apply(options, "retrials", (o, e) -> o.withRetrials(e.numberList()));
    options = fields.apply(options, "reschedule", (o, e) -> o.withReschedule(reschedule(e, model)));
    options = fields.apply(options, "hysteresis", (o, e) -> o.withHysteresis(e.number()));
    return fields.apply(options, "prolong", (o, e) -> o.withProlong(e.whole(0)));
  }

  /** A list of distributions has gone to the DESMO-J model's reader, and means yes. */
  static boolean reschedule(Entry entry, LoadedModel model) {
    if (entry.isList() && !model.names().isEmpty()) {
      throw entry.error("a list of distributions is for DESMO-J models; write true or false");
    }
    return entry.isList() || entry.flag();
  }
}
