package org.echosphere.api.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.echosphere.api.analysis.Result;
import org.echosphere.api.room.RoomResult;
import org.echosphere.api.room.RoomSurvey;
import org.echosphere.api.room.Wall;

/**
 * The rest of a study besides the shown measurement: its other measurements, and the names that the
 * user has given to surfaces.
 *
 * @param others the other measurements, each as a study of its own
 * @param index the shown one's place among all
 * @param named the surfaces that the user has named, in the room's axes
 * @param surveys whether the study's result is the survey of all
 * @param pair the two measurements that are compared, if any are
 */
public record Series(
    List<Study> others, int index, List<Wall> named, boolean surveys, Optional<Pair> pair) {
  /** Two measurements, by their places among all. */
  public record Pair(int before, int after) {}

  /** One measurement, and no names. */
  public static final Series NONE = new Series(List.of(), 0, List.of(), false);

  /** A name belongs to a surface that is found within these of the one that was named. */
  private static final double SAME_DEG = 12;

  private static final double SAME_METRES = 0.35;

  /** Copies the lists, and checks the index. */
  public Series {
    others = List.copyOf(others);
    named = List.copyOf(named);
    Objects.checkIndex(index, others.size() + 1);
    int count = others.size() + 1;
    pair.ifPresent(
        two -> {
          Objects.checkIndex(two.before, count);
          Objects.checkIndex(two.after, count);
        });
  }

  /** A series in which nothing is compared. */
  public Series(List<Study> others, int index, List<Wall> named, boolean surveys) {
    this(others, index, named, surveys, Optional.empty());
  }

  /** With another pair, or none. */
  public Series comparing(Optional<Pair> two) {
    return new Series(others, index, named, surveys, two);
  }

  private static boolean isSame(Wall one, Wall other) {
    return one.kind() == other.kind()
        && one.normal().angleDeg(other.normal()) < SAME_DEG
        && Math.abs(one.distanceMetres() - other.distanceMetres()) < SAME_METRES;
  }

  /** With a name for a surface in the room's axes. A blank one gives it its usual name back. */
  public Series naming(Wall wall, String name) {
    Wall plane =
        new Wall(wall.normal(), wall.distanceMetres()).withKind(wall.kind()).withName(name.strip());
    List<Wall> all = new ArrayList<>(named);
    all.removeIf(known -> isSame(known, wall));
    if (!name.isBlank()) {
      all.add(plane);
    }
    return new Series(others, index, all, surveys, pair);
  }

  /**
   * A result with the user's names on its surfaces. The stand brings a single map's surfaces into
   * the room's axes.
   */
  public Result withNames(Result result, Stand stand) {
    if (!(result instanceof RoomResult room) || named.isEmpty()) {
      return result;
    }
    return room.withWalls(
        room.walls().stream()
            .map(wall -> withName(wall, result instanceof RoomSurvey ? wall : stand.inRoom(wall)))
            .toList());
  }

  private Wall withName(Wall wall, Wall inRoom) {
    Optional<Wall> same = named.stream().filter(known -> isSame(known, inRoom)).findFirst();
    return same.flatMap(Wall::name).map(wall::withName).orElse(wall);
  }
}
