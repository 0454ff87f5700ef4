package org.echosphere.room.internal;

import org.echosphere.math.Vector3;

/**
 * The part of a plane that reflects: all of a boundary, and of an object what lies near a point.
 *
 * @param reliefMetres the deviation of its depth from place to place, as with panels, doors and
 *     recesses
 */
record Patch(Vector3 centre, double reachMetres, double reliefMetres) {
  static final Patch WHOLE = new Patch(Vector3.ZERO, Double.POSITIVE_INFINITY, 0);

  /** Furniture and panels seldom reach further than this from where sound first meets them. */
  private static final double OBJECT_METRES = 1.3;

  static Patch around(Vector3 centre) {
    return new Patch(centre, OBJECT_METRES, 0);
  }

  /** A whole plane with a relief. */
  static Patch rough(double reliefMetres) {
    return new Patch(Vector3.ZERO, Double.POSITIVE_INFINITY, reliefMetres);
  }

  boolean isObject() {
    return reachMetres < Double.POSITIVE_INFINITY;
  }

  boolean holds(Vector3 point) {
    return !isObject() || point.minus(centre).length() < reachMetres;
  }

  Patch seenFrom(Vector3 origin) {
    return isObject() ? new Patch(centre.minus(origin), reachMetres, reliefMetres) : this;
  }
}
