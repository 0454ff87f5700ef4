package org.echosphere.ui.internal;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.echosphere.api.Parameter;
import org.echosphere.api.engine.Engine;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.ResponseReader;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.internal.forms.FileDialogs;
import org.echosphere.ui.internal.forms.ParameterField;

/** What each command does. A command's id ends with its constant's name. */
enum WorkbenchAction {
  SHOW(any -> true, workspace -> workspace.keeper().offerUnsaved()),
  START(any -> true, workspace -> workspace.layout().show(Perspective.START)),
  ROOMS(any -> true, workspace -> workspace.layout().show(Perspective.ROOMS)),
  METHODS(any -> true, workspace -> workspace.layout().show(Perspective.METHODS)),
  OPEN(
      any -> true,
      workspace ->
          choose(workspace, "Open a Measurement, Table, Scene or Study", true, workspace::open)),
  OPEN_FOLDER(
      any -> true,
      workspace ->
          folder(
              workspace, "Open a Folder of WAV Files", folder -> workspace.open(List.of(folder)))),
  OPEN_RECORDING(
      any -> true,
      workspace ->
          choose(workspace, "Open a Recording", true, files -> openWithSweep(workspace, files))),
  ADD(
      WorkbenchAction::isOpen,
      workspace ->
          choose(workspace, "Add Measurements, or a Table of Positions", true, workspace::add)),
  SIMULATE(any -> true, workspace -> new SceneDialog(workspace.layout().shell(), workspace).open()),
  SAVE(WorkbenchAction::isOpen, workspace -> workspace.keeper().save(false)),
  SAVE_AS(WorkbenchAction::isOpen, workspace -> workspace.keeper().save(true)),
  CLOSE(WorkbenchAction::isOpen, WorkbenchAction::closeForGood),
  FIND_INPUTS(
      WorkbenchAction::isOpen,
      workspace -> folder(workspace, "Where Are the Inputs Now?", workspace::relocate)),
  REPORT(WorkbenchAction::hasResult, workspace -> new ExportActions(workspace).report()),
  LISTEN(
      workspace -> ExportActions.signals(workspace.state()).isPresent(),
      workspace ->
          folder(
              workspace,
              "Export the Responses into a Folder",
              new ExportActions(workspace)::responses)),
  EXPORT(WorkbenchAction::hasResult, workspace -> new ExportActions(workspace).one()),
  EXPORT_ALL(
      WorkbenchAction::hasResult,
      workspace ->
          folder(
              workspace,
              "Export Everything into a Folder",
              new ExportActions(workspace)::everything)),
  UNDO(workspace -> workspace.history().canUndo(), workspace -> workspace.history().move(true)),
  REDO(workspace -> workspace.history().canRedo(), workspace -> workspace.history().move(false)),
  TOGGLE_MAP(
      WorkbenchAction::isOpen,
      workspace -> workspace.edit(study -> study.withMaps(!study.maps()).withSurveys(false))),
  SURVEY(WorkbenchAction::isOpen, workspace -> workspace.edit(study -> study.withSurveys(true))),
  PIN(workspace -> ResultCache.canPin(workspace.state().result()), StudyWorkspace::pin),
  RECOMPUTE(WorkbenchAction::isOpen, StudyWorkspace::refresh),
  RESET(WorkbenchAction::isOpen, WorkbenchAction::resetMethod),
  EDIT_MICROPHONE(WorkbenchAction::isOpen, workspace -> workspace.editProfile(false)),
  EDIT_LOUDSPEAKER(WorkbenchAction::isOpen, workspace -> workspace.editProfile(true)),
  RESET_LAYOUT(any -> true, workspace -> workspace.layout().reset()),
  HELP(any -> true, workspace -> new HelpDialog(workspace).open()),
  ABOUT(any -> true, HelpDialog::about);

  private final Predicate<StudyWorkspace> possible;
  private final Consumer<StudyWorkspace> effect;

  WorkbenchAction(Predicate<StudyWorkspace> possible, Consumer<StudyWorkspace> effect) {
    this.possible = possible;
    this.effect = effect;
  }

  String commandId() {
    return "org.echosphere.ui.command." + name().toLowerCase(Locale.ROOT);
  }

  boolean isPossible(StudyWorkspace workspace) {
    return possible.test(workspace);
  }

  void run(StudyWorkspace workspace) {
    workspace.showViews();
    ParameterField.commitTyping();
    effect.accept(workspace);
  }

  private static boolean isOpen(Workspace workspace) {
    return workspace.state().study() != null;
  }

  private static boolean hasResult(Workspace workspace) {
    return workspace.state().result() != null && !workspace.state().busy();
  }

  /** The next run does not return to a study that was closed. */
  private static void closeForGood(StudyWorkspace workspace) {
    if (workspace.close()) {
      workspace.keeper().recent().lastStudy(null);
    }
  }

  private static void openWithSweep(StudyWorkspace workspace, List<Path> files) {
    Function<Path, Study> recording =
        sweep -> StudyOpener.recording(workspace.engine().files(files), sweep);
    choose(
        workspace,
        "Which Sweep Was Played?",
        false,
        sweep ->
            workspace.open(() -> StudyOpener.Opened.unsaved(recording.apply(sweep.getFirst()))));
  }

  /** Keeps the services' parameters and the settings of the setup, the advice and the report. */
  private static void resetMethod(Workspace workspace) {
    List<Parameter> options = new ArrayList<>(workspace.engine().options(Engine.Stage.SETUP));
    options.addAll(workspace.engine().figureOptions());
    options.addAll(workspace.engine().reportOptions());
    options.addAll(workspace.engine().treatmentOptions());
    Predicate<String> kept =
        key -> key.contains(".") || options.stream().anyMatch(option -> option.key().equals(key));
    workspace.edit(study -> study.with(study.settings().only(kept)));
  }

  private static void folder(StudyWorkspace workspace, String title, Consumer<Path> then) {
    FileDialogs.folder(workspace.layout().shell(), title).ifPresent(then);
  }

  private static void choose(
      StudyWorkspace workspace, String title, boolean several, Consumer<List<Path>> then) {
    List<String> extensions =
        Stream.concat(
                Stream.of(Study.EXTENSION, "json", "csv"),
                workspace.engine().catalog().all(ResponseReader.class).stream()
                    .flatMap(reader -> reader.call(ResponseReader::extensions).stream()))
            .toList();
    Optional.of(FileDialogs.open(workspace.layout().shell(), title, extensions, several))
        .filter(files -> !files.isEmpty())
        .ifPresent(then);
  }
}
