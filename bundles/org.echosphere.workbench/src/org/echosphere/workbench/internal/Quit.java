package org.echosphere.workbench.internal;

import org.eclipse.e4.core.di.annotations.Execute;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.swt.widgets.Shell;

/** Closes the window, which asks about unsaved changes first. */
public final class Quit {
  /** Closes it. */
  @Execute
  public void execute(MApplication application) {
    ((Shell) application.getChildren().getFirst().getWidget()).close();
  }
}
