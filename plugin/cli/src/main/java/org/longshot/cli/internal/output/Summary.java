package org.longshot.cli.internal.output;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import org.longshot.Sensitivity;
import org.longshot.internal.decide.Explanation;
import org.longshot.internal.decide.FoundBoundary;
import org.longshot.internal.decide.ValueTrial;
import org.longshot.internal.study.FoundWay;
import org.longshot.internal.study.StudyResult;
import org.longshot.study.internal.reader.StudyBrief;
import org.longshot.study.internal.reader.Sweep;
import org.longshot.study.internal.run.Decisions;
import org.longshot.study.internal.run.FinishedStudy;

/** A result as standard output shows it: the answer first, and the method's account on request. */
public final class Summary {
  /** The details that the method's account gives in words. */
  public static final List<String> SHOWN = List.of("why", "importance", "bias");

  private static final int MOST_EFFECTS = 8;
  private static final String ASK =
      "\nAdd --ways to see how it happens, and what would help most.\n";

  private Summary() {}

  /** The answer, the facts of the run, and the tail if the method gives one. */
  public static String of(FinishedStudy outcome, boolean verbose) {
    StudyResult result = outcome.result();
    List<List<String>> rows = new ArrayList<>(facts(outcome));
    rows.addAll(run(outcome));
    if (verbose) {
      rows.addAll(account(outcome));
    }
    String verdict = Wording.verdict(outcome).map(text -> text + "\n").orElse("");
    String tail =
        result.distribution().isEmpty() ? "" : "\n" + Tables.tail(result.distribution()).text();
    return title(outcome.brief().title())
        + Wording.answer(outcome)
        + "\n"
        + verdict
        + indented(rows)
        + ways(result.foundWays())
        + effects(result)
        + (result.converged() && Explanation.wanting(result) && unasked(result) ? ASK : "")
        + tail;
  }

  /** A way's share, with the half-width of its 95 % interval. */
  public static String share(FoundWay way) {
    long width = Math.round(2 * 100 * way.shareError());
    return Math.round(100 * way.share()) + " %" + (width > 0 ? " (+/- " + width + ")" : "");
  }

  private static String ways(List<FoundWay> ways) {
    return ways.isEmpty()
        ? ""
        : "\nHow it happens:"
            + indented(ways.stream().map(way -> List.of(share(way), way.summary())).toList());
  }

  private static boolean unasked(StudyResult result) {
    return result.foundWays().isEmpty()
        && result.warnings().stream().noneMatch(text -> text.startsWith(Explanation.NONE));
  }

  private static String effects(StudyResult result) {
    List<Sensitivity> all = result.sensitivities();
    List<String> lines = new ArrayList<>();
    if (!all.isEmpty()) {
      Effects.table(all.subList(0, Math.min(MOST_EFFECTS, all.size())))
          .text()
          .lines()
          .forEach(lines::add);
      if (all.size() > MOST_EFFECTS) {
        lines.add("The JSON and the report have " + (all.size() - MOST_EFFECTS) + " more.");
      }
    }
    lines.addAll(result.foundWays().isEmpty() ? List.of() : Effects.leftOut(result));
    String heading = all.isEmpty() ? "" : " (the factor on the answer, if its present slope holds)";
    return lines.isEmpty()
        ? ""
        : lines.stream()
            .collect(
                Collectors.joining("\n  ", "\nWhat would help most" + heading + ":\n  ", "\n"));
  }

  /** A row for each value of a sweep. */
  public static String of(Sweep sweep, List<FinishedStudy> outcomes, boolean verbose) {
    return title(sharedTitle(outcomes))
        + Tables.sweep(sweep, outcomes).text()
        + accounts(outcomes, verbose);
  }

  /** The boundary, and the values that were tried. */
  public static String of(Decisions.Sized sized, boolean verbose) {
    FoundBoundary boundary = sized.boundary();
    return title(sharedTitle(sized.studies()))
        + boundary.answer()
        + "\n"
        + indented(facts(sized))
        + "\n"
        + Tables.trials(boundary).text()
        + accounts(sized.studies(), verbose);
  }

  /** The ratio, and what each study gave. */
  public static String of(Decisions.Compared compared, boolean verbose) {
    List<FinishedStudy> both = List.of(compared.first(), compared.second());
    return title(sharedTitle(both))
        + Wording.ratio(compared.ratio().ratio())
        + "\n"
        + indented(facts(compared))
        + accounts(both, verbose);
  }

  /** The title that all these studies have; empty if they differ. */
  public static String sharedTitle(List<FinishedStudy> studies) {
    List<String> titles = studies.stream().map(each -> each.brief().title()).distinct().toList();
    return titles.size() == 1 ? titles.get(0) : "";
  }

