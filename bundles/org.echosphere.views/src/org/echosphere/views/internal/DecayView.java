package org.echosphere.views.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.echosphere.api.Notice;
import org.echosphere.api.Subject;
import org.echosphere.api.Text;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.table.ParameterTables;
import org.echosphere.figures.DecayCharts;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.FigureCanvas;
import org.echosphere.ui.TextTable;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StackLayout;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolItem;
import org.osgi.service.component.annotations.Component;

/** The decay curves and the room parameters. */
@Component(service = AnalysisView.class)
public final class DecayView extends BuiltInView {
  /** The view, as a service. */
  public DecayView() {
    super(
        "decay",
        "Decay",
        "The decay curves by octave, and the parameters of ISO 3382",
        Region.MAP,
        1);
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    Composite stack = new Composite(parent, SWT.NONE);
    StackLayout layout = new StackLayout();
    stack.setLayout(layout);
    FigureCanvas canvas = new FigureCanvas(stack);
    TextTable table = new TextTable(stack, "parameters", workspace.documents());
    ViewControls controls = new ViewControls(parent);
    List<ToolItem> modes = new ArrayList<>();
    Consumer<WorkspaceState> show =
        state -> {
          RoomParameters parameters = state.insight().parameters();
          if (parameters == null) {
            canvas.explain(
                state.result() == null
                    ? "No result."
                    : "The response is too short or too noisy to show a decay.");
          } else {
            canvas.show(
                modes.get(2).getSelection()
                    ? DecayCharts.times(parameters)
                    : DecayCharts.curves(parameters));
            table.show(ParameterTables.readable(parameters));
          }
          List<String> reasons =
              parameters == null
                  ? List.of()
                  : parameters.notices().stream()
                      .filter(notice -> notice.subject().kind() == Subject.Kind.PARAMETERS)
                      .map(Notice::text)
                      .toList();
          controls.say(
              (parameters != null && state.result() instanceof RoomSurvey
                      ? "Of " + requireNonNull(state.study()).name() + " alone. "
                      : "")
                  + (parameters == null
                      ? ""
                      : parameters.singleNumbers().stream()
                          .map(
                              one ->
                                  one.quantity().symbol()
                                      + " "
                                      + (Text.fixed(one.value(), one.quantity().decimals())
                                              + " "
                                              + one.quantity().unit())
                                          .strip())
                          .collect(Collectors.joining(", ")))
                  + " "
                  + String.join(" ", reasons));
          layout.topControl =
              parameters != null && modes.getFirst().getSelection() ? table.control() : canvas;
          stack.layout();
        };
    Runnable refresh = () -> show.accept(workspace.state());
    for (String label : List.of("Parameters", "Curves", "Times")) {
      modes.add(controls.button(SWT.RADIO, label, label, refresh));
    }
    modes.getFirst().setSelection(true);
    controls.copy(table);
    return show;
  }
}
