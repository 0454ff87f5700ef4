package org.echosphere.room.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.ToDoubleFunction;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Plane;

/**
 * What rival rooms say of a wall: the odds of the room that has it, against the likeliest room that
 * lacks it.
 *
 * <p>Several positions see a wall with a relief at slightly different places, and few or coarse
 * directions place a wall loosely. A room with such a reading does not speak against the wall, but
 * widens its uncertainty.
 *
 * @param spread how far the likeliest other reading lies from the wall, as deviations
 */
record WallConfidence(double logOdds, Wall.Uncertainty spread) {
  private static final Wall.Uncertainty SAME = new Wall.Uncertainty(0.15, 5);
  private static final Wall.Uncertainty READING = new Wall.Uncertainty(0.5, 15);

  /** A room that the search has met, with the planes as its first position sees them. */
  record Rival(List<Plane> walls, double score) {}

  static WallConfidence of(RoomHypothesis room, int wall, List<Rival> rivals) {
    Plane plane = room.walls().get(wall);
    Vector3 centre = room.faces().extents().get(wall).centre().minus(room.model().microphone());
    BiFunction<Rival, Wall.Uncertainty, Optional<Plane>> near =
        (rival, within) ->
            rival.walls.stream()
                .filter(
                    other ->
                        other.normal().angleDeg(plane.normal()) < within.normalDeg()
                            && Math.abs(other.beyond(centre)) < within.distanceMetres()
                            && room.walls().stream()
                                .noneMatch(own -> apart(own, other) < apart(plane, other)))
                .findFirst();
    // A face hardly moves the paths of the others, so only its own make the scores uncertain.
    ToDoubleFunction<Rival> odds =
        rival ->
            Math.exp(
                Math.min(100, (rival.score - room.score()) / RoomSearch.unit(room.paths(wall))));
    double looseDeg =
        Math.toDegrees(Gaussian.CONE_95 * Math.sqrt(2 * room.posterior().tiltVariance(wall)));
    Wall.Uncertainty tolerated =
        room.fits().size() > 1 || looseDeg > SAME.normalDeg() ? READING : SAME;
    double against =
        rivals.stream()
            .filter(rival -> near.apply(rival, tolerated).isEmpty())
            .mapToDouble(odds)
            .max()
            .orElse(0);
    Wall.Uncertainty spread =
        rivals.stream()
            .filter(
                rival ->
                    near.apply(rival, SAME).isEmpty() && near.apply(rival, tolerated).isPresent())
            .max(Comparator.comparingDouble(Rival::score))
            .map(
                rival -> {
                  Plane reading = near.apply(rival, tolerated).orElseThrow();
                  double weight = Math.sqrt(1 - 1 / (1 + odds.applyAsDouble(rival)));
                  return new Wall.Uncertainty(
                      weight * Math.abs(reading.beyond(centre)),
                      weight * reading.normal().angleDeg(plane.normal()));
                })
            .orElse(new Wall.Uncertainty(0, 0));
    return new WallConfidence(-Math.log(against), spread);
  }

  /**
   * How unlike two planes are. A rival's plane is a reading only of the face that is most alike.
   */
  private static double apart(Plane one, Plane other) {
    return one.normal().angleDeg(other.normal()) / SAME.normalDeg()
        + Math.abs(one.distanceMetres() - other.distanceMetres()) / SAME.distanceMetres();
  }
}
