package org.echosphere.room.internal;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Vector3;

/**
 * Finds the objects in a room of boundaries: a desk that was taken for the floor, a panel that was
 * taken for the wall behind it, and those that only an unexplained path shows.
 */
record Furniture(RoomSearch search) {
  private static final int MOST_OBJECTS = 4;
  private static final int TRIED = 3;

  /** A boundary gives way to one behind it only for this many units of the score. */
  private static final double CLEARLY = 2;

  private static final double BEHIND_DEG = 20;

  /** Few rooms are too low to stand in. */
  private static final double HEADROOM_METRES = 1.9;

  private static final double LOW_ROOMS = 1e-3;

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
                      .filter(other -> other.score() > before.score() + RoomSearch.unit(before)))
              .min(Hypothesis.BEST_FIRST);
      if (better.isEmpty()) {
        break;
      }
      room = better.get();
    }
    return room.equals(bare) ? Optional.empty() : Optional.of(room);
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
    Wall plane = room.walls().get(wall);
    Stream<Hypothesis> desk =
        WallPrior.isLying(plane)
                && plane.normal().z() < 0
                && WallPrior.DESK_METRES.contains(plane.distanceMetres())
            ? Stream.of(search.fit().settle(views, room.slack()))
                .filter(
                    other ->
                        other.score()
                            > room.score()
                                + (isLow(room, plane)
                                    ? Math.log(LOW_ROOMS) * RoomSearch.unit(room)
                                    : 0))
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

  private static boolean isLow(Hypothesis room, Wall floor) {
    return room.walls().stream()
        .anyMatch(
            other ->
                WallPrior.isLying(other)
                    && other.normal().z() > 0
                    && other.distanceMetres() + floor.distanceMetres() < HEADROOM_METRES);
  }
}
