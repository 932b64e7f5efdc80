package org.longshot.cli.internal.report;

import java.util.List;
import org.longshot.cli.internal.output.Table;
import org.longshot.study.internal.input.Resources;

/** An HTML page under construction. All text enters through methods that escape it. */
final class Page {
  /** The version is the one in this module's pom. */
  private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/";

  private static final String FRAME =
      """
      <!DOCTYPE html>
      <html lang="en">
      <head>
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; script-src 'unsafe-inline'; style-src 'unsafe-inline'">
      <title>%s</title>
      <style>%s
      %s</style>
      </head>
      <body>
      %s<script>/* uPlot: %s*/
      %s
      %s</script>
      </body>
      </html>
      """;

  private final String title;
  private final StringBuilder body = new StringBuilder();

  /** A page that opens with its answer, under a title if there is one, and names its source. */
  Page(String source, String title, String answer) {
    this.title = title.isEmpty() ? source : title;
    note(source);
    String sentence = answer.replace("+/-", "±");
    element("h1", "", title.isEmpty() ? sentence : title);
    if (!title.isEmpty()) {
      element("p", " class=\"answer\"", sentence);
    }
  }

  /** A verdict, coloured by its kind. */
  Page verdict(String kind, String text) {
    return element("p", " class=\"verdict " + kind + "\"", text);
  }

  Page section(String heading) {
    return element("h2", "", heading);
  }

  Page subsection(String heading) {
    return element("h3", "", heading);
  }

  Page note(String text) {
    return element("p", " class=\"note\"", text);
  }

  Page warning(String text) {
    return element("p", " class=\"warning\"", "Warning: " + text);
  }

  Page code(String text) {
    return element("pre", "", text);
  }

  /** Rows of a label and a value. */
  Page facts(List<List<String>> rows) {
    body.append("<dl>\n");
    rows.forEach(row -> element("dt", "", row.get(0)).element("dd", "", row.get(1)));
    body.append("</dl>\n");
    return this;
  }

  Page table(Table table) {
    return table(table, "scroll");
  }

  /** A table whose last column is text, which may take several lines. */
  Page wordyTable(Table table) {
    return table(table, "scroll wordy");
  }

  private Page table(Table table, String style) {
    body.append("<div class=\"" + style + "\" tabindex=\"0\"><table>\n");
    row("th", table.header());
    table.rows().forEach(row -> row("td", row));
    body.append("</table></div>\n");
    return this;
  }

  Page plot(Plot plot) {
    if (!plot.isEmpty()) {
      String data = escape(plot.json().replaceAll("\\s*\n\\s*", ""));
      element(
          "figure", " aria-label=\"" + escape(plot.title()) + "\" data-plot=\"" + data + "\"", "");
    }
    return this;
  }

  String html() {
    return FRAME.formatted(
        escape(title),
        Resources.text(UPLOT + "dist/uPlot.min.css"),
        Resources.text("/org/longshot/cli/report.css"),
        body,
        Resources.text(UPLOT + "LICENSE"),
        Resources.text(UPLOT + "dist/uPlot.iife.min.js"),
        Resources.text("/org/longshot/cli/report.js"));
  }

  private void row(String tag, List<String> cells) {
    body.append("<tr>");
    cells.forEach(cell -> element(tag, "", cell));
    body.append("</tr>\n");
  }

  private Page element(String tag, String attributes, String text) {
    body.append('<').append(tag).append(attributes).append('>');
    body.append(escape(text)).append("</").append(tag).append(">\n");
    return this;
  }

  private static String escape(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
