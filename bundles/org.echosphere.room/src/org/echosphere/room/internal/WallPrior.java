package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Patch;
import org.echosphere.math.geometry.Plane;
import org.jspecify.annotations.Nullable;

/**
 * What walls and furniture are like before any is measured. The figures are broad on purpose: they
 * decide only where the paths say little.
 *
 * @param straight the walls that are taken to be nearly level or plumb
 * @param known a room that other positions have fixed, in place of all else
 */
record WallPrior(Set<Integer> straight, @Nullable RoomPosterior known) {
  static final WallPrior BROAD = new WallPrior(Set.of(), null);

  /** A wall's reflection coefficient, and its deviation. */
  static final double LOSS_DB = -3;

  private static final double LOSS_SPREAD_DB = 2.5;

  /**
   * How far floors and ceilings are from level, and walls from plumb, with the array's own tilt.
   */
  private static final double TILT = Math.toRadians(3);

  /** How far walls are from parallel or square. */
  private static final double SPLAY = Math.toRadians(6);

  /** The share of surfaces that follow no such rule. */
  private static final double IRREGULAR = 0.05;

  /** Two planes with normals closer than this cannot both bound a convex room usefully. */
  private static final double DISTINCT_DEG = 20;

  /**
   * Two walls in three lie within a factor of e of this far, plus a share of the loudspeaker's
   * distance.
   */
  private static final double USUAL_METRES = 2;

  private static final double USUAL_SHARE = 0.4;

  /** The share of sides that are not square with the others. */
  private static final double OBLIQUE = 0.08;

  /** How much less likely each wall after the sixth is. */
  private static final double SEVENTH = 0.05;

  private static final Range WALL_METRES = new Range(0.1, 100);

  /** The density of a plumb wall at any heading. */
  private static final double USUAL_DENSITY = 4;

  /**
   * Few rooms are too low to stand in. The score's uncertainty is some units, so the odds must be
   * slight to count.
   */
  private static final double HEADROOM_METRES = 1.9;

  private static final double LOW_ROOMS = 1e-8;

  /** Nor is a microphone often as near to the floor as to a desk, or very near to a wall. */
  private static final double NEAR_BOUNDARIES = 1e-3;

  private static final double NEAR_METRES = 0.5;

  /** The odds that a wall has a relief. */
  private static final double ROUGH = 0.1;

  /** How far below a microphone a desk lies, and how many a room has there. */
  private static final Range DESK_METRES = new Range(0.1, 0.85);

  private static final double DESKS = 0.3;

  /** A desk or a console slopes by at most this. */
  private static final double SLOPE_DEG = 20;

  /** How many other objects reflect strongly: level or plumb ones, and those that are tilted. */
  private static final double PANELS = 0.3;

  private static final double TILTED_PANELS = 0.01;

  /** An object stands this far clear of the boundaries. Nearer, it is their lining. */
  private static final double CLEAR_METRES = 0.25;

  /** The prior with the walls straight that could be so within three deviations. */
  static WallPrior straightening(RoomHypothesis room) {
    return new WallPrior(
        IntStream.range(0, room.walls().size())
            .filter(
                wall ->
                    lean(room.walls().get(wall)).length()
                        < 3 * Math.sqrt(TILT * TILT + room.posterior().tiltVariance(wall)))
            .boxed()
            .collect(Collectors.toSet()),
        null);
  }

