package org.echosphere.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.ReflectionMap;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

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
      body { font: 15px/1.45 sans-serif; color: #222; max-width: 62em; margin: 2em auto; }
      svg { max-width: 100%; height: auto; margin: .5em 0; }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
      th, td { padding: .15em .7em; text-align: right; border-bottom: 1px solid #ddd; }
      li { color: #8a4b00; }
      </style>
      """;
  private final Documents documents;

  /** An exporter that formats with this service. */
  @Activate
  public HtmlExporter(@Reference Documents documents) {
    this.documents = documents;
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "html", "HTML report", "A self-contained page with figures, tables and settings", "");
  }

  @Override
  public byte[] export(Report report) {
    Result result = report.result();
    StringBuilder page =
        new StringBuilder(HEAD)
            .append(tag("title", "Echosphere: " + report.title()))
            .append("</head><body>\n")
            .append(tag("h1", "Early reflections of " + report.title()));
    if (result instanceof ReflectionMap map) {
      map.summary().forEach(line -> page.append(tag("p", line)));
    }
    if (!result.warnings().isEmpty()) {
      page.append(tag("h2", "Warnings"))
          .append("<ul>")
          .append(tags("li", result.warnings()))
          .append("</ul>\n");
    }
    report
        .figures()
        .forEach(
            figure ->
                page.append(SvgSurface.of(new Report(report.title(), result, List.of(figure)))));
    page.append(table("Reflections", documents.readableTable(result.reflections())));
    if (result instanceof ReflectionMap map && !map.walls().isEmpty()) {
      page.append(table("Walls", documents.wallTable(map.walls())));
    }
    page.append(
        table(
            "Settings",
            Stream.concat(
                    Stream.of(List.of("Setting", "Value")),
                    result.settings().values().entrySet().stream()
                        .map(entry -> List.of(entry.getKey(), entry.getValue())))
                .toList()));
    return page.append("</body></html>\n").toString().getBytes(UTF_8);
  }

  private static String table(String heading, List<List<String>> rows) {
    return tag("h2", heading)
        + IntStream.range(0, rows.size())
            .mapToObj(i -> "<tr>" + tags(i == 0 ? "th" : "td", rows.get(i)) + "</tr>\n")
            .collect(Collectors.joining("", "<table>\n", "</table>\n"));
  }

  private static String tags(String name, List<String> texts) {
    return texts.stream().map(text -> tag(name, text)).collect(Collectors.joining());
  }

  private static String tag(String name, String text) {
    return "<" + name + ">" + Markup.escape(text) + "</" + name + ">";
  }
}
