package org.echosphere.ui.internal;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Supplier;
import org.echosphere.api.FileNames;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Progress;
import org.echosphere.api.Settings;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.comparison.Comparison;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.ResponseWriter;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Trial;
import org.echosphere.figures.Reports;
import org.echosphere.figures.SignedReports;
import org.echosphere.ui.Insight;
import org.echosphere.ui.WorkspaceState;
import org.echosphere.ui.internal.forms.FileDialogs;
import org.eclipse.jface.dialogs.IDialogConstants;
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

  /** Asks for the first page's words, and then for the file. */
  void report() {
    if (new ReportDialog(workspace).open() == IDialogConstants.OK_ID) {
      FileDialogs.save(
              workspace.layout().shell(),
              "Save the Report",
              "report",
              Map.of("html", "Report, for any browser to print"))
          .ifPresent(this::write);
    }
  }

  private void write(Path file) {
    WorkspaceState state = workspace.state();
    boolean pages = FileNames.extension(file).equals("html");
    workspace.inBackground(
        "Exporting",
        () -> {
          Reports.write(
              catalog(), report(state, pages), study(state).settings(), file, outputs(state));
          return () -> workspace.tell("Exported " + file + ".");
        });
  }

  void everything(Path folder) {
    WorkspaceState state = workspace.state();
    workspace.inBackground(
        "Exporting",
        () -> {
          Report report = report(state, true);
          return () ->
              into(
                  folder,
                  Reports.filesOf(catalog(), report, true, folder).keySet(),
                  () ->
                      Reports.writeAll(
                          catalog(),
                          report,
                          study(state).settings(),
                          true,
                          folder,
                          outputs(state)));
        });
  }

  /** The responses before and after the treatment that is being tried, if one is. */
  static Optional<Trial.Signals> signals(WorkspaceState state) {
    return Optional.ofNullable(state.insight().advice())
        .filter(any -> !state.busy())
        .flatMap(Advice::trial)
        .map(Trial::responses);
  }

  void responses(Path folder) {
    WorkspaceState state = workspace.state();
    Map<String, Supplier<Measurement>> all =
        signals(state).map(Trial.Signals::forListening).orElse(Map.of());
    Catalog.Entry<ResponseWriter> writer = catalog().get(ResponseWriter.class, "wav");
    into(
        folder,
        all.keySet().stream().map(folder::resolve).toList(),
        () ->
            all.forEach(
                (name, content) ->
                    outputs(state)
                        .write(
                            folder.resolve(name),
                            file -> writer.service().write(content.get(), null, file))));
  }

  /** Asks before files are replaced. */
  private void into(Path folder, Collection<Path> files, Runnable writing) {
    List<String> there = files.stream().filter(Files::exists).map(FileNames::name).toList();
    if (there.isEmpty()
        || MessageDialog.open(
                MessageDialog.QUESTION,
                workspace.layout().shell(),
                "Export",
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
            writing.run();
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

  /**
   * Only pages for people hold a survey's mean parameters, for which every position is read again.
   */
  private Report report(WorkspaceState state, boolean pages) {
    Engine engine = workspace.engine();
    Study study = study(state);
    Insight insight = state.insight();
    Report report =
        switch (requireNonNull(state.result())) {
          case RoomSurvey survey ->
              Reports.of(
                  state.title(),
                  survey,
                  pages
                      ? engine
                          .parametersIfAny(
                              study.positions(engine, workspace.documents()),
                              Settings.NONE,
                              Progress.NONE)
                          .orElse(null)
                      : null);
          case RoomParameters parameters -> Reports.of(state.title(), parameters);
          case Result result ->
              Reports.of(
                  requireNonNull(state.setup()),
                  result,
                  state.truth(),
                  insight.parameters(),
                  insight.photo());
        };
    Advice advice = insight.advice();
    Insight.Pair pair = insight.pair();
    Optional<Comparison> changes = state.comparison();
    if (advice != null) {
      report = SignedReports.advised(report, advice, state.setup());
    }
    if (pair != null && changes.isPresent()) {
      List<Study> all = study.measurements();
      report =
          report.with(
              new Report.Table(
                  "Changes from "
                      + all.get(pair.before().index()).name()
                      + " to "
                      + all.get(pair.after().index()).name(),
                  changes.get().table()),
              List.copyOf(pair.responses().stream().toList()));
    }
    return SignedReports.signed(report, engine, study.settings());
  }
}
