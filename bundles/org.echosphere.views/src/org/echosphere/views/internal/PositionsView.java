package org.echosphere.views.internal;

import java.util.function.Consumer;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.table.RoomTables;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.TextTable;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.widgets.Composite;
import org.osgi.service.component.annotations.Component;

/** Where a survey puts each measurement's loudspeaker. */
@Component(service = AnalysisView.class)
public final class PositionsView extends BuiltInView {
  /** The view, as a service. */
  public PositionsView() {
    super("positions", "Positions", "Each measurement's part in the survey", Region.TABLE, 1);
  }

  @Override
  public boolean suits(Result result) {
    return result instanceof RoomSurvey;
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    TextTable table = new TextTable(parent, "positions", workspace.documents());
    return state -> {
      if (state.result() instanceof RoomSurvey survey) {
        table.show(RoomTables.positions(survey));
      } else {
        table.explain("Choose Survey to find one room from all measurements.");
      }
    };
  }
}
