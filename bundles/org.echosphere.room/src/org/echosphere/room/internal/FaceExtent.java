package org.echosphere.room.internal;

import org.echosphere.math.Vector3;

/** How far a face of the wall fit reaches, from the room's origin. */
sealed interface FaceExtent permits HeardExtent, DrawnFaces.DrawnExtent {
  /** The middle of what is known of it. */
  Vector3 centre();

  /** Whether it is known to end somewhere, so that it cannot be whole. */
  boolean hasEdge();

  /** The probability that the face reaches a point, unless it is whole. */
  double cover(Vector3 point);

  /** The same for a face that is whole with some probability. */
  double cover(Vector3 point, double whole);
}
