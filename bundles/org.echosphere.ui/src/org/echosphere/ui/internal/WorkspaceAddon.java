package org.echosphere.ui.internal;

import jakarta.annotation.PostConstruct;
import jakarta.annotation.PreDestroy;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import org.echosphere.api.engine.Documents;
import org.echosphere.api.engine.Dropins;
import org.echosphere.api.engine.Engine;
import org.echosphere.ui.Workspace;
import org.eclipse.e4.ui.model.application.MApplication;
import org.eclipse.e4.ui.workbench.modeling.EModelService;
import org.eclipse.swt.widgets.Display;
import org.osgi.framework.FrameworkUtil;

/**
 * Gives any e4 or Eclipse 3.x application its workspace, and follows the drop-ins while it runs.
 */
public final class WorkspaceAddon {
  private final List<Runnable> cleanUp = new ArrayList<>();

  /** Creates the workspace. Nothing is shown until someone asks for the views. */
  @PostConstruct
  public void start(
      MApplication application,
      EModelService models,
      Engine engine,
      Documents documents,
      Dropins dropins) {
    Display display = Display.getDefault();
    PartLayout layout = new PartLayout(application, models, engine.catalog(), dropins);
    StudyWorkspace workspace = new StudyWorkspace(engine, documents, display, layout);
    application.getContext().set(Workspace.class, workspace);
    application.getContext().set(StudyWorkspace.class, workspace);
    // First, so that a study on the command line finds its plug-ins.
    dropins.scan();
    AtomicBoolean due = new AtomicBoolean();
    Runnable update =
        () -> {
          due.set(false);
          if (!cleanUp.isEmpty()) {
            layout.update();
            workspace.refresh();
          }
        };
    Runnable schedule =
        () -> {
          if (!display.isDisposed() && !due.getAndSet(true)) {
            display.asyncExec(update);
          }
        };
    cleanUp.add(engine.catalog().onChange(schedule));
    cleanUp.add(dropins.watch());
    cleanUp.add(
        FrameworkUtil.getBundle(WorkspaceAddon.class)
                .getBundleContext()
                .registerService(Workspace.class, workspace, null)
            ::unregister);
    cleanUp.add(() -> workspace.activeWorker().cancel());
    cleanUp.add(workspace.keeper()::stop);
  }

  /** Stops watching and working. */
  @PreDestroy
  public void stop() {
    cleanUp.forEach(Runnable::run);
    cleanUp.clear();
  }
}
