package org.longshot.cli.internal.report;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.longshot.Limit;
import org.longshot.TailPoint;
import org.longshot.cli.internal.output.Figures;
import org.longshot.cli.internal.output.Summary;
import org.longshot.cli.internal.output.Tables;
import org.longshot.cli.internal.output.Wording;
import org.longshot.internal.decide.DesignRatio;
import org.longshot.internal.decide.FoundBoundary;
import org.longshot.internal.decide.Standing;
import org.longshot.internal.decide.ValueTrial;
import org.longshot.internal.expr.Bound;
import org.longshot.internal.expr.Operator;
import org.longshot.internal.measure.Measure;
import org.longshot.internal.measure.Quantile;
import org.longshot.internal.measure.Ratio;
import org.longshot.internal.stats.Estimate;
import org.longshot.internal.study.FoundSensitivities;
import org.longshot.internal.study.Progress;
import org.longshot.internal.study.StudyResult;
import org.longshot.lre.LrePoint;
import org.longshot.study.internal.input.Numbers;
import org.longshot.study.internal.reader.StudySource;
import org.longshot.study.internal.reader.Sweep;
import org.longshot.study.internal.run.Decisions;
import org.longshot.study.internal.run.FinishedStudy;

/** Lays out the reports: the answer and the warnings first, then the evidence. */
public final class Report {
  private static final String BAND = "The band is the 95 % interval.";
  private static final int EXACT_POINTS = 40;

  private Report() {}

  /** The page of one study. */
  public static String of(FinishedStudy outcome, StudySource source, Provenance provenance) {
    StudyResult result = outcome.result();
    Page page = new Page(title(provenance), outcome.brief().title(), Wording.answer(outcome));
    Limit target = outcome.brief().target();
    if (target != null) {
      page.verdict(Standing.of(result, target).key(), Wording.verdict(outcome).orElseThrow());
    }
    page.facts(Summary.facts(outcome));
    result.warnings().forEach(page::warning);
    WaySections.show(page, result);
    double logExact = ExactValues.of(List.of(source)).log(0);
    convergence(page, outcome, logExact);
    tail(page, outcome, source, logExact);
    page.section("The method")
        .facts(
            Stream.concat(Summary.run(outcome).stream(), Summary.account(outcome).stream())
                .toList());
    Map<String, Object> details = new LinkedHashMap<>(result.details());
    details.remove(FoundSensitivities.LEFT_OUT);
    thresholds(page, Details.records(details.remove("levels")));
    if (details.remove("efficiency") instanceof Map<?, ?> efficiency) {
      page.section("Efficiency")
          .note(
              "The gain over plain simulation is the ideal gain divided by four factors, each 1 at"
                  + " best: f_V for the importance function, f_O for saving and restoring, f_R for"
                  + " the retrial counts and f_T for the thresholds.");
      Map<?, ?> figures = new LinkedHashMap<>(efficiency);
      figures.remove("advice");
      Details.show(page, figures);
    }
    Summary.SHOWN.forEach(
        key -> details.computeIfPresent(key, (k, v) -> v instanceof String ? null : v));
    if (details.containsKey("effective_sample_size")) {
      page.section("Weights and settings")
          .note(
              "The weights are sound if the effective sample size is large and no single weight has"
                  + " a large share. A tail index below 2 suggests an infinite variance.");
    } else {
      page.section("Details");
    }
    Details.show(page, details);
    return repeat(page, provenance).html();
  }

