package org.echosphere.math;

/** A rotation, given by where it takes the x, y and z axes. */
public record Rotation(Direction front, Direction left, Direction up) {
  /** No rotation. */
  public static final Rotation NONE = fromViewAndUp(Direction.FRONT, Direction.UP);

  /** Takes x to {@code view}, and z as near to {@code up} as it can. They must not be parallel. */
  public static Rotation fromViewAndUp(Direction view, Direction up) {
    Direction left = up.vector().cross(view.vector()).direction();
    return new Rotation(view, left, view.vector().cross(left.vector()).direction());
  }

  /** Rolls the left side up, then pitches the front up, then yaws the front to the left. */
  public static Rotation fromYawPitchRoll(double yawDeg, double pitchDeg, double rollDeg) {
    Rotation level =
        fromViewAndUp(
            Direction.fromAzimuthElevation(yawDeg, pitchDeg),
            Direction.fromAzimuthElevation(yawDeg, pitchDeg + 90));
    return fromViewAndUp(
        level.front, level.apply(Direction.fromAzimuthElevation(90, 90 + rollDeg)));
  }

  /** The rotated vector. */
  public Vector3 apply(Vector3 vector) {
    return front.times(vector.x()).plus(left.times(vector.y())).plus(up.times(vector.z()));
  }

  /** The rotated direction. */
  public Direction apply(Direction direction) {
    return apply(direction.vector()).direction();
  }

  /** The rotation that undoes this one. */
  public Rotation inverse() {
    return fromViewAndUp(
        new Direction(front.x(), left.x(), up.x()), new Direction(front.z(), left.z(), up.z()));
  }

  /** Whether no axis moves by more than a millionth of a degree. */
  public boolean isNone() {
    return front.angleDeg(Direction.FRONT) < 1e-6 && up.angleDeg(Direction.UP) < 1e-6;
  }
}
