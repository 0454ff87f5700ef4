package org.echosphere.math.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.echosphere.math.Vector3;

/** The rim of a flat face that is given as pieces which meet edge to edge. */
public final class Outline {
  private static final double SAME_METRES = 1e-4;

  /** One loop is the rim if it holds this share of the area. */
  private static final double WHOLE = 0.9;

  /** A straight stretch of the rim. */
  public record Edge(Vector3 from, Vector3 to) {}

  private Outline() {}

  /** The edges that no two pieces share. */
  public static List<Edge> edges(List<Polygon> pieces) {
    Map<List<List<Long>>, Edge> open = new LinkedHashMap<>();
    for (Polygon piece : pieces) {
      List<Vector3> corners = piece.corners();
      for (int i = 0; i < corners.size(); i++) {
        Edge edge = new Edge(corners.get(i), corners.get((i + 1) % corners.size()));
        if (!key(edge.from).equals(key(edge.to))
            && open.remove(List.of(key(edge.to), key(edge.from))) == null) {
          open.put(List.of(key(edge.from), key(edge.to)), edge);
        }
      }
    }
    return List.copyOf(open.values());
  }

  /**
   * The corners of the outer rim, in the pieces' sense. It may be concave. Pieces that lie apart
   * get their convex hull.
   */
  public static List<Vector3> corners(List<Polygon> pieces) {
    Map<List<Long>, Edge> left = new LinkedHashMap<>();
    edges(pieces).forEach(edge -> left.put(key(edge.from), edge));
    Polygon largest = new Polygon(List.of());
    while (!left.isEmpty()) {
      List<Vector3> loop = new ArrayList<>();
      for (Edge edge = left.remove(left.keySet().iterator().next());
          edge != null;
          edge = left.remove(key(edge.to))) {
        loop.add(edge.from);
      }
      Polygon found =
          new Polygon(
              IntStream.range(0, loop.size())
                  .filter(i -> turns(loop, i))
                  .mapToObj(loop::get)
                  .toList());
      largest = found.area() > largest.area() ? found : largest;
    }
    return largest.area() >= WHOLE * pieces.stream().mapToDouble(Polygon::area).sum()
        ? largest.corners()
        : hull(
                pieces.stream().flatMap(piece -> piece.corners().stream()).toList(),
                Collections.max(pieces, Comparator.comparingDouble(Polygon::area)).plane())
            .corners();
  }

  private static boolean turns(List<Vector3> loop, int index) {
    Vector3 before = loop.get(Math.floorMod(index - 1, loop.size()));
    Vector3 across = loop.get((index + 1) % loop.size()).minus(before);
    return loop.get(index).minus(before).cross(across).length() > SAME_METRES * across.length();
  }

  /** The grid is shifted, so that no round coordinate lies on a cell's border. */
  private static List<Long> key(Vector3 point) {
    return Arrays.stream(point.toArray())
        .mapToObj(metres -> Math.round(metres / SAME_METRES + 0.137))
        .toList();
  }

  /**
   * The least convex polygon around some points of a plane, counter-clockwise from its front
   * (Andrew 1979).
   */
  public static Polygon hull(List<Vector3> points, Plane plane) {
    Vector3 first = plane.normal().tangent(0).vector();
    Vector3 second = plane.normal().tangent(1).vector();
    List<Vector3> sorted =
        outer(points, first, second).stream()
            .sorted(
                Comparator.<Vector3>comparingLong(
                        point -> Math.round(point.dot(first) / SAME_METRES))
                    .thenComparingDouble(second::dot))
            .toList();
    List<Vector3> hull = new ArrayList<>();
    for (List<Vector3> half : List.of(sorted, sorted.reversed())) {
      int start = hull.size();
      for (Vector3 point : half) {
        while (hull.size() > start + 1
            && hull.getLast()
                    .minus(hull.get(hull.size() - 2))
                    .cross(point.minus(hull.getLast()))
                    .dot(plane.normal().vector())
                > -SAME_METRES * SAME_METRES) {
          hull.removeLast();
        }
        hull.add(point);
      }
      hull.removeLast();
    }
    return new Polygon(hull);
  }

  /**
   * The points that are not well within the octagon of the outermost ones along two axes and their
   * diagonals (Akl and Toussaint 1978). Few of a scan's are left.
   */
  private static List<Vector3> outer(List<Vector3> points, Vector3 first, Vector3 second) {
    List<Vector3> octagon = new ArrayList<>();
    for (int k = 0; k < 8; k++) {
      Vector3 way =
          first.times(Math.cos(k * Math.PI / 4)).plus(second.times(Math.sin(k * Math.PI / 4)));
      octagon.add(Collections.max(points, Comparator.comparingDouble(way::dot)));
    }
    List<Plane> sides = new ArrayList<>();
    for (int k = 0; k < 8; k++) {
      Vector3 outward = octagon.get((k + 1) % 8).minus(octagon.get(k)).cross(first.cross(second));
      if (outward.length() > 0) {
        sides.add(Plane.through(octagon.get(k), outward.direction()));
      }
    }
    return sides.isEmpty()
        ? points
        : points.stream().filter(point -> !isWellWithin(point, sides)).toList();
  }

  private static boolean isWellWithin(Vector3 point, List<Plane> sides) {
    for (Plane side : sides) {
      if (side.beyond(point) > -SAME_METRES) {
        return false;
      }
    }
    return true;
  }
}