  /** The page of a sweep of {@code source}. */
  public static String ofSweep(
      Sweep sweep, List<FinishedStudy> outcomes, StudySource source, Provenance provenance) {
    Measure measure = outcomes.get(0).study().measure();
    boolean oneQuestion =
        outcomes.stream().allMatch(each -> each.study().measure().equals(measure));
    String subject =
        oneQuestion
            ? Wording.subject(measure, Wording.unit(outcomes.get(0).result()))
            : "The " + measure.kind() + " measure";
    Page page =
        new Page(
            title(provenance),
            Summary.sharedTitle(outcomes),
            subject
                + ", for "
                + outcomes.size()
                + " values of "
                + String.join(" and ", sweep.keys()));
    for (FinishedStudy outcome : outcomes) {
      String label = sweep.label(outcome.value()) + ": ";
      outcome.result().warnings().forEach(warning -> page.warning(label + warning));
    }
    List<String> values = outcomes.stream().map(FinishedStudy::value).toList();
    List<String> across =
        values.stream().map(value -> sweep.point(value).get(0)).distinct().toList();
    boolean numeric = across.stream().allMatch(Numbers::isDecimal);
    ExactValues exact =
        ExactValues.of(values.stream().map(value -> sweep.at(source, value)).toList());
    Plot plot = new Plot(sweep.keys().get(0), quantity(measure));
    for (int i = 0; i < outcomes.size(); i++) {
      List<String> point = sweep.point(values.get(i));
      double x = numeric ? Double.parseDouble(point.get(0)) : across.indexOf(point.get(0));
      plot.curve(point.size() == 1 ? "" : sweep.keys().get(1) + " = " + point.get(1));
      plot.estimate(x, outcomes.get(i).result().interval());
      plot.exact(x, exact.log(i));
      Limit target = outcomes.get(i).brief().target();
      if (target != null) {
        plot.curve("");
        plot.limit(x, Math.log(target.value()));
      }
    }
    page.plot(numeric ? plot : plot.named(across)).note(BAND).table(Tables.sweep(sweep, outcomes));
    page.section("Each value")
        .facts(outcomes.stream().map(each -> List.of(each.value(), Wording.answer(each))).toList());
    return repeat(page, provenance).html();
  }

  /** The page of a search. */
  public static String ofSize(Decisions.Sized sized, Provenance provenance) {
    FoundBoundary boundary = sized.boundary();
    Page page =
        new Page(title(provenance), Summary.sharedTitle(sized.studies()), boundary.answer());
    boundary.warnings().forEach(page::warning);
    Plot plot = new Plot(boundary.key(), quantity(sized.studies().get(0).study().measure()));
    for (ValueTrial trial : boundary.inOrder()) {
      StudyResult result = trial.result();
      if (result != null && result.blocks() > 0) {
        plot.estimate(Double.parseDouble(trial.value()), result.interval());
        plot.limit(Double.parseDouble(trial.value()), Math.log(boundary.limit().value()));
      }
    }
    page.facts(Summary.facts(sized))
        .section("The values that were tried")
        .note("Each ran only until it was decided, so those far from the limit are rough. " + BAND)
        .plot(plot)
        .table(Tables.trials(boundary));
    return repeat(page, provenance).html();
  }

  /** The page of a comparison; the provenance names the first study. */
  public static String ofComparison(
      Decisions.Compared compared, Provenance provenance, StudySource second) {
    DesignRatio ratio = compared.ratio();
    Page page =
        new Page(
            title(provenance) + " against " + second.name(),
            Summary.sharedTitle(List.of(compared.first(), compared.second())),
            Wording.ratio(ratio.ratio()));
    ratio.ratio().warnings().forEach(page::warning);
    Plot plot = new Plot("study", quantity(compared.first().study().measure()));
    plot.curve(DesignRatio.FIRST);
    plot.estimate(0, ratio.first().interval());
    plot.curve(DesignRatio.SECOND);
    plot.estimate(1, ratio.second().interval());
    page.facts(Summary.facts(compared))
        .plot(plot.named(List.of(DesignRatio.FIRST, DesignRatio.SECOND)))
        .table(Tables.pair(ratio, provenance.name(), second.name()));
    return repeat(page, provenance).subsection(second.name()).code(second.text()).html();
  }

  /** The page of a tail that was estimated from a file of samples. */
  public static String ofSamples(
      String answer,
      List<? extends TailPoint> points,
      List<String> warnings,
      Provenance provenance) {
    Page page = new Page(title(provenance), "", answer);
    warnings.forEach(page::warning);
    page.plot(tailPlot("x", "P(X ≥ x)", points)).note(BAND).table(Tables.tail(points));
    return repeat(page, provenance).html();
  }

  private static void convergence(Page page, FinishedStudy outcome, double logExact) {
    Plot plot = new Plot("events", quantity(outcome.study().measure())).logarithmic();
    for (Progress point : outcome.history()) {
      Estimate estimate = point.estimate();
      if (estimate != null
          && estimate.logValue() - estimate.logLower() < 2
          && estimate.relativeError() < 1) {
        plot.estimate(Math.log10((double) point.events()), estimate);
        plot.exact(Math.log10((double) point.events()), logExact);
      }
    }
    if (!plot.isEmpty()) {
      String exact =
          Double.isFinite(logExact)
              ? " The exact value is " + StudyResult.format(logExact) + "."
              : "";
      page.section("Convergence")
          .note("The estimate as the run went on. " + BAND + exact)
          .plot(plot);
    }
  }

