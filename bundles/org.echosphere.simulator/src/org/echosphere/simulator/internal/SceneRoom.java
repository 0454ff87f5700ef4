package org.echosphere.simulator.internal;

import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.room.Shoebox;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ImageSources;
import org.echosphere.math.geometry.Plane;

/**
 * A scene's room: a shoebox whose walls may each be turned about their middle, and their materials.
 *
 * @param walls as the microphone sees them, in the order of {@link Shoebox#walls}
 */
record SceneRoom(Shoebox box, List<Plane> walls, List<WallMaterial> materials) {
  /** The room of a scene, whose arrays reach this far from their centres in all. */
  static SceneRoom of(Arguments arguments, double radiiMetres) {
    Vector3 size = Vector3.of(arguments.numbers("room_m", 3));
    Shoebox box =
        new Shoebox(
            size,
            inside(arguments, "speaker_position_m", size),
            inside(arguments, "mic_position_m", size));
    Vector3 source = box.loudspeaker().minus(box.microphone());
    if (source.length() <= Math.max(0.01, radiiMetres)) {
      throw new InputException("The scene's loudspeaker and microphone touch. Move them apart.");
    }
    double[] splay = arguments.has("splay_deg") ? arguments.numbers("splay_deg", 6) : new double[6];
    List<Plane> walls =
        IntStream.range(0, 6).mapToObj(wall -> turned(box, wall, splay[wall])).toList();
    if (!new ImageSources(source, walls).isEnclosed()) {
      throw new InputException(
          "The scene's splay_deg turns a wall past the loudspeaker or the microphone.");
    }
    return new SceneRoom(box, walls, WallMaterial.of(arguments));
  }

  private static Vector3 inside(Arguments arguments, String key, Vector3 size) {
    double[] position = arguments.numbers(key, 3);
    if (IntStream.range(0, 3)
        .anyMatch(axis -> position[axis] <= 0 || position[axis] >= size.toArray()[axis])) {
      throw new InputException(
          "The scene's "
              + key
              + " ("
              + arguments.text(key)
              + ") is not inside the room ("
              + arguments.text("room_m")
              + ").");
    }
    return Vector3.of(position);
  }

  /** A side turns counter-clockwise about the vertical. The floor and the ceiling rise along x. */
  private static Plane turned(Shoebox box, int index, double degrees) {
    Plane wall = box.walls().get(index).plane();
    if (degrees == 0) {
      return wall;
    }
    Direction before = wall.normal();
    Vector3 centre = box.size().times(0.5).minus(box.microphone());
    Vector3 middle = wall.foot(centre);
    Vector3 toward =
        index < 4
            ? Direction.UP.vector().cross(before.vector())
            : Direction.FRONT.times(-before.z());
    Direction normal =
        before.vector().plus(toward.times(Math.tan(Math.toRadians(degrees)))).direction();
    return Plane.through(middle, normal);
  }

  boolean isSplayed() {
    return !walls.equals(box.walls().stream().map(Wall::plane).toList());
  }

  /** The loudspeaker, as the microphone sees it. */
  Vector3 source() {
    return box.loudspeaker().minus(box.microphone());
  }

  double volume() {
    return box.size().x() * box.size().y() * box.size().z();
  }

  double area(int wall) {
    return volume() / box.size().toArray()[wall / 2];
  }
}
