package org.echosphere.simulator.internal;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.Arguments;
import org.echosphere.api.InputException;
import org.echosphere.api.room.Shoebox;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.ConvexRegion;
import org.echosphere.math.geometry.Extent;
import org.echosphere.math.geometry.ImageSources;
import org.echosphere.math.geometry.Plane;
import org.echosphere.math.geometry.Visibility;

/**
 * A scene's room: a shoebox whose walls may each be turned about their middle, and the faces that
 * stand in it.
 *
 * @param walls as the microphone sees them, in the order of {@link Shoebox#walls}, and then both
 *     sides of each face
 */
record SceneRoom(Shoebox box, List<Plane> walls, List<WallMaterial> materials, List<Extent> extents)
    implements SceneSpace {
  /** The first walls are those of the box. */
  private static final int WALLS = 6;

  private static final double MOST_ROUTES = 5e6;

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
    if (!new ConvexRegion(walls).contains(source, 0)
        || !new ConvexRegion(walls).contains(Vector3.ZERO, 0)) {
      throw new InputException(
          "The scene's splay_deg turns a wall past the loudspeaker or the microphone.");
    }
    List<Plane> planes = new ArrayList<>(walls);
    List<WallMaterial> materials = new ArrayList<>(WallMaterial.of(arguments));
    List<Extent> extents = new ArrayList<>(Collections.nCopies(WALLS, Extent.WHOLE));
    for (SceneFace face : SceneFace.of(arguments, box.microphone())) {
      for (Plane side : face.sides()) {
        planes.add(side);
        materials.add(face.material());
        extents.add(point -> face.polygon().contains(point) ? 1 : 0);
      }
    }
    return new SceneRoom(box, planes, materials, extents);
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

  @Override
  public Optional<Shoebox> shoebox() {
    return Optional.of(box).filter(any -> isShoebox());
  }

  @Override
  public List<List<Integer>> routes(double metres, int mostBounces) {
    Visibility visibility = new Visibility(new ImageSources(source(), walls), extents, 1e-9);
    return Stream.concat(
            Stream.of(List.<Integer>of())
                .filter(direct -> source().length() <= metres && visibility.of(direct) > 0),
            visibility.routes(mostBounces, metres, 0.3).stream().map(Visibility.Route::walls))
        .toList();
  }

  private boolean isShoebox() {
    return walls.equals(box.walls().stream().map(Wall::plane).toList());
  }

  @Override
  public Vector3 source() {
    return box.loudspeaker().minus(box.microphone());
  }

  /** Outside a shoebox the routes multiply with each bounce. */
  @Override
  public int mostBounces() {
    return isShoebox()
        ? Integer.MAX_VALUE
        : (int) Math.min(9, Math.log(MOST_ROUTES) / Math.log(walls.size() / 2 + 2));
  }

  @Override
  public double volume() {
    return box.size().x() * box.size().y() * box.size().z();
  }

  @Override
  public double area(int wall) {
    return wall >= WALLS ? 0 : volume() / box.size().toArray()[wall / 2];
  }
}
