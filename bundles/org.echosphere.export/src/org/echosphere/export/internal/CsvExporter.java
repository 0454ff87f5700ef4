package org.echosphere.export.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import org.echosphere.api.Descriptor;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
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
        "csv", "CSV table", "One row for each reflection, or each surface of a survey", "");
  }

  @Override
  public byte[] export(Report report) {
    return documents
        .tableText(
            report.result() instanceof RoomSurvey survey
                ? documents.surfaceTable(survey.walls())
                : documents.table(report.result().reflections()),
            ',')
        .getBytes(UTF_8);
  }
}
