package org.echosphere.views.internal;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.ReflectionMap;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.table.TreatmentTables;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Panel;
import org.echosphere.api.treatment.Tape;
import org.echosphere.api.treatment.Verdict;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.SwtSurface;
import org.echosphere.ui.TextTable;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.jface.layout.GridDataFactory;
import org.eclipse.swt.SWT;
import org.eclipse.swt.custom.StyledText;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.ToolItem;
import org.osgi.service.component.annotations.Component;

/** Whether the room passes, and what to treat if not. */
@Component(service = AnalysisView.class)
public final class TreatmentView extends BuiltInView {
  /** The view, as a service. */
  public TreatmentView() {
    super(
        "treatment",
        "Treatment",
        "The verdict, the panels, and each bounce that is too loud. Trial shows what the surfaces"
            + " that are ticked under Surfaces would change.",
        Region.TIME,
        2);
  }

  @Override
  public boolean suits(Result result) {
    return result instanceof RoomResult;
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    return new Page(parent, workspace)::show;
  }

  private static final class Page {
    private final StyledText verdict;
    private final TextTable table;
    private final ToolItem bounces;
    private final ToolItem trial;

    Page(Composite parent, Workspace workspace) {
      verdict = new StyledText(parent, SWT.READ_ONLY | SWT.WRAP | SWT.V_SCROLL);
      verdict.setAlwaysShowScrollBars(false);
      verdict.setCaret(null);
      verdict.setMargins(6, 4, 6, 4);
      verdict.setFont(SwtSurface.font(verdict));
      verdict.setData("verdict");
      table = new TextTable(parent, "treatment", workspace.documents());
      ViewControls controls = new ViewControls(parent);
      Stream.of(verdict, table.control())
          .forEach(
              GridDataFactory.fillDefaults().grab(true, true).span(2, 1).hint(60, 60)::applyTo);
      Runnable redraw = () -> show(workspace.state());
      controls.button(SWT.RADIO, "Panels", "Where the absorbers go", redraw).setSelection(true);
      bounces =
          controls.button(
              SWT.RADIO, "Bounces", "Each bounce of a reflection that is too loud", redraw);
      trial =
          controls.button(
              SWT.RADIO, "Trial", "The early parameters with the ticked surfaces treated", redraw);
      controls.copy(table);
      table.onSelect(row -> select(workspace, row));
    }

    private void select(Workspace workspace, int row) {
      WorkspaceState state = workspace.state();
      Advice advice = state.insight().advice();
      if (advice == null || trial.getSelection()) {
        return;
      }
      if (!bounces.getSelection()) {
        workspace.selectWall(advice.panels().get(row).wall());
      } else if (state.result() instanceof ReflectionMap) {
        workspace.select(advice.treatments().get(row).excess().reflection());
      }
    }

    void show(WorkspaceState state) {
      Advice advice = state.insight().advice();
      if (advice == null || !(state.result() instanceof RoomResult room)) {
        say(
            state.busy()
                ? List.of()
                : List.of(
                    state.result() instanceof Analysis
                        ? "Choose Whole room or Survey for the advice."
                        : "No advice."));
        table.explain("");
      } else if (trial.getSelection()) {
        say(advice.trialSummary());
        advice
            .trial()
            .map(TreatmentTables::trial)
            .ifPresentOrElse(
                table::show, () -> table.explain("Tick a surface under Surfaces to try it."));
      } else {
        say(findings(advice));
        if (advice.panels().isEmpty()) {
          table.explain("No panel is proposed.");
        } else {
          table.show(
              bounces.getSelection()
                  ? TreatmentTables.bounces(advice, room)
                  : TreatmentTables.panels(advice, room.walls()));
        }
      }
    }

    /** The panels' places stand here too, since a narrow table has no room for them. */
    private static List<String> findings(Advice advice) {
      List<Panel> panels = advice.panels();
      return Stream.of(
              advice.verdicts().stream().map(Verdict::text),
              IntStream.range(0, panels.size())
                  .mapToObj(
                      i ->
                          "The middle of P"
                              + (i + 1)
                              + ": "
                              + panels.get(i).tapes().stream()
                                  .map(Tape::words)
                                  .collect(Collectors.joining(", "))
                              + "."),
              Stream.of(advice.sizing()).filter(any -> !panels.isEmpty()))
          .flatMap(Function.identity())
          .toList();
    }

    private void say(List<String> sentences) {
      String text = String.join("\n", sentences);
      if (!text.equals(verdict.getText())) {
        verdict.setText(text);
      }
    }
  }
}
