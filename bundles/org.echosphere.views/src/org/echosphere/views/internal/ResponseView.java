package org.echosphere.views.internal;

import java.util.function.Consumer;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Component;

/** The impulse response, with the window that the mouse drags. */
@Component(service = AnalysisView.class)
public final class ResponseView extends BuiltInView {
  /** The view, as a service. */
  public ResponseView() {
    super(
        "response",
        "Response",
        "The impulse response. Drag the window or its edges; the wheel zooms, the right button"
            + " pans. Keys: arrows move the window, Shift resizes, + and - zoom.",
        Region.TIME,
        0);
  }

  @Override
  public boolean suits(Result result) {
    return !(result instanceof RoomSurvey);
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    return new ResponsePanel(parent, workspace)::show;
  }
}
