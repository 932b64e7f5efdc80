package org.longshot.study.internal.checkpoint;

import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.longshot.internal.codec.Decoder;
import org.longshot.internal.codec.Entries;
import org.longshot.internal.expr.Expression;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.importance.Importance;
import org.longshot.internal.importance.ScaledImportance;
import org.longshot.internal.study.Warning;

/**
 * Turns the data of a checkpoint of format 1 into that of format 2. Format 1 named a class under
 * {@code @type} wherever a value had several forms, and gave its warnings no codes.
 */
final class FormatOne {
  private static final Map<String, String> KINDS =
      Map.ofEntries(
          Map.entry("auto.AutoPlan", "auto"),
          Map.entry("restart.RestartPlan", "restart"),
          Map.entry("splitting.SplittingPlan", "splitting"),
          Map.entry("lre.LrePlan", "lre"),
          Map.entry("sampling.SteeredPlan", "steered"),
          Map.entry("overflow.OverflowPlan", "jump-chain"),
          Map.entry("system.ForcingPlan", "forcing"),
          Map.entry("overflow.Rule$Unbiased", "unbiased"),
          Map.entry("overflow.Swap", "swap"),
          Map.entry("overflow.Heuristic", "heuristic"),
          Map.entry("overflow.Fitted", "fitted"));

  /** Words that only one kind of warning had, for those that put no estimate in doubt. */
  private static final Map<String, Warning.Code> HARMLESS =
      Map.of(
          "were dropped: the importance", Warning.Code.THRESHOLDS_DROPPED,
          "so this is plain simulation", Warning.Code.NO_THRESHOLDS,
          "levels leave room for only", Warning.Code.OPTION_ADJUSTED,
          "fitted by cross-entropy instead", Warning.Code.OPTION_ADJUSTED);

  private FormatOne() {}

  /**
   * The data that format 2 would hold. What format 1 did not have is passed on, for the decoder to
   * refuse.
   */
  static Entries upgrade(Decoder contents) {
    Entries runs = new Entries();
    for (String value : contents.get("runs").keys()) {
      runs.put(value, converted(contents.get("runs").get(value).plain()));
    }
    return new Entries().put("fingerprint", contents.get("fingerprint").plain()).put("runs", runs);
  }

  private static @Nullable Object converted(@Nullable Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(FormatOne::converted).toList();
    }
    if (!(value instanceof Map<?, ?> map)) {
      return value;
    }
    Decoder old = new Decoder("the plan", map);
    if (String.valueOf(map.get("@type")).startsWith("expr.")) {
      return formula(old);
    }
    Entries entries = new Entries();
    for (String key : old.keys()) {
      Decoder item = old.get(key);
      switch (key) {
        case "@type" -> entries.put("kind", KINDS.getOrDefault(item.text(), item.text()));
        case "ownPilotEvents" -> {
          // The run's pilotEvents include them.
        }
        case "ladder" -> entries.put("thresholds", converted(item.plain()));
        case "layout" -> entries.put("blockSize", converted(item.plain()));
        case "course" -> entries.put("scheme", converted(item.plain()));
        case "importance" -> entries.put(key, Importance.of(formula(item)));
        case "guide" -> entries.put(key, item.orNull(FormatOne::guide));
        case "warnings" -> entries.put(key, item.list(FormatOne::warning));
        default -> entries.put(key, converted(item.plain()));
      }
    }
    return entries;
  }

  private static Importance guide(Decoder old) {
    return new ScaledImportance(
        Importance.of(formula(old.get("importance"))),
        old.get("scale").real(),
        old.get("offset").real());
  }

  private static Warning warning(Decoder old) {
    String message = old.text();
    return HARMLESS.entrySet().stream()
        .filter(entry -> message.contains(entry.getKey()))
        .map(Map.Entry::getValue)
        .findAny()
        .orElse(Warning.Code.UNCLASSIFIED)
        .warning(message);
  }

  private static Expression formula(Decoder old) {
    String type = old.get("@type").text();
    return switch (type) {
      case "expr.Expression$Constant" -> new Expression.Constant(old.get("value").real());
      case "expr.Expression$Name" -> new Expression.Name(old.get("name").text());
      case "expr.Expression$Not" -> new Expression.Not(formula(old.get("operand")));
      case "expr.Expression$Binary" ->
          new Expression.Binary(
              old.get("operator").oneOf(Operator.values(), Operator::name),
              formula(old.get("left")),
              formula(old.get("right")));
      default -> throw new IllegalArgumentException("the type " + type + " is unknown");
    };
  }
}
