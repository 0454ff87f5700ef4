package org.echosphere.api.room;

import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * A reflecting plane.
 *
 * @param normal from the microphone toward the wall
 * @param distanceMetres from the microphone
 */
public record Wall(Direction normal, double distanceMetres) {
  /** How far a point lies beyond the wall; negative inside the room. */
  public double beyond(Vector3 point) {
    return point.dot(normal.vector()) - distanceMetres;
  }

  /** The mirror image of a point. */
  public Vector3 mirror(Vector3 point) {
    return point.minus(normal.times(2 * beyond(point)));
  }

  /** The direction of a ray after it bounces. */
  public Direction mirror(Direction ray) {
    return ray.vector().minus(normal.times(2 * ray.dot(normal))).direction();
  }

  /** Where the line through two points meets the wall. */
  public Vector3 crossing(Vector3 from, Vector3 to) {
    return from.plus(to.minus(from).times(beyond(from) / (beyond(from) - beyond(to))));
  }
}
