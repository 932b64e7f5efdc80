package org.longshot.cli.internal.output;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import org.longshot.Sensitivity;
import org.longshot.internal.study.FoundSensitivities;
import org.longshot.internal.study.StudyResult;

/** The sensitivities of a result, as people read them. */
public final class Effects {
  private Effects() {}

  /** A row for each, with its factor and the 95 % interval of that. */
  public static Table table(List<Sensitivity> all) {
    return new Table(
        List.of("factor", "95 % interval", "10 % more of"),
        all.stream()
            .map(
                each ->
                    List.of(
                        factor(each.elasticity(), each),
                        factor(each.lower(), each) + " to " + factor(each.upper(), each),
                        each.summary()))
            .toList());
  }

  /** The sentences on what has no sensitivity. */
  public static List<String> leftOut(StudyResult result) {
    return result
        .diagnostics(FoundSensitivities.class)
        .map(FoundSensitivities::leftOut)
        .orElse(List.of());
  }

  /** Two digits, or three if the interval is narrower than 10 %. */
  private static String factor(double elasticity, Sensitivity of) {
    double factor = Math.pow(1.1, elasticity);
    boolean fine = of.upper() - of.lower() < 1;
    return factor < 1e-4 || factor > 1e4
        ? String.format(Locale.ROOT, "%.0e", factor)
        : new BigDecimal(String.format(Locale.ROOT, fine ? "%.2e" : "%.1e", factor))
            .toPlainString();
  }
}
