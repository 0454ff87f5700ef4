package org.echosphere.math;

/** A unit vector. The constructor normalises its arguments. */
public record Direction(double x, double y, double z) {
  /** Along +x. */
  public static final Direction FRONT = new Direction(1, 0, 0);

  /** Along +z. */
  public static final Direction UP = new Direction(0, 0, 1);

  /** Scales to unit length; a zero or non-finite vector is refused. */
  public Direction {
    double square = x * x + y * y + z * z;
    if (!(Math.abs(square - 1) <= 2e-15)) {
      if (!(square > 0) || Double.isInfinite(square)) {
        throw new IllegalArgumentException("No direction: (" + x + ", " + y + ", " + z + ")");
      }
      double length = Math.sqrt(square);
      x /= length;
      y /= length;
      z /= length;
    }
  }

  /** From azimuth (counter-clockwise from x) and elevation (up from the horizon), in degrees. */
  public static Direction fromAzimuthElevation(double azimuthDeg, double elevationDeg) {
    double azimuth = Math.toRadians(azimuthDeg);
    double elevation = Math.toRadians(elevationDeg);
    return new Direction(
        Math.cos(elevation) * Math.cos(azimuth),
        Math.cos(elevation) * Math.sin(azimuth),
        Math.sin(elevation));
  }

  /** From azimuth and colatitude (down from the zenith), in degrees. */
  public static Direction fromAzimuthColatitude(double azimuthDeg, double colatitudeDeg) {
    return fromAzimuthElevation(azimuthDeg, 90 - colatitudeDeg);
  }

  /** The azimuth in degrees, at least 0 and below 360. */
  public double azimuthDeg() {
    return (Math.toDegrees(Math.atan2(y, x)) + 360) % 360;
  }

  /** The elevation in degrees, from -90 to 90. */
  public double elevationDeg() {
    return Math.toDegrees(Math.atan2(z, Math.hypot(x, y)));
  }

  /** The cosine of the angle to another direction. */
  public double dot(Direction other) {
    return x * other.x + y * other.y + z * other.z;
  }

  /** The great-circle angle to another direction, in degrees. */
  public double angleDeg(Direction other) {
    return Math.toDegrees(Math.atan2(vector().cross(other.vector()).length(), dot(other)));
  }

  /** The reverse direction. */
  public Direction opposite() {
    return new Direction(-x, -y, -z);
  }

  /** This direction as a vector of length 1. */
  public Vector3 vector() {
    return new Vector3(x, y, z);
  }

  /** The point at a distance along this direction. */
  public Vector3 times(double distance) {
    return new Vector3(x * distance, y * distance, z * distance);
  }

  /** One of two orthonormal tangents (axis 0 or 1). They are defined at the poles too. */
  public Direction tangent(int axis) {
    Direction first = Math.abs(z) < 0.9 ? new Direction(-y, x, 0) : new Direction(0, -z, y);
    return axis == 0
        ? first
        : new Direction(
            y * first.z - z * first.y, z * first.x - x * first.z, x * first.y - y * first.x);
  }

  /** The direction after small steps, in radians, along the two tangents. */
  public Direction moved(double first, double second) {
    return vector().plus(tangent(0).times(first)).plus(tangent(1).times(second)).direction();
  }
}
