package org.echosphere.math.geometry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import java.util.function.Predicate;
import java.util.function.ToDoubleBiFunction;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/** Which routes exist in a room of flat faces that hide each other (Borish 1984). */
public final class Visibility {
  private static final int MOST_TRACED = 60;

  /**
   * A ray that passes this near an edge, as a share of its length, may meet the faces in either
   * order.
   */
  private static final double NEAR_EDGE = 0.05;

  private final Vector3 source;
  private final Plane[] walls;
  private final Extent[] extents;
  private final double marginMetres;
  private final ToDoubleBiFunction<Vector3, Vector3> unhindered;

  /** A route with its image, and the probability that it exists. */
  public record Route(List<Integer> walls, Vector3 image, double visibility) {}

  /**
   * The last leg of a ray that is traced back from the origin.
   *
   * @param leftMetres how far it has still to go
   * @param walls those that it has met, the last one first
   * @param chance that it has got so far
   */
  public record Ray(
      Vector3 from, Direction heading, double leftMetres, List<Integer> walls, double chance) {
    /** The point that lies some way beyond its end. */
    public Vector3 beyondEnd(double metres) {
      return from.plus(heading.times(leftMetres + metres));
    }
  }

  /** The routes where there is nothing but these faces. */
  public Visibility(ImageSources images, List<Extent> extents, double marginMetres) {
    this(images, extents, marginMetres, (from, to) -> 1);
  }

  /**
   * The routes among some faces.
   *
   * @param extents one for each of the images' planes
   * @param marginMetres how well the planes are known: a ray that ends this little behind a face
   *     may still be free
   * @param unhindered the probability that nothing else stands between two points
   */
  public Visibility(
      ImageSources images,
      List<Extent> extents,
      double marginMetres,
      ToDoubleBiFunction<Vector3, Vector3> unhindered) {
    this(
        images.source(),
        images.walls().toArray(new Plane[0]),
        extents.toArray(new Extent[0]),
        marginMetres,
        unhindered);
  }

  private Visibility(
      Vector3 source,
      Plane[] walls,
      Extent[] extents,
      double marginMetres,
      ToDoubleBiFunction<Vector3, Vector3> unhindered) {
    this.source = source;
    this.walls = walls;
    this.extents = extents;
    this.marginMetres = marginMetres;
    this.unhindered = unhindered;
  }

  /** The routes among these faces and one more, with another margin, and nothing else. */
  public Visibility with(Plane wall, Extent extent, double margin) {
    Plane[] more = Arrays.copyOf(walls, walls.length + 1);
    Extent[] theirs = Arrays.copyOf(extents, more.length);
    more[walls.length] = wall;
    theirs[walls.length] = extent;
    return new Visibility(source, more, theirs, margin, (from, to) -> 1);
  }

  /** How far a face reaches. */
  public Extent extent(int wall) {
    return extents[wall];
  }

  /**
   * The routes with some bounces up to a count and a length, that are more visible than some least.
   */
  public List<Route> routes(int mostBounces, double longestMetres, double least) {
    return routes(mostBounces, longestMetres, least, -1, image -> true);
  }

  /**
   * Some of those. The others cost little, since their visibility is not worked out.
   *
   * @param through a face that they must meet, or -1
   * @param wanted tests a route's image
   */
  public List<Route> routes(
      int mostBounces, double longestMetres, double least, int through, Predicate<Vector3> wanted) {
    ImageTree tree = new ImageTree(mostBounces, longestMetres, least, wanted);
    tree.extend(0, through);
    return tree.found;
  }

  /** A depth-first search of the source's images. */
  private final class ImageTree {
    private final List<Route> found = new ArrayList<>();
    private final int[] route;
    private final Vector3[] chain;
    private final double longest;
    private final double least;
    private final Predicate<Vector3> wanted;

    ImageTree(int mostBounces, double longest, double least, Predicate<Vector3> wanted) {
      route = new int[mostBounces];
      chain = new Vector3[mostBounces + 1];
      chain[0] = source;
      this.longest = longest;
      this.least = least;
      this.wanted = wanted;
    }

    /** Goes on from some bounces, which have still to meet a face unless that is -1. */
    void extend(int count, int unmet) {
      Vector3 before = chain[count];
      // No path by way of an image is shorter than that image is far, so a branch can end there.
      double spare = longest * longest - before.dot(before);
      for (int i = 0; i < walls.length && count < route.length; i++) {
        double depth = walls[i].beyond(before);
        int left = i == unmet ? -1 : unmet;
        if (depth < 0
            && -4 * depth * walls[i].distanceMetres() < spare
            && (left < 0 || count + 1 < route.length)) {
          route[count] = i;
          chain[count + 1] = walls[i].mirror(before);
          if (left < 0 && wanted.test(chain[count + 1])) {
            add(count + 1);
          }
          if (count + 1 < route.length) {
            extend(count + 1, left);
          }
        }
      }
    }

    private void add(int count) {
      double visibility = of(route, chain, count, least);
      if (visibility > least) {
        Integer[] met = new Integer[count];
        for (int k = 0; k < count; k++) {
          met[k] = route[k];
        }
        found.add(new Route(List.of(met), chain[count], visibility));
      }
    }
  }

  /** The probability that each bounce of a route lies on its face, and that no face blocks it. */
  public double of(List<Integer> route) {
    return of(route, 0);
  }

  /** The same, but any value up to {@code least} may stand for another. */
  public double of(List<Integer> route, double least) {
    int[] met = new int[route.size()];
    Vector3[] chain = new Vector3[met.length + 1];
    chain[0] = source;
    for (int i = 0; i < met.length; i++) {
      met[i] = route.get(i);
      chain[i + 1] = walls[met[i]].mirror(chain[i]);
    }
    return of(met, chain, met.length, least);
  }

