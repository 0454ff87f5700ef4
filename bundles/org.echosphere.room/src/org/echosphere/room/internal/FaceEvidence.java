package org.echosphere.room.internal;

import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.echosphere.math.Direction;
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
 * @param ambiguous whether other faces would give the same paths
 */
record FaceEvidence(
    Plane plane,
    double logOdds,
    double logDensity,
    boolean heardAlone,
    double clearanceDb,
    double unroutedShare,
    boolean ambiguous) {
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
        !fit.positions().getFirst().directPath().hasDor() && mayStandForOthers(room, wall, others));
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

  /**
   * Whether other walls would give an upright face's DOAs and delays. If sound meets it only after
   * another wall, it passes for its own mirror image in that. If it meets it only before, two
   * bounces at a corner pass for a face that stands askew. Faces that are square to it tell
   * nothing, since they give the same images in any order.
   */
  private static boolean mayStandForOthers(RoomHypothesis room, int wall, List<Plane> others) {
    Direction normal = room.walls().get(wall).normal();
    Set<Boolean> metFirst =
        room.fits().stream()
            .flatMap(local -> local.over(wall))
            .map(RouteMatch::route)
            .map(
                route ->
                    route.subList(0, route.lastIndexOf(wall)).stream()
                        .map(other -> room.walls().get(other).normal())
                        .allMatch(other -> FaceOrientation.areSquare(other, normal)))
            .collect(Collectors.toSet());
    return metFirst.contains(true)
        ? !metFirst.contains(false) && FaceOrientation.standsAskew(normal, others)
        : room.fits().size() == 1 && FaceOrientation.areSquare(normal, Direction.UP);
  }

  /** The probability that the face is real. */
  double probability() {
    // Every room has a floor. Any other face below is often the ceiling's image in a desk.
    double below = PlaneDensity.isFloor(plane) ? 1.35 : PlaneDensity.isBelow(plane) ? -2.67 : 0;
    return (ambiguous ? 0.5 : 1)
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
