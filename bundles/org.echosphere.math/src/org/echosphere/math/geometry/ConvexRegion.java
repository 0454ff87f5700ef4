package org.echosphere.math.geometry;

import java.util.List;
import java.util.stream.Stream;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/** What lies in front of all of some planes. It may be open. */
public record ConvexRegion(List<Plane> planes) {
  /** A face that nothing bounds ends this far away. */
  private static final double FAR_METRES = 1e7;

  /** Whether a point lies inside, or less than a margin behind any plane. */
  public boolean contains(Vector3 point, double marginMetres) {
    return planes.stream().allMatch(plane -> plane.beyond(point) < marginMetres);
  }

  /** The sum of the distances by which a point lies behind the planes; 0 inside. */
  public double excess(Vector3 point) {
    return planes.stream().mapToDouble(plane -> Math.max(0, plane.beyond(point))).sum();
  }

  /** How far a ray from inside runs until it leaves; infinite if it never does. */
  public double reach(Vector3 from, Direction heading) {
    return planes.stream()
        .mapToDouble(plane -> plane.reach(from, heading))
        .min()
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** The part of a plane that the other planes leave, as far as it is near a point. */
  public Polygon face(Plane plane, Vector3 near) {
    Polygon face = Polygon.square(plane, near, FAR_METRES);
    for (Plane other : planes) {
      face = other.equals(plane) ? face : face.clipped(other);
    }
    return face;
  }

  /** The volume of a closed region, as the sum of the pyramids from any point to its faces. */
  public double volume(Vector3 inside) {
    return planes.stream()
        .mapToDouble(plane -> -plane.beyond(inside) * face(plane, inside).area() / 3)
        .sum();
  }

  /** The part that also lies in front of another plane. */
  public ConvexRegion with(Plane plane) {
    return new ConvexRegion(Stream.concat(planes.stream(), Stream.of(plane)).toList());
  }

  /** The corners of all faces; none if it is empty. */
  List<Vector3> corners(Vector3 near) {
    return planes.stream().flatMap(plane -> face(plane, near).corners().stream()).toList();
  }
}
