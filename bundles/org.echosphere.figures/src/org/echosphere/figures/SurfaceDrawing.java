package org.echosphere.figures;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.report.Surface;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Outline;
import org.echosphere.math.geometry.Polygon;

/**
 * Draws the surfaces that were found, with their names. An edge that no other surface makes is
 * dashed.
 *
 * @param drawn the surfaces of the user's drawing, if there is one. What that lacks is then red
 */
record SurfaceDrawing(
    RoomShape shape, List<List<Vector3>> polygons, List<Wall> drawn, int selected) {
  private static final int EDGE = 0x8A98A5;
  private static final double DASH_PIXELS = 5;

  /** A face within this cosine of edge-on is a line, and is named beside that. */
  private static final double EDGE_ON = 0.1;

  /** More names would hide the room. */
  private static final int MOST_NAMES = 12;

  SurfaceDrawing(RoomShape shape, List<Wall> drawn, int selected) {
    this(shape, shape.faces(), drawn, selected);
  }

  /** All corners that are shown. */
  Stream<Vector3> corners() {
    return Stream.concat(
        polygons.stream().flatMap(List::stream),
        drawn.stream()
            .flatMap(wall -> pieces(wall).stream())
            .flatMap(piece -> piece.corners().stream()));
  }

  private static List<Polygon> pieces(Wall wall) {
    return wall.drawn().map(Wall.Drawn::pieces).orElse(List.of());
  }

  /** The drawing, cut open: a surface that has its back to the viewer is left out. */
  private void paintDrawn(Surface surface, Projection camera) {
    for (Wall wall : drawn) {
      double facing = wall.normal().dot(camera.eye());
      if (facing < EDGE_ON) {
        for (Polygon piece : facing < -EDGE_ON ? pieces(wall) : List.<Polygon>of()) {
          surface.fill(
              EDGE, 0.05 + 0.06 * Math.abs(wall.normal().z()), camera.project(piece.corners()));
        }
        Outline.edges(pieces(wall))
            .forEach(edge -> surface.line(EDGE, 0.6, camera.project(edge.from(), edge.to())));
      }
    }
  }

  void paint(Surface surface, Projection camera) {
    paintDrawn(surface, camera);
    for (int w = 0; w < polygons.size(); w++) {
      Wall wall = shape.walls().get(w);
      List<Vector3> face =
          !drawn.isEmpty() && wall.drawn().isPresent() && w != selected
              ? List.of()
              : polygons.get(w);
      boolean stressed =
          w == selected || wall.drawn().isEmpty() && (!wall.isBoundary() || !drawn.isEmpty());
      int colour = w == selected ? Palette.SELECTED : stressed ? Palette.RED : EDGE;
      if (!face.isEmpty() && (stressed || wall.normal().dot(camera.eye()) < 0)) {
        double opacity = stressed ? 0.18 : 0.08 + 0.08 * Math.abs(wall.normal().z());
        surface.fill(colour, opacity, camera.project(face));
      }
      for (int i = 0; i < face.size(); i++) {
        Vector3 from = face.get(i);
        Vector3 to = face.get((i + 1) % face.size());
        // Seen edge-on, the dashes of two edges would fall into each other's gaps.
        if (shape.isEdge(wall, from, to) || Math.abs(wall.normal().dot(camera.eye())) < EDGE_ON) {
          surface.line(colour, 1.3, camera.project(from, to));
        } else {
          dashed(surface, colour, camera.project(from, to));
        }
      }
    }
  }

  static void dashed(Surface surface, int colour, double[] ends) {
    double dx = ends[2] - ends[0];
    double dy = ends[3] - ends[1];
    int steps = Math.clamp(Math.round(Math.hypot(dx, dy) / DASH_PIXELS), 1, 400);
    for (int i = 0; i < steps; i += 2) {
      surface.line(
          colour,
          1,
          ends[0] + dx * i / steps,
          ends[1] + dy * i / steps,
          ends[0] + dx * (i + 1) / steps,
          ends[1] + dy * (i + 1) / steps);
    }
  }

  void paintNames(Surface surface, Projection camera, Labels labels) {
    List<Integer> named =
        IntStream.range(0, polygons.size())
            .boxed()
            .sorted(
                Comparator.comparingDouble(
                    w -> w == selected ? -2 : -shape.walls().get(w).earlyShare().orElse(0.0)))
            .limit(MOST_NAMES)
            .sorted()
            .toList();
    for (int w : named) {
      Wall wall = shape.walls().get(w);
      double facing = wall.normal().dot(camera.eye());
      // In a plan or a section, the boundaries before and behind the picture get no name.
      if (!polygons.get(w).isEmpty()
          && (!wall.isBoundary() || Math.abs(facing) < 0.97 || w == selected)) {
        Vector3 anchor = anchor(polygons.get(w), wall.normal(), camera);
        int colour = w == selected ? Palette.SELECTED : Palette.INK;
        name(
            surface,
            camera,
            wall.name().orElse("W" + (w + 1)),
            anchor,
            wall.normal(),
            colour,
            labels);
      }
    }
    List<Vector3> corners = polygons.stream().flatMap(List::stream).toList();
    for (RoomShape.Side side :
        corners.isEmpty() || !drawn.isEmpty() ? List.<RoomShape.Side>of() : shape.openSides()) {
      Direction way = side.toward(shape.headingDeg());
      Vector3 middle = Vector3.mean(corners);

      if (Math.abs(way.dot(camera.eye())) < 0.97) {
        Vector3 anchor = outermost(corners, middle, way);
        name(surface, camera, side.word() + ": open", anchor, way, Palette.MUTED, labels);
      }
    }
  }

  /** A face's middle; for one seen nearly edge-on, moved out past its corners. */
  private static Vector3 anchor(List<Vector3> face, Direction normal, Projection camera) {
    Vector3 middle = Vector3.mean(face);
    double facing = normal.dot(camera.eye());
    if (Math.abs(facing) >= 2 * EDGE_ON) {
      return middle;
    }
    Rotation view = camera.view();
    Direction axis =
        Math.abs(normal.dot(view.left())) > Math.abs(normal.dot(view.up()))
            ? view.left()
            : view.up();
    Direction out = normal.dot(axis) > 0 ? axis : axis.opposite();
    return outermost(face, middle, out);
  }

  /** A point moved in a direction as far as some corners reach. */
  private static Vector3 outermost(List<Vector3> corners, Vector3 from, Direction way) {
    DoubleStream reaches = corners.stream().mapToDouble(one -> one.minus(from).dot(way.vector()));
    return from.plus(way.times(reaches.max().orElse(0)));
  }

  private static void name(
      Surface surface,
      Projection camera,
      String name,
      Vector3 point,
      Direction outward,
      int colour,
      Labels labels) {
    String text = name.length() > 24 ? name.substring(0, 23) + "…" : name;
    double[] at = camera.project(point);
    double right = outward.dot(camera.view().left());
    double up = outward.dot(camera.view().up());
    boolean edgeOn = Math.abs(outward.dot(camera.eye())) < 2 * EDGE_ON;
    if (edgeOn && Math.abs(right) > Math.abs(up)) {
      surface.upwardText(text, colour, at[0] + Math.copySign(10, right), at[1]);
      return;
    }
    labels.write(text, colour, at[0], at[1] - (edgeOn ? Math.copySign(10, up) : 0));
  }
}
