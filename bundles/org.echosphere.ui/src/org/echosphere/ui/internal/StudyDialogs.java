package org.echosphere.ui.internal;

import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import org.echosphere.api.Text;
import org.echosphere.api.engine.Study;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.ui.WorkspaceState;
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
    WorkspaceState state = workspace.state();
    String name = state.title().replace("&", "&&");
    int answer =
        new MessageDialog(
                shell,
                "Unsaved Study",
                null,
                state.file() != null
                    ? "Save the changes to the study " + name + "?"
                    : "Save your work on "
                        + name
                        + " as a study?\n\n"
                        + "A study is a file of its own. The measurement stays as it is.",
                MessageDialog.QUESTION,
                0,
                "&Save",
                "Do&n't Save",
                "Cancel")
            .open();
    return answer == 1 || answer == 0 && save.getAsBoolean();
  }

  /** What becomes of work that an earlier run left unsaved, in the order of the buttons. */
  enum Recovery {
    RESTORE,
    DISCARD,
    LATER
  }

  Recovery recovery(String name) {
    int answer =
        new MessageDialog(
                shell,
                "Unsaved Work",
                null,
                "Echosphere ended before your work on "
                    + Text.shorten(name).replace("&", "&&")
                    + " was saved. Restore it?",
                MessageDialog.QUESTION,
                0,
                "&Restore",
                "&Discard",
                "&Later")
            .open();
    return answer < 0 ? Recovery.LATER : Recovery.values()[answer];
  }

  void editProfile(boolean loudspeaker) {
    new ProfileEditor(shell, workspace, loudspeaker).open();
  }

  /** Whether the user chose. */
  boolean chooseProfiles(Measurement measurement) {
    return new ProfileChooser(shell, workspace, measurement).open() == IDialogConstants.OK_ID;
  }
}
