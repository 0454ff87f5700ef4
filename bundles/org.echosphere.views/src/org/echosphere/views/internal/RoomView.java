package org.echosphere.views.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import org.echosphere.api.InputException;
import org.echosphere.api.Settings;
import org.echosphere.api.Text;
import org.echosphere.api.analysis.Analysis;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.engine.Study;
import org.echosphere.api.report.Figure;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.room.RoomResult;
import org.echosphere.figures.DrawingPlan;
import org.echosphere.figures.RoomFigure;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.ui.AnalysisView;
import org.echosphere.ui.FigureCanvas;
import org.echosphere.ui.Workspace;
import org.echosphere.ui.WorkspaceState;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.widgets.Composite;
import org.eclipse.swt.widgets.Event;
import org.eclipse.swt.widgets.ToolItem;
import org.osgi.service.component.annotations.Component;

/** The rays, paths and walls in three dimensions. */
@Component(service = AnalysisView.class)
public final class RoomView extends BuiltInView {
  private static final double DEGREES_PER_PIXEL = 0.5;
  private static final int DEGREES_PER_KEY = 10;

  /** The view, as a service. */
  public RoomView() {
    super(
        "room",
        "Room",
        "Drag or use the arrow keys to turn; the wheel or + and - zoom. Click a path's last bounce,"
            + " or press N and P, to select.",
        Region.DETAIL,
        1);
  }

  @Override
  public boolean suits(Result result) {
    return !(result instanceof RoomParameters);
  }

  @Override
  public Consumer<WorkspaceState> create(Composite parent, Workspace workspace) {
    return new Panel(parent, workspace)::show;
  }

  private static final class Panel {
    private final Workspace workspace;
    private final FigureCanvas canvas;
    private final ViewControls controls;
    private final ToolItem panels;
    private final ToolItem placing;
    private Optional<DrawingPlan> plan = Optional.empty();
    private Direction eye = RoomFigure.USUAL_EYE;
    private double zoom = 1;
    private Point pressed = new Point(0, 0);
    private Point last = pressed;

    Panel(Composite parent, Workspace workspace) {
      this.workspace = workspace;
      canvas = new FigureCanvas(parent);
      controls = new ViewControls(parent);
      controls.button(SWT.PUSH, "3D", "The usual view (Home)", () -> look(RoomFigure.USUAL_EYE, 1));
      controls.button(SWT.PUSH, "Plan", "From above", () -> look(RoomFigure.PLAN, 1));
      controls.button(
          SWT.PUSH,
          "Side",
          "The long section, from the right",
          () -> look(RoomFigure.LONG_SECTION, 1));
      controls.button(
          SWT.PUSH,
          "Back",
          "The cross section, from behind",
          () -> look(RoomFigure.CROSS_SECTION, 1));
      panels =
          controls.button(
              SWT.CHECK,
              "Panels",
              "Show the absorbers that Treatment proposes",
              () -> show(workspace.state()));
      panels.setSelection(true);
      placing =
          controls.button(
              SWT.CHECK,
              "Place microphone",
              "Show the drawing from above, and click where the microphone stood",
              () -> show(workspace.state()));
      canvas.addListener(SWT.MouseDown, this::press);
      canvas.addListener(SWT.MouseMove, this::move);
      canvas.addListener(SWT.MouseUp, this::release);
      canvas.addListener(
          SWT.MouseWheel, event -> look(eye, zoom * Math.pow(1.15, Math.signum(event.count))));
      canvas.addListener(SWT.KeyDown, this::key);
    }

    private void press(Event event) {
      pressed = new Point(event.x, event.y);
      last = pressed;
    }

    private void move(Event event) {
      if ((event.stateMask & SWT.BUTTON1) != 0) {
        turn(DEGREES_PER_PIXEL * (last.x - event.x), DEGREES_PER_PIXEL * (event.y - last.y));
      }
      last = new Point(event.x, event.y);
    }

    private void release(Event event) {
      if (Math.hypot(event.x - pressed.x, event.y - pressed.y) < 3) {
        Point size = canvas.getSize();
        if (plan.isPresent()) {
          Vector3 place = plan.get().placeAt(event.x, event.y, size.x, size.y);
          placing.setSelection(false);
          workspace.set(
              Keys.MIC_AT.key(),
              Arrays.stream(place.toArray())
                  .mapToObj(metres -> Text.fixed(metres, 2))
                  .collect(Collectors.joining(", ")));
          show(workspace.state());
          return;
        }
        figure(workspace.state())
            .map(figure -> figure.reflectionAt(event.x, event.y, size.x, size.y))
            .ifPresent(workspace::select);
      }
    }

    private void key(Event event) {
      switch (event.keyCode) {
        case SWT.ARROW_LEFT -> turn(DEGREES_PER_KEY, 0);
        case SWT.ARROW_RIGHT -> turn(-DEGREES_PER_KEY, 0);
        case SWT.ARROW_UP -> turn(0, -DEGREES_PER_KEY);
        case SWT.ARROW_DOWN -> turn(0, DEGREES_PER_KEY);
        case SWT.HOME -> look(RoomFigure.USUAL_EYE, 1);
        default -> {
          if (!ViewControls.step(workspace, event.keyCode, 'n', 'p')) {
            look(
                eye,
                zoom * (event.character == '+' ? 1.15 : event.character == '-' ? 1 / 1.15 : 1));
          }
        }
      }
    }

    private void turn(double azimuth, double elevation) {
      look(
          Direction.fromAzimuthElevation(
              eye.azimuthDeg() + azimuth, Math.clamp(eye.elevationDeg() + elevation, -89.9, 89.9)),
          zoom);
    }

    private void look(Direction from, double magnified) {
      eye = from;
      zoom = Math.clamp(magnified, 0.3, 8);
      show(workspace.state());
    }

    private Optional<RoomFigure> figure(WorkspaceState state) {
      return Optional.ofNullable(state.result())
          .filter(result -> !(result instanceof RoomParameters))
          .map(
              result ->
                  new RoomFigure(result, eye, zoom, state.insight().emphasis())
                      .with(panels.getSelection() ? ViewControls.panels(state) : List.of()));
    }

    /** The engine keeps the drawing that the map has read, so this is quick once no work runs. */
    private Optional<DrawingPlan> plan(Settings settings) {
      try {
        return workspace.engine().site(settings).map(DrawingPlan::new);
      } catch (InputException shownAsTheError) {
        return Optional.empty();
      }
    }

    void show(WorkspaceState state) {
      Settings settings =
          Optional.ofNullable(state.study()).map(Study::settings).orElse(Settings.NONE);
      placing.setEnabled(settings.has(Keys.MODEL));
      plan = !placing.getSelection() ? Optional.empty() : state.busy() ? plan : plan(settings);
      plan.<Figure>map(Figure.class::cast)
          .or(() -> figure(state))
          .ifPresentOrElse(canvas::show, () -> canvas.explain(ViewControls.noPaths(state)));
      controls.say(
          state.result() instanceof RoomResult room
              ? room.walls().size() + " surfaces"
              : state.result() instanceof Analysis ? "Whole room has walls" : "");
    }
  }
}
