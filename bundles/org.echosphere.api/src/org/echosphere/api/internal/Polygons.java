package org.echosphere.api.internal;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;

/** Convex polygons in space, as lists of corners. */
public final class Polygons {
  private Polygons() {}

  /**
   * A square on a wall, around the foot of a point. Its corners run counter-clockwise as seen from
   * the room.
   */
  public static List<Vector3> square(Wall wall, Vector3 around, double reach) {
    Vector3 foot = around.minus(wall.normal().times(wall.beyond(around)));
    Vector3 a = wall.normal().tangent(0).times(reach);
    Vector3 b = wall.normal().tangent(1).times(reach);
    return List.of(
        foot.plus(a).plus(b), foot.plus(a).minus(b), foot.minus(a).minus(b), foot.minus(a).plus(b));
  }

  /** The part of a polygon that is not beyond any of some walls. */
  public static List<Vector3> clipped(List<Vector3> polygon, List<Wall> walls) {
    List<Vector3> left = polygon;
    for (Wall wall : walls) {
      List<Vector3> inside = new ArrayList<>();
      for (int i = 0; i < left.size(); i++) {
        Vector3 corner = left.get(i);
        Vector3 next = left.get((i + 1) % left.size());
        if (wall.beyond(corner) <= 0) {
          inside.add(corner);
        }
        if (wall.beyond(corner) <= 0 != wall.beyond(next) <= 0) {
          inside.add(wall.crossing(corner, next));
        }
      }
      left = inside;
    }
    return List.copyOf(left);
  }

  /** The area. */
  public static double area(List<Vector3> polygon) {
    Vector3 sum = Vector3.ZERO;
    for (int i = 2; i < polygon.size(); i++) {
      sum =
          sum.plus(
              polygon
                  .get(i - 1)
                  .minus(polygon.getFirst())
                  .cross(polygon.get(i).minus(polygon.getFirst())));
    }
    return sum.length() / 2;
  }
}
