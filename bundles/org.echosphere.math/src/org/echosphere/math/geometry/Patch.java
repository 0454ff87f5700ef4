package org.echosphere.math.geometry;

import org.echosphere.math.Vector3;

/**
 * The part of a plane that reflects: all of a boundary, and of an object what lies near a point.
 *
 * @param reliefMetres the deviation of its depth from place to place, as with panels, doors and
 *     recesses
 */
public record Patch(Vector3 centre, double reachMetres, double reliefMetres) {
  /** A whole, smooth plane. */
  public static final Patch WHOLE = new Patch(Vector3.ZERO, Double.POSITIVE_INFINITY, 0);

  /** Furniture and panels seldom reach further than this from where sound first meets them. */
  private static final double OBJECT_METRES = 1.3;

  /** An object that sound meets at a point. */
  public static Patch around(Vector3 centre) {
    return new Patch(centre, OBJECT_METRES, 0);
  }

  /** A whole plane with a relief. */
  public static Patch rough(double reliefMetres) {
    return new Patch(Vector3.ZERO, Double.POSITIVE_INFINITY, reliefMetres);
  }

  /** Whether it is less than the whole plane. */
  public boolean isObject() {
    return reachMetres < Double.POSITIVE_INFINITY;
  }

  /** Whether a point of the plane reflects. */
  public boolean holds(Vector3 point) {
    return !isObject() || point.minus(centre).length() < reachMetres;
  }

  /** The same part, given from another origin. */
  public Patch seenFrom(Vector3 origin) {
    return isObject() ? new Patch(centre.minus(origin), reachMetres, reliefMetres) : this;
  }
}
