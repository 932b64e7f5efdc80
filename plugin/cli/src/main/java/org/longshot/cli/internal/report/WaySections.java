package org.longshot.cli.internal.report;

import java.util.List;
import java.util.stream.Stream;
import org.longshot.cli.internal.output.Effects;
import org.longshot.cli.internal.output.Figures;
import org.longshot.cli.internal.output.Summary;
import org.longshot.cli.internal.output.Table;
import org.longshot.cli.internal.output.Wording;
import org.longshot.internal.study.FoundWay;
import org.longshot.internal.study.StudyResult;

/** The part of a report that says how the event happens. */
final class WaySections {
  private static final String TIME = "time to the event";

  private WaySections() {}

  static void show(Page page, StudyResult result) {
    List<FoundWay> ways = result.foundWays();
    String time = TIME + (Wording.unit(result).isEmpty() ? "" : ", in" + Wording.unit(result));
    if (!ways.isEmpty()) {
      page.section("How it happens");
    }
    for (FoundWay way : ways) {
      page.subsection(Summary.share(way) + ": " + way.summary());
      if (way.unusual().size() > 1) {
        page.facts(
            way.unusual().stream().map(each -> List.of(each.source(), each.effect())).toList());
      }
      if (!way.approach().isEmpty()) {
        page.plot(approach(way, time))
            .note("The line is the median, and the band holds 80 % of the paths.");
      }
      if (way.typical().size() > 1) {
        page.note("Steps of a typical path, by the " + time + ":").table(typical(way));
      }
    }
    effects(page, result);
  }

  private static void effects(Page page, StudyResult result) {
    List<String> leftOut = Effects.leftOut(result);
    if (!result.sensitivities().isEmpty()) {
      page.section("What would help most")
          .note(
              "10 % more of a parameter multiplies the answer by its factor, and 9 % less divides it"
                  + " by that, if the present slope holds all the way. The further a factor is from 1,"
                  + " the rougher a guide it is. Fixed times and constants are not listed.")
          .wordyTable(Effects.table(result.sensitivities()));
    } else if (!leftOut.isEmpty() && !result.foundWays().isEmpty()) {
      page.section("What would help most");
    } else {
      return;
    }
    leftOut.forEach(page::note);
  }

  private static Plot approach(FoundWay way, String time) {
    Plot plot =
        new Plot(time, way.quantities().size() == 1 ? way.quantities().get(0) : "value").linear();
    for (int i = 0; i < way.quantities().size(); i++) {
      plot.curve(way.quantities().get(i));
      for (FoundWay.Spread at : way.approach()) {
        plot.band(at.time(), at.middle().get(i), at.low().get(i), at.high().get(i));
      }
    }
    return plot;
  }

  private static Table typical(FoundWay way) {
    return new Table(
        Stream.concat(Stream.of("time", "after"), way.quantities().stream()).toList(),
        way.typical().stream()
            .map(
                step ->
                    Stream.concat(
                            Stream.of(Figures.brief(step.time()), step.event()),
                            step.values().stream().map(Figures::brief))
                        .toList())
            .toList());
  }
}
