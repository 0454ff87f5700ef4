package org.echosphere.figures;

import java.util.List;
import org.echosphere.api.drawing.Site;
import org.echosphere.api.report.Figure;
import org.echosphere.api.report.Surface;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Bounds;
import org.echosphere.math.geometry.FaceSet;
import org.echosphere.math.geometry.Outline;

/** A drawing from above, in its own axes, on which the microphone's rough place can be picked. */
public record DrawingPlan(Site site) implements Figure {
  /** A microphone stands about this high above what lies under it. */
  private static final double STAND_METRES = 1.3;

  private static final int MOST_FACES = 500;

  @Override
  public String id() {
    return "drawing";
  }

  @Override
  public String title() {
    return "Drawing";
  }

  @Override
  public void paint(Surface surface) {
    Projection camera = camera(surface.width(), surface.height());
    FaceSet faces = site.drawing().faces();
    for (int side = 0; side < Math.min(faces.sides(), 2 * MOST_FACES); side += 2) {
      boolean upright = Math.abs(faces.plane(side).normal().z()) < 0.3;
      for (Outline.Edge edge : Outline.edges(faces.pieces(side))) {
        surface.line(
            upright ? Palette.INK : Palette.FAINT,
            upright ? 1.3 : 0.6,
            camera.project(edge.from(), edge.to()));
      }
    }
    site.microphone()
        .map(camera::project)
        .ifPresent(point -> PlotArea.dot(surface, Palette.SELECTED, point[0], point[1], 5));
    surface.text(
        "Click where the microphone stood. x is to the right, and y upward.",
        Palette.MUTED,
        8,
        10,
        0);
  }

  /** The place at a pixel, at a stand's height above the lowest surface there. */
  public Vector3 placeAt(double x, double y, double width, double height) {
    Projection camera = camera(width, height);
    Bounds bounds = site.drawing().bounds();
    double[] middle = camera.project(bounds.middle());
    Vector3 below =
        new Vector3(
            bounds.middle().x() + (x - middle[0]) / camera.scale(),
            bounds.middle().y() - (y - middle[1]) / camera.scale(),
            bounds.low().z() - 1);
    FaceSet faces = site.drawing().faces();
    Vector3 ground =
        faces
            .cast(below, Direction.UP, 1 + bounds.size().z() - STAND_METRES)
            .map(FaceSet.Hit::point)
            .orElse(below.plus(Direction.UP.vector()));
    return ground.plus(Direction.UP.times(STAND_METRES));
  }

  private Projection camera(double width, double height) {
    Bounds bounds = site.drawing().bounds();
    return Projection.fitting(
        List.of(bounds.low(), bounds.high()),
        RoomFigure.PLAN,
        1,
        new PlotArea(16, 28, Math.max(20, width - 32), Math.max(20, height - 44)));
  }
}
