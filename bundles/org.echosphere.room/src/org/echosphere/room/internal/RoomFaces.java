package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Extent;
import org.echosphere.math.geometry.Plane;
import org.echosphere.math.geometry.Visibility;

/**
 * The extents of a room's faces, from the room's origin.
 *
 * @param whole for each, the probability that it is whole, or that a drawing gives its edges
 */
record RoomFaces(List<FaceExtent> extents, double[] whole, double marginMetres, DrawnFaces drawn) {
  /** Where no bounce shows a face, it may have an opening with this probability. */
  static final double OPENING = 0.03;

  /**
   * How far a bounce near an edge may seem to lie behind the other face, besides the model's error.
   */
  private static final double MARGIN_METRES = 0.03;

  /**
   * How far an edge usually is from the bounces that fix its faces, so that an error of angle moves
   * it.
   */
  private static final double LEVER_METRES = 2;

  /**
   * Where the matched paths of all positions bounce on each plane, and where they pass through it.
   */
  static RoomFaces of(List<PositionFit> fits, ModelError error, DrawnFaces drawn) {
    RoomModel first = fits.getFirst().model();
    int count = first.walls().size();
    double margin =
        MARGIN_METRES + error.metres() + LEVER_METRES * Math.toRadians(error.angleDeg());
    List<List<Vector3>> bounces =
        Stream.<List<Vector3>>generate(ArrayList::new).limit(count).toList();
    List<List<Vector3>> passages =
        Stream.<List<Vector3>>generate(ArrayList::new).limit(count).toList();
    for (PositionFit fit : fits) {
      RoomModel model = fit.model();
      Plane[] planes = model.walls().toArray(new Plane[0]);
      for (List<Integer> route : fit.routes()) {
        List<Vector3> corners = model.images().corners(route);
        for (int leg = 0; leg <= route.size(); leg++) {
          Vector3 from = corners.get(leg);
          Vector3 to = corners.get(leg + 1);
          if (leg < route.size()) {
            bounces.get(route.get(leg)).add(to.plus(model.microphone()));
          }
          for (int wall = drawn.size(); wall < count; wall++) {
            Plane plane = planes[wall];
            double here = plane.beyond(from);
            double there = plane.beyond(to);
            if (here * there < 0 && Math.min(Math.abs(here), Math.abs(there)) > 3 * margin) {
              passages.get(wall).add(plane.crossing(from, to).plus(model.microphone()));
            }
          }
        }
      }
    }
    Direction heading =
        first.walls().stream()
            .filter(wall -> !WallPrior.isLying(wall))
            .map(Plane::normal)
            .findFirst()
            .orElse(Direction.FRONT);
    return new RoomFaces(
        IntStream.range(0, count)
            .mapToObj(
                wall ->
                    drawn.has(wall)
                        ? drawn.extent(wall)
                        : HeardExtent.of(
                            first.fromOrigin(wall), heading, bounces.get(wall), passages.get(wall)))
            .toList(),
        new double[count],
        margin,
        drawn);
  }

  /** These faces with other probabilities of being whole. */
  RoomFaces with(IntToDoubleFunction probability) {
    return new RoomFaces(
        extents,
        IntStream.range(0, whole.length).mapToDouble(probability).toArray(),
        marginMetres,
        drawn);
  }

  /** The routes of one position. A plane that it has beyond these faces is whole. */
  Visibility from(RoomModel model) {
    List<Extent> seen = new ArrayList<>(Collections.nCopies(model.walls().size(), Extent.WHOLE));
    for (int wall = 0; wall < whole.length; wall++) {
      FaceExtent extent = extents.get(wall);
      double sure = whole[wall];
      seen.set(wall, point -> extent.cover(point.plus(model.microphone()), sure));
    }
    return new Visibility(model.images(), seen, marginMetres, drawn.unhindered(model.microphone()));
  }

  /** Whether a face is more likely whole than bounded. */
  boolean isWhole(int wall) {
    return whole[wall] > 0.5;
  }
}
