package example.host;

import org.eclipse.equinox.app.IApplication;
import org.eclipse.equinox.app.IApplicationContext;
import org.eclipse.swt.widgets.Display;
import org.eclipse.ui.IPageLayout;
import org.eclipse.ui.IPerspectiveFactory;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.application.WorkbenchAdvisor;

/** The smallest application on the Eclipse 3.x workbench. It knows of no other plug-in. */
public final class Host implements IApplication, IPerspectiveFactory {
  @Override
  public Object start(IApplicationContext context) {
    Display display = PlatformUI.createDisplay();
    PlatformUI.createAndRunWorkbench(
        display,
        new WorkbenchAdvisor() {
          @Override
          public String getInitialWindowPerspectiveId() {
            return "example.host.perspective";
          }
        });
    display.dispose();
    return EXIT_OK;
  }

  @Override
  public void stop() {
    PlatformUI.getWorkbench().getDisplay().asyncExec(PlatformUI.getWorkbench()::close);
  }

  @Override
  public void createInitialLayout(IPageLayout layout) {
    layout.setEditorAreaVisible(true);
  }
}
