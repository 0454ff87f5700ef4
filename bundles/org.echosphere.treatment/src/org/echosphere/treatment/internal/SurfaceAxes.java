package org.echosphere.treatment.internal;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.echosphere.api.Range;
import org.echosphere.api.room.RoomShape;
import org.echosphere.api.room.Wall;
import org.echosphere.api.table.TreatmentTables;
import org.echosphere.api.treatment.Tape;
import org.echosphere.api.treatment.Treatment;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/**
 * A surface's plane with two axes in it, along which a fitter would measure.
 *
 * @param across level; on a floor or a ceiling it runs across the room
 * @param along so that the two and the way into the room are right-handed
 */
record SurfaceAxes(RoomShape room, int wall, Plane plane, Direction across, Direction along) {
  /** A tape runs to a surface that faces it within about 25°. */
  private static final double FACING = 0.9;

  private static final double LEAST_METRES = 0.02;

  /** The axes on one of a room's walls, or with -1 on a plane that is a guess. */
  static SurfaceAxes of(RoomShape room, int wall, Plane plane) {
    Vector3 normal = plane.normal().vector();
    Direction across =
        normal
            .cross(
                (Math.abs(normal.z()) < 0.97
                        ? Direction.UP
                        : RoomShape.Side.FRONT.toward(room.headingDeg()))
                    .vector())
            .direction();
    return new SurfaceAxes(room, wall, plane, across, across.vector().cross(normal).direction());
  }

  /**
   * For each axis the length from the nearest surface that ends this one, or else from the
   * microphone.
   */
  List<Tape> tapes(Vector3 point, Vector3 microphone) {
    return Stream.of(across, along)
        .map(
            axis ->
                Stream.of(axis, axis.opposite())
                    .flatMap(way -> ends(point, way))
                    .min(Comparator.comparingDouble(Tape::metres))
                    .orElseGet(
                        () -> {
                          double metres = point.minus(microphone).dot(axis.vector());
                          return new Tape(
                              "", side(metres < 0 ? axis.opposite() : axis), Math.abs(metres));
                        }))
        .toList();
  }

  private Stream<Tape> ends(Vector3 point, Direction way) {
    List<Wall> inner = room.innerWalls();
    return room.boundaries().stream()
        .filter(
            other ->
                other.normal().dot(way) > FACING
                    && other.beyond(point) < 0
                    && !inner.contains(other))
        .map(
            other ->
                new Tape(
                    TreatmentTables.surface(room.walls(), room.walls().indexOf(other)),
                    side(way.opposite()),
                    other.plane().reach(point, way)));
  }

  private RoomShape.Side side(Direction way) {
    return Collections.max(
        List.of(RoomShape.Side.values()),
        Comparator.comparingDouble(side -> side.toward(room.headingDeg()).dot(way)));
  }

  /**
   * The stretch of an axis that a bounce's zone covers, as far as the surface is known to reach.
   */
  Range span(Treatment bounce, Direction axis) {
    double at = bounce.point().dot(axis.vector());
    double centre = bounce.zone().centre().dot(axis.vector());
    double reach = bounce.zone().reach(axis);
    return new Range(
        Math.max(centre - reach, at - room(bounce.point(), axis.opposite())),
        Math.min(centre + reach, at + room(bounce.point(), axis)));
  }

  private double room(Vector3 point, Direction way) {
    double drawn =
        wall < 0
            ? Double.POSITIVE_INFINITY
            : room.walls().get(wall).drawn().stream()
                .flatMap(face -> face.pieces().stream())
                .flatMap(piece -> piece.corners().stream())
                .mapToDouble(corner -> corner.minus(point).dot(way.vector()))
                .max()
                .orElse(Double.POSITIVE_INFINITY);
    return Math.max(
        LEAST_METRES, ends(point, way).mapToDouble(Tape::metres).reduce(drawn, Math::min));
  }

  /** The point with two coordinates. */
  Vector3 at(double first, double second) {
    return plane
        .normal()
        .times(plane.distanceMetres())
        .plus(across.times(first))
        .plus(along.times(second));
  }
}
