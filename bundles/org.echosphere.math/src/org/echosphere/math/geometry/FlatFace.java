package org.echosphere.math.geometry;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.math.Vector3;

/** A flat face of any outline, which may have holes and lie in several pieces. */
public final class FlatFace {
  /** A face of more triangles is shown as its convex hull. */
  private static final int MOST_PIECES = 128;

  /** A triangle that stood across the plane has no more than this area in it. */
  private static final double LEAST_AREA = 1e-7;

  private final Plane plane;
  private final int part;
  private final Vector3 origin;
  private final Vector3 first;
  private final Vector3 second;

  /** Six coordinates along those two axes for each triangle, counter-clockwise. */
  private final double[] xy;

  private final TriangleGrid grid;
  private final double area;

  /** Some triangles of a mesh, laid into a plane. */
  FlatFace(Plane plane, int part, TriangleMesh mesh, List<Integer> triangles) {
    this.plane = plane;
    this.part = part;
    Vector3 normal = plane.normal().vector();
    origin =
        plane.foot(
            Vector3.mean(
                IntStream.range(0, 3)
                    .mapToObj(i -> mesh.corner(triangles.getFirst(), i))
                    .toList()));
    first = plane.normal().tangent(1).vector();
    second = plane.normal().tangent(0).vector();
    DoubleStream.Builder laid = DoubleStream.builder();
    double sum = 0;
    for (int triangle : triangles) {
      double facing = -mesh.areaVector(triangle).dot(normal);
      for (int i = 0; i < 3 && Math.abs(facing) > LEAST_AREA; i++) {
        Vector3 corner = mesh.corner(triangle, facing > 0 ? i : 2 - i).minus(origin);
        laid.add(corner.dot(first)).add(corner.dot(second));
      }
      sum += Math.abs(facing);
    }
    area = sum;
    xy = laid.build().toArray();
    grid = new TriangleGrid(xy);
  }

  /** Its plane. Either side may be the front. */
  public Plane plane() {
    return plane;
  }

  /** The number of the mesh's part that it belongs to. */
  public int part() {
    return part;
  }

  /** In square metres. */
  public double area() {
    return area;
  }

  /** A point well within it. */
  public Vector3 middle() {
    return origin;
  }

  /** The share of a small patch around a point of its plane that it covers: 0 or 1 with no blur. */
  public double cover(Vector3 point, double blurMetres) {
    double x = point.minus(origin).dot(first);
    double y = point.minus(origin).dot(second);
    if (!grid.isNear(x, y, blurMetres)) {
      return 0;
    }
    if (blurMetres == 0) {
      return inside(x, y);
    }
    double half = blurMetres / 2;
    return (4 * inside(x, y)
            + inside(x - blurMetres, y)
            + inside(x + blurMetres, y)
            + inside(x, y - blurMetres)
            + inside(x, y + blurMetres)
            + inside(x - half, y - half)
            + inside(x - half, y + half)
            + inside(x + half, y - half)
            + inside(x + half, y + half))
        / 12;
  }

  private double inside(double x, double y) {
    return grid.contains(x, y) ? 1 : 0;
  }

  /** Convex pieces to draw it by, counter-clockwise as seen from the front of its plane. */
  public List<Polygon> pieces() {
    List<Vector3> corners =
        IntStream.range(0, xy.length / 2)
            .mapToObj(i -> origin.plus(first.times(xy[2 * i])).plus(second.times(xy[2 * i + 1])))
            .toList();
    return corners.size() > 3 * MOST_PIECES
        ? List.of(Outline.hull(corners, plane))
        : IntStream.range(0, corners.size() / 3)
            .mapToObj(i -> new Polygon(corners.subList(3 * i, 3 * i + 3)))
            .toList();
  }
}
