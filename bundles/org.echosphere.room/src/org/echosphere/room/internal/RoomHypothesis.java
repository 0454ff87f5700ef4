package org.echosphere.room.internal;

import java.util.Comparator;
import java.util.List;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/**
 * One room, fitted to the paths that it explains.
 *
 * @param score the logarithm of the room's probability, up to a constant
 */
record RoomHypothesis(RoomPosterior posterior, RoomFaces faces, double score) {
  static final Comparator<RoomHypothesis> BEST_FIRST =
      Comparator.comparingDouble(room -> -room.score());

  /** One for each position. */
  List<PositionFit> fits() {
    return posterior.fits();
  }

  /** The first position's model, which has the same walls as any other's. */
  RoomModel model() {
    return fits().getFirst().model();
  }

  List<Plane> walls() {
    return model().walls();
  }

  ModelError modelError() {
    return posterior.modelError();
  }

  /** How many paths meet a wall, at all positions. */
  long paths(int wall) {
    return fits().stream().mapToLong(local -> local.over(wall).count()).sum();
  }

  /** The sum of those paths' logarithmic odds against clutter. */
  double support(int wall) {
    return fits().stream()
        .flatMap(local -> local.over(wall))
        .mapToDouble(RouteMatch::logOdds)
        .sum();
  }

  /** Whether it has a face that another room lacks. */
  boolean hasFaceBeyond(RoomHypothesis other) {
    return walls().stream()
        .anyMatch(
            wall -> other.walls().stream().noneMatch(known -> WallProposals.isAlike(wall, known)));
  }

  int matches() {
    return fits().stream().mapToInt(local -> local.matches().size()).sum();
  }

  /**
   * A wall from the room's origin. Panels stand in front of a wall, so one with layers lies behind
   * their mean by their spread.
   */
  Plane back(int wall) {
    Plane mean = model().fromOrigin(wall);
    double variance =
        fits().stream()
            .filter(fit -> fit.model().isLayered(wall))
            .flatMapToDouble(
                fit ->
                    fit.over(wall)
                        .mapToDouble(
                            match ->
                                match.measured().seen().extraMetres()
                                    - fit.model().predict(match.route()).extraMetres()))
            .map(longer -> longer * longer / 4)
            .average()
            .orElse(0);
    return new Plane(mean.normal(), mean.distanceMetres() + Math.sqrt(variance));
  }

  /** The mean of the points at which paths meet a wall, from the room's origin. */
  Vector3 bounces(int wall) {
    return Vector3.mean(
        fits().stream()
            .flatMap(
                fit ->
                    fit.over(wall)
                        .map(
                            match ->
                                fit.model()
                                    .images()
                                    .corners(match.route())
                                    .get(match.route().indexOf(wall) + 1)
                                    .plus(fit.model().microphone())))
            .toList());
  }
}
