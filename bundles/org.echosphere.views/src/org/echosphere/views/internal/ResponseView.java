package org.echosphere.views.internal;

import java.util.function.Consumer;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Result;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Component;

/** The impulse response, with the window that the mouse drags. */
@Component
public final class ResponseView implements AnalysisView {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "response",
        "Response",
        "The impulse response. Drag the window or its edges; the wheel zooms, the right button"
            + " pans. Keys: arrows move the window, Shift resizes, + and - zoom.",
        "");
  }

  @Override
  public Region region() {
    return Region.TIME;
  }

  @Override
  public int rank() {
    return 0;
  }

  @Override
  public boolean suits(Result result) {
    return ViewControls.hasPaths(result);
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    return new ResponsePanel(parent, workspace)::show;
  }
}
