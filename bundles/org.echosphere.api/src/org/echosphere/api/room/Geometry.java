package org.echosphere.api.room;

import java.util.List;
import java.util.Optional;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ImageSources;

/**
 * The room as far as the reflections show it, with the microphone at the origin.
 *
 * @param source the loudspeaker's centre, in metres
 * @param distanceFrom how the distance to it is known: the id of a {@link DistanceOrigin}
 * @param drawing where all this lies in the user's drawing, if one was fitted
 */
public record Geometry(
    Vector3 source, String distanceFrom, List<Wall> walls, Optional<DrawingFit> drawing) {
  /** Copies the list. */
  public Geometry {
    walls = List.copyOf(walls);
  }

  /** A room without a drawing. */
  public Geometry(Vector3 source, String distanceFrom, List<Wall> walls) {
    this(source, distanceFrom, walls, Optional.empty());
  }

  /** This room with other walls. */
  public Geometry with(List<Wall> others) {
    return new Geometry(source, distanceFrom, others, drawing);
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
