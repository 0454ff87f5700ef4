package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ImageSources;
import org.echosphere.math.geometry.Plane;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * The unknowns of the wall fit as one position sees them: the planes, their losses, and the
 * loudspeaker's place, acoustic centre and beam. It predicts the path of any route.
 *
 * @param microphone its place in the room. All else is given from there
 * @param centre how far the loudspeaker's acoustic centre lies from its position. A cabinet delays
 *     the sound that must go round it
 * @param beamDb the loudspeaker's level rises by this vector's product with the direction
 * @param lossesDb each wall's reflection coefficient
 * @param reliefsMetres the deviation of each wall's depth from place to place, as with panels and
 *     recesses
 */
record RoomModel(
    Vector3 microphone,
    Vector3 source,
    Vector3 centre,
    Vector3 beamDb,
    List<Plane> walls,
    List<Double> lossesDb,
    List<Double> reliefsMetres) {
  /** The unknowns, in the order of {@link #moved}: three vectors, then four for each wall. */
  static final int SOURCE = 0;

  static final int CENTRE = 3;
  static final int BEAM = 6;
  static final int WALLS = 9;

  /**
   * A wall's unknowns: the tilt of its normal (2), its distance from the room's origin, its loss.
   */
  static final int DISTANCE = 2;

  static final int LOSS = 3;
  static final int PER_WALL = 4;

  private static final double DEEP_METRES = 0.1;

  /** Where a wall's unknowns start. */
  static int at(int wall) {
    return WALLS + PER_WALL * wall;
  }

  int unknowns() {
    return at(walls.size());
  }

  /** From the loudspeaker to the microphone. */
  Direction axis() {
    return new Direction(-source.x(), -source.y(), -source.z());
  }

  ImageSources images() {
    return new ImageSources(source, walls);
  }

  /** A wall as given from the room's origin. */
  Plane fromOrigin(int wall) {
    return walls.get(wall).seenFrom(microphone.times(-1));
  }

  Vector3 image(List<Integer> route) {
    return images().image(route);
  }

  /** The path that these walls, met in this order, would give. */
  PathObservation predict(List<Integer> route) {
    Vector3 image = image(route);
    double metres = image.length();
    Direction doa = metres > 0 ? image.direction() : Direction.UP;
    Direction dor = images().departure(route, doa);
    double loss = 0;
    for (int i = 0; i < route.size(); i++) {
      loss += lossesDb.get(route.get(i));
    }
    Vector3 axis = axis().vector();
    Vector3 offAxis = dor.vector().minus(axis);
    return new PathObservation(
        metres - source.length() - centre.dot(offAxis) + centre.dot(axis) * creep(dor),
        loss + beamDb.dot(offAxis),
        doa,
        dor);
  }

  /**
   * How much further than a straight ray the sound creeps round a sphere of unit radius, if it
   * leaves backward (Woodworth 1938).
   */
  double creep(Direction dor) {
    double cosine = Math.max(-1, dor.dot(axis()));
    return cosine < 0 ? cosine - Math.asin(cosine) : 0;
  }

  RoomModel moved(double[] step) {
    List<Plane> newWalls = new ArrayList<>(walls);
    List<Double> newLosses = new ArrayList<>(lossesDb);
    for (int i = 0; i < walls.size(); i++) {
      int at = at(i);
      if (step[at] != 0 || step[at + 1] != 0 || step[at + DISTANCE] != 0) {
        Direction before = walls.get(i).normal();
        Direction after = before.moved(step[at], step[at + 1]);
        newWalls.set(
            i,
            new Plane(
                after,
                walls.get(i).distanceMetres()
                    + step[at + DISTANCE]
                    - after.vector().minus(before.vector()).dot(microphone)));
      }
      if (step[at + LOSS] != 0) {
        newLosses.set(i, lossesDb.get(i) + step[at + LOSS]);
      }
    }
    return new RoomModel(
        microphone,
        moved(source, step, SOURCE),
        moved(centre, step, CENTRE),
        moved(beamDb, step, BEAM),
        newWalls,
        newLosses,
        reliefsMetres);
  }

  private static Vector3 moved(Vector3 vector, double[] step, int at) {
    return vector.plus(new Vector3(step[at], step[at + 1], step[at + 2]));
  }

  /** This model with one more plane, which another model has last. */
  RoomModel withLastOf(RoomModel other) {
    Vector3 offset = microphone.minus(other.microphone);
    return with(other.walls.getLast().seenFrom(offset));
  }

  RoomModel with(Plane wall) {
    return new RoomModel(
        microphone,
        source,
        centre,
        beamDb,
        appended(walls, wall),
        appended(lossesDb, WallPrior.LOSS_DB),
        appended(reliefsMetres, 0.0));
  }

  /** This model with another plane in place of its last. */
  RoomModel withLast(Plane wall) {
    return new RoomModel(
        microphone,
        source,
        centre,
        beamDb,
        appended(walls.subList(0, walls.size() - 1), wall),
        lossesDb,
        reliefsMetres);
  }

  private static <T> List<T> appended(List<T> list, T last) {
    List<T> longer = new ArrayList<>(list);
    longer.add(last);
    return longer;
  }

  /** This model's loudspeaker in another's room. */
  RoomModel in(RoomModel room) {
    Vector3 offset = microphone.minus(room.microphone);
    return new RoomModel(
        microphone,
        source,
        centre,
        beamDb,
        room.walls.stream().map(wall -> wall.seenFrom(offset)).toList(),
        room.lossesDb,
        room.reliefsMetres);
  }

  RoomModel withRelief(int wall, double metres) {
    List<Double> changed = new ArrayList<>(reliefsMetres);
    changed.set(wall, metres);
    return new RoomModel(microphone, source, centre, beamDb, walls, lossesDb, changed);
  }

  /** Whether a wall's relief is so deep that it breaks a reflection up into several. */
  boolean isLayered(int wall) {
    return reliefsMetres.get(wall) > DEEP_METRES;
  }

  /** The variance that the walls' relief adds to a route's length. */
  double reliefVariance(List<Integer> route) {
    double sum = 0;
    for (int i = 0; i < route.size(); i++) {
      double metres = 2 * reliefsMetres.get(route.get(i));
      sum += metres * metres;
    }
    return sum;
  }

  RoomModel without(int wall) {
    List<Integer> kept = IntStream.range(0, walls.size()).filter(i -> i != wall).boxed().toList();
    return new RoomModel(
        microphone,
        source,
        centre,
        beamDb,
        kept.stream().map(walls::get).toList(),
        kept.stream().map(lossesDb::get).toList(),
        kept.stream().map(reliefsMetres::get).toList());
  }
}
