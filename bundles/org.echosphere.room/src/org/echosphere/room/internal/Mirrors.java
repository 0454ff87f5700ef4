package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.BiConsumer;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * The images of a source in a convex room, which may hold objects, as the origin sees them (Borish
 * 1984).
 */
record Mirrors(Vector3 source, List<Wall> walls, List<Patch> patches) {
  /** A room without objects. */
  Mirrors(Vector3 source, List<Wall> walls) {
    this(source, walls, Collections.nCopies(walls.size(), Patch.WHOLE));
  }

  /**
   * The routes of the images up to some bounces and a distance. Square walls give the same image by
   * several routes where a ray meets their edge.
   *
   * @param marginMetres how far a bounce may lie outside the other walls
   */
  List<List<Integer>> routes(int mostBounces, double longestMetres, double marginMetres) {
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
      Wall wall = walls.get(i);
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

  Vector3 image(List<Integer> route) {
    Vector3 image = source;
    for (int i = 0; i < route.size(); i++) {
      image = walls.get(route.get(i)).mirror(image);
    }
    return image;
  }

  /** The direction in which the ray of a route leaves the source. */
  Direction departure(List<Integer> route, Direction doa) {
    Direction dor = doa.opposite();
    for (int i = route.size() - 1; i >= 0; i--) {
      dor = walls.get(route.get(i)).mirror(dor);
    }
    return dor;
  }

  /** Whether a route's bounces all lie inside the other walls. */
  boolean staysInside(List<Integer> route, double marginMetres) {
    List<Vector3> images = new ArrayList<>(List.of(source));
    route.forEach(wall -> images.add(walls.get(wall).mirror(images.getLast())));
    return staysInside(route, images, marginMetres);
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
