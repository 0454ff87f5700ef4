package org.echosphere.room.internal;

import java.util.Arrays;
import java.util.List;
import org.echosphere.math.Direction;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/**
 * What sound shows of a face's extent. The face is taken as a rectangle with level edges, each of
 * which lies beyond all points where a path bounced, and short of the points where one passed
 * through the plane. A plane that no path passes may also be whole: it then reaches as far as the
 * other faces let it.
 *
 * @param axes in the plane; the first is level
 * @param halfMetres along each axis, how far the bounces reach from the centre
 * @param gapMetres for each edge, from the last bounce to the first passage; infinite if there is
 *     none
 * @param conflicts how many paths pass between the bounces
 */
record HeardExtent(
    Vector3 centre, Direction[] axes, double[] halfMetres, double[] gapMetres, int conflicts)
    implements FaceExtent {
  /** Half of the edges that stand free lie within this distance of a face's centre. */
  private static final double EDGE_METRES = 0.5;

  /** The share of edges that do not stand free, but meet another face. */
  private static final double MEETING = 0.2;

  /** An edge cannot be placed better than this, because sound bends round it. */
  private static final double BLUR_METRES = 0.3;

  /** The odds that a face has a hole or a notch just where a path needs one. */
  private static final double HOLE = 0.02;

  /** Where a path passes the plane: how far past each edge's bounces, and past which the most. */
  private record Passage(double[] past, int edge) {
    static Passage of(double[] past) {
      return new Passage(past, Statistics.argMax(past));
    }

    double metres() {
      return past[edge];
    }
  }

  /** The extent of a plane in a room whose walls are square to a heading. */
  static HeardExtent of(
      Plane plane, Direction heading, List<Vector3> bounces, List<Vector3> passages) {
    Vector3 normal = plane.normal().vector();
    Direction level =
        normal
            .cross(Math.abs(normal.z()) < 0.97 ? Direction.UP.vector() : heading.vector())
            .direction();
    Direction[] axes = {level, normal.cross(level.vector()).direction()};
    Vector3 centre = plane.foot(Vector3.ZERO);
    double[] half = new double[2];
    for (int axis = 0; axis < 2 && !bounces.isEmpty(); axis++) {
      double low = Double.POSITIVE_INFINITY;
      double high = Double.NEGATIVE_INFINITY;
      for (Vector3 bounce : bounces) {
        low = Math.min(low, bounce.dot(axes[axis].vector()));
        high = Math.max(high, bounce.dot(axes[axis].vector()));
      }
      half[axis] = (high - low) / 2;
      centre = centre.plus(axes[axis].times((high + low) / 2));
    }
    double[] gaps = new double[4];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    HeardExtent open = new HeardExtent(centre, axes, half, gaps, 0);
    int conflicts = 0;
    Passage[] nearestFirst = new Passage[passages.size()];
    Arrays.setAll(nearestFirst, i -> Passage.of(open.past(passages.get(i))));
    Arrays.sort(nearestFirst, (one, other) -> Double.compare(one.metres(), other.metres()));
    for (Passage passage : nearestFirst) {
      double[] past = passage.past;
      if (passage.metres() < -BLUR_METRES) {
        conflicts++;
      } else if (past[0] < gaps[0] && past[1] < gaps[1] && past[2] < gaps[2] && past[3] < gaps[3]) {
        gaps[passage.edge] = Math.min(gaps[passage.edge], Math.max(BLUR_METRES, passage.metres()));
      }
    }
    return new HeardExtent(centre, axes, half, gaps, conflicts);
  }

  /** For each edge, how far a point lies past the last bounce. */
  private double[] past(Vector3 point) {
    double first = along(point, 0);
    double second = along(point, 1);
    return new double[] {
      first - halfMetres[0], -first - halfMetres[0], second - halfMetres[1], -second - halfMetres[1]
    };
  }

  /** Whether a path passes through the plane. */
  @Override
  public boolean hasEdge() {
    return conflicts > 0
        || Double.isFinite(
            Math.min(Math.min(gapMetres[0], gapMetres[1]), Math.min(gapMetres[2], gapMetres[3])));
  }

  @Override
  public double cover(Vector3 point, double whole) {
    double first = along(point, 0);
    double second = along(point, 1);
    return Math.abs(first) < halfMetres[0] && Math.abs(second) < halfMetres[1]
        ? 1
        : (1 - RoomFaces.OPENING) * (whole + (1 - whole) * reaches(first, 0) * reaches(second, 1));
  }

  private double along(Vector3 point, int axis) {
    Direction way = axes[axis];
    return (point.x() - centre.x()) * way.x()
        + (point.y() - centre.y()) * way.y()
        + (point.z() - centre.z()) * way.z();
  }

  @Override
  public double cover(Vector3 point) {
    return reaches(along(point, 0), 0) * reaches(along(point, 1), 1);
  }

  /** The probability that a bounded face reaches some way from its centre along an axis. */
  private double reaches(double along, int axis) {
    int edge = 2 * axis + (along > 0 ? 0 : 1);
    double past = Math.abs(along) - halfMetres[axis];
    return past <= 0 ? 1 : past >= gapMetres[edge] ? 0 : between(edge, past) / between(edge, 0);
  }

  /**
   * The logarithm of the probability that a face which is not whole has its edges where the paths
   * need them.
   */
  double logProbability() {
    return Math.log(between(0, 0) * between(1, 0) * between(2, 0) * between(3, 0))
        + conflicts * Math.log(HOLE);
  }

  /**
   * The prior probability that an edge lies further than some way past the bounces, but short of
   * the passages.
   */
  private double between(int edge, double metres) {
    double half = halfMetres[edge / 2];
    return beyond(half + metres)
        - (Double.isFinite(gapMetres[edge]) ? beyond(half + gapMetres[edge]) : 0);
  }

  private static double beyond(double metres) {
    return MEETING + (1 - MEETING) * EDGE_METRES / (EDGE_METRES + metres);
  }
}
