package org.echosphere.figures;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.Shoebox;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;

/** Cuts each wall's plane down to the face that the other walls leave of it. */
final class RoomShape {
  /**
   * Where a wall is missing, the room is closed this far beyond the furthest known point, in
   * metres.
   */
  private static final double MARGIN = 0.7;

  private RoomShape() {}

  /** The corners of each wall's face; empty for one that the others hide. */
  static List<List<Vector3>> faces(Geometry geometry) {
    List<Vector3> known = new ArrayList<>(List.of(Vector3.ZERO, geometry.source()));
    IntStream.range(0, geometry.walls().size())
        .forEach(wall -> known.add(geometry.route(List.of(wall)).get(1)));
    List<Wall> bounds = new ArrayList<>(geometry.walls());
    for (Wall side : new Shoebox(Vector3.ZERO, Vector3.ZERO, Vector3.ZERO).walls()) {
      if (geometry.walls().stream().noneMatch(wall -> wall.normal().dot(side.normal()) > 0.95)) {
        bounds.add(
            new Wall(
                side.normal(),
                MARGIN + known.stream().mapToDouble(side::beyond).max().orElseThrow()));
      }
    }
    double reach = 4 * bounds.stream().mapToDouble(wall -> Math.abs(wall.distanceMetres())).sum();
    return geometry.walls().stream()
        .map(
            wall -> {
              Vector3 foot = wall.normal().times(wall.distanceMetres());
              Vector3 a = wall.normal().tangent(0).times(reach);
              Vector3 b = wall.normal().tangent(1).times(reach);
              List<Vector3> face =
                  List.of(foot.plus(a), foot.plus(b), foot.minus(a), foot.minus(b));
              for (Wall other : bounds) {
                if (!other.equals(wall)) {
                  face = clip(face, other);
                }
              }
              return face;
            })
        .toList();
  }

  private static List<Vector3> clip(List<Vector3> face, Wall wall) {
    List<Vector3> inside = new ArrayList<>();
    for (int i = 0; i < face.size(); i++) {
      Vector3 corner = face.get(i);
      Vector3 next = face.get((i + 1) % face.size());
      if (wall.beyond(corner) <= 0) {
        inside.add(corner);
      }
      if (wall.beyond(corner) <= 0 != wall.beyond(next) <= 0) {
        inside.add(wall.crossing(corner, next));
      }
    }
    return inside;
  }
}
