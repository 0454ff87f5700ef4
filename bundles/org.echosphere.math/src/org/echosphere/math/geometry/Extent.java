package org.echosphere.math.geometry;

import org.echosphere.math.Vector3;

/**
 * The part of a plane that a face takes up. A face reflects on its front, and blocks on both sides.
 */
@FunctionalInterface
public interface Extent {
  /** The whole plane. */
  Extent WHOLE = point -> 1;

  /**
   * The probability that a point of the plane belongs to the face: 0 or 1 if its edges are known.
   */
  double cover(Vector3 point);
}
