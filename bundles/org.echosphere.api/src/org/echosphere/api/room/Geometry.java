package org.echosphere.api.room;

import java.util.List;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ImageSources;

/**
 * The room as far as the reflections show it, with the microphone at the origin.
 *
 * @param source the loudspeaker's centre, in metres
 * @param distanceFrom how the distance to it is known: the id of a {@link DistanceOrigin}
 */
public record Geometry(Vector3 source, String distanceFrom, List<Wall> walls) {
  /** Copies the list. */
  public Geometry {
    walls = List.copyOf(walls);
  }

  /** How a distance is known, in words for people, from the id in {@link #distanceFrom}. */
  public static String inWords(String distanceFrom) {
    return DistanceOrigin.of(distanceFrom).map(DistanceOrigin::words).orElse(distanceFrom);
  }

  /** The corners of the path over these walls: the loudspeaker, each bounce, the microphone. */
  public List<Vector3> route(List<Integer> met) {
    return new ImageSources(source, walls.stream().map(Wall::plane).toList()).corners(met);
  }
}
