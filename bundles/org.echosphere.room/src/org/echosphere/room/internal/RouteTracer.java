package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ConvexRegion;
import org.echosphere.math.geometry.Plane;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * The ways through a convex room. A route lists the walls in the order met from the loudspeaker.
 */
record RouteTracer(RoomModel model) {
  /** How far a visible route's bounce may lie outside the other walls. */
  static final double MARGIN_METRES = 0.01;

  private static final int MOST_BOUNCES = 10;
  private static final int MOST_TRACED = 40;

  /** Walls whose normals have a smaller product than this are square. */
  private static final double SQUARE = 0.15;

  /**
   * A ray that passes this near an edge, as a share of its length, may have met the walls in either
   * order.
   */
  private static final double NEAR_EDGE = 0.05;

  /** Square walls give the same image in any order. Images this close are taken for one. */
  private static final double SAME = Math.cos(Math.toRadians(2));

  /**
   * The routes that a ray could have taken, traced back from the microphone. Each tail of one is
   * among them.
   */
  List<List<Integer>> behind(PathObservation path) {
    List<List<Integer>> traced = new ArrayList<>();
    trace(
        Vector3.ZERO, path.doa(), model.source().length() + path.extraMetres(), List.of(), traced);
    return traced;
  }

  private void trace(
      Vector3 from, Direction heading, double left, List<Integer> met, List<List<Integer>> traced) {
    traced.add(met);
    List<Plane> walls = model.walls();
    double[] reach = new double[walls.size()];
    double nearest = Double.POSITIVE_INFINITY;
    for (int i = 0; i < reach.length; i++) {
      reach[i] = walls.get(i).reach(from, heading);
      if (!model.isObject(i)) {
        nearest = Math.min(nearest, reach[i]);
      } else if (reach[i] <= 0
          || !model.patches().get(i).holds(from.plus(heading.times(reach[i])))) {
        reach[i] = Double.POSITIVE_INFINITY;
      }
    }
    for (int i = 0;
        i < reach.length && met.size() < MOST_BOUNCES && traced.size() < MOST_TRACED;
        i++) {
      if (reach[i] < left && reach[i] <= nearest + NEAR_EDGE * left) {
        List<Integer> longer = new ArrayList<>(met);
        longer.addFirst(i);
        trace(
            from.plus(heading.times(reach[i])),
            walls.get(i).mirror(heading),
            left - reach[i],
            longer,
            traced);
      }
    }
  }

  /** One route for each image that the microphone sees, up to some bounces and an extra length. */
  List<List<Integer>> visible(int mostBounces, double extraMetres) {
    List<List<Integer>> found =
        model.images().routes(mostBounces, model.source().length() + extraMetres, MARGIN_METRES);
    return found.stream().filter(new Images()::add).toList();
  }

  /**
   * The order of a route's walls that keeps best inside the room. Square walls give the same image
   * in either order.
   */
  List<Integer> ordered(List<Integer> route) {
    for (int i = 1; i < route.size(); i++) {
      List<Integer> swapped = new ArrayList<>(route);
      Collections.swap(swapped, i - 1, i);
      if (Math.abs(
                  model
                      .walls()
                      .get(route.get(i - 1))
                      .normal()
                      .dot(model.walls().get(route.get(i)).normal()))
              < SQUARE
          && outside(swapped) < outside(route) - MARGIN_METRES) {
        return ordered(swapped);
      }
    }
    return route;
  }

  private double outside(List<Integer> route) {
    return model.images().corners(route).stream()
        .mapToDouble(new ConvexRegion(model.boundaries())::excess)
        .sum();
  }

  /** A set of routes, in which those that give one image count as one. */
  final class Images {
    private final Map<Long, List<Vector3>> byTally = new HashMap<>();

    /** Adds a route, and tells whether its image is new. */
    boolean add(List<Integer> route) {
      Vector3 image = model.image(route);
      List<Vector3> alike = byTally.computeIfAbsent(tally(route), key -> new ArrayList<>());
      for (Vector3 known : alike) {
        if (known.dot(image) >= SAME * known.length() * image.length()) {
          return false;
        }
      }
      return alike.add(image);
    }
  }

  /** How often each wall is met, at four bits for each. */
  private static long tally(List<Integer> route) {
    long tally = 0;
    for (int i = 0; i < route.size(); i++) {
      tally += 1L << 4 * route.get(i);
    }
    return tally;
  }
}
