package org.echosphere.export.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.drawing.Placement;
import org.echosphere.api.report.Report;
import org.echosphere.api.room.DrawingFit;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.Wall;
import org.echosphere.api.treatment.Advice;
import org.echosphere.api.treatment.Panel;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Polygon;

/**
 * A surface as polygons for CAD, with y up as those programs have it: (x, z, -y). With a drawing
 * they lie where that has them.
 *
 * @param reflectionDb by octave
 * @param pieces convex, and counter-clockwise as seen from the room
 */
record MeshFace(
    String name, Wall.Kind kind, Map<Integer, Double> reflectionDb, List<List<Vector3>> pieces) {
  private static final double PANEL_METRES = 0.01;

  /**
   * A result's faces. Corners that meet have the very same coordinates, so that a closed room is
   * watertight.
   */
  static List<MeshFace> of(Result result) {
    if (!(result instanceof RoomResult room)) {
      return List.of();
    }
    List<List<Polygon>> polygons = room.shape().pieces();
    Placement placement = placement(room);
    List<Vector3> known = new ArrayList<>();
    List<MeshFace> faces = new ArrayList<>();
    for (int i = 0; i < polygons.size(); i++) {
      Wall wall = room.walls().get(i);
      List<List<Vector3>> pieces =
          polygons.get(i).stream()
              .map(
                  piece ->
                      piece.corners().stream()
                          .map(placement::toDrawing)
                          .map(corner -> welded(yUp(corner), known))
                          .distinct()
                          .toList())
              .filter(corners -> corners.size() > 2)
              .toList();
      if (!pieces.isEmpty()) {
        faces.add(
            new MeshFace(
                wall.name().orElse("W" + (i + 1)),
                wall.kind(),
                wall.reflectance()
                    .map(measured -> measured.levels().levelsDb())
                    .orElseGet(TreeMap::new),
                pieces));
      }
    }
    return faces;
  }

  /**
   * A report's faces, and then its panels. Those lie a little before their surfaces, so that a
   * viewer shows them.
   */
  static List<MeshFace> of(Report report) {
    List<MeshFace> faces = new ArrayList<>(of(report.result()));
    List<Panel> panels = report.advice().map(Advice::panels).orElse(List.of());
    for (int i = 0; i < panels.size(); i++) {
      List<Vector3> corners = panels.get(i).corners();
      Vector3 inward =
          corners
              .get(1)
              .minus(corners.get(0))
              .cross(corners.get(2).minus(corners.get(1)))
              .direction()
              .times(PANEL_METRES);
      Placement placement = placement((RoomResult) report.result());
      faces.add(
          new MeshFace(
              "panel P" + (i + 1),
              Wall.Kind.OBJECT,
              Map.of(),
              List.of(
                  corners.stream()
                      .map(corner -> yUp(placement.toDrawing(corner.plus(inward))))
                      .toList())));
    }
    return faces;
  }

  private static Placement placement(RoomResult room) {
    return room.drawing().map(DrawingFit::placement).orElse(Placement.SAME);
  }

  private static Vector3 yUp(Vector3 point) {
    return new Vector3(point.x(), point.z(), -point.y());
  }

  private static Vector3 welded(Vector3 corner, List<Vector3> known) {
    known.add(corner);
    return known.stream()
        .filter(other -> other.minus(corner).length() < 1e-4)
        .findFirst()
        .orElseThrow();
  }

  static Optional<String> refusal(Result result) {
    return of(result).isEmpty()
        ? Optional.of("The result has no surfaces. A map or a survey finds them.")
        : Optional.empty();
  }
}
