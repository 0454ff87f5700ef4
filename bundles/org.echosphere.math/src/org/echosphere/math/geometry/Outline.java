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
    List<Vector3> sorted =
        points.stream()
            .sorted(
                Comparator.<Vector3>comparingLong(
                        point ->
                            Math.round(point.dot(plane.normal().tangent(0).vector()) / SAME_METRES))
                    .thenComparingDouble(plane.normal().tangent(1).vector()::dot))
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
}
