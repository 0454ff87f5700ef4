package org.echosphere.room.internal;

import java.util.List;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/**
 * How many faces a room has at a plane before any is measured, per steradian and metre. The figures
 * are broad on purpose: they decide only where the paths say little.
 *
 * @param logWhole the logarithm of that density for whole faces
 * @param logBounded the same for those with an edge that stands free
 */
record PlaneDensity(double logWhole, double logBounded) {
  /**
   * How many faces of each orientation sound meets in a room. A pitched one is tilted about one of
   * the room's level axes.
   */
  private record Census(double level, double upright, double pitched, double other) {}

  private static final Census WHOLE = new Census(2, 4, 0.2, 0.1);
  private static final Census BOUNDED = new Census(1, 1, 0.5, 0.05);

  /** How far walls are from parallel or square, and the share that follows no such rule. */
  private static final double SPLAY = Math.toRadians(6);

  private static final double OBLIQUE = 0.08;

  /**
   * Two whole faces in three lie within a factor of e of this far, plus a share of the
   * loudspeaker's distance. Bounded ones lie half as far.
   */
  private static final double USUAL_METRES = 2;

  private static final double USUAL_SHARE = 0.4;

  /** An array is seldom nearer than this to a face, or than the second to a table top. */
  static final double NEAR_METRES = 0.9;

  private static final double DESK_METRES = 0.2;

  /**
   * A microphone stands about this high, within this share. Every room has a floor, so the first
   * face just there counts as this many.
   */
  private static final double STAND_METRES = 1.3;

  private static final double STAND_SPREAD = 0.25;
  private static final double FLOOR_ODDS = 10;

  /** A plane this near passes through the microphone. */
  private static final double TOUCHING_METRES = 0.1;

  /** The odds of a face that is unusually near to an array, or has one behind it. */
  private static final double SELDOM = 0.005;

  /** Those of an upright one with an array behind it, as in an L-shaped room. */
  private static final double ROUND_A_CORNER = 0.035;

  /** How much less likely each whole face after the sixth is, and a second one on the same side. */
  private static final double SEVENTH = 0.05;

  private static final double SAME_SIDE = Math.cos(Math.toRadians(20));

  /**
   * Apart from a table top below the microphone, most rooms show no bounded face. But one that
   * shows some is likely to show more. These are the shares of their census for the first, and for
   * each that is known.
   */
  private static final double FIRST_BOUNDED = 0.03;

  private static final double FURTHER_BOUNDED = 0.2;

  /** The odds that a wall has a relief. */
  private static final double ROUGH = 0.1;

  /** The density of an upright wall at any heading. */
  private static final double USUAL_DENSITY = 4;

