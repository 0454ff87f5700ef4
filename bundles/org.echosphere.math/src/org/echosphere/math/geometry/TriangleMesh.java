package org.echosphere.math.geometry;

import java.util.function.UnaryOperator;
import org.echosphere.math.Vector3;

/**
 * Triangles as a file gives them, in any sense of rotation.
 *
 * @param coordinates x, y and z of each vertex
 * @param corners three vertices for each triangle
 * @param parts for each triangle, the number of the part that it belongs to
 */
public record TriangleMesh(double[] coordinates, int[] corners, int[] parts) {

  /** How many triangles there are. */
  public int size() {
    return parts.length;
  }

  /** One of a triangle's three corners. */
  public Vector3 corner(int triangle, int index) {
    int at = 3 * corners[3 * triangle + index];
    return new Vector3(coordinates[at], coordinates[at + 1], coordinates[at + 2]);
  }

  /** Square to a triangle, and as long as its area. */
  public Vector3 areaVector(int triangle) {
    Vector3 first = corner(triangle, 0);
    return corner(triangle, 1).minus(first).cross(corner(triangle, 2).minus(first)).times(0.5);
  }

  /** The box around all triangles. */
  public Bounds bounds() {
    Bounds bounds = Bounds.EMPTY;
    for (int i = 0; i < corners.length; i++) {
      bounds = bounds.with(corner(i / 3, i % 3));
    }
    return bounds;
  }

  /** This mesh with every vertex moved. */
  public TriangleMesh moved(UnaryOperator<Vector3> change) {
    double[] moved = new double[coordinates.length];
    for (int at = 0; at < moved.length; at += 3) {
      System.arraycopy(
          change
              .apply(new Vector3(coordinates[at], coordinates[at + 1], coordinates[at + 2]))
              .toArray(),
          0,
          moved,
          at,
          3);
    }
    return new TriangleMesh(moved, corners, parts);
  }
}
