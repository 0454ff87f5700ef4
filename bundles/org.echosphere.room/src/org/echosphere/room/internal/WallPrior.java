package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;
import org.jspecify.annotations.Nullable;

/**
 * The Gaussian terms that a fit has for its walls before any path is measured: their losses, and
 * how upright they stand.
 *
 * @param straight the walls that are taken to be nearly level or plumb
 * @param known a room that other positions have fixed, in place of all else
 * @param drawn the first walls, which a drawing holds near their places
 */
record WallPrior(Set<Integer> straight, @Nullable RoomHypothesis known, DrawnFaces drawn) {
  static final WallPrior BROAD = of(DrawnFaces.NONE);

  /** A wall's reflection coefficient, and its deviation. */
  static final double LOSS_DB = -3;

  static final double LOSS_SPREAD_DB = 2.5;

  /**
   * How far floors and ceilings are from level, and walls from plumb, with the array's own tilt.
   */
  static final double TILT = Math.toRadians(3);

  /** The prior of a room that starts from a drawing. */
  static WallPrior of(DrawnFaces drawn) {
    return new WallPrior(Set.of(), null, drawn);
  }

  /** The prior with the walls straight that could be so within three deviations. */
  static WallPrior straightening(RoomHypothesis room) {
    return new WallPrior(
        IntStream.range(room.faces().drawn().size(), room.walls().size())
            .filter(
                wall ->
                    lean(room.walls().get(wall)).length()
                        < 3 * Math.sqrt(TILT * TILT + room.posterior().tiltVariance(wall)))
            .boxed()
            .collect(Collectors.toSet()),
        null,
        room.faces().drawn());
  }

  /** The prior that holds the walls where a room has them. */
  static WallPrior holding(RoomHypothesis room) {
    return new WallPrior(Set.of(), room, room.faces().drawn());
  }

  /** How a wall's normal departs from the vertical or the horizon, whichever is nearer. */
  private static Vector3 lean(Plane wall) {
    Direction normal = wall.normal();
    return isLying(wall) ? new Vector3(normal.x(), normal.y(), 0) : new Vector3(0, 0, normal.z());
  }

  static boolean isLying(Plane wall) {
    return Math.abs(wall.normal().z()) > Math.sqrt(0.5);
  }

  List<GaussianPrior> terms(RoomModel model) {
    if (known != null) {
      return held(model, known.posterior());
    }
    List<GaussianPrior> terms = drawn.terms(model);
    for (int wall = drawn.size(); wall < model.walls().size(); wall++) {
      terms.add(
          new GaussianPrior(
              RoomModel.at(wall) + RoomModel.LOSS,
              new double[] {1},
              LOSS_DB - model.lossesDb().get(wall),
              LOSS_SPREAD_DB));
    }
    for (int wall : new TreeSet<>(straight)) {
      Direction normal = model.walls().get(wall).normal();
      for (Direction way :
          isLying(model.walls().get(wall))
              ? List.of(Direction.FRONT, new Direction(0, 1, 0))
              : List.of(Direction.UP)) {
        terms.add(
            new GaussianPrior(
                RoomModel.at(wall),
                new double[] {way.dot(normal.tangent(0)), way.dot(normal.tangent(1))},
                -way.dot(normal),
                TILT));
      }
    }
    return terms;
  }

  private static List<GaussianPrior> held(RoomModel model, RoomPosterior known) {
    RoomModel room = known.fits().getFirst().model();
    List<GaussianPrior> terms = new ArrayList<>();
    for (int wall = 0; wall < model.walls().size(); wall++) {
      double[] errors =
          Arrays.copyOf(offsets(model.fromOrigin(wall), room.fromOrigin(wall)), RoomModel.PER_WALL);
      errors[RoomModel.LOSS] = room.lossesDb().get(wall) - model.lossesDb().get(wall);
      for (int k = 0; k < errors.length; k++) {
        terms.add(
            new GaussianPrior(
                RoomModel.at(wall) + k,
                new double[] {1},
                errors[k],
                Math.sqrt(known.variance(wall, k))));
      }
    }
    return terms;
  }

  /** The steps in a wall's tilt and distance that take it from one plane to another. */
  static double[] offsets(Plane here, Plane there) {
    return new double[] {
      there.normal().dot(here.normal().tangent(0)),
      there.normal().dot(here.normal().tangent(1)),
      there.distanceMetres() - here.distanceMetres()
    };
  }
}
