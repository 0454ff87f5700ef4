package org.echosphere.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.table.Column;
import org.echosphere.api.table.DataTable;
import org.echosphere.api.table.ParameterTables;
import org.echosphere.api.table.PathTables;
import org.echosphere.api.table.RoomTables;
import org.osgi.service.component.annotations.Component;

/** One page that needs no other file, and runs no script. */
@Component
public final class HtmlExporter implements Exporter {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en"><head><meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy"
        content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
      <style>
      body { font: 14px/1.45 sans-serif; color: #222; max-width: 56em; margin: 2em auto; padding: 0 1em; }
      h1 { font-size: 1.7em; border-bottom: 2px solid #0072b2; overflow-wrap: anywhere; }
      h2 { font-size: 1.2em; margin-top: 1.6em; break-after: avoid; }
      figure { margin: 1em 0; break-inside: avoid; }
      svg { max-width: 100%; height: auto; }
      table { border-collapse: collapse; font-size: .85em; font-variant-numeric: tabular-nums; }
      tr, .short { break-inside: avoid; }
      th, td { padding: .15em .45em; text-align: right; border-bottom: 1px solid #ddd; }
      th { vertical-align: bottom; }
      td.number { white-space: nowrap; }
      .text { text-align: left; }
      dl { display: grid; grid-template-columns: max-content auto; gap: .15em 1.2em; }
      dt { color: #666; }
      dd { margin: 0; overflow-wrap: anywhere; }
      .warnings li { color: #8a4b00; }
      @page { size: A4; margin: 15mm; }
      @media print { body { margin: 0; padding: 0; font-size: 12px; } }
      </style>
      """;

  /** A table of so few rows stays on one printed page. */
  private static final int SHORT_ROWS = 16;

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "html", "HTML report", "A self-contained page with figures, tables and settings", "");
  }

  @Override
  public byte[] export(Report report) {
    Result result = report.result();
    RoomParameters parameters = result instanceof RoomParameters own ? own : report.parameters();
    List<String> warnings =
        Stream.concat(
                result.warnings().stream(),
                parameters == null ? Stream.empty() : parameters.warnings().stream())
            .distinct()
            .toList();
    String kind =
        switch (result) {
          case RoomSurvey survey -> "Survey of ";
          case RoomParameters own -> "Room parameters of ";
          default -> "Early reflections of ";
        };
    StringBuilder page = new StringBuilder(HEAD);
    page.append(tag("title", "Echosphere: " + report.title())).append("</head><body>\n");
    page.append(tag("h1", kind + report.title())).append(list(report.facts()));
    if (result instanceof RoomResult room) {
      page.append(bullets("Findings", "<ul>", room.summary()));
    }
    if (!warnings.isEmpty()) {
      page.append(bullets("What to bear in mind", "<ul class=\"warnings\">", warnings));
    }
    report.tables().forEach(table -> page.append(table(table.title(), table.content())));
    if (result instanceof RoomResult room && !room.walls().isEmpty()) {
      DataTable walls =
          RoomTables.readable(room.walls())
              .only(column -> !column.id().equals(RoomTables.NUMBER))
              .startingWith(List.of(RoomTables.NAME));
      Predicate<Column> octave = column -> RoomTables.OCTAVES.contains(column.id());
      page.append(table("Surfaces", walls.only(octave.negate())));
      DataTable octaves = walls.only(octave.or(column -> column.id().equals(RoomTables.NAME)));
      page.append(table("Their specular reflection by octave", octaves));
    }
    if (parameters != null) {
      String over =
          parameters.positions().size() > 1
              ? ": mean and standard deviation over the positions"
              : "";
      page.append(
          table("Room parameters by ISO 3382-1" + over, ParameterTables.readable(parameters)));
      page.append(table("Their single numbers", ParameterTables.singleNumbers(parameters)));
    }
    page.append(report.figures().isEmpty() ? "" : tag("h2", "Figures"));
    for (Figure figure : report.figures()) {
      String svg = SvgSurface.of(new Report(report.title(), result, List.of(figure)));
      page.append("<figure>").append(svg).append("</figure>\n");
    }
    if (result instanceof RoomSurvey survey) {
      page.append(table("Positions", RoomTables.positions(survey)));
    }

    page.append(
        table(
            result instanceof Analysis ? "Reflections" : "Direct and specular paths",
            PathTables.readable(result)
                .rowsAt(result.listed())
                .only(
                    column -> !column.id().equals(PathTables.KIND) || result instanceof Analysis)));
    if (result instanceof ReflectionMap map) {
      page.append(
          table(
              "Without a route, and placed as if they had bounced once", RoomTables.guesses(map)));
    }
    return page.append(tag("h2", "Settings"))
        .append(list(List.copyOf(result.settings().values().entrySet())))
        .append("</body></html>\n")
        .toString()
        .getBytes(UTF_8);
  }

  private static String list(List<Map.Entry<String, String>> facts) {
    return facts.stream()
        .map(fact -> tag("dt", fact.getKey()) + tag("dd", fact.getValue()) + "\n")
        .collect(Collectors.joining("", "<dl>\n", "</dl>\n"));
  }

  /** Nothing if there is no row, or only one column. Columns of words are aligned to the left. */
  private static String table(String heading, DataTable table) {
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

  private static String bullets(String heading, String opening, List<String> texts) {
    String items = texts.stream().map(text -> tag("li", text)).collect(Collectors.joining());
    return tag("h2", heading) + opening + items + "</ul>\n";
  }

  private static String tag(String name, String text) {
    return "<" + name + ">" + MarkupEscaping.escape(text) + "</" + name + ">";
  }
}
