package org.echosphere.ui.internal;

import static java.util.Objects.requireNonNull;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.echosphere.api.OutputFiles;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Catalog;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.api.report.Exporter;
import org.echosphere.api.report.Report;
import org.echosphere.figures.Reports;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.widgets.Shell;

/** What each command does. A command's id ends with its constant's name. */
enum Action {
  SHOW(state -> true, StudyWorkspace::showViews),
  OPEN(state -> true, Action::open),
  OPEN_FOLDER(
      state -> true,
      workspace ->
          FileDialogs.folder(shell(workspace), "Open a Folder of WAV Files")
              .ifPresent(folder -> workspace.open(List.of(folder)))),
  SIMULATE(state -> true, workspace -> new SceneDialog(shell(workspace), workspace).open()),
  SAVE(Action::isOpen, workspace -> workspace.save(false)),
  SAVE_AS(Action::isOpen, workspace -> workspace.save(true)),
  CLOSE(Action::isOpen, StudyWorkspace::close),
  FIND_INPUTS(
      Action::isOpen,
      workspace ->
          FileDialogs.folder(shell(workspace), "Where Are the Inputs Now?")
              .ifPresent(workspace::relocate)),
  EXPORT(Action::hasResult, Action::export),
  EXPORT_ALL(
      Action::hasResult,
      workspace ->
          FileDialogs.folder(shell(workspace), "Export Everything into a Folder")
              .ifPresent(
                  folder ->
                      write(
                          workspace,
                          (report, outputs) ->
                              Reports.writeAll(
                                  workspace.engine().catalog(),
                                  report,
                                  settings(workspace),
                                  true,
                                  folder,
                                  outputs)))),
  TOGGLE_MAP(Action::isOpen, workspace -> workspace.edit(study -> study.withMaps(!study.maps()))),
  PIN(Action::hasResult, StudyWorkspace::pin),
  RECOMPUTE(Action::isOpen, StudyWorkspace::refresh),
  RESET(
      Action::isOpen,
      workspace ->
          workspace.edit(
              study ->
                  study.with(
                      study
                          .settings()
                          .only(
                              key ->
                                  key.contains(".")
                                      || workspace.engine().options(Engine.Stage.SETUP).stream()
                                          .anyMatch(option -> option.key().equals(key)))))),
  EDIT_MICROPHONE(Action::isOpen, workspace -> workspace.editProfile(false)),
  EDIT_LOUDSPEAKER(Action::isOpen, workspace -> workspace.editProfile(true));

  private final Predicate<WorkspaceState> possible;
  private final Consumer<StudyWorkspace> effect;

  Action(Predicate<WorkspaceState> possible, Consumer<StudyWorkspace> effect) {
    this.possible = possible;
    this.effect = effect;
  }

  boolean isPossible(Workspace workspace) {
    return possible.test(workspace.state());
  }

  void run(StudyWorkspace workspace) {
    workspace.showViews();
    effect.accept(workspace);
  }

  private static boolean isOpen(WorkspaceState state) {
    return state.study() != null;
  }

  private static boolean hasResult(WorkspaceState state) {
    return state.result() != null;
  }

  private static Shell shell(StudyWorkspace workspace) {
    return workspace.layout().shell();
  }

  private static void open(StudyWorkspace workspace) {
    List<String> extensions =
        Stream.concat(
                Stream.of(Study.EXTENSION, "json"),
                workspace.engine().catalog().all(ResponseReader.class).stream()
                    .flatMap(reader -> reader.call(ResponseReader::extensions).stream()))
            .toList();
    List<Path> files =
        FileDialogs.open(shell(workspace), "Open a Measurement, Scene or Study", extensions, true);
    if (!files.isEmpty()) {
      workspace.open(files);
    }
  }

  private static void export(StudyWorkspace workspace) {
    Catalog catalog = workspace.engine().catalog();
    Map<String, String> kinds = new TreeMap<>();
    catalog
        .all(Exporter.class)
        .forEach(exporter -> kinds.put(exporter.descriptor().id(), exporter.descriptor().name()));
    FileDialogs.save(shell(workspace), "Export", "result", kinds)
        .ifPresent(
            file ->
                write(
                    workspace,
                    (report, outputs) ->
                        Reports.write(catalog, report, settings(workspace), file, outputs)));
  }

  private static Settings settings(Workspace workspace) {
    return requireNonNull(workspace.state().study()).settings();
  }

  private static void write(StudyWorkspace workspace, BiConsumer<Report, OutputFiles> writing) {
    WorkspaceState state = workspace.state();
    workspace.inBackground(
        "Exporting",
        () -> {
          writing.accept(
              Reports.of(
                  requireNonNull(state.setup()), requireNonNull(state.result()), state.truth()),
              new OutputFiles(requireNonNull(state.study()).allFiles()));
          return () -> {};
        });
  }
}
