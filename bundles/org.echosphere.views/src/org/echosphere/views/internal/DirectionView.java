package org.echosphere.views.internal;

import static java.util.Objects.requireNonNull;
import static org.echosphere.api.Text.format;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Setup;
import org.echosphere.figures.DirectionFigure;
import org.echosphere.figures.Photo;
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
@Component(service = AnalysisView.class)
public final class DirectionView extends BuiltInView {
  /** The view, as a service. */
  public DirectionView() {
    super(
        "directions",
        "Direction map",
        "The spatial spectrum, with estimates as O and the truth as X. Click or use the arrow keys"
            + " to select; D switches between DOA and DOR. Dragging turns the photo; without one,"
            + " or with the right button, it turns the map.",
        Region.MAP,
        0);
  }

  @Override
  public boolean suits(Result result) {
    return ViewControls.hasPaths(result);
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    return new Panel(parent, workspace)::show;
  }

  private static final class Panel {
    private final Workspace workspace;
    private final FigureCanvas canvas;
    private final ViewControls controls;
    private final ToolItem arrival;
    private final ToolItem radiation;
    private @Nullable DirectionFigure figure;
    private double centreDeg;

    /** Where a drag began, and how far it has turned the photo or the map. */
    private int pressedX;

    private double draggedDeg;
    private boolean turnsPhoto;

    Panel(Composite parent, Workspace workspace) {
      this.workspace = workspace;
      canvas = new FigureCanvas(parent);
      controls = new ViewControls(parent);
      arrival =
          controls.button(
              SWT.RADIO, "DOA", "Directions of arrival at the microphone", () -> choose(false));
      radiation =
          controls.button(
              SWT.RADIO, "DOR", "Directions of radiation from the loudspeaker", () -> choose(true));
      arrival.setSelection(true);
      controls.button(
          SWT.PUSH,
          "Centre",
          "Put the selected path in the middle, or else the front (C)",
          this::recentre);
      canvas.addListener(SWT.MouseDown, this::press);
      canvas.addListener(SWT.MouseMove, this::move);
      canvas.addListener(SWT.MouseUp, this::release);
      canvas.addListener(SWT.KeyDown, this::key);
    }

    private void press(Event event) {
      pressedX = event.x;
      turnsPhoto = event.button == 1 && figure != null && figure.photo() != null;
    }

    private void key(Event event) {
      if (event.keyCode == 'd') {
        choose(!radiation.getSelection());
      } else if (event.keyCode == 'c') {
        recentre();
      } else if (!ViewControls.step(workspace, event.keyCode, SWT.ARROW_RIGHT, SWT.ARROW_LEFT)) {
        ViewControls.step(workspace, event.keyCode, SWT.ARROW_DOWN, SWT.ARROW_UP);
      }
    }

    private void recentre() {
      WorkspaceState state = workspace.state();
      centreDeg =
          Optional.ofNullable(state.result())
              .filter(any -> state.selected() >= 0)
              .map(result -> result.reflections().get(state.selected()))
              .map(path -> radiation.getSelection() ? path.dor() : path.doa())
              .map(Direction::azimuthDeg)
              .orElse(0.0);
      show(state);
    }

    private void move(Event event) {
      if ((event.stateMask & SWT.BUTTON_MASK) != 0) {
        drag(event);
      }
      controls.say(under(event).map(this::describe).orElse(""));
    }

    private void drag(Event event) {
      DirectionFigure shown = figure;
      if (shown != null && (draggedDeg != 0 || Math.abs(event.x - pressedX) > 2)) {
        draggedDeg =
            (event.x - pressedX) * shown.degreesPerPixel(canvas.getSize().x, canvas.getSize().y);
        show(workspace.state());
      }
    }

    private void release(Event event) {
      drag(event);
      double turned = draggedDeg;
      Photo photo = workspace.state().insight().photo();
      draggedDeg = 0;
      if (turned == 0) {
        under(event)
            .ifPresent(
                direction -> workspace.select(requireNonNull(figure).reflectionNear(direction)));
      } else if (turnsPhoto && photo != null) {
        workspace.set(
            Keys.PHOTO_YAW.key(), Text.fixed(Math.IEEEremainder(photo.yawDeg() - turned, 360), 1));
      } else {
        centreDeg += turned;
      }
      show(workspace.state());
    }

    private void choose(boolean dor) {
      radiation.setSelection(dor);
      arrival.setSelection(!dor);
      show(workspace.state());
    }

    void show(WorkspaceState state) {
      Result result = state.result();
      Photo photo = state.insight().photo();
      boolean possible =
          !radiation.getSelection()
              || Optional.ofNullable(state.setup()).map(Setup::loudspeaker).isPresent();
      if (result == null || !ViewControls.hasPaths(result) || !possible) {
        figure = null;
        canvas.explain(
            !ViewControls.hasPaths(result)
                ? ViewControls.noPaths(state)
                : "Directions of radiation need a loudspeaker array.");
        return;
      }
      if (photo != null && turnsPhoto) {
        photo = new Photo(photo.pixels(), photo.yawDeg() - draggedDeg);
      }
      DirectionFigure shown =
          DirectionFigure.of(result, radiation.getSelection(), state.truth(), state.selected())
              .showing(state.insight().emphasis(), photo, centreDeg + (turnsPhoto ? 0 : draggedDeg))
              .with(radiation.getSelection() ? List.of() : ViewControls.panels(state));
      figure = shown;
      canvas.show(shown);
    }

    private Optional<Direction> under(Event event) {
      return Optional.ofNullable(figure)
          .flatMap(
              shown -> shown.directionAt(event.x, event.y, canvas.getSize().x, canvas.getSize().y));
    }

    private String describe(Direction direction) {
      double azimuth = direction.azimuthDeg();
      double elevation = direction.elevationDeg();
      Optional<Double> level =
          requireNonNull(figure).map().map(map -> map.levelDb(azimuth, elevation));
      return format("Azimuth %.0f°, elevation %.0f°", azimuth, elevation)
          + level.map(decibels -> format(", %.1f dB", decibels)).orElse("");
    }
  }
}