  /**
   * The density at one of a model's planes, given those before it.
   *
   * @param variance of the plane's tilt along each axis, in square radians
   * @param wholeBefore those of them that may be whole
   */
  static PlaneDensity of(
      RoomModel model, int index, double variance, List<Plane> wholeBefore, int positions) {
    Plane wall = model.walls().get(index);
    if (Math.abs(wall.distanceMetres()) < TOUCHING_METRES) {
      return new PlaneDensity(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
    double elevation = Math.asin(wall.normal().z());
    double tilt = WallPrior.TILT * WallPrior.TILT + variance;
    double heading = heading(model.walls().subList(0, index), wall, variance);
    Census density =
        new Census(
            Gaussian.density(Math.PI / 2 - Math.abs(elevation), tilt)
                * Gaussian.density(0, tilt)
                / 2,
            heading * Gaussian.density(elevation, tilt),
            heading / Math.PI / Math.max(0.2, Math.cos(elevation)),
            1 / (4 * Math.PI));
    double metres = Math.max(0.3, Math.abs(wall.distanceMetres()));
    double usual = usualMetres(model);
    double rough = model.reliefsMetres().get(index) > 0 ? ROUGH : 1;
    boolean second =
        wholeBefore.stream().anyMatch(other -> other.normal().dot(wall.normal()) > SAME_SIDE);
    double whole =
        sum(WHOLE, density)
            * (wholeBefore.size() < 6 ? 1 : SEVENTH)
            * (second ? SEVENTH : 1)
            * (wall.beyond(model.source()) < 0 ? clear(wall.distanceMetres(), NEAR_METRES) : 0);
    boolean table = isBelow(wall) && metres < NEAR_METRES;

    double bounded =
        sum(BOUNDED, density)
            * (table ? 1 : FIRST_BOUNDED + FURTHER_BOUNDED * (index - wholeBefore.size()))
            * (isRoundACorner(wall, model.source())
                ? ROUND_A_CORNER
                : clear(
                    Math.min(wall.distanceMetres(), -wall.beyond(model.source())),
                    table ? DESK_METRES : NEAR_METRES));
    // A bounded face can stay clear of the positions that do not hear it, so each position is one
    // more chance for a false one.
    return new PlaneDensity(
        doubted(whole, positions) + Math.log(rough * perMetre(metres, usual)),
        doubted(bounded, positions)
            - (positions - 1)
            + Math.log(rough * perMetre(metres, usual / 2)));
  }

  /**
   * The density of a plane's azimuth, which tends to be square with the upright planes before it.
   */
  private static double heading(List<Plane> earlier, Plane wall, double variance) {
    double any = 1 / (2 * Math.PI);
    double sum = 0;
    int count = 0;
    Direction own = wall.normal();
    for (Plane other : earlier) {
      if (!WallPrior.isLying(other)) {
        double sine = Math.abs(own.x() * other.normal().y() - own.y() * other.normal().x());
        double cosine = Math.abs(own.x() * other.normal().x() + own.y() * other.normal().y());
        double off = Math.atan2(Math.min(sine, cosine), Math.max(sine, cosine));
        sum += (1 - OBLIQUE) * Gaussian.density(off, SPLAY * SPLAY + variance) / 4 + OBLIQUE * any;
        count++;
      }
    }
    return count == 0 ? any : sum / count;
  }

  private static double sum(Census faces, Census density) {
    return faces.level * density.level
        + faces.upright * density.upright
        + faces.pitched * density.pitched
        + faces.other * density.other;
  }

  private static double perMetre(double metres, double usual) {
    return Gaussian.density(Math.log(metres / usual), 1) / metres;
  }

  /**
   * An edge that scatters is heard at every position, and passes for a plane at any angle. So the
   * doubt of an unusual plane grows with the positions.
   */
  private static double doubted(double density, int positions) {
    return Math.log(density)
        + (Math.sqrt(positions) - 1) * Math.min(0, Math.log(density / USUAL_DENSITY));
  }

  /** How much rarer a plane is for being near an array, or for having its back to it. */
  private static double clear(double metres, double nearMetres) {
    return SELDOM + (metres > 0 ? 1 / (1 + Math.pow(nearMetres / metres, 8)) : 0);
  }

  /**
   * Whether a plane is square with the upright ones, or tilted about one of their axes, or level.
   */
  static boolean isUsual(List<Plane> walls, int index) {
    Plane wall = walls.get(index);
    List<Plane> others = walls.stream().filter(other -> !other.equals(wall)).toList();
    return Math.abs(wall.normal().z()) > Math.cos(3 * SPLAY)
        || heading(others, wall, 0) > 1 / (4 * Math.PI);
  }

  /** Whether a plane is upright, and has the microphone or the loudspeaker behind it. */
  static boolean isRoundACorner(Plane wall, Vector3 source) {
    return !WallPrior.isLying(wall) && (wall.distanceMetres() < 0 || wall.beyond(source) > 0);
  }

  private static boolean isBelow(Plane wall) {
    return wall.normal().z() < -SAME_SIDE;
  }

  /** Whether a plane faces up, and lies too far below the microphone for a table top. */
  static boolean isFloor(Plane wall) {
    return isBelow(wall) && wall.distanceMetres() > 0.75;
  }

  private static double usualMetres(RoomModel model) {
    return USUAL_METRES + USUAL_SHARE * model.source().length();
  }

  /**
   * This density with a floor expected. It helps where directions are too coarse to show one, and
   * misleads the search where they are not.
   */
  PlaneDensity expectingFloor(RoomModel model, int index) {
    if (!isFloor(model.walls().get(index))
        || model.walls().subList(0, index).stream().anyMatch(PlaneDensity::isFloor)) {
      return this;
    }
    double metres = model.walls().get(index).distanceMetres();
    double stand =
        Gaussian.density(Math.log(metres / STAND_METRES), STAND_SPREAD * STAND_SPREAD) / metres;
    double gain = Math.log1p(FLOOR_ODDS * stand / perMetre(metres, usualMetres(model)));
    return new PlaneDensity(logWhole + gain, logBounded + gain);
  }
}