  /** The prior that holds the walls where a room has them. */
  static WallPrior holding(RoomHypothesis room) {
    return new WallPrior(Set.of(), room.posterior());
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
      return held(model, known);
    }
    List<GaussianPrior> terms = new ArrayList<>();
    for (int wall = 0; wall < model.walls().size(); wall++) {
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
      Plane here = model.fromOrigin(wall);
      Plane there = room.fromOrigin(wall);
      double[] errors = {
        there.normal().dot(here.normal().tangent(0)),
        there.normal().dot(here.normal().tangent(1)),
        there.distanceMetres() - here.distanceMetres(),
        room.lossesDb().get(wall) - model.lossesDb().get(wall)
      };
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

  /**
   * The logarithm of the density of a room's planes. Each is judged from the first position that it
   * admits, so that one misplaced loudspeaker cannot veto it.
   */
  double logDensity(RoomPosterior posterior) {
    if (known != null) {
      return 0;
    }
    return IntStream.range(0, posterior.fits().getFirst().model().walls().size())
        .mapToDouble(
            wall ->
                posterior.fits().stream()
                    .map(PositionFit::model)
                    .filter(model -> admits(model, wall))
                    .mapToDouble(
                        model ->
                            logDensity(
                                model, wall, posterior.tiltVariance(wall), posterior.fits().size()))
                    .findFirst()
                    .orElse(Double.NEGATIVE_INFINITY))
        .sum();
  }

  /** Whether one of a model's planes can join those before it, with both arrays in front. */
  static boolean admits(RoomModel model, int index) {
    Plane wall = model.walls().get(index);
    if (!WALL_METRES.contains(wall.distanceMetres())
        || wall.beyond(model.source()) >= -WALL_METRES.low() / 2) {
      return false;
    }
    double distinct = Math.cos(Math.toRadians(DISTINCT_DEG));
    Patch patch = model.patches().get(index);
    for (int earlier = 0; earlier < index; earlier++) {
      Plane other = model.walls().get(earlier);
      Patch its = model.patches().get(earlier);
      boolean parallel = other.normal().dot(wall.normal()) >= distinct;
      if (patch.isObject() == its.isObject()
          ? parallel && patch.holds(its.centre())
          : (patch.isObject() ? other.beyond(patch.centre()) : wall.beyond(its.centre()))
              > -CLEAR_METRES) {
        return false;
      }
    }
    return true;
  }

  /**
   * The logarithm of how many planes a room has at one of a model's, per steradian and metre: a
   * floor, a ceiling, four sides, and now and then an object.
   *
   * @param variance of the plane's tilt along each axis, in square radians
   */
  static double logDensity(RoomModel model, int index, double variance, int positions) {
    Plane wall = model.walls().get(index);
    List<Plane> earlier =
        IntStream.range(0, index)
            .filter(other -> !model.isObject(other))
            .mapToObj(model.walls()::get)
            .toList();
    Direction normal = wall.normal();
    double elevation = Math.asin(normal.z());
    double tilt = TILT * TILT + variance;
    double level =
        Gaussian.density(Math.PI / 2 - Math.abs(elevation), tilt) * Gaussian.density(0, tilt);
    double plumb = Gaussian.density(elevation, tilt);
    double perMetre =
        Gaussian.density(
                Math.log(
                    wall.distanceMetres() / (USUAL_METRES + USUAL_SHARE * model.source().length())),
                1)
            / wall.distanceMetres();
    if (model.isObject(index)) {
      // The top of a desk or console may slope.
      double slope = 4 * tilt;
      double desk =
          isDeskLike(wall)
              ? DESKS
                  * Gaussian.density(Math.PI / 2 + elevation, slope)
                  * Gaussian.density(0, slope)
                  / DESK_METRES.width()
              : 0;
      return doubted(
          desk
              + (PANELS * (level / 4 + plumb / (4 * Math.PI)) + TILTED_PANELS / (4 * Math.PI))
                  / USUAL_METRES,
          positions);
    }
    double anyHeading = 1 / (2 * Math.PI);
    double heading =
        earlier.stream()
            .filter(other -> !isLying(other))
            .mapToDouble(
                other ->
                    Math.toRadians(
                        Math.IEEEremainder(other.normal().azimuthDeg() - normal.azimuthDeg(), 90)))
            .map(
                off ->
                    (1 - OBLIQUE) * Gaussian.density(off, SPLAY * SPLAY + variance) / 4
                        + OBLIQUE * anyHeading)
            .average()
            .orElse(anyHeading);

    return doubted(
            (earlier.size() < 6 ? 1 : SEVENTH)
                * (level + 4 * heading * plumb + 6 * IRREGULAR / (4 * Math.PI)),
            positions)
        + Math.log(
            (model.patches().get(index).reliefMetres() > 0 ? ROUGH : 1)
                * (isLying(wall) && earlier.stream().anyMatch(other -> isNarrow(wall, other))
                    ? LOW_ROOMS
                    : 1)
                * (isDeskLike(wall) || wall.distanceMetres() < NEAR_METRES ? NEAR_BOUNDARIES : 1)
                * perMetre);
  }

  /**
   * An edge that scatters is heard at every position, and passes for a plane at any angle. So the
   * doubt of an unusual plane grows with the positions.
   */
  private static double doubted(double density, int positions) {
    return Math.log(density)
        + (Math.sqrt(positions) - 1) * Math.min(0, Math.log(density / USUAL_DENSITY));
  }

  /** Whether two walls face each other with less than a person's height between them. */
  static boolean isNarrow(Plane one, Plane other) {
    return one.normal().angleDeg(other.normal().opposite()) < DISTINCT_DEG
        && one.distanceMetres() + other.distanceMetres() < HEADROOM_METRES;
  }

  static boolean isDeskLike(Plane plane) {
    return plane.normal().elevationDeg() < SLOPE_DEG - 90
        && DESK_METRES.contains(plane.distanceMetres());
  }
}
