package org.echosphere.api.room;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.math.Vector3;

/** Finds the corners that jut into a room, as that of an L-shaped plan does. */
final class InnerCorners {
  /**
   * An inner wall was met over at least this height, which sets it apart from a cabinet or a
   * gallery.
   */
  private static final double TALL_METRES = 1;

  /** A point this far behind a plane is not just a bounce near its edge. */
  private static final double BEHIND_METRES = 0.2;

  /** The two walls of a corner are at least 45° from parallel. */
  private static final double ANGLED = Math.sqrt(0.5);

  private InnerCorners() {}

  /**
   * The pairs of upright walls that sound met each behind the other's plane, and behind both of
   * which it never was.
   */
  static List<List<Wall>> of(List<Wall> walls, List<Vector3> inside) {
    List<Vector3> air =
        Stream.concat(inside.stream(), walls.stream().flatMap(wall -> wall.contacts().stream()))
            .toList();
    List<Wall> upright =
        walls.stream()
            .filter(wall -> Math.abs(wall.normal().z()) < 0.2 && !wall.contacts().isEmpty())
            .toList();
    return IntStream.range(0, upright.size())
        .boxed()
        .flatMap(i -> upright.subList(0, i).stream().map(other -> List.of(other, upright.get(i))))
        .filter(pair -> isCorner(pair.getFirst(), pair.getLast(), air))
        .toList();
  }

  private static boolean isCorner(Wall one, Wall other, List<Vector3> air) {
    DoubleSummaryStatistics heights =
        Stream.of(one, other)
            .flatMap(wall -> wall.contacts().stream())
            .mapToDouble(Vector3::z)
            .summaryStatistics();
    return Math.abs(one.normal().dot(other.normal())) < ANGLED
        && heights.getMax() - heights.getMin() > TALL_METRES
        && one.beyond(Vector3.mean(other.contacts())) > 0
        && other.beyond(Vector3.mean(one.contacts())) > 0
        && air.stream()
            .noneMatch(point -> Math.min(one.beyond(point), other.beyond(point)) > BEHIND_METRES);
  }
}
