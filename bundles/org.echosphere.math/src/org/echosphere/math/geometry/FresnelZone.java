package org.echosphere.math.geometry;

import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * The ellipse on a mirror within which a detour is under half a wavelength: the plane's cut through
 * the spheroid whose foci are the source's image and the receiver.
 *
 * @param major along the plane of incidence
 * @param lengthMetres and width, the whole axes
 */
public record FresnelZone(
    Vector3 centre, Direction major, Direction minor, double lengthMetres, double widthMetres) {
  /**
   * The zone around a bounce, from the ray that meets it and the lengths of the whole path before
   * and after it.
   */
  public static FresnelZone of(
      Vector3 point,
      Direction normal,
      Direction ray,
      double beforeMetres,
      double afterMetres,
      double wavelengthMetres) {
    Vector3 along = ray.vector().minus(normal.times(ray.dot(normal)));
    double sine = along.length();
    Direction major = sine < 1e-9 ? normal.tangent(0) : along.direction();
    double focus = (beforeMetres + afterMetres) / 2;
    double a2 = Math.pow(focus + wavelengthMetres / 4, 2);
    double b2 = a2 - focus * focus;
    // At s along the major axis, a point lies offset + s sine along the spheroid's axis, and s
    // cosine beside it.
    double offset = (beforeMetres - afterMetres) / 2;
    double square = sine * sine / a2 + (1 - sine * sine) / b2;
    double shift = -offset * sine / a2 / square;
    double inside = 1 - offset * offset / a2 + square * shift * shift;
    return new FresnelZone(
        point.plus(major.times(shift)),
        major,
        normal.vector().cross(major.vector()).direction(),
        2 * Math.sqrt(inside / square),
        2 * Math.sqrt(inside * b2));
  }

  /** How far it reaches from its centre along a direction in its plane. */
  public double reach(Direction way) {
    return Math.hypot(lengthMetres * major.dot(way), widthMetres * minor.dot(way)) / 2;
  }
}
