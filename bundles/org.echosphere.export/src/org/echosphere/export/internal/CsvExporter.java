package org.echosphere.export.internal;

import org.echosphere.api.Descriptor;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.table.DataTable;
import org.echosphere.api.table.ParameterTables;
import org.echosphere.api.table.PathTables;
import org.echosphere.api.table.RoomTables;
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
    DataTable table =
        switch (report.result()) {
          case RoomSurvey survey -> RoomTables.plain(survey.walls());
          case RoomParameters parameters -> ParameterTables.plain(parameters);
          default -> PathTables.plain(report.result().reflections());
        };
    return OutputFiles.csv(documents.tableText(table.text(), ','));
  }
}
