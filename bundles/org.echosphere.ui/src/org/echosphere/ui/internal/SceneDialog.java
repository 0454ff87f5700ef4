package org.echosphere.ui.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.echosphere.api.Settings;
import org.echosphere.api.engine.Study;
import org.echosphere.api.room.Scene;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.internal.forms.ParameterForm;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Shell;

/** The form for a new simulated scene. It starts from the open scene, or the paper's. */
final class SceneDialog extends FormDialog {
  private final Workspace workspace;
  private Scene scene;

  SceneDialog(Shell parent, Workspace workspace) {
    super(parent, workspace.engine(), "Simulate a Scene");
    this.workspace = workspace;
    scene =
        Optional.ofNullable(workspace.state().study())
            .map(Study::scene)
            .filter(open -> open.paths().isEmpty())
            .orElse(Scene.PAPER);
  }

  @Override
  void fill(Composite area) {
    new ParameterForm(
            area,
            (key, value) ->
                scene = new Scene(scene.settings().with(key, value), List.of(), scene.profiles()))
        .show(
            List.of(new ParameterForm.Section("", "", workspace.engine().sceneOptions())),
            scene.settings(),
            Settings.NONE,
            "");
  }

  @Override
  void apply() {
    try {
      // Everything is checked before the first progress report, so stopping there checks and no
      // more.
      workspace
          .engine()
          .simulate(
              scene,
              (stage, share) -> {
                throw new CancellationException();
              });
    } catch (CancellationException checked) {
      say("", false);
    }
    getShell().getDisplay().asyncExec(() -> workspace.open(Study.of(scene, Settings.NONE)));
  }
}
