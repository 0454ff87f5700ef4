package org.echosphere.math.geometry;

import java.util.List;
import java.util.stream.Stream;
import org.echosphere.math.Vector3;

/**
 * A convex region with convex parts cut out, such as an L-shaped room. A notch lies behind all of
 * its planes.
 */
public record NotchedRegion(ConvexRegion hull, List<List<Plane>> notches) {
  private static final double HAIR_METRES = 1e-4;

  /** The part of one of its planes that bounds it, as convex pieces that meet edge to edge. */
  public List<Polygon> face(Plane plane, Vector3 near) {
    boolean outer = hull.planes().contains(plane);
    return cells(near).stream()
        .filter(cell -> cell.planes().contains(plane))
        .map(cell -> cell.face(plane, near))
        .filter(
            piece ->
                piece.area() > HAIR_METRES * HAIR_METRES
                    && (outer
                        || isCutOut(
                            Vector3.mean(piece.corners()).plus(plane.normal().times(HAIR_METRES)))))
        .toList();
  }

  /** The volume, if the hull is closed. */
  public double volume(Vector3 near) {
    return cells(near).stream().mapToDouble(cell -> cell.volume(near)).sum();
  }

  private boolean isCutOut(Vector3 point) {
    return notches.stream()
        .anyMatch(notch -> notch.stream().allMatch(plane -> plane.beyond(point) > 0));
  }

  /** The hull split along every plane of a notch, without the parts that are cut out. */
  private List<ConvexRegion> cells(Vector3 near) {
    List<ConvexRegion> cells = List.of(hull);
    for (Plane cut : notches.stream().flatMap(List::stream).distinct().toList()) {
      cells =
          cells.stream()
              .flatMap(cell -> Stream.of(cell.with(cut), cell.with(cut.reversed())))
              .filter(cell -> !cell.corners(near).isEmpty())
              .toList();
    }
    return cells.stream().filter(cell -> !isCutOut(Vector3.mean(cell.corners(near)))).toList();
  }
}
