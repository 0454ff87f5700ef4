package org.echosphere.api.drawing;

import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/**
 * Where a result's axes lie in a drawing. Those of a map are the microphone's.
 *
 * @param turn from the result's axes to the drawing's
 */
public record Placement(Vector3 origin, Rotation turn) {
  /** The drawing's own axes. */
  public static final Placement SAME = new Placement(Vector3.ZERO, Rotation.NONE);

  /**
   * How far the result's front is turned counter-clockwise from the drawing's x axis, from 0 to
   * 360.
   */
  public double yawDeg() {
    return turn.front().azimuthDeg();
  }

  /** A point of the result in the drawing. */
  public Vector3 toDrawing(Vector3 point) {
    return origin.plus(turn.apply(point));
  }

  /** A point of the drawing in the result. */
  public Vector3 fromDrawing(Vector3 point) {
    return turnedBack(point.minus(origin));
  }

  /** A direction of the drawing in the result. */
  public Direction fromDrawing(Direction direction) {
    return turnedBack(direction.vector()).direction();
  }

  /** A plane of the drawing in the result. */
  public Plane fromDrawing(Plane plane) {
    return new Plane(fromDrawing(plane.normal()), -plane.beyond(origin));
  }

  private Vector3 turnedBack(Vector3 vector) {
    return new Vector3(
        vector.dot(turn.front().vector()),
        vector.dot(turn.left().vector()),
        vector.dot(turn.up().vector()));
  }
}
