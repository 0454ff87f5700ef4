package org.echosphere.room.internal;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.echosphere.api.room.Wall;

/**
 * A wall's confidence: the probability of the room that has it, against the rooms that lack it or
 * have another in its place.
 *
 * <p>Several positions see a wall with a relief at slightly different places. Such a reading does
 * not speak against the wall, but widens its uncertainty.
 */
record WallConfidence(RoomHypothesis room, int wall, List<RoomHypothesis> alternatives) {
  private static final double SAME_DEG = 15;
  private static final double SAME_METRES = 0.5;

  double confidence() {
    return alternatives.stream()
            .filter(this::isReading)
            .mapToDouble(this::odds)
            .reduce(1, Double::sum)
        / alternatives.stream().mapToDouble(this::odds).reduce(1, Double::sum);
  }

  Wall.Uncertainty planeSpread() {
    return new Wall.Uncertainty(spread(this::metresOff), spread(this::degreesOff));
  }

  private double spread(ToDoubleFunction<RoomHypothesis> off) {
    List<RoomHypothesis> readings = alternatives.stream().filter(this::isReading).toList();
    return Math.sqrt(
        readings.stream()
                .mapToDouble(other -> odds(other) * Math.pow(off.applyAsDouble(other), 2))
                .sum()
            / readings.stream().mapToDouble(this::odds).reduce(1, Double::sum));
  }

  private double odds(RoomHypothesis other) {
    return Math.exp(Math.min(100, (other.score() - room.score()) / unit()));
  }

  /** An object hardly moves the other walls' paths, so only its own make the scores uncertain. */
  private double unit() {
    return RoomSearch.unit(room.model().isObject(wall) ? room.paths(wall) : room.matches());
  }

  private boolean isReading(RoomHypothesis other) {
    return room.fits().size() > 1
        && other.walls().size() == room.walls().size()
        && degreesOff(other) < SAME_DEG
        && Math.abs(metresOff(other)) < SAME_METRES;
  }

  private double degreesOff(RoomHypothesis other) {
    return other.walls().getLast().normal().angleDeg(room.walls().get(wall).normal());
  }

  private double metresOff(RoomHypothesis other) {
    return other.walls().getLast().distanceMetres() - room.walls().get(wall).distanceMetres();
  }
}
