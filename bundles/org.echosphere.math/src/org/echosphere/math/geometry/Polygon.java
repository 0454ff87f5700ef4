package org.echosphere.math.geometry;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.math.Vector3;

/**
 * A flat, convex polygon in space.
 *
 * @param corners counter-clockwise as seen from the front of its plane
 */
public record Polygon(List<Vector3> corners) {
  /** Copies the list. */
  public Polygon {
    corners = List.copyOf(corners);
  }

  /** A square on a plane, which reaches this far to each side of the foot of a point. */
  public static Polygon square(Plane plane, Vector3 around, double reach) {
    Vector3 foot = plane.foot(around);
    Vector3 a = plane.normal().tangent(0).times(reach);
    Vector3 b = plane.normal().tangent(1).times(reach);
    return new Polygon(
        List.of(
            foot.plus(a).plus(b),
            foot.plus(a).minus(b),
            foot.minus(a).minus(b),
            foot.minus(a).plus(b)));
  }

  /** The part in front of a plane (Sutherland and Hodgman 1974). */
  public Polygon clipped(Plane plane) {
    List<Vector3> inside = new ArrayList<>();
    for (int i = 0; i < corners.size(); i++) {
      Vector3 corner = corners.get(i);
      Vector3 next = corners.get((i + 1) % corners.size());
      if (plane.beyond(corner) <= 0) {
        inside.add(corner);
      }
      if (plane.beyond(corner) <= 0 != plane.beyond(next) <= 0) {
        inside.add(plane.crossing(corner, next));
      }
    }
    return new Polygon(inside);
  }

  /** The area. */
  public double area() {
    Vector3 sum = Vector3.ZERO;
    for (int i = 2; i < corners.size(); i++) {
      sum =
          sum.plus(
              corners
                  .get(i - 1)
                  .minus(corners.getFirst())
                  .cross(corners.get(i).minus(corners.getFirst())));
    }
    return sum.length() / 2;
  }
}
