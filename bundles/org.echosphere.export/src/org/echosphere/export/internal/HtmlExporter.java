package org.echosphere.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.report.Exporter;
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
import org.echosphere.api.table.TreatmentTables;
import org.echosphere.api.treatment.Trial;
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
      .first { break-after: page; overflow-wrap: anywhere; }
      .first figure { margin: .5em 0; text-align: center; }
      .first svg { max-height: 75mm; }
      dl { break-inside: avoid; }
      .logo { float: right; max-height: 4em; max-width: 14em; margin-left: 1em; }
      h1 { overflow: hidden; }
      .verdict { margin: .4em 0; padding: .4em .8em; border-left: 6px solid; background: #f6f6f6; }
      .met { border-color: #009e73; }
      .uncertain { border-color: #e69f00; }
      .broken { border-color: #c62828; font-weight: bold; }
      .signature { margin-top: 3.5em; width: 20em; border-top: 1px solid #222; }
      @page { size: A4; margin: 15mm;
        @bottom-center { content: "Page " counter(page) " of " counter(pages); font: 9px sans-serif; } }
      @media print { body { margin: 0; padding: 0; font-size: 12px; } }
      </style>
      """;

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
    FirstPage first = new FirstPage(report);

    StringBuilder page = new StringBuilder(HEAD);
    page.append(Html.tag("title", "Echosphere: " + report.title())).append("</head><body>\n");
    page.append(first.html(warnings.size()))
        .append(Html.bullets("What to bear in mind", "warnings", warnings));
    if (result instanceof RoomResult room) {
      page.append(Html.bullets("Findings", "findings", room.summary()));
      report
          .advice()
          .ifPresent(
              advice -> {
                page.append(
                    Html.table(
                        "Reflections that are too loud, bounce by bounce",
                        TreatmentTables.bounces(advice, room)));
                advice
                    .trial()
                    .ifPresent(
                        trial ->
                            page.append(Html.tag("h2", "With " + trial.absorption().words()))
                                .append(FirstPage.verdicts(trial.verdicts()))
                                .append(Html.tag("p", Trial.CAVEAT))
                                .append(
                                    Html.table(
                                        "Early parameters before and after",
                                        TreatmentTables.trial(trial))));
              });
    }
    page.append(Html.tag("h2", "The measurement")).append(Html.list(report.facts()));
    report.tables().forEach(table -> page.append(Html.table(table.title(), table.content())));
    if (result instanceof RoomResult room && !room.walls().isEmpty()) {
      DataTable walls =
          RoomTables.readable(room.walls())
              .only(column -> !column.id().equals(RoomTables.NUMBER))
              .startingWith(List.of(RoomTables.NAME));
      Predicate<Column> octave = column -> RoomTables.OCTAVES.contains(column.id());
      page.append(Html.table("Surfaces", walls.only(octave.negate())));
      DataTable octaves = walls.only(octave.or(column -> column.id().equals(RoomTables.NAME)));
      page.append(Html.table("Their specular reflection by octave", octaves));
    }
    if (parameters != null) {
      String over =
          parameters.positions().size() > 1
              ? ": mean and standard deviation over the positions"
              : "";
      page.append(
          Html.table("Room parameters by ISO 3382-1" + over, ParameterTables.readable(parameters)));
      page.append(Html.table("Their single numbers", ParameterTables.singleNumbers(parameters)));
    }
    report.figures().stream()
        .filter(figure -> first.picture().filter(figure::equals).isEmpty())
        .forEach(figure -> page.append(Html.figure(report, figure)));
    if (result instanceof RoomSurvey survey) {
      page.append(Html.table("Positions", RoomTables.positions(survey)));
    }

    page.append(
        Html.table(
            result instanceof Analysis ? "Reflections" : "Direct and specular paths",
            PathTables.readable(result)
                .rowsAt(result.listed())
                .only(
                    column -> !column.id().equals(PathTables.KIND) || result instanceof Analysis)));
    if (result instanceof ReflectionMap map) {
      page.append(
          Html.table(
              "Without a route, and placed as if they had bounced once", RoomTables.guesses(map)));
    }
    return page.append(Html.table("Settings", report.settingsTable()))
        .append("</body></html>\n")
        .toString()
        .getBytes(UTF_8);
  }
}
