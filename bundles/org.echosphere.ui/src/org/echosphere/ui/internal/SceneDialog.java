package org.echosphere.ui.internal;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.echosphere.api.Progress;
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
    var section = new ParameterForm.Section("", "", workspace.engine().sceneOptions());
    new ParameterForm(area, this::set).show(List.of(section), scene.settings(), Settings.NONE, "");
  }

  private void set(String key, String value) {
    scene = new Scene(scene.settings().with(key, value), List.of(), scene.profiles());
  }

  @Override
  void apply() {
    try {
      // The simulator checks the whole scene before its first progress report, so it is stopped
      // there.
      Progress stop =
          (stage, share) -> {
            throw new CancellationException();
          };
      workspace.engine().simulate(scene, stop);
    } catch (CancellationException checked) {
      say("", false);
    }
    getShell()
        .getDisplay()
        .asyncExec(() -> workspace.open(Study.of(scene, Settings.NONE).withMaps(true)));
  }
}
