package org.echosphere.room.internal.surfaces;

import java.util.ArrayList;
import java.util.List;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;

/** Names surfaces by where they lie, with x as the front. */
public final class WallNames {
  /**
   * A surface within this of the horizontal lies, and one within this of an axis is named by that
   * axis alone.
   */
  private static final double LYING_DEG = 40;

  private static final double ON_AXIS_DEG = 30;

  private WallNames() {}

  /** One name for each, and no two alike. A name that a wall has already stays. */
  static List<String> of(List<Wall> walls, List<Wall> inner) {
    List<String> names = new ArrayList<>();
    for (Wall wall : walls) {
      String plain =
          wall.name()
              .orElseGet(
                  () ->
                      inner.contains(wall)
                          ? "inner " + plain(wall.withKind(Wall.Kind.BOUNDARY))
                          : plain(wall));
      String name = plain;
      for (int number = 2; names.contains(name); number++) {
        name = plain + " " + number;
      }
      names.add(name);
    }
    return names;
  }

  /** The name of a wall that has no other. */
  public static String plain(Wall wall) {
    Direction normal = wall.normal();
    if (Math.abs(normal.elevationDeg()) > 90 - LYING_DEG) {
      return normal.z() < 0
          ? wall.isBoundary() ? "floor" : "desk"
          : wall.isBoundary() ? "ceiling" : "overhead panel";
    }
    double least = Math.sin(Math.toRadians(ON_AXIS_DEG)) * Math.hypot(normal.x(), normal.y());
    return (normal.x() > least ? "front " : normal.x() < -least ? "back " : "")
        + (normal.y() > least ? "left " : normal.y() < -least ? "right " : "")
        + (wall.isBoundary() ? "wall" : "panel");
  }
}
