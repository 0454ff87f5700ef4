package org.echosphere.room.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Patch;
import org.echosphere.math.geometry.Plane;

/**
 * Finds the objects in a room of boundaries: a desk that was taken for the floor, a panel that was
 * taken for the wall behind it, and those that only an unexplained path shows.
 */
record Furniture(RoomSearch search) {
  private static final int MOST_OBJECTS = 4;
  private static final int TRIED = 3;

  /** A panel across a corner is this askew to the walls behind it. */
  private static final double ASKEW_DEG = 50;

  private static final int MOST_SUSPECTS = 8;

  /** A boundary gives way to one behind it only for this many units of the score. */
  private static final double CLEARLY = 2;

  private static final double BEHIND_DEG = 20;

  /** The room with its objects, if it has any. */
  Optional<Hypothesis> furnished(Hypothesis bare) {
    Hypothesis room = bare;
    for (int count = 0; count < MOST_OBJECTS; count++) {
      Hypothesis before = room;
      Optional<Hypothesis> better =
          Stream.concat(
                  IntStream.range(0, room.walls().size())
                      .filter(wall -> !before.layout().isObject(wall))
                      .boxed()
                      .flatMap(wall -> demoted(before, wall)),
                  search.extensions(room, Proposals.Sought.OBJECT, TRIED).stream()
                      .filter(other -> standsInside(other) && other.score() > before.score() + 1))
              .min(Hypothesis.BEST_FIRST);
      if (better.isEmpty()) {
        break;
      }
      room = better.get();
    }
    return room.equals(bare) ? Optional.empty() : Optional.of(room);
  }

  /**
   * Starts with one object alone: a plane where a desk would be, or the nearest if the plain room
   * is an odd one.
   */
  static Stream<List<View>> suspects(Hypothesis plain, Hypothesis empty, RoomFit fit) {
    List<List<View>> starts =
        Proposals.best(empty.views(), fit.stations(), Proposals.Sought.OBJECT, MOST_SUSPECTS);
    Function<List<View>, Plane> plane = start -> start.getFirst().layout().walls().getLast();
    Stream<List<View>> desks =
        starts.stream().filter(start -> WallPrior.isDeskLike(plane.apply(start))).limit(1);
    boolean odd =
        plain.walls().size() > 6
            || plain.walls().stream()
                .anyMatch(
                    wall ->
                        plain.walls().stream().anyMatch(other -> WallPrior.isNarrow(wall, other)));
    return Stream.concat(
        desks,
        starts.stream()
            .filter(start -> odd && !WallPrior.isDeskLike(plane.apply(start)))
            .sorted(Comparator.comparingDouble(start -> plane.apply(start).distanceMetres()))
            .limit(2));
  }

  /**
   * Whether each object but a desk has a boundary behind it. Without one it may be that boundary,
   * or a path by way of it.
   */
  static boolean standsInside(Hypothesis room) {
    return IntStream.range(0, room.walls().size())
        .filter(room.layout()::isObject)
        .mapToObj(room.walls()::get)
        .allMatch(
            object ->
                WallPrior.isDeskLike(object)
                    || room.layout().boundaries().stream()
                        .anyMatch(wall -> wall.normal().angleDeg(object.normal()) < ASKEW_DEG));
  }

  /** Better rooms in which a boundary is an object. */
  private Stream<Hypothesis> demoted(Hypothesis room, int wall) {
    Vector3 centre =
        Vector3.mean(
            room.views().stream()
                .filter(view -> view.over(wall).findAny().isPresent())
                .map(View::layout)
                .map(layout -> layout.contact(layout.walls().get(wall)).plus(layout.microphone()))
                .toList());
    List<View> views =
        room.views().stream()
            .map(view -> view.with(view.layout().with(wall, Patch.around(centre))))
            .toList();
    Plane plane = room.walls().get(wall);
    Stream<Hypothesis> desk =
        WallPrior.isDeskLike(plane)
            ? Stream.of(search.fit().settle(views, room.slack()))
                .filter(other -> other.score() > room.score())
            : Stream.empty();
    List<List<View>> behind =
        Proposals.best(views, search.fit().stations(), Proposals.Sought.BOUNDARY, 1).stream()
            .filter(
                start ->
                    start.getFirst().layout().walls().getLast().normal().angleDeg(plane.normal())
                        < BEHIND_DEG)
            .toList();
    return Stream.concat(
        desk,
        behind.stream()
            .map(start -> search.fit().settle(start, room.slack()))
            .filter(other -> other.score() > room.score() + CLEARLY * RoomSearch.unit(room)));
  }
}
