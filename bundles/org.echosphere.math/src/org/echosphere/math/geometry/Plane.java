package org.echosphere.math.geometry;

import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * A plane with a front and a back. Its front is the side of the room.
 *
 * @param normal from the front toward the back
 * @param distanceMetres from the origin, along the normal
 */
public record Plane(Direction normal, double distanceMetres) {
  /** The plane through a point. */
  public static Plane through(Vector3 point, Direction normal) {
    return new Plane(normal, point.dot(normal.vector()));
  }

  /** How far a point lies behind the plane; negative in front of it. */
  public double beyond(Vector3 point) {
    return point.x() * normal.x()
        + point.y() * normal.y()
        + point.z() * normal.z()
        - distanceMetres;
  }

  /** The point of the plane that is nearest to a point. */
  public Vector3 foot(Vector3 point) {
    return point.minus(normal.times(beyond(point)));
  }

  /** The mirror image of a point. */
  public Vector3 mirror(Vector3 point) {
    double twice = 2 * beyond(point);
    return new Vector3(
        point.x() - twice * normal.x(),
        point.y() - twice * normal.y(),
        point.z() - twice * normal.z());
  }

  /** The direction of a ray after it bounces. */
  public Direction mirror(Direction ray) {
    double twice = 2 * ray.dot(normal);
    return new Direction(
        ray.x() - twice * normal.x(), ray.y() - twice * normal.y(), ray.z() - twice * normal.z());
  }

  /** Where the line through two points meets the plane. */
  public Vector3 crossing(Vector3 from, Vector3 to) {
    double depth = beyond(from);
    double share = depth / (depth - beyond(to));
    return new Vector3(
        from.x() + share * (to.x() - from.x()),
        from.y() + share * (to.y() - from.y()),
        from.z() + share * (to.z() - from.z()));
  }

  /** How far a ray runs to the plane; infinite unless it heads toward the back. */
  public double reach(Vector3 from, Direction heading) {
    double toward = normal.dot(heading);
    return toward > 1e-6 ? -beyond(from) / toward : Double.POSITIVE_INFINITY;
  }

  /** The same plane, given from another origin. */
  public Plane seenFrom(Vector3 origin) {
    return new Plane(normal, -beyond(origin));
  }

  /** The plane in which a point in front of it has some image. */
  public static Plane bisecting(Vector3 point, Vector3 image) {
    return through(point.plus(image).times(0.5), image.minus(point).direction());
  }

  /** The same plane with its front and its back swapped. */
  public Plane reversed() {
    return new Plane(normal.opposite(), -distanceMetres);
  }
}
