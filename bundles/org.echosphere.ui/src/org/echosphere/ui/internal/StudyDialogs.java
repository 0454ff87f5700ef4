package org.echosphere.ui.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.ui.internal.forms.FileDialogs;
import org.eclipse.jface.dialogs.IDialogConstants;
import org.eclipse.jface.dialogs.MessageDialog;
import org.eclipse.swt.widgets.Shell;

/** What the workspace asks the user about the open study. */
record StudyDialogs(Shell shell, StudyWorkspace workspace) {
  Optional<Path> whereToSave() {
    return FileDialogs.save(
        shell,
        "Save Study",
        workspace
            .state()
            .title()
            .replaceFirst("\\.\\w+$", "")
            .replaceAll("[^\\p{L}\\p{N} ._-]", "_"),
        Map.of(Study.EXTENSION, "Echosphere study"));
  }

  /** Whether unsaved changes were given up or saved. */
  boolean mayDiscard(BooleanSupplier save) {
    int answer =
        new MessageDialog(
                shell,
                "Unsaved Changes",
                null,
                "Save the changes to " + workspace.state().title().replace("&", "&&") + "?",
                MessageDialog.QUESTION,
                0,
                "&Save",
                "Do&n't Save",
                "Cancel")
            .open();
    return answer == 1 || answer == 0 && save.getAsBoolean();
  }

  void editProfile(boolean loudspeaker) {
    new ProfileEditor(shell, workspace, loudspeaker).open();
  }

  /** Whether the user chose. */
  boolean chooseProfiles(Measurement measurement) {
    return new ProfileChooser(shell, workspace, measurement).open() == IDialogConstants.OK_ID;
  }
}