  private static void tail(Page page, FinishedStudy outcome, StudySource source, double logExact) {
    StudyResult result = outcome.result();
    Bound event =
        result.blocks() == 0 ? null : outcome.study().measure().event().asBound().orElse(null);
    if (event == null || outcome.study().measure() instanceof Quantile) {
      return;
    }
    String quantity = event.quantity().toString();
    Plot plot =
        tailPlot(
            "level of " + quantity, quantity(outcome.study().measure()), result.distribution());
    boolean curve = !plot.isEmpty();
    // On a count, "> 19" is drawn as the level 20.
    boolean strict = event.comparison() == Operator.GREATER && Double.isFinite(logExact);
    double level = event.level() + (strict && event.level() % 1 == 0 ? 1 : 0);
    boolean shares =
        !curve
            && result.details().containsKey("levels")
            && quantity.equals(result.details().get("importance"));
    if (shares) {
      for (Map<?, ?> row : Details.records(result.details().get("levels"))) {
        double log = Details.number(row, "log10_share") * Figures.LN_10;
        plot.other("share of events at or above", Details.number(row, "threshold"), log);
      }
    }
    if (Double.isFinite(logExact) && (strict || event.comparison() == Operator.AT_LEAST)) {
      plot.exact(level, logExact);
      exactBelow(plot, source, level, level - event.level());
    }
    if (plot.isEmpty()) {
      return;
    }
    page.section("Tail");
    if (curve) {
      page.note(BAND).plot(plot).table(Tables.tail(result.distribution()));
    } else {
      plot.estimate(level, result.interval());
      page.note(
              "How the event becomes rarer with its level. Only the last point is this study's estimate."
                  + (shares ? " The share of events shows the slope, not the measure." : ""))
          .plot(plot);
    }
  }

  /** The lowest levels come first, since their chains are the smallest. */
  private static void exactBelow(Plot plot, StudySource source, double level, double shift) {
    double step = Math.ceil(level / EXACT_POINTS);
    List<Double> levels =
        Stream.iterate(level - step, x -> x >= 1, x -> x - step).sorted().toList();
    ExactValues exact =
        ExactValues.of(
            levels.stream()
                .map(x -> source.with(List.of("measure.level=" + (x - shift))))
                .toList());
    for (int i = 0; i < levels.size(); i++) {
      plot.exact(levels.get(i), exact.log(i));
    }
  }

  private static Plot tailPlot(
      String horizontal, String vertical, List<? extends TailPoint> points) {
    Plot plot = new Plot(horizontal, vertical);
    for (TailPoint point : points) {
      if (point instanceof LrePoint lre) {
        plot.estimate(lre.x(), Math.log(lre.tail()), Math.log(lre.lower()), Math.log(lre.upper()));
      }
    }
    return plot;
  }

  private static void thresholds(Page page, List<Map<?, ?>> levels) {
    if (levels.isEmpty()) {
      return;
    }
    Plot plot = new Plot("threshold", "crossings").atLeastADecade();
    for (Map<?, ?> row : levels) {
      plot.other(
          "crossings",
          Details.number(row, "threshold"),
          Math.log(Details.number(row, "crossings")));
    }
    page.section("Thresholds")
        .note("With well chosen retrial counts, each threshold is crossed about equally often.")
        .plot(plot)
        .table(Details.table(levels));
  }

  private static Page repeat(Page page, Provenance provenance) {
    page.section("To repeat this run")
        .note("Longshot " + provenance.version() + " on Java " + Runtime.version() + ".")
        .code(provenance.command());
    return provenance.text().isEmpty()
        ? page
        : page.subsection(provenance.name()).code(provenance.text());
  }

  private static String title(Provenance provenance) {
    return "Longshot report: " + provenance.name();
  }

  private static String quantity(Measure measure) {
    if (measure instanceof Quantile || measure instanceof Ratio) {
      return measure.kind();
    }
    return measure.meanTime() ? "mean time" : "probability";
  }
}
