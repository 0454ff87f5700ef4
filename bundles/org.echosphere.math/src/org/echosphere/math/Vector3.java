package org.echosphere.math;

import java.util.List;

/** A point or displacement; x is front, y left and z up. */
public record Vector3(double x, double y, double z) {
  /** The origin. */
  public static final Vector3 ZERO = new Vector3(0, 0, 0);

  /** The vector with the three given coordinates. */
  public static Vector3 of(double[] xyz) {
    return new Vector3(xyz[0], xyz[1], xyz[2]);
  }

  /** The sum. */
  public Vector3 plus(Vector3 other) {
    return new Vector3(x + other.x, y + other.y, z + other.z);
  }

  /** The difference. */
  public Vector3 minus(Vector3 other) {
    return new Vector3(x - other.x, y - other.y, z - other.z);
  }

  /** This vector scaled. */
  public Vector3 times(double factor) {
    return new Vector3(x * factor, y * factor, z * factor);
  }

  /** The scalar product. */
  public double dot(Vector3 other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** The vector product. */
  public Vector3 cross(Vector3 other) {
    return new Vector3(
        y * other.z - z * other.y, z * other.x - x * other.z, x * other.y - y * other.x);
  }

  /** The Euclidean length. */
  public double length() {
    return Math.sqrt(dot(this));
  }

  /** Where this vector points. It must not be zero. */
  public Direction direction() {
    return new Direction(x, y, z);
  }

  /** The coordinates as x, y, z. */
  public double[] toArray() {
    return new double[] {x, y, z};
  }

  /** The mean of some points; the origin if there are none. */
  public static Vector3 mean(List<Vector3> points) {
    return points.stream().reduce(ZERO, Vector3::plus).times(1.0 / Math.max(1, points.size()));
  }
}
