package org.echosphere.api.engine;

import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Rotation;
import org.echosphere.math.Vector3;
import org.jspecify.annotations.Nullable;

/**
 * The name that a study gives one of its measurements, and the place and heading of the microphone
 * for it.
 *
 * @param name a user's text; empty for that of the file
 * @param microphone null for the place that the file states, or else the origin
 */
public record Stand(String name, @Nullable Vector3 microphone, double yawDeg) {
  /** Nothing is said. */
  public static final Stand NONE = new Stand("", null, 0);

  /** A wall of this measurement's map, in the room's axes and from its origin. */
  public Wall inRoom(Wall wall) {
    Direction normal = Rotation.fromYawPitchRoll(yawDeg, 0, 0).apply(wall.normal());
    return new Wall(
            normal,
            wall.distanceMetres() + (microphone == null ? 0 : microphone.dot(normal.vector())))
        .withKind(wall.kind());
  }
}
