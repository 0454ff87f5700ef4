package org.echosphere.api.room;

import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;

/** What the points at which sound met a surface say of how far it reaches. */
final class MetExtent {
  /**
   * A room may open into another where sound met nothing of a boundary's last stretch: this long,
   * and this share of it.
   */
  private static final double UNMET_METRES = 4;

  private static final double UNMET_SHARE = 0.5;

  /** A smaller share tells as much on an upright wall that sound met this often. */
  private static final double WELL_MET_SHARE = 1 / 3.0;

  private static final int WELL_MET = 40;

  /** The share of its bounces that may belong to wrong routes, and lie where there is no wall. */
  private static final double STRAY = 0.07;

  /** An upright object that sound met over this height may wall off part of the room. */
  private static final double STOREY_METRES = 2.2;

  private MetExtent() {}

  static boolean isUpright(Wall wall) {
    return Math.abs(wall.normal().z()) < 0.5;
  }

  static boolean spanAStorey(Wall wall) {
    return isUpright(wall) && span(wall.contacts(), Direction.UP) > STOREY_METRES;
  }

  /** Whether they end long before a face with some corners does, in a room with a heading. */
  static boolean leaveAStretch(Wall wall, List<Vector3> corners, double headingDeg) {
    boolean wellMet = isUpright(wall) && wall.contacts().size() >= WELL_MET;
    return !corners.isEmpty()
        && IntStream.range(0, 4)
            .mapToObj(side -> Direction.fromAzimuthElevation(headingDeg + 90 * side, 0))
            .anyMatch(
                way ->
                    reach(corners, way, 1) - reach(wall.contacts(), way, wellMet ? 1 - STRAY : 1)
                        > Math.max(
                            UNMET_METRES,
                            (wellMet ? WELL_MET_SHARE : UNMET_SHARE) * span(corners, way)));
  }

  private static double span(List<Vector3> points, Direction way) {
    return reach(points, way, 1) - reach(points, way, 0);
  }

  /** How far along a way some share of the points stay. */
  private static double reach(List<Vector3> points, Direction way, double share) {
    return Statistics.quantile(points.stream().mapToDouble(way.vector()::dot).toArray(), share);
  }
}
