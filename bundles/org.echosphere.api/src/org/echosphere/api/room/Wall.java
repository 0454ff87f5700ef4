package org.echosphere.api.room;

import java.util.Optional;
import org.echosphere.api.Details;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * A reflecting plane.
 *
 * @param normal from the microphone toward the wall
 * @param distanceMetres from the microphone
 * @param details what else is known, as {@link #confidence} gives it
 */
public record Wall(Direction normal, double distanceMetres, Details details) {
  private static final Details.Key<Double> CONFIDENCE =
      new Details.Key<>("confidence", Double.class);

  /** A wall with no details. */
  public Wall(Direction normal, double distanceMetres) {
    this(normal, distanceMetres, Details.NONE);
  }

  /** The probability that this is a real surface. Provisional. */
  public Optional<Double> confidence() {
    return details.get(CONFIDENCE);
  }

  /** This wall with a confidence. Provisional. */
  public Wall withConfidence(double confidence) {
    return new Wall(normal, distanceMetres, details.with(CONFIDENCE, confidence));
  }

  /** How far a point lies beyond the wall; negative inside the room. */
  public double beyond(Vector3 point) {
    return point.x() * normal.x()
        + point.y() * normal.y()
        + point.z() * normal.z()
        - distanceMetres;
  }

  /** The mirror image of a point. */
  public Vector3 mirror(Vector3 point) {
    double step = 2 * beyond(point);
    return new Vector3(
        point.x() - step * normal.x(),
        point.y() - step * normal.y(),
        point.z() - step * normal.z());
  }

  /** The direction of a ray after it bounces. */
  public Direction mirror(Direction ray) {
    double step = 2 * ray.dot(normal);
    return new Direction(
        ray.x() - step * normal.x(), ray.y() - step * normal.y(), ray.z() - step * normal.z());
  }

  /** Where the line through two points meets the wall. */
  public Vector3 crossing(Vector3 from, Vector3 to) {
    return from.plus(to.minus(from).times(beyond(from) / (beyond(from) - beyond(to))));
  }
}