  /** The tests go from the cheapest to the dearest, since most routes fail one. */
  private double of(int[] route, Vector3[] chain, int count, double least) {
    double visibility = 1;
    Vector3[] corners = new Vector3[count + 2];
    corners[0] = source;
    corners[count + 1] = Vector3.ZERO;
    for (int i = count; i > 0; i--) {
      Plane wall = walls[route[i - 1]];
      double depth = wall.beyond(corners[i + 1]);
      if (!(wall.beyond(chain[i]) > Math.max(0, depth)) || depth > 3 * marginMetres) {
        return 0;
      }
      // A bounce on each side of one sheet would be a way through it.
      if (i < count
          && depth > -marginMetres
          && wall.normal().dot(walls[route[i]].normal()) < -0.9) {
        return 0;
      }
      corners[i] = wall.crossing(corners[i + 1], chain[i]);
      visibility *= depth > 0 ? graze(depth) : 1;
    }
    for (int i = count; i > 0 && visibility > least; i--) {
      visibility *= extents[route[i - 1]].cover(corners[i]);
    }
    for (int i = count; i >= 0 && visibility > least; i--) {
      visibility = passed(visibility, corners[i + 1], corners[i], least);
    }
    return visibility > least ? visibility : 0;
  }

  /** What is left of a probability if no face may stand between two points; 0 below some least. */
  private double passed(double before, Vector3 from, Vector3 to, double least) {
    double left = before;
    for (int i = 0; i < walls.length && left > least; i++) {
      Plane wall = walls[i];
      double here = wall.beyond(from);
      double there = wall.beyond(to);
      if (here * there < 0 && Math.abs(here) > 1e-10 && Math.abs(there) > 1e-10) {
        double cover = extents[i].cover(wall.crossing(from, to));
        left *= cover > 0 ? 1 - cover * (1 - graze(Math.min(Math.abs(here), Math.abs(there)))) : 1;
      }
    }
    return left > least ? left * unhindered.applyAsDouble(from, to) : 0;
  }

  /** The probability that a point which seems to lie this far behind a plane is in front of it. */
  private double graze(double depth) {
    return depth > 3 * marginMetres ? 0 : Math.exp(-depth * depth / (marginMetres * marginMetres));
  }

  /**
   * The ways that a ray of some length could have taken from the source, traced back from the
   * origin. Each tail of one is among them.
   *
   * @param missMetres by how much it may miss the source, since its direction errs
   */
  public List<Ray> traced(
      Direction doa, double lengthMetres, double missMetres, int mostBounces, double least) {
    List<Ray> traced = new ArrayList<>();
    Queue<Ray> open = new PriorityQueue<>((one, other) -> Double.compare(other.chance, one.chance));
    Crossings crossings = new Crossings();
    open.add(new Ray(Vector3.ZERO, doa, lengthMetres, Arrays.asList(new Integer[0]), 1));
    while (!open.isEmpty() && traced.size() < MOST_TRACED) {
      Ray ray = open.remove();
      traced.add(ray);
      if (ray.walls.size() < mostBounces) {
        crossings.bounce(ray, missMetres, least, open);
      }
    }
    return traced;
  }

  /** The planes that one ray after another crosses, from the nearest on. */
  private final class Crossings {
    private final int[] order = new int[walls.length];
    private final double[] reach = new double[walls.length];
    private final double[] cover = new double[walls.length];

    /** Finds those from some way behind the ray's start to its end, and counts them. */
    private int find(Ray ray, double slack) {
      int count = 0;
      int last = ray.walls.isEmpty() ? -1 : ray.walls.getFirst();
      for (int i = 0; i < walls.length; i++) {
        double metres = -walls[i].beyond(ray.from) / walls[i].normal().dot(ray.heading);
        if (metres > -slack && metres < ray.leftMetres && i != last) {
          int place = count++;
          for (; place > 0 && reach[place - 1] > metres; place--) {
            order[place] = order[place - 1];
            reach[place] = reach[place - 1];
          }
          order[place] = i;
          reach[place] = metres;
        }
      }
      return count;
    }

    /** Adds the ray's reflection from each face that it may reach. */
    void bounce(Ray ray, double missMetres, double least, Queue<Ray> open) {
      double slack = NEAR_EDGE * ray.leftMetres;
      int count = find(ray, slack);
      double unblocked = ray.chance;
      for (int next = 0, passed = 0; next < count; next++) {
        for (; reach[passed] < reach[next] - slack; passed++) {
          unblocked *= reach[passed] > 2 * marginMetres ? 1 - cover[passed] : 1;
        }
        if (unblocked <= least) {
          return;
        }
        Plane wall = walls[order[next]];
        Vector3 point = ray.from.plus(ray.heading.times(reach[next]));
        // The way to the source only grows against what is left, so no later bounce can lead there.
        if (point.minus(source).length() > ray.leftMetres - reach[next] + missMetres) {
          return;
        }
        cover[next] = extents[order[next]].cover(point);
        if (unblocked * cover[next] > least && wall.normal().dot(ray.heading) > 0) {
          Integer[] longer = new Integer[ray.walls.size() + 1];
          longer[0] = order[next];
          for (int k = 1; k < longer.length; k++) {
            longer[k] = ray.walls.get(k - 1);
          }
          open.add(
              new Ray(
                  point,
                  wall.mirror(ray.heading),
                  ray.leftMetres - reach[next],
                  Arrays.asList(longer),
                  unblocked * cover[next]));
        }
      }
    }
  }
}
