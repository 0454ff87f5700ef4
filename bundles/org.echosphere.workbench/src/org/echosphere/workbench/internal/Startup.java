package org.echosphere.workbench.internal;

import jakarta.inject.Inject;
import java.nio.file.Path;
import org.echosphere.ui.Workspace;
import org.eclipse.e4.ui.di.UIEventTopic;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.model.application.ui.basic.MWindow;
import org.eclipse.e4.ui.workbench.UIEvents;
import org.eclipse.e4.ui.workbench.modeling.IWindowCloseHandler;
import org.eclipse.swt.graphics.Rectangle;
import org.eclipse.swt.widgets.Shell;
import org.osgi.service.event.Event;

/**
 * Fills the window, opens what the command line names, and keeps the title and the close button in
 * step with the study.
 */
public final class Startup {

  /** Runs once the window is there. */
  @Inject
  @org.eclipse.e4.core.di.annotations.Optional
  public void started(
      @UIEventTopic(UIEvents.UILifeCycle.APP_STARTUP_COMPLETE) Event event,
      MApplication application) {
    Workspace workspace = application.getContext().get(Workspace.class);
    MWindow window = application.getChildren().getFirst();
    Shell shell = (Shell) window.getWidget();
    Rectangle screen = shell.getMonitor().getClientArea();
    int width = Math.min(1920, screen.width);
    int height = Math.min(1080, screen.height);
    shell.setBounds(
        screen.x + (screen.width - width) / 2,
        screen.y + (screen.height - height) / 2,
        width,
        height);
    shell.setMaximized(width == screen.width);

    workspace.listen(
        shell,
        state ->
            window.setLabel(
                state.study() == null
                    ? "Echosphere"
                    : (state.unsaved() ? "*" : "") + state.title() + " – Echosphere"));
    window.getContext().set(IWindowCloseHandler.class, closing -> workspace.close());
    workspace.resume(System.getProperty("echosphere.open", "").lines().map(Path::of).toList());
  }
}
