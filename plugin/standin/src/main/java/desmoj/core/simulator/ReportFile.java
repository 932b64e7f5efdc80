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
                + rows("th", reporter.getColumnTitles(), width);
        tables
            .computeIfAbsent(head, key -> new StringBuilder())
            .append(rows("td", reporter.getEntries(), width));
      }
    }
  }

  private static String rows(String tag, String[] cells, int width) {
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < cells.length; i++) {
      text.append(i % width == 0 ? "\n<tr>" : "").append(element(tag, cells[i]));
    }
    return text.toString();
  }

  private static String element(String tag, String text) {
    return "<"
        + tag
        + ">"
        + String.valueOf(text).replace("&", "&amp;").replace("<", "&lt;")
        + "</"
        + tag
        + ">";
  }
}
