package org.echosphere.math.geometry;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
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

  /** This polygon with every corner moved. */
  public Polygon moved(UnaryOperator<Vector3> change) {
    return new Polygon(corners.stream().map(change).toList());
  }

  /** The area. */
  public double area() {
    return areaVector().length();
  }

  Vector3 areaVector() {
    Vector3 sum = Vector3.ZERO;
    for (int i = 2; i < corners.size(); i++) {
      sum =
          sum.plus(
              corners
                  .get(i - 1)
                  .minus(corners.getFirst())
                  .cross(corners.get(i).minus(corners.getFirst())));
    }
    return sum.times(0.5);
  }

  /** The plane that it lies in. */
  public Plane plane() {
    return Plane.through(Vector3.mean(corners), areaVector().direction().opposite());
  }

  /** Whether every corner lies within a distance of its plane, and within all its edges. */
  public boolean isFlatAndConvex(double toleranceMetres) {
    Vector3 middle = Vector3.mean(corners);
    return corners.stream()
        .allMatch(
            corner ->
                Math.abs(plane().beyond(corner)) < toleranceMetres
                    && contains(corner.times(0.999).plus(middle.times(0.001))));
  }

  /** Whether a point of its plane lies within it. */
  public boolean contains(Vector3 point) {
    Vector3 front = areaVector();
    for (int i = 0; i < corners.size(); i++) {
      Vector3 corner = corners.get(i);
      if (corners.get((i + 1) % corners.size()).minus(corner).cross(point.minus(corner)).dot(front)
          < 0) {
        return false;
      }
    }
    return true;
  }
}
