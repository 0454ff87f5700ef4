package org.echosphere.export.internal;

import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Report;
import org.echosphere.api.table.DataTable;

/** The pieces of a page. Every text is escaped. */
final class Html {
  /** A table of so few rows stays on one printed page. */
  private static final int SHORT_ROWS = 16;

  private Html() {}

  static String list(List<Map.Entry<String, String>> facts) {
    return facts.stream()
        .map(fact -> tag("dt", fact.getKey()) + tag("dd", fact.getValue()) + "\n")
        .collect(Collectors.joining("", "<dl>\n", "</dl>\n"));
  }

  /** Nothing if there is no row, or only one column. Columns of words are aligned to the left. */
  static String table(String heading, DataTable table) {
    List<List<String>> rows = table.text();
    if (rows.size() < 2 || rows.getFirst().size() < 2) {
      return "";
    }
    List<String> styles =
        table.columns().stream()
            .map(column -> column.numeric() || !table.isFilled(column) ? "number" : "text")
            .toList();
    return tag("h2", heading)
        + (rows.size() > SHORT_ROWS ? "<table>" : "<table class=\"short\">")
        + "<thead>"
        + row("th", rows.getFirst(), styles)
        + "</thead><tbody>\n"
        + rows.stream().skip(1).map(cells -> row("td", cells, styles)).collect(Collectors.joining())
        + "</tbody></table>\n";
  }

  private static String row(String tag, List<String> cells, List<String> styles) {
    StringBuilder row = new StringBuilder("<tr>");
    for (int i = 0; i < cells.size(); i++) {
      String text = MarkupEscaping.escape(cells.get(i));
      row.append(format("<%s class=\"%s\">%s</%s>", tag, styles.get(i), text, tag));
    }
    return row.append("</tr>\n").toString();
  }

  /** Nothing if there is no text. */
  static String bullets(String heading, String style, List<String> texts) {
    return texts.isEmpty()
        ? ""
        : tag("h2", heading)
            + texts.stream()
                .map(text -> tag("li", text))
                .collect(Collectors.joining("", "<ul class=\"" + style + "\">", "</ul>\n"));
  }

  static String figure(Report report, Figure figure) {
    return "<figure>"
        + SvgSurface.of(new Report(report.title(), report.result(), List.of(figure)))
        + "</figure>\n";
  }

  static String tag(String name, String text) {
    return "<" + name + ">" + MarkupEscaping.escape(text) + "</" + name + ">";
  }
}
