package org.echosphere.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.List;
import org.echosphere.api.Descriptor;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomSurvey;
import org.osgi.service.component.annotations.Activate;
import org.osgi.service.component.annotations.Component;
import org.osgi.service.component.annotations.Reference;

/** The table of reflections. */
@Component
public final class CsvExporter implements Exporter {
  private final Documents documents;

  /** An exporter that formats with this service. */
  @Activate
  public CsvExporter(@Reference Documents documents) {
    this.documents = documents;
  }

  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "csv",
        "CSV table",
        "One row for each reflection, surface of a survey, or band of parameters",
        "");
  }

  @Override
  public byte[] export(Report report) {
    List<List<String>> rows =
        switch (report.result()) {
          case RoomSurvey survey -> documents.surfaceTable(survey.walls());
          case RoomParameters parameters -> documents.bandTable(parameters);
          default -> documents.table(report.result().reflections());
        };
    return documents.tableText(rows, ',').getBytes(UTF_8);
  }
}
