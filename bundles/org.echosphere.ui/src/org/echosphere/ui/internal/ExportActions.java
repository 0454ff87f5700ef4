package org.echosphere.ui.internal;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.echosphere.api.FileNames;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.comparison.Comparison;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Study;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.table.DataTable;
import org.echosphere.figures.Reports;
import org.echosphere.ui.Insight;
import org.echosphere.ui.WorkspaceState;
import org.echosphere.ui.internal.forms.FileDialogs;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.SWT;

/** Writes what the workbench shows, and says so. */
record ExportActions(StudyWorkspace workspace) {
  void one() {
    Map<String, String> kinds = new TreeMap<>();
    Result result = requireNonNull(workspace.state().result());
    for (Catalog.Entry<Exporter> exporter : catalog().all(Exporter.class)) {
      if (exporter.call(service -> service.refusal(result)).isEmpty()) {
        kinds.put(exporter.call(Exporter::extension), exporter.descriptor().name());
      }
    }
    FileDialogs.save(workspace.layout().shell(), "Export", "result", kinds).ifPresent(this::write);
  }

  private void write(Path file) {
    WorkspaceState state = workspace.state();
    workspace.inBackground(
        "Exporting",
        () -> {
          Reports.write(catalog(), report(state), study(state).settings(), file, outputs(state));
          return () -> workspace.tell("Exported " + file + ".");
        });
  }

  void everything(Path folder) {
    WorkspaceState state = workspace.state();
    Report report = report(state);
    Set<Path> files = Reports.filesOf(catalog(), report, true, folder).keySet();
    List<String> there = files.stream().filter(Files::exists).map(FileNames::name).toList();
    if (there.isEmpty()
        || MessageDialog.open(
                MessageDialog.QUESTION,
                workspace.layout().shell(),
                "Export Everything",
                format(
                    "The folder already holds %d of the files, such as %s. Replace them?",
                    there.size(), there.getFirst()),
                SWT.NONE,
                "&Replace",
                "Cancel")
            == 0) {
      workspace.inBackground(
          "Exporting",
          () -> {
            Reports.writeAll(
                catalog(), report, study(state).settings(), true, folder, outputs(state));
            return () -> workspace.tell("Exported " + files.size() + " files into " + folder + ".");
          });
    }
  }

  private Catalog catalog() {
    return workspace.engine().catalog();
  }

  private static Study study(WorkspaceState state) {
    return requireNonNull(state.study());
  }

  private static OutputFiles outputs(WorkspaceState state) {
    return new OutputFiles(study(state).allFiles());
  }

  private static Report report(WorkspaceState state) {
    Result result = requireNonNull(state.result());
    Insight.Compared compared = state.insight().compared();
    Report plain =
        switch (result) {
          case RoomSurvey survey -> Reports.of(state.title(), survey);
          case RoomParameters parameters -> Reports.of(state.title(), parameters);
          default ->
              Reports.of(
                  requireNonNull(state.setup()),
                  result,
                  state.truth(),
                  state.insight().parameters(),
                  state.insight().photo());
        };
    DataTable changes = state.comparison().map(Comparison::table).orElse(null);
    if (compared == null || changes == null) {
      return plain;
    }
    String other = study(state).measurements().get(compared.index()).name();
    List<Report.Table> tables = new ArrayList<>(plain.tables());
    tables.add(new Report.Table("Changes from " + other, changes));
    return new Report(
        plain.title(), result, plain.figures(), plain.facts(), tables, plain.parameters());
  }
}
