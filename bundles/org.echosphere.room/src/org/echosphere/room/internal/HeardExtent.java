package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToIntFunction;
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
 * @param outlines the rectangles that the passages leave free, the likeliest first. A passage off a
 *     corner does not tell which of two edges it passed, so the face may be compact, or a strip
 *     along either axis, as a balcony is
 * @param conflicts how many paths pass between the bounces
 */
record HeardExtent(
    Vector3 centre, Direction[] axes, double[] halfMetres, List<Outline> outlines, int conflicts)
    implements FaceExtent {
  /** Half of the edges that stand free lie within this distance of a face's centre. */
  private static final double EDGE_METRES = 0.5;

  /** The share of edges that do not stand free, but meet another face. */
  private static final double MEETING = 0.35;

  /** An edge cannot be placed better than this, because sound bends round it. */
  private static final double BLUR_METRES = 0.3;

  /** The odds that a face has a hole or a notch just where a path needs one. */
  private static final double HOLE = 0.02;

  /**
   * Limits for the four edges.
   *
   * @param further for each, the prior probability that it lies beyond its limit
   * @param probability that all lie between the bounces and their limits
   */
  record Outline(double[] further, double probability) {
    /** The outline with some gaps from the last bounce to the first passage. */
    static Outline of(double[] halfMetres, double[] gapMetres) {
      double[] further = new double[4];
      double probability = 1;
      for (int edge = 0; edge < 4; edge++) {
        double half = halfMetres[edge / 2];
        further[edge] = Double.isFinite(gapMetres[edge]) ? beyond(half + gapMetres[edge]) : 0;
        probability *= beyond(half) - further[edge];
      }
      return new Outline(further, probability);
    }

    /** The share of an edge's probability that is left if it lies beyond some place as well. */
    double left(int edge, double beyondBounces, double beyondPlace) {
      return Math.max(0, beyondPlace - further[edge]) / (beyondBounces - further[edge]);
    }
  }

  /** Where a path passes the plane: how far past each edge's bounces, and past which the most. */
  private record Passage(double[] past, int edge) {
    double metres() {
      return past[edge];
    }

    boolean isWithin(double[] gaps) {
      return past[0] < gaps[0] && past[1] < gaps[1] && past[2] < gaps[2] && past[3] < gaps[3];
    }

    /** The edge across an axis, if it passes clear of the bounces there. */
    int edgeAcross(int axis) {
      int across = past[2 * axis] > past[2 * axis + 1] ? 2 * axis : 2 * axis + 1;
      return past[across] > BLUR_METRES ? across : edge;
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
    List<Passage> clear = new ArrayList<>();
    for (Vector3 point : passages) {
      double first = along(point, centre, axes[0]);
      double second = along(point, centre, axes[1]);
      double[] past = {first - half[0], -first - half[0], second - half[1], -second - half[1]};
      Passage passage = new Passage(past, Statistics.argMax(past));
      if (passage.metres() >= -BLUR_METRES) {
        clear.add(passage);
      }
    }
    clear.sort((one, other) -> Double.compare(one.metres(), other.metres()));
    return new HeardExtent(
        centre, axes, half, outlines(half, clear), passages.size() - clear.size());
  }

  private static List<Outline> outlines(double[] half, List<Passage> nearestFirst) {
    List<Outline> outlines = new ArrayList<>(3);
    double[] compact = gaps(nearestFirst, Passage::edge);
    outlines.add(Outline.of(half, compact));
    for (int axis = 0; axis < 2 && !nearestFirst.isEmpty(); axis++) {
      int across = axis;
      double[] strip = gaps(nearestFirst, passage -> passage.edgeAcross(across));
      if (!Arrays.equals(strip, compact)) {
        outlines.add(Outline.of(half, strip));
      }
    }
    outlines.sort((one, other) -> Double.compare(other.probability, one.probability));
    return outlines;
  }

  /** For each edge, the way to the first passage that limits it; infinite if none does. */
  private static double[] gaps(List<Passage> nearestFirst, ToIntFunction<Passage> limited) {
    double[] gaps = new double[4];
    Arrays.fill(gaps, Double.POSITIVE_INFINITY);
    for (Passage passage : nearestFirst) {
      if (passage.isWithin(gaps)) {
        int edge = limited.applyAsInt(passage);
        gaps[edge] = Math.min(gaps[edge], Math.max(BLUR_METRES, passage.past[edge]));
      }
    }
    return gaps;
  }

  /** Whether a path passes through the plane. */
  @Override
  public boolean hasEdge() {
    double[] further = outlines.getFirst().further;
    return conflicts > 0 || further[0] + further[1] + further[2] + further[3] > 0;
  }

  @Override
  public double cover(Vector3 point, double whole) {
    double first = along(point, centre, axes[0]);
    double second = along(point, centre, axes[1]);
    return Math.abs(first) < halfMetres[0] && Math.abs(second) < halfMetres[1]
        ? 1
        : (1 - RoomFaces.OPENING) * (whole + (1 - whole) * reaches(first, second));
  }

  @Override
  public double cover(Vector3 point) {
    return reaches(along(point, centre, axes[0]), along(point, centre, axes[1]));
  }

  private static double along(Vector3 point, Vector3 centre, Direction way) {
    return (point.x() - centre.x()) * way.x()
        + (point.y() - centre.y()) * way.y()
        + (point.z() - centre.z()) * way.z();
  }

  /** The probability that a bounded face reaches some way from its centre along each axis. */
  private double reaches(double first, double second) {
    double firstBounces = beyond(halfMetres[0]);
    double secondBounces = beyond(halfMetres[1]);
    double firstPlace = Math.min(firstBounces, beyond(Math.abs(first)));
    double secondPlace = Math.min(secondBounces, beyond(Math.abs(second)));
    double most = 0;
    for (int i = 0; i < outlines.size(); i++) {
      Outline outline = outlines.get(i);
      most =
          Math.max(
              most,
              outline.probability
                  * outline.left(first > 0 ? 0 : 1, firstBounces, firstPlace)
                  * outline.left(second > 0 ? 2 : 3, secondBounces, secondPlace));
    }
    return most / outlines.getFirst().probability;
  }

  /**
   * The logarithm of the probability that a face which is not whole has its edges where the paths
   * need them.
   */
  double logProbability() {
    return Math.log(outlines.getFirst().probability) + conflicts * Math.log(HOLE);
  }

  /** The prior probability that an edge lies further than some way from the centre. */
  private static double beyond(double metres) {
    return MEETING + (1 - MEETING) * EDGE_METRES / (EDGE_METRES + metres);
  }
}
