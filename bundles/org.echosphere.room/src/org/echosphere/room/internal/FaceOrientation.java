package org.echosphere.room.internal;

import java.util.List;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.geometry.Plane;

/**
 * The density of a face's normal per steradian, for each way in which faces are built. A pitched
 * face is tilted about one of the room's level axes.
 */
record FaceOrientation(double level, double upright, double pitched, double other) {
  /** This share of the faces is built true, within this angle. The others are splayed or lean. */
  private static final double TRUE_SHARE = 0.7;

  private static final double TRUE = Math.toRadians(0.7);

  /** How far those are from parallel or square, and the share that follows no such rule. */
  private static final double SPLAY = Math.toRadians(6);

  private static final double OBLIQUE = 0.08;

  /** The sine of the angle from which two faces are no longer square. */
  private static final double NOT_SQUARE = Math.sin(Math.toRadians(15));

  /**
   * The densities at a normal, among some other faces.
   *
   * @param variance of the normal along each axis, in square radians
   */
  static FaceOrientation of(Direction normal, double variance, List<Plane> others) {
    double elevation = Math.asin(normal.z());
    double fromLevel = Math.PI / 2 - Math.abs(elevation);
    double exact = TRUE * TRUE + variance;
    double leaning = WallPrior.TILT * WallPrior.TILT + variance;
    double heading = heading(normal, variance, others);
    // Most pitched faces are roofs, reflectors and rakes, which lie more than they stand.
    double lying = 0.1 + 1.8 * normal.z() * normal.z();
    return new FaceOrientation(
        mixed(
                Gaussian.density(fromLevel, exact) * Gaussian.density(0, exact),
                Gaussian.density(fromLevel, leaning) * Gaussian.density(0, leaning))
            / 2,
        heading * mixed(Gaussian.density(elevation, exact), Gaussian.density(elevation, leaning)),
        heading * lying / Math.PI / Math.max(0.2, Math.cos(elevation)),
        1 / (4 * Math.PI));
  }

  private static double mixed(double ifTrue, double otherwise) {
    return TRUE_SHARE * ifTrue + (1 - TRUE_SHARE) * otherwise;
  }

  /** The density of an azimuth, which tends to be square with the upright faces. */
  private static double heading(Direction normal, double variance, List<Plane> others) {
    double any = 1 / (2 * Math.PI);
    double sum = 0;
    int count = 0;
    for (Plane wall : others) {
      if (!WallPrior.isLying(wall)) {
        Direction other = wall.normal();
        double sine = Math.abs(normal.x() * other.y() - normal.y() * other.x());
        double cosine = Math.abs(normal.x() * other.x() + normal.y() * other.y());
        double off = Math.atan2(Math.min(sine, cosine), Math.max(sine, cosine));
        double square =
            mixed(
                Gaussian.density(off, TRUE * TRUE + 2 * variance),
                Gaussian.density(off, SPLAY * SPLAY + variance));
        sum += (1 - OBLIQUE) * square / 4 + OBLIQUE * any;
        count++;
      }
    }
    return count == 0 ? any : sum / count;
  }

  /** Whether two faces are about square, so that sound may meet them in either order. */
  static boolean areSquare(Direction one, Direction other) {
    return Math.abs(one.dot(other)) < NOT_SQUARE;
  }

  /** Whether a face stands, but is far from square with the upright ones among some. */
  static boolean standsAskew(Direction normal, List<Plane> others) {
    Direction square = nearestSquare(normal, others);
    return square.z() == 0 && Math.toRadians(square.angleDeg(normal)) > 2 * SPLAY;
  }

  /** The nearest normal that is level, or upright and square with one of some faces. */
  static Direction nearestSquare(Direction normal, List<Plane> others) {
    Direction nearest = normal.z() > 0 ? Direction.UP : Direction.UP.opposite();
    for (Plane wall : others) {
      Direction other = wall.normal();
      if (areSquare(other, Direction.UP)) {
        for (Direction axis :
            List.of(
                new Direction(other.x(), other.y(), 0), new Direction(-other.y(), other.x(), 0))) {
          double cosine = axis.dot(normal);
          if (Math.abs(cosine) > nearest.dot(normal)) {
            nearest = cosine > 0 ? axis : axis.opposite();
          }
        }
      }
    }
    return nearest;
  }

  /** The sum of the densities, each times a count of faces. */
  double times(FaceOrientation counts) {
    return counts.level * level
        + counts.upright * upright
        + counts.pitched * pitched
        + counts.other * other;
  }
}
