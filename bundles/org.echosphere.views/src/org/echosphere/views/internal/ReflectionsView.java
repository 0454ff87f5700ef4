package org.echosphere.views.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.function.Supplier;
import org.echosphere.api.Range;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.table.PathTables;
import org.echosphere.figures.Emphasis;
import org.echosphere.figures.PathFilter;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.TextTable;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolItem;
import org.osgi.service.component.annotations.Component;

/** The table of reflections, with the filter that all views follow. */
@Component(service = AnalysisView.class)
public final class ReflectionsView extends BuiltInView {
  private static final List<Double> LEVELS_DB =
      List.of(Double.POSITIVE_INFINITY, 10.0, 15.0, 20.0, 25.0, 30.0);
  private static final List<Range> TIMES_MS =
      List.of(
          PathFilter.ALL.afterMs(),
          new Range(0, 5),
          new Range(0, 10),
          new Range(0, 20),
          new Range(0, 35),
          new Range(0, 50),
          new Range(20, Double.POSITIVE_INFINITY));

  /** The view, as a service. */
  public ReflectionsView() {
    super(
        "reflections",
        "Reflections",
        "Each path after the direct sound, with its route. The filters below apply to every view."
            + " Click a heading to sort; Ctrl+C copies.",
        Region.TABLE,
        0);
  }

  @Override
  public boolean suits(Result result) {
    return ViewControls.hasPaths(result);
  }

  private static String level(double belowDb) {
    return Double.isInfinite(belowDb) ? "Any level" : "Within " + Text.number(belowDb) + " dB";
  }

  private static String time(Range afterMs) {
    return Double.isFinite(afterMs.high())
        ? "First " + Text.number(afterMs.high()) + " ms"
        : Double.isFinite(afterMs.low())
            ? "After " + Text.number(afterMs.low()) + " ms"
            : "Any time";
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    TextTable table = new TextTable(parent, "reflections", workspace.documents());
    table.onSelect(workspace::select);
    ViewControls controls = new ViewControls(parent);
    Supplier<PathFilter> now = () -> workspace.state().insight().emphasis().filter();
    Runnable toggleScatter =
        () ->
            workspace.filter(
                new PathFilter(!now.get().scatter(), now.get().belowDb(), now.get().afterMs()));
    IntConsumer chooseLevel =
        i ->
            workspace.filter(
                new PathFilter(now.get().scatter(), LEVELS_DB.get(i), now.get().afterMs()));
    IntConsumer chooseTime =
        i ->
            workspace.filter(
                new PathFilter(now.get().scatter(), now.get().belowDb(), TIMES_MS.get(i)));
    List<String> levels = LEVELS_DB.stream().map(ReflectionsView::level).toList();
    List<String> times = TIMES_MS.stream().map(ReflectionsView::time).toList();
    ToolItem scatter =
        controls.button(SWT.CHECK, "Scatter", "Show scattered arrivals too", toggleScatter);
    ToolItem level = controls.choice("How far below the direct sound", () -> levels, chooseLevel);
    ToolItem time = controls.choice("When after the direct sound", () -> times, chooseTime);
    controls.copy(table);
    return state -> {
      Result result = state.result();
      Emphasis emphasis = state.insight().emphasis();
      List<Integer> shown = result == null ? List.of() : emphasis.filter().shown(result);
      if (result != null && ViewControls.hasPaths(result)) {
        table.show(PathTables.readable(result).rowsAt(shown), shown);
      } else {
        table.explain(ViewControls.noPaths(state));
      }
      table.select(index -> result != null && emphasis.stresses(result, index));
      scatter.setSelection(emphasis.filter().scatter());
      scatter.setEnabled(result instanceof ReflectionMap);
      controls.showChoice(level, level(emphasis.filter().belowDb()));
      controls.showChoice(time, time(emphasis.filter().afterMs()));
      controls.say(
          result == null || shown.isEmpty()
              ? ""
              : shown.size() + " of " + result.reflections().size());
    };
  }
}
