package org.echosphere.math.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * The images of a source in a convex room, which may hold objects, as the origin sees them (Borish
 * 1984).
 */
public record ImageSources(Vector3 source, List<Plane> walls, List<Patch> patches) {
  /** A room without objects. */
  public ImageSources(Vector3 source, List<Plane> walls) {
    this(source, walls, Collections.nCopies(walls.size(), Patch.WHOLE));
  }

  /**
   * The routes of the images up to some bounces and a distance. Square walls give the same image by
   * several routes where a ray meets their edge.
   *
   * @param marginMetres how far a bounce may lie outside the other walls
   */
  public List<List<Integer>> routes(int mostBounces, double longestMetres, double marginMetres) {
    List<List<Integer>> found = new ArrayList<>();
    extend(
        new ArrayList<>(),
        new ArrayList<>(List.of(source)),
        mostBounces,
        longestMetres,
        (route, images) -> {
          if (staysInside(route, images, marginMetres)) {
            found.add(List.copyOf(route));
          }
        });
    return found;
  }

  private void extend(
      List<Integer> route,
      List<Vector3> images,
      int mostBounces,
      double longest,
      BiConsumer<List<Integer>, List<Vector3>> visit) {
    for (int i = 0; i < walls.size() && route.size() < mostBounces; i++) {
      Plane wall = walls.get(i);
      Vector3 image = wall.mirror(images.getLast());
      // A mirror takes what is in front of it further from the origin, so a branch can end here.
      if (wall.beyond(images.getLast()) < 0 && image.length() < longest) {
        route.add(i);
        images.add(image);
        visit.accept(route, images);
        extend(route, images, mostBounces, longest, visit);
        route.removeLast();
        images.removeLast();
      }
    }
  }

  /** The image of the source in some walls, in the order met. */
  public Vector3 image(List<Integer> route) {
    Vector3 image = source;
    for (int i = 0; i < route.size(); i++) {
      image = walls.get(route.get(i)).mirror(image);
    }
    return image;
  }

  /** The direction in which the ray of a route leaves the source. */
  public Direction departure(List<Integer> route, Direction doa) {
    Direction dor = doa.opposite();
    for (int i = route.size() - 1; i >= 0; i--) {
      dor = walls.get(route.get(i)).mirror(dor);
    }
    return dor;
  }

  /** Whether a route's bounces all lie inside the other walls. */
  public boolean staysInside(List<Integer> route, double marginMetres) {
    return staysInside(route, images(route), marginMetres);
  }

  /** Whether the source and the origin are both in front of every wall that is no object. */
  public boolean isEnclosed() {
    return IntStream.range(0, walls.size())
        .allMatch(
            wall ->
                patches.get(wall).isObject()
                    || walls.get(wall).distanceMetres() > 0 && walls.get(wall).beyond(source) < 0);
  }

  /** The corners of a route: the source, each bounce, the origin. */
  public List<Vector3> corners(List<Integer> route) {
    List<Vector3> images = images(route);
    List<Vector3> backward = new ArrayList<>(List.of(Vector3.ZERO));
    for (int i = route.size(); i > 0; i--) {
      backward.add(walls.get(route.get(i - 1)).crossing(backward.getLast(), images.get(i)));
    }
    backward.add(source);
    return List.copyOf(backward.reversed());
  }

  /**
   * Where a path of some length from a direction bounced, if it did so once: on the ellipsoid
   * around the source and the origin.
   */
  public static Vector3 singleBounce(Vector3 source, Direction doa, double lengthMetres) {
    return doa.times(
        (lengthMetres * lengthMetres - source.dot(source))
            / (2 * (lengthMetres - source.dot(doa.vector()))));
  }

  private List<Vector3> images(List<Integer> route) {
    List<Vector3> images = new ArrayList<>(List.of(source));
    route.forEach(wall -> images.add(walls.get(wall).mirror(images.getLast())));
    return images;
  }

  private boolean staysInside(List<Integer> route, List<Vector3> images, double marginMetres) {
    Vector3 point = Vector3.ZERO;
    for (int i = route.size(); i > 0; i--) {
      int met = route.get(i - 1);
      // An object does not bound the room, so a ray could come to it or leave it on its back.
      if (patches.get(met).isObject() && walls.get(met).beyond(point) >= 0) {
        return false;
      }
      point = walls.get(met).crossing(point, images.get(i));
      for (int k = 0; k < walls.size(); k++) {
        boolean bounds = !patches.get(k).isObject() || i < route.size() && route.get(i) == k;
        if (bounds && !(walls.get(k).beyond(point) < marginMetres)) {
          return false;
        }
      }
      if (!patches.get(met).holds(point)) {
        return false;
      }
    }
    return true;
  }
}
