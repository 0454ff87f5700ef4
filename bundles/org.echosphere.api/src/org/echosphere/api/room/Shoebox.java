package org.echosphere.api.room;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * A rectangular room with a corner at the origin, and the centres of the arrays in it, in metres.
 */
public record Shoebox(Vector3 size, Vector3 loudspeaker, Vector3 microphone) {
  /** The walls as the microphone sees them: x = 0, far x, y = 0, far y, floor, ceiling. */
  public List<Wall> walls() {
    List<Wall> walls = new ArrayList<>();
    for (Direction axis : List.of(Direction.FRONT, new Direction(0, 1, 0), Direction.UP)) {
      walls.add(new Wall(axis.opposite(), microphone.dot(axis.vector())));
      walls.add(new Wall(axis, size.minus(microphone).dot(axis.vector())));
    }
    return walls;
  }
}
