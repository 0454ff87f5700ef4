package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.room.Wall;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * What rooms and loudspeakers are like before any is measured. The figures are broad on purpose:
 * they decide only where the paths say little.
 *
 * @param distanceMetres to the loudspeaker, as stated
 * @param doubtMetres the deviation of that distance
 * @param ordinary whether it is an ordinary loudspeaker, with a cabinet and a beam that are not
 *     known
 * @param straight the walls that are taken to be nearly level or plumb
 */
record Prior(double distanceMetres, double doubtMetres, boolean ordinary, Set<Integer> straight) {
  /** A wall's reflection coefficient, and its deviation. */
  static final double LOSS_DB = -3;

  private static final double LOSS_SPREAD_DB = 2.5;

  /** Half of a monitor's front-to-back ratio, between that of a point source (0) and a horn. */
  private static final double BEAM_DB = 4;

  /**
   * The cabinet that makes a beam also puts the acoustic centre ahead, by about this much for each
   * decibel.
   */
  private static final double METRES_PER_DB = 0.01;

  /** How far the acoustic centre may be from where that rule puts it. */
  private static final double CENTRE_METRES = 0.04;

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

  /** A Gaussian belief about one combination of adjacent unknowns. */
  record Term(int first, double[] weights, double error, double deviation) {}

  /**
   * A tape measure and a loudspeaker's own delay err by centimetres. A distance that does not come
   * from the delay also disagrees with it by the error of the speed of sound.
   */
  static Prior of(Bearing bearing) {
    WallFinder.Distance distance = bearing.distance();
    double share =
        distance.from().equals(Bearing.FROM_DELAY)
            ? 0
            : distance.from().equals(Bearing.FROM_REFLECTIONS) ? 0.1 : 0.02;
    return new Prior(
        distance.metres(),
        0.04 + share * distance.metres(),
        bearing.direct().dor() == null,
        Set.of());
  }

  /** This prior, with the walls straight that could be so within three deviations. */
  Prior straightening(Posterior posterior) {
    List<Wall> walls = posterior.layout().walls();
    return new Prior(
        distanceMetres,
        doubtMetres,
        ordinary,
        IntStream.range(0, walls.size())
            .filter(
                wall ->
                    lean(walls.get(wall)).length()
                        < 3 * Math.sqrt(TILT * TILT + posterior.tiltVariance(wall)))
            .boxed()
            .collect(Collectors.toSet()));
  }

  /** How a wall's normal departs from the vertical or the horizon, whichever is nearer. */
  private static Vector3 lean(Wall wall) {
    Direction normal = wall.normal();
    return isLying(wall) ? new Vector3(normal.x(), normal.y(), 0) : new Vector3(0, 0, normal.z());
  }

  private static boolean isLying(Wall wall) {
    return Math.abs(wall.normal().z()) > Math.sqrt(0.5);
  }

  /** The loudspeaker alone, in a direction. */
  Layout start(Direction doa) {
    return new Layout(
        doa.times(distanceMetres),
        Vector3.ZERO,
        doa.times(ordinary ? -BEAM_DB : 0),
        List.of(),
        List.of());
  }

  List<Term> terms(Layout layout) {
    Direction axis = layout.axis();
    List<Term> terms = new ArrayList<>();

    terms.add(
        new Term(
            Layout.SOURCE,
            axis.opposite().vector().toArray(),
            distanceMetres - layout.source().length(),
            doubtMetres));
    double known = ordinary ? 1 : 1e-3;
    for (Direction way : List.of(axis, axis.tangent(0), axis.tangent(1))) {
      boolean forward = way.equals(axis);
      double share = forward ? known : known / 2;
      double[] weights = way.vector().toArray();
      double ahead = forward ? METRES_PER_DB : 0;
      terms.add(
          new Term(
              Layout.CENTRE,
              DoubleStream.concat(
                      Arrays.stream(weights), Arrays.stream(weights).map(weight -> -ahead * weight))
                  .toArray(),
              layout.beamDb().times(ahead).minus(layout.centre()).dot(way.vector()),
              known * CENTRE_METRES));
      terms.add(
          new Term(
              Layout.BEAM,
              weights,
              (forward && ordinary ? BEAM_DB : 0) - layout.beamDb().dot(way.vector()),
              share * BEAM_DB));
    }
    for (int wall = 0; wall < layout.walls().size(); wall++) {
      terms.add(
          new Term(
              Layout.at(wall) + Layout.LOSS,
              new double[] {1},
              LOSS_DB - layout.lossesDb().get(wall),
              LOSS_SPREAD_DB));
    }
    for (int wall : new TreeSet<>(straight)) {
      Direction normal = layout.walls().get(wall).normal();
      for (Direction way :
          isLying(layout.walls().get(wall))
              ? List.of(Direction.FRONT, new Direction(0, 1, 0))
              : List.of(Direction.UP)) {
        terms.add(
            new Term(
                Layout.at(wall),
                new double[] {way.dot(normal.tangent(0)), way.dot(normal.tangent(1))},
                -way.dot(normal),
                TILT));
      }
    }
    return terms;
  }

  /** Whether a plane could join these walls, with both arrays inside. */
  static boolean admits(Vector3 source, List<Wall> walls, Wall wall) {
    double distinct = Math.cos(Math.toRadians(DISTINCT_DEG));
    return WALL_METRES.contains(wall.distanceMetres())
        && wall.beyond(source) < -WALL_METRES.low() / 2
        && walls.stream().allMatch(known -> known.normal().dot(wall.normal()) < distinct);
  }

  /**
   * The logarithm of how many walls a room has at this one, per steradian and metre: a floor, a
   * ceiling and four sides.
   *
   * @param variance of the wall's tilt along each axis, in square radians
   */
  static double logDensity(Vector3 source, List<Wall> earlier, Wall wall, double variance) {
    Direction normal = wall.normal();
    double elevation = Math.asin(normal.z());
    double tilt = TILT * TILT + variance;
    double level =
        Gaussian.density(Math.PI / 2 - Math.abs(elevation), tilt) * Gaussian.density(0, tilt);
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
    double count = earlier.size() < 6 ? 1 : SEVENTH;
    double perSteradian =
        level + 4 * heading * Gaussian.density(elevation, tilt) + 6 * IRREGULAR / (4 * Math.PI);
    return Math.log(
        count
            * perSteradian
            * Gaussian.density(
                Math.log(wall.distanceMetres() / (USUAL_METRES + USUAL_SHARE * source.length())), 1)
            / wall.distanceMetres());
  }
}
