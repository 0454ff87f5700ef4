package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/**
 * A loudspeaker among planes, with all that decides where a path arrives and how loud.
 *
 * @param centre how far the loudspeaker's acoustic centre lies from its position. A cabinet delays
 *     the sound that must go round it
 * @param beamDb the loudspeaker's level rises by this vector's product with the direction
 * @param lossesDb each wall's reflection coefficient
 */
record Layout(
    Vector3 source, Vector3 centre, Vector3 beamDb, List<Wall> walls, List<Double> lossesDb) {
  /** The unknowns, in the order of {@link #moved}: three vectors, then four for each wall. */
  static final int SOURCE = 0;

  static final int CENTRE = 3;
  static final int BEAM = 6;
  private static final int WALLS = 9;

  /** A wall's unknowns: the tilt of its normal (2), its distance, its loss. */
  static final int DISTANCE = 2;

  static final int LOSS = 3;
  static final int PER_WALL = 4;

  /** Where a wall's unknowns start. */
  static int at(int wall) {
    return WALLS + PER_WALL * wall;
  }

  int unknowns() {
    return at(walls.size());
  }

  /** From the loudspeaker to the microphone. */
  Direction axis() {
    return source.direction().opposite();
  }

  Mirrors mirrors() {
    return new Mirrors(source, walls);
  }

  Vector3 image(List<Integer> route) {
    return mirrors().image(route);
  }

  /** The path that these walls, met in this order, would give. */
  Sighting predict(List<Integer> route) {
    Vector3 image = image(route);
    Direction doa = image.length() > 0 ? image.direction() : Direction.UP;
    Direction dor = mirrors().departure(route, doa);
    double loss = 0;
    for (int i = 0; i < route.size(); i++) {
      loss += lossesDb.get(route.get(i));
    }
    Vector3 offAxis = dor.vector().minus(axis().vector());
    return new Sighting(
        image.length() - source.length() - centre.dot(offAxis),
        loss + beamDb.dot(offAxis),
        doa,
        dor);
  }

  Layout moved(double[] step) {
    List<Wall> newWalls = new ArrayList<>(walls);
    List<Double> newLosses = new ArrayList<>(lossesDb);
    for (int i = 0; i < walls.size(); i++) {
      int at = at(i);
      if (step[at] != 0 || step[at + 1] != 0 || step[at + DISTANCE] != 0) {
        newWalls.set(
            i,
            new Wall(
                walls.get(i).normal().moved(step[at], step[at + 1]),
                walls.get(i).distanceMetres() + step[at + DISTANCE]));
      }
      if (step[at + LOSS] != 0) {
        newLosses.set(i, lossesDb.get(i) + step[at + LOSS]);
      }
    }
    return new Layout(
        moved(source, step, SOURCE),
        moved(centre, step, CENTRE),
        moved(beamDb, step, BEAM),
        newWalls,
        newLosses);
  }

  private static Vector3 moved(Vector3 vector, double[] step, int at) {
    return vector.plus(new Vector3(step[at], step[at + 1], step[at + 2]));
  }

  Layout with(Wall wall) {
    return new Layout(
        source,
        centre,
        beamDb,
        Stream.concat(walls.stream(), Stream.of(wall)).toList(),
        Stream.concat(lossesDb.stream(), Stream.of(Prior.LOSS_DB)).toList());
  }

  Layout without(int wall) {
    List<Integer> kept = IntStream.range(0, walls.size()).filter(i -> i != wall).boxed().toList();
    return new Layout(
        source,
        centre,
        beamDb,
        kept.stream().map(walls::get).toList(),
        kept.stream().map(lossesDb::get).toList());
  }
}