  /** What belongs to the answer, each with its label. */
  public static List<List<String>> facts(FinishedStudy outcome) {
    StudyResult result = outcome.result();
    List<List<String>> rows = new ArrayList<>();
    if (result.blocks() > 0) {
      Rounded rounded = new Rounded(result.interval());
      rows.add(List.of("95 % interval", rounded.lower() + " to " + rounded.upper()));
    }
    rows.add(
        List.of(
            "precision",
            Figures.percent(outcome.study().stopping().relativeError())
                + (result.converged()
                    ? " reached"
                    : result.doubts().isEmpty()
                        ? " NOT reached"
                        : " NOT assured: the estimate is in doubt")));
    addSettings("with", outcome.brief(), rows);
    if (result.details().get("time_unit") instanceof String unit) {
      rows.add(List.of("time unit", unit));
    }
    if (result.details().get("sizing") instanceof Map<?, ?> sizing) {
      rows.add(List.of("sizing", String.valueOf(sizing.get("text"))));
    }
    if (!result.doubts().isEmpty()) {
      rows.add(List.of("in doubt", String.join(", ", result.doubts()) + "; see the warnings"));
    } else if (result.details().get("events_needed") instanceof Number events) {
      String more = String.format(Locale.ROOT, "%.1f", events.doubleValue() / result.events() + 1);
      rows.add(
          List.of(
              "advice", "A budget about " + more + " times as large would reach the precision."));
    }
    return rows;
  }

  /** What a search asked at its boundary, or else at its last value, and what it cost. */
  public static List<List<String>> facts(Decisions.Sized sized) {
    FoundBoundary boundary = sized.boundary();
    ValueTrial meets = boundary.meets();
    FinishedStudy last =
        sized.studies().stream()
            .reduce((a, b) -> meets == null || b.value().equals(meets.value()) ? b : a)
            .orElseThrow();
    List<List<String>> rows = new ArrayList<>();
    rows.add(List.of("at " + last.value(), Wording.answer(last)));
    addSettings("with", last.brief(), rows);
    rows.add(List.of("host", last.result().host()));
    rows.add(work(boundary.events(), boundary.seconds()));
    return rows;
  }

  /** The two answers of a comparison, and what they cost. */
  public static List<List<String>> facts(Decisions.Compared compared) {
    List<List<String>> rows = new ArrayList<>();
    for (FinishedStudy each : List.of(compared.first(), compared.second())) {
      String title = each.brief().title();
      boolean own = !title.equals(sharedTitle(List.of(compared.first(), compared.second())));
      rows.add(
          List.of(
              each.value(), (own && !title.isEmpty() ? title + ": " : "") + Wording.answer(each)));
      addSettings(each.value() + " with", each.brief(), rows);
    }
    StudyResult ratio = compared.ratio().ratio();
    rows.add(List.of("host", ratio.host()));
    rows.add(work(ratio.events(), ratio.seconds()));
    return rows;
  }

  /** What ran, and what it cost. */
  public static List<List<String>> run(FinishedStudy outcome) {
    StudyResult result = outcome.result();
    return List.of(
        List.of("method", result.method()),
        List.of("host", result.host()),
        List.of("seed", Long.toString(result.seed())),
        work(result.events(), result.seconds()));
  }

  /** The method's account. Advice on tuning is only for a user who has chosen the method. */
  public static List<List<String>> account(FinishedStudy outcome) {
    Map<String, Object> details = outcome.result().details();
    List<List<String>> rows = new ArrayList<>();
    for (String key : SHOWN) {
      if (details.get(key) instanceof String text) {
        rows.add(List.of(key, text));
      }
    }
    if (details.get("efficiency") instanceof Map<?, ?> account) {
      rows.add(List.of("efficiency", efficiency(account)));
      // Advice that asks for a change begins with the factor that is at fault.
      if (account.get("advice") instanceof String advice
          && advice.startsWith("f_")
          && !outcome.study().estimator().method().equals("auto")) {
        rows.add(List.of("tuning", advice));
      }
    }
    return rows;
  }

  private static String accounts(List<FinishedStudy> studies, boolean verbose) {
    StringBuilder text = new StringBuilder();
    for (FinishedStudy each : verbose ? studies : List.<FinishedStudy>of()) {
      List<List<String>> rows = new ArrayList<>(run(each));
      rows.addAll(account(each));
      text.append('\n').append(each.value()).append(':').append(indented(rows));
    }
    return text.toString();
  }

  private static void addSettings(String label, StudyBrief brief, List<List<String>> rows) {
    if (!brief.settings().isEmpty()) {
      rows.add(List.of(label, String.join(", ", brief.settings())));
    }
  }

  private static String title(String title) {
    return title.isEmpty() ? "" : title + "\n\n";
  }

  private static String indented(List<List<String>> rows) {
    return new Table(List.of("", ""), rows)
        .text()
        .lines()
        .skip(1)
        .map(line -> "  " + line + "\n")
        .collect(Collectors.joining("", "\n", ""));
  }

  private static List<String> work(long events, double seconds) {
    return List.of("work", Figures.count(events) + " events in " + Figures.time(seconds));
  }

  private static String efficiency(Map<?, ?> account) {
    StringJoiner text = new StringJoiner(", ");
    if (account.get("gain") instanceof Number gain) {
      text.add(
          String.format(Locale.ROOT, "%.3g times that of plain simulation", gain.doubleValue()));
    }
    for (String key : List.of("f_V", "f_O", "f_R", "f_T")) {
      if (account.get(key) instanceof Number factor) {
        text.add(String.format(Locale.ROOT, "%s %.3g", key, factor.doubleValue()));
      }
    }
    return text.toString();
  }
}
