package org.echosphere.views.internal;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.internal.Text.format;

import java.util.Optional;
import java.util.function.Consumer;
import org.echosphere.api.Descriptor;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.measurement.Setup;
import org.echosphere.figures.DirectionFigure;
import org.echosphere.math.Direction;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.FigureCanvas;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.SWT;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ToolItem;
import org.jspecify.annotations.Nullable;
import org.osgi.service.component.annotations.Component;

/** The spatial spectrum with the estimates and the truth. */
@Component
public final class DirectionView implements AnalysisView {
  @Override
  public Descriptor descriptor() {
    return Descriptor.of(
        "directions",
        "Direction map",
        "The spatial spectrum, with estimates as O and the truth as X. Click or use the arrow keys"
            + " to select; D switches between DOA and DOR.",
        "");
  }

  @Override
  public Region region() {
    return Region.MAP;
  }

  @Override
  public int rank() {
    return 0;
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    return new Panel(parent, workspace)::show;
  }

  private static final class Panel {
    private final Workspace workspace;
    private final FigureCanvas canvas;
    private final Controls controls;
    private final ToolItem arrival;
    private final ToolItem radiation;
    private @Nullable DirectionFigure figure;

    Panel(Composite parent, Workspace workspace) {
      this.workspace = workspace;
      canvas = new FigureCanvas(parent);
      controls = new Controls(parent);
      arrival =
          controls.button(
              SWT.RADIO, "DOA", "Directions of arrival at the microphone", () -> choose(false));
      radiation =
          controls.button(
              SWT.RADIO, "DOR", "Directions of radiation from the loudspeaker", () -> choose(true));
      arrival.setSelection(true);
      canvas.addListener(
          SWT.MouseMove, event -> controls.say(under(event).map(this::describe).orElse("")));
      canvas.addListener(
          SWT.MouseUp,
          event ->
              under(event)
                  .ifPresent(
                      direction ->
                          workspace.select(requireNonNull(figure).reflectionNear(direction))));
      canvas.addListener(
          SWT.KeyDown,
          event -> {
            if (event.keyCode == 'd') {
              choose(!radiation.getSelection());
            } else if (!Controls.step(workspace, event.keyCode, SWT.ARROW_RIGHT, SWT.ARROW_LEFT)) {
              Controls.step(workspace, event.keyCode, SWT.ARROW_DOWN, SWT.ARROW_UP);
            }
          });
    }

    private void choose(boolean dor) {
      radiation.setSelection(dor);
      arrival.setSelection(!dor);
      show(workspace.state());
    }

    void show(WorkspaceState state) {
      Result result = state.result();
      boolean possible =
          !radiation.getSelection()
              || Optional.ofNullable(state.setup()).map(Setup::loudspeaker).isPresent();
      DirectionFigure shown =
          result != null && possible
              ? DirectionFigure.of(
                  result, radiation.getSelection(), state.truth(), state.selected())
              : null;
      figure = shown;
      if (shown != null) {
        canvas.show(shown);
      } else {
        canvas.explain(
            result == null ? "No result." : "Directions of radiation need a loudspeaker array.");
      }
    }

    private Optional<Direction> under(Event event) {
      return Optional.ofNullable(figure)
          .flatMap(
              shown -> shown.directionAt(event.x, event.y, canvas.getSize().x, canvas.getSize().y));
    }

    private String describe(Direction direction) {
      return format(
              "Azimuth %.0f°, elevation %.0f°", direction.azimuthDeg(), direction.elevationDeg())
          + requireNonNull(figure)
              .map()
              .map(
                  map ->
                      format(
                          ", %.1f dB",
                          map.levelDb(direction.azimuthDeg(), direction.elevationDeg())))
              .orElse("");
    }
  }
}
