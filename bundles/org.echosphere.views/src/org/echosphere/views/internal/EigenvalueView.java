package org.echosphere.views.internal;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.figures.Charts;
import org.echosphere.figures.Palette;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Control;
import org.osgi.service.component.annotations.Component;

/** The eigenvalues, with the split between signal and noise that a click moves. */
@Component(service = AnalysisView.class)
public final class EigenvalueView extends BuiltInView {
  /** The view, as a service. */
  public EigenvalueView() {
    super(
        "eigenvalues",
        "Eigenvalues",
        "Click after the last signal eigenvalue, or use the arrow keys, to set the count",
        Region.DETAIL,
        0);
  }

  @Override
  public boolean suits(Result result) {
    return result instanceof Analysis;
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    ChartPanel panel = new ChartPanel(parent);
    ViewControls controls = new ViewControls(parent);
    Runnable auto = () -> workspace.set(Keys.COUNT.key(), "");
    controls.button(SWT.PUSH, "Auto", "Let the counter choose the split (Home)", auto);
    IntConsumer split =
        count -> {
          if (workspace.state().result() instanceof Analysis analysis) {
            int most = analysis.eigenvaluesDb().size() - 1;
            workspace.set(Keys.COUNT.key(), String.valueOf(Math.clamp(count, 1, most)));
          }
        };
    Control plot = panel.plot();
    plot.addListener(
        SWT.MouseUp, event -> split.accept((int) Math.floor(panel.horizontalAt(event.x) + 0.25)));
    plot.addListener(
        SWT.KeyDown,
        event -> {
          if (event.keyCode == SWT.HOME) {
            auto.run();
          } else if (event.keyCode == SWT.ARROW_RIGHT || event.keyCode == SWT.ARROW_LEFT) {
            split.accept(count(workspace.state()) + (event.keyCode == SWT.ARROW_RIGHT ? 1 : -1));
          }
        });
    panel.overlay(
        surface -> {
          double x = panel.across(count(workspace.state()) + 0.5);
          surface.line(Palette.GREEN, 2, x, 0, x, surface.height());
        });
    return state -> {
      if (state.result() instanceof Analysis analysis) {
        panel.show(Charts.eigenvalues(analysis));
        controls.say(
            count(state) + " taken as signal; the counter finds " + analysis.signalCount());
      } else {
        panel.explain(
            state.result() == null ? "No result." : "Choose One window for the eigenvalues.");
        controls.say("");
      }
    };
  }

  private static int count(WorkspaceState state) {
    return Optional.ofNullable(state.result())
        .flatMap(result -> result.settings().get(Keys.COUNT.key()))
        .map(Integer::parseInt)
        .orElse(0);
  }
}
