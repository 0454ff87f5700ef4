package org.echosphere.math.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleBiFunction;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * Which routes exist in a room of flat faces that hide each other (Borish 1984).
 *
 * @param extents one for each of the images' planes
 * @param marginMetres how well the planes are known: a ray that ends this little behind a face may
 *     still be free
 * @param unhindered the probability that nothing else stands between two points
 */
public record Visibility(
    ImageSources images,
    List<Extent> extents,
    double marginMetres,
    ToDoubleBiFunction<Vector3, Vector3> unhindered) {
  private static final int MOST_TRACED = 60;

  /**
   * A ray that passes this near an edge, as a share of its length, may meet the faces in either
   * order.
   */
  private static final double NEAR_EDGE = 0.05;

  /** The routes where there is nothing but these faces. */
  public Visibility(ImageSources images, List<Extent> extents, double marginMetres) {
    this(images, extents, marginMetres, (from, to) -> 1);
  }

  /** A route, and the probability that it exists. */
  public record Route(List<Integer> walls, double visibility) {}

  /**
   * The routes with some bounces up to a count and a length, that are more visible than some least.
   */
  public List<Route> routes(int mostBounces, double longestMetres, double least) {
    List<Route> found = new ArrayList<>();
    extend(
        new ArrayList<>(),
        new ArrayList<>(List.of(images.source())),
        mostBounces,
        longestMetres,
        (route, chain) -> {
          double visibility = of(route, chain, least);
          if (visibility > least) {
            found.add(new Route(List.copyOf(route), visibility));
          }
        });
    return found;
  }

  private void extend(
      List<Integer> route,
      List<Vector3> chain,
      int mostBounces,
      double longest,
      BiConsumer<List<Integer>, List<Vector3>> visit) {
    for (int i = 0; i < extents.size() && route.size() < mostBounces; i++) {
      Plane wall = images.walls().get(i);
      Vector3 image = wall.mirror(chain.getLast());
      // No path by way of an image is shorter than that image is far, so a branch can end here.
      if (wall.beyond(chain.getLast()) < 0 && image.length() < longest) {
        route.add(i);
        chain.add(image);
        visit.accept(route, chain);
        extend(route, chain, mostBounces, longest, visit);
        route.removeLast();
        chain.removeLast();
      }
    }
  }

  /** The probability that each bounce of a route lies on its face, and that no face blocks it. */
  public double of(List<Integer> route) {
    return of(route, images.images(route), 0);
  }

  /** The same, but any value up to {@code least} may stand for another. */
  private double of(List<Integer> route, List<Vector3> chain, double least) {
    double visibility = 1;
    Vector3 point = Vector3.ZERO;
    for (int i = route.size(); i > 0 && visibility > least; i--) {
      Plane wall = images.walls().get(route.get(i - 1));
      double depth = wall.beyond(point);
      if (!(wall.beyond(chain.get(i)) > Math.max(0, depth)) || depth > 3 * marginMetres) {
        return 0;
      }
      // A bounce on each side of one sheet would be a way through it.
      if (i < route.size()
          && depth > -marginMetres
          && wall.normal().dot(images.walls().get(route.get(i)).normal()) < -0.9) {
        return 0;
      }
      Vector3 bounce = wall.crossing(point, chain.get(i));
      visibility *= extents.get(route.get(i - 1)).cover(bounce) * (depth > 0 ? graze(depth) : 1);
      visibility *= visibility > least ? free(point, bounce) : 0;
      point = bounce;
    }
    return visibility > least ? visibility * free(point, images.source()) : 0;
  }

  /** The probability that no face stands between two points. */
  private double free(Vector3 from, Vector3 to) {
    double free = 1;
    for (int i = 0; i < extents.size() && free > 0; i++) {
      Plane wall = images.walls().get(i);
      double here = wall.beyond(from);
      double there = wall.beyond(to);
      if (here * there < 0 && Math.abs(here) > 1e-10 && Math.abs(there) > 1e-10) {
        double depth = Math.min(Math.abs(here), Math.abs(there));
        free *= 1 - extents.get(i).cover(wall.crossing(from, to)) * (1 - graze(depth));
      }
    }
    return free > 0 ? free * unhindered.applyAsDouble(from, to) : 0;
  }

  /** The probability that a point which seems to lie this far behind a plane is in front of it. */
  private double graze(double depth) {
    return depth > 3 * marginMetres ? 0 : Math.exp(-depth * depth / (marginMetres * marginMetres));
  }

  /**
   * The routes that a ray of some length could have taken, traced back from the origin. Each tail
   * of one is among them.
   */
  public List<List<Integer>> traced(
      Direction doa, double lengthMetres, int mostBounces, double least) {
    List<List<Integer>> traced = new ArrayList<>();
    Queue<Ray> open = new PriorityQueue<>(Comparator.comparingDouble(ray -> -ray.chance));
    open.add(new Ray(Vector3.ZERO, doa, lengthMetres, List.of(), 1));
    while (!open.isEmpty() && traced.size() < MOST_TRACED) {
      Ray ray = open.remove();
      traced.add(ray.met);
      if (ray.met.size() < mostBounces) {
        bounce(ray, least, open);
      }
    }
    return traced;
  }

  private record Ray(
      Vector3 from, Direction heading, double left, List<Integer> met, double chance) {}

  /** Adds the ray's reflection from each face that it may reach, from the nearest on. */
  private void bounce(Ray ray, double least, Queue<Ray> open) {
    double slack = NEAR_EDGE * ray.left;
    double[] reach = new double[extents.size()];
    int[] order = new int[reach.length];
    int count = 0;
    int last = ray.met.isEmpty() ? -1 : ray.met.getFirst();
    for (int i = 0; i < reach.length; i++) {
      Plane wall = images.walls().get(i);
      reach[i] = -wall.beyond(ray.from) / wall.normal().dot(ray.heading);
      if (reach[i] > -slack && reach[i] < ray.left && i != last) {
        int place = count++;
        for (; place > 0 && reach[order[place - 1]] > reach[i]; place--) {
          order[place] = order[place - 1];
        }
        order[place] = i;
      }
    }
    double[] cover = new double[count];
    double unblocked = ray.chance;
    for (int next = 0, passed = 0; next < count; next++) {
      int i = order[next];
      for (; reach[order[passed]] < reach[i] - slack; passed++) {
        unblocked *= reach[order[passed]] > 2 * marginMetres ? 1 - cover[passed] : 1;
      }
      if (unblocked <= least) {
        return;
      }
      Plane wall = images.walls().get(i);
      Vector3 point = ray.from.plus(ray.heading.times(reach[i]));
      cover[next] = extents.get(i).cover(point);
      if (unblocked * cover[next] > least && wall.normal().dot(ray.heading) > 0) {
        Integer[] longer = new Integer[ray.met.size() + 1];
        longer[0] = i;
        for (int k = 1; k < longer.length; k++) {
          longer[k] = ray.met.get(k - 1);
        }
        open.add(
            new Ray(
                point,
                wall.mirror(ray.heading),
                ray.left - reach[i],
                Arrays.asList(longer),
                unblocked * cover[next]));
      }
    }
  }
}
