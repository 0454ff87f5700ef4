package org.echosphere.views.internal;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.comparison.Comparison;
import org.echosphere.api.engine.Study;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.Insight;
import org.echosphere.ui.TextTable;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolItem;
import org.osgi.service.component.annotations.Component;

/** What has changed from another measurement to the shown one. */
@Component(service = AnalysisView.class)
public final class DifferencesView extends BuiltInView {
  /** The view, as a service. */
  public DifferencesView() {
    super(
        "differences",
        "Differences",
        "What has changed from another measurement of the study to the shown one, as after a"
            + " treatment",
        Region.MAP,
        2);
  }

  @Override
  public boolean suits(Result result) {
    return result instanceof ReflectionMap;
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    TextTable table = new TextTable(parent, "differences", workspace.documents());
    ViewControls controls = new ViewControls(parent);
    ToolItem before =
        controls.choice(
            "The measurement to compare with",
            () -> Stream.concat(Stream.of("None"), names(workspace.state()).stream()).toList(),
            index -> workspace.compareWith(index - 1));
    controls.copy(table);
    return state -> {
      Insight.Compared compared = state.insight().compared();
      Result result = state.result();
      List<String> names = names(state);
      boolean ready = compared != null && result != null && compared.index() < names.size();
      String hint =
          names.size() < 2
              ? "Add a second measurement to the study."
              : "Choose the other measurement below.";
      state
          .comparison()
          .map(Comparison::table)
          .ifPresentOrElse(table::show, () -> table.explain(hint));
      controls.showChoice(
          before, "Before: " + (ready ? names.get(requireNonNull(compared).index()) : "none"));
      controls.say(ready ? "After: " + requireNonNull(state.study()).name() : "");
    };
  }

  private static List<String> names(WorkspaceState state) {
    return Optional.ofNullable(state.study()).map(Study::measurements).orElse(List.of()).stream()
        .map(Study::name)
        .map(Text::shorten)
        .toList();
  }
}
