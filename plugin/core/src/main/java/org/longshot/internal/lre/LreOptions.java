package org.longshot.internal.lre;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.longshot.InvalidStudyException;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Encodable;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.tail.Grid;
import org.longshot.lre.Sizing;

/**
 * What a user may fix about an LRE study. Null leaves the choice to the pilots.
 *
 * @param step the spacing of the curve's levels
 * @param stages the paper's m: the number of intermediate levels from which runs restart
 * @param thresholds those levels themselves; an empty list is the same as null
 * @param reschedule whether pending event times are drawn anew at each restart
 * @param errorLimit the paper's d_max: the study also goes on until d(x) is nowhere above it
 * @param target the tail for which the smallest sufficient level is wanted
 * @param confidence that of the answer to {@code target}
 */
public record LreOptions(
    @Nullable Double step,
    @Nullable Integer stages,
    @Nullable List<Double> thresholds,
    boolean reschedule,
    @Nullable Double errorLimit,
    @Nullable Double target,
    double confidence)
    implements Encodable {
  /** Everything left to the pilots. */
  public static final LreOptions DEFAULT = new LreOptions(null, null, null, true, null, null, 0.95);

  /** Checks the values. */
  public LreOptions {
    if (step != null) {
      Grid.requireStep(step);
    }
    if (stages != null && (stages < 0 || stages > Grid.MAX_LEVELS)) {
      throw new InvalidStudyException(
          "stages must lie between 0 and " + Grid.MAX_LEVELS + ", not " + stages);
    }
    thresholds = thresholds == null || thresholds.isEmpty() ? null : List.copyOf(thresholds);
    if (thresholds != null && stages != null && stages != thresholds.size()) {
      throw new InvalidStudyException(
          stages + " stages need as many thresholds, not " + thresholds.size());
    }
    if (errorLimit != null && !(errorLimit > 0 && errorLimit < 1)) {
      throw new InvalidStudyException(
          "the error limit must lie between 0 and 1, not " + errorLimit);
    }
    // Sizing an empty curve checks its two arguments.
    Sizing.of(List.of(), target == null ? 0.5 : target, confidence);
  }

  /** With this spacing of levels. */
  public LreOptions withStep(double value) {
    return new LreOptions(value, stages, thresholds, reschedule, errorLimit, target, confidence);
  }

  /** With this number of intermediate levels. */
  public LreOptions withStages(int value) {
    return new LreOptions(step, value, thresholds, reschedule, errorLimit, target, confidence);
  }

  /** With these intermediate levels. */
  public LreOptions withThresholds(List<Double> value) {
    return new LreOptions(step, stages, value, reschedule, errorLimit, target, confidence);
  }

  /** With or without new event times at each restart. */
  public LreOptions withReschedule(boolean value) {
    return new LreOptions(step, stages, thresholds, value, errorLimit, target, confidence);
  }

  /** With this limit on d(x). */
  public LreOptions withErrorLimit(double value) {
    return new LreOptions(step, stages, thresholds, reschedule, value, target, confidence);
  }

  /** With this sizing target. */
  public LreOptions withTarget(double value) {
    return new LreOptions(step, stages, thresholds, reschedule, errorLimit, value, confidence);
  }

  /** With this confidence for the sizing answer. */
  public LreOptions withConfidence(double value) {
    return new LreOptions(step, stages, thresholds, reschedule, errorLimit, target, value);
  }

  @Override
  public Entries encode() {
    return new Entries()
        .put("step", step)
        .put("stages", stages)
        .put("thresholds", thresholds)
        .put("reschedule", reschedule)
        .put("errorLimit", errorLimit)
        .put("target", target)
        .put("confidence", confidence);
  }

  static LreOptions decode(Decoder in) {
    return new LreOptions(
        in.get("step").orNull(Decoder::real),
        in.get("stages").orNull(Decoder::count),
        in.get("thresholds").orNull(levels -> levels.list(Decoder::real)),
        in.get("reschedule").flag(),
        in.get("errorLimit").orNull(Decoder::real),
        in.get("target").orNull(Decoder::real),
        in.get("confidence").real());
  }
}
