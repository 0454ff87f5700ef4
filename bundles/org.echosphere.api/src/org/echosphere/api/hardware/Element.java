package org.echosphere.api.hardware;

import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * A capsule or driver.
 *
 * @param radiusMetres its distance from the centre, or NaN where the profile's radius applies
 */
public record Element(Direction direction, double radiusMetres) {
  /** An element at the profile's radius. */
  public static Element toward(Direction direction) {
    return new Element(direction, Double.NaN);
  }

  /** The element at a position in metres, which may be the centre. */
  public static Element at(Vector3 position) {
    return new Element(
        position.length() > 0 ? position.direction() : Direction.UP, position.length());
  }

  /** Whether the element has a radius of its own. */
  public boolean hasRadius() {
    return !Double.isNaN(radiusMetres);
  }

  /** The position in metres. */
  public Vector3 position() {
    return direction.times(radiusMetres);
  }
}
