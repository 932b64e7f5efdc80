package desmoj.core.simulator;

import desmoj.core.report.Reporter;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;

/** Writes a model's report: one table for each kind of reporter. */
final class ReportFile {
  private ReportFile() {}

  static void write(Model model, Path file) {
    Map<String, StringBuilder> tables = new LinkedHashMap<>();
    collect(model, tables);
    StringBuilder page = new StringBuilder("<!DOCTYPE html>\n<meta charset=\"utf-8\">\n");
    page.append(element("title", model.getName())).append(element("h1", model.getName()));
    tables.forEach((head, rows) -> page.append(head).append(rows).append("</table>\n"));
    try {
      Files.writeString(file, page);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void collect(Model model, Map<String, StringBuilder> tables) {
    for (Reportable part : model.getReportables()) {
      if (part instanceof Model subModel) {
        collect(subModel, tables);
      } else if (part.reportIsOn()) {
        Reporter reporter = part.getReporter();
        int width = reporter.numColumns();
        String head =
            element("h2", reporter.getHeading())
                + "\n<table>"
                + row("th", reporter.getColumnTitles(), width);
        tables
            .computeIfAbsent(head, key -> new StringBuilder())
            .append(row("td", reporter.getEntries(), width));
      }
    }
  }

  private static String row(String tag, String[] cells, int width) {
    StringBuilder text = new StringBuilder("\n<tr valign=\"top\">");
    for (int i = 0; i < width; i++) {
      text.append(element(tag, cells[i]));
    }
    return text.toString();
  }

  /** As in DESMO-J, the text may hold markup. */
  private static String element(String tag, String text) {
    return "<" + tag + ">" + text + "</" + tag + ">";
  }
}
