package org.echosphere.math.geometry;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * The images of a source in some planes, as the origin sees them. A route lists the planes in the
 * order met. {@link Visibility} says which routes exist.
 */
public record ImageSources(Vector3 source, List<Plane> walls) {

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

  /** The corners of a route: the source, each bounce, the origin. */
  public List<Vector3> corners(List<Integer> route) {
    List<Vector3> corners = images(route);
    corners.add(Vector3.ZERO);
    for (int i = route.size(); i > 0; i--) {
      corners.set(i, walls.get(route.get(i - 1)).crossing(corners.get(i + 1), corners.get(i)));
    }
    return Collections.unmodifiableList(corners);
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

  /** The source, and its image after each bounce. */
  List<Vector3> images(List<Integer> route) {
    List<Vector3> images = new ArrayList<>(route.size() + 2);
    images.add(source);
    for (int i = 0; i < route.size(); i++) {
      images.add(walls.get(route.get(i)).mirror(images.get(i)));
    }
    return images;
  }
}
