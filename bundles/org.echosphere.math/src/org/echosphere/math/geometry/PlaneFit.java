package org.echosphere.math.geometry;

import java.util.Arrays;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/** The plane of least squares through some triangles, from the moments of their area. */
final class PlaneFit {
  private final Vector3 origin;
  private final double[] squares = new double[9];
  private Vector3 sum = Vector3.ZERO;
  private double area;

  /** A fit with no triangles yet. A near origin keeps the moments precise. */
  PlaneFit(Vector3 origin) {
    this.origin = origin;
  }

  void add(TriangleMesh mesh, int triangle) {
    double own = mesh.areaVector(triangle).length();
    Vector3 corners = Vector3.ZERO;
    for (int i = 0; i < 3; i++) {
      Vector3 corner = mesh.corner(triangle, i).minus(origin);
      addSquare(corner, own / 12);
      corners = corners.plus(corner);
    }
    addSquare(corners, own / 12);
    sum = sum.plus(corners.times(own / 3));
    area += own;
  }

  /** Adds the triangles of a fit with the same origin. */
  void add(PlaneFit other) {
    Arrays.setAll(squares, k -> squares[k] + other.squares[k]);
    sum = sum.plus(other.sum);
    area += other.area;
  }

  private void addSquare(Vector3 point, double weight) {
    double[] xyz = point.toArray();
    for (int k = 0; k < 9; k++) {
      squares[k] += weight * xyz[k / 3] * xyz[k % 3];
    }
  }

  double area() {
    return area;
  }

  /** The best plane, by inverse iteration from a normal near its own. */
  Plane plane(Direction near) {
    Vector3 a = spread(0);
    Vector3 b = spread(1);
    Vector3 c = spread(2);
    Direction normal = near;
    for (int step = 0; step < 3; step++) {
      Vector3 next =
          b.cross(c)
              .times(normal.x())
              .plus(c.cross(a).times(normal.y()))
              .plus(a.cross(b).times(normal.z()));
      normal = next.length() > 0 ? next.direction() : normal;
    }
    return Plane.through(centre(), normal);
  }

  /** The root mean square of the triangles' distance from a plane. */
  double deviation(Plane plane) {
    Vector3 normal = plane.normal().vector();
    double across =
        normal.dot(
            new Vector3(spread(0).dot(normal), spread(1).dot(normal), spread(2).dot(normal)));
    return Math.sqrt(Math.max(0, across) + Math.pow(plane.beyond(centre()), 2));
  }

  private Vector3 centre() {
    return origin.plus(sum.times(1 / area));
  }

  /** A row of the covariance. */
  private Vector3 spread(int row) {
    return new Vector3(squares[3 * row], squares[3 * row + 1], squares[3 * row + 2])
        .minus(sum.times(sum.toArray()[row] / area))
        .times(1 / area);
  }
}
