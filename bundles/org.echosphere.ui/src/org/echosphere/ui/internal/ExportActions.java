package org.echosphere.ui.internal;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Stream;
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
    catalog().all(Exporter.class).stream()
        .filter(exporter -> exporter.call(service -> service.refusal(result)).isEmpty())
        .forEach(
            exporter ->
                kinds.put(exporter.call(Exporter::extension), exporter.descriptor().name()));
    FileDialogs.save(workspace.layout().shell(), "Export", "result", kinds)
        .ifPresent(
            file -> {
              WorkspaceState state = workspace.state();
              workspace.inBackground(
                  "Exporting",
                  () -> {
                    Reports.write(
                        catalog(),
                        report(state),
                        study(state).settings(),
                        file,
                        new OutputFiles(study(state).allFiles()));
                    return () -> workspace.tell("Exported " + file + ".");
                  });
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
                catalog(),
                report,
                study(state).settings(),
                true,
                folder,
                new OutputFiles(study(state).allFiles()));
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
    return compared == null || changes == null
        ? plain
        : new Report(
            plain.title(),
            result,
            plain.figures(),
            plain.facts(),
            Stream.concat(
                    plain.tables().stream(),
                    Stream.of(
                        new Report.Table(
                            "Changes from "
                                + study(state).measurements().get(compared.index()).name(),
                            changes)))
                .toList(),
            plain.parameters());
  }
}
