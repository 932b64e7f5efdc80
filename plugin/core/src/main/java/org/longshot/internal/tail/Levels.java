package org.longshot.internal.tail;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Levels in words. */
public final class Levels {
  private Levels() {}

  /** A level as a person would type it: 22, 0.5. */
  public static String text(double x) {
    BigDecimal shortest = BigDecimal.valueOf(x).stripTrailingZeros();
    return Math.abs(shortest.scale()) > 20 ? Double.toString(x) : shortest.toPlainString();
  }

  /** One sentence for each reason for which levels have no figure. */
  public static List<String> explain(Map<Double, String> withheld) {
    Map<String, List<Double>> byReason = new LinkedHashMap<>();
    withheld.forEach(
        (x, reason) -> byReason.computeIfAbsent(reason, key -> new ArrayList<>()).add(x));
    List<String> sentences = new ArrayList<>();
    byReason.forEach(
        (reason, levels) -> {
          String first = text(levels.get(0));
          String which =
              levels.size() == 1
                  ? "the level " + first
                  : levels.size()
                      + " levels from "
                      + first
                      + " to "
                      + text(levels.get(levels.size() - 1));
          sentences.add("The curve has no figure at " + which + ": " + reason + ".");
        });
    return sentences;
  }
}
