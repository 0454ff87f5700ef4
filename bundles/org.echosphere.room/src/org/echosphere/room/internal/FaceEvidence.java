package org.echosphere.room.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.math.Gaussian;
import org.echosphere.math.geometry.Plane;
import org.echosphere.room.internal.observed.ClutterModel;

/**
 * What tells whether a face is real. The odds against rival rooms do not, on their own: bounces on
 * faces that no rival has can pass for one on a face that is not there. So the weights here are
 * those of a logistic regression on simulated rooms and a measured one, as docs/accuracy.md
 * describes.
 *
 * @param plane as the first position's microphone sees it
 * @param logOdds of its room against the best rival without it
 * @param logDensity of its orientation among the other faces, per steradian
 * @param heardAlone whether a path of a mirror's level bounces on it and on no other
 * @param clearanceDb that of its clearest path
 * @param unroutedShare of the room's specular paths. Many suggest that it is not of the kind fitted
 * @param mayBeACorner whether two bounces at a corner would give the same paths
 */
record FaceEvidence(
    Plane plane,
    double logOdds,
    double logDensity,
    boolean heardAlone,
    double clearanceDb,
    double unroutedShare,
    boolean mayBeACorner) {
  /** Beyond this, better odds against the rivals tell nothing more. */
  private static final double MOST_LOG_ODDS = 14;

  /** A path this much louder than a perfect mirror's is more likely another source. */
  private static final double LOUDEST_DB = 6;

  /** How many faces there are of each orientation, for each level one. */
  private static final FaceOrientation SHARES = new FaceOrientation(1, 1, 0.2, 0.1);

  static FaceEvidence of(RoomFit fit, RoomSearch.Outcome outcome, int wall) {
    RoomHypothesis room = outcome.room();
    Plane plane = room.walls().get(wall);
    List<Plane> others = room.model().without(wall).walls();
    return new FaceEvidence(
        plane,
        Math.min(MOST_LOG_ODDS, outcome.confidences().get(wall).logOdds()),
        Math.log(
            FaceOrientation.of(plane.normal(), room.posterior().tiltVariance(wall), others)
                .times(SHARES)),
        isHeardAlone(room, wall),
        IntStream.range(0, room.fits().size())
            .mapToDouble(i -> clearanceDb(fit.positions().get(i), room.fits().get(i), wall))
            .max()
            .orElseThrow(),
        fit.unroutedShare(room),
        !fit.positions().getFirst().directPath().hasDor()
            && FaceOrientation.standsAskew(plane.normal(), others)
            && meetsOnlySquareFaces(room, wall));
  }

  /** Whether a path of a mirror's level bounces on a face and on no other. */
  static boolean isHeardAlone(RoomHypothesis room, int wall) {
    return room.fits().stream()
        .flatMap(local -> local.over(wall))
        .anyMatch(
            match ->
                match.route().size() == 1 && match.measured().seen().coefficientDb() < LOUDEST_DB);
  }

  private static double clearanceDb(ArrayPosition position, PositionFit local, int wall) {
    return local
        .over(wall)
        .map(match -> position.reflections().get(match.measured().index()))
        .mapToDouble(ClutterModel::clearanceDb)
        .max()
        .orElse(0);
  }

  /** A corner shares with a face only the routes whose other faces are square to that. */
  private static boolean meetsOnlySquareFaces(RoomHypothesis room, int wall) {
    return room.fits().stream()
        .flatMap(local -> local.over(wall))
        .flatMap(match -> match.route().stream())
        .allMatch(
            other ->
                other == wall
                    || FaceOrientation.areSquare(
                        room.walls().get(other).normal(), room.walls().get(wall).normal()));
  }

  /** The probability that the face is real. */
  double probability() {
    // Every room has a floor. Any other face below is often the ceiling's image in a desk.
    double below = PlaneDensity.isFloor(plane) ? 1.35 : PlaneDensity.isBelow(plane) ? -2.67 : 0;
    return (mayBeACorner ? 0.5 : 1)
        * Gaussian.logistic(
            -1.05
                + below
                + 0.18 * logOdds
                + 0.31 * logDensity
                + (heardAlone ? 2.2 : 0)
                + 0.087 * clearanceDb
                - 0.93 * Math.log(Math.abs(plane.distanceMetres()))
                - 1.49 * unroutedShare);
  }
}
