package org.echosphere.room.internal;

import java.util.List;
import org.echosphere.api.Range;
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
  /** How many faces of each orientation sound meets in a room. */
  private static final FaceOrientation WHOLE = new FaceOrientation(2, 4, 0.2, 0.1);

  private static final FaceOrientation BOUNDED = new FaceOrientation(1, 1, 0.5, 0.05);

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

  private static final Range FLOOR_METRES = new Range(0.75, 2);
  private static final double STAND_SPREAD = 0.25;
  private static final double FLOOR_ODDS = 10;

  /**
   * A plane this near passes through the microphone. A level one must be as far as a table top, or
   * it stands for the arrays' own bodies, which scatter between floor and ceiling.
   */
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
  private static final double FIRST_BOUNDED = 0.08;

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
    if (Math.abs(wall.distanceMetres())
        < (WallPrior.isLying(wall) ? DESK_METRES : TOUCHING_METRES)) {
      return new PlaneDensity(Double.NEGATIVE_INFINITY, Double.NEGATIVE_INFINITY);
    }
    FaceOrientation density =
        FaceOrientation.of(wall.normal(), variance, model.walls().subList(0, index));
    double metres = Math.max(0.3, Math.abs(wall.distanceMetres()));
    double usual = usualMetres(model);
    double rough = model.reliefsMetres().get(index) > 0 ? ROUGH : 1;
    boolean second =
        wholeBefore.stream().anyMatch(other -> other.normal().dot(wall.normal()) > SAME_SIDE);
    double whole =
        density.times(WHOLE)
            * (wholeBefore.size() < 6 ? 1 : SEVENTH)
            * (second ? SEVENTH : 1)
            * (wall.beyond(model.source()) < 0 && wall.distanceMetres() > 0
                ? clear(wall.distanceMetres(), NEAR_METRES)
                : 0);
    boolean table = isBelow(wall) && metres < NEAR_METRES;

    double bounded =
        density.times(BOUNDED)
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

  /** Whether a plane is upright, and has the microphone or the loudspeaker behind it. */
  private static boolean isRoundACorner(Plane wall, Vector3 source) {
    return !WallPrior.isLying(wall) && (wall.distanceMetres() < 0 || wall.beyond(source) > 0);
  }

  /** Whether a plane faces up. */
  static boolean isBelow(Plane wall) {
    return wall.normal().z() < -SAME_SIDE;
  }

  /** Whether a plane faces up, and lies about a stand's height below the microphone. */
  static boolean isFloor(Plane wall) {
    return isBelow(wall) && FLOOR_METRES.contains(wall.distanceMetres());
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
