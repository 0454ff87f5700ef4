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
record ObjectSearch(RoomSearch search) {
  private static final int MOST_OBJECTS = 4;
  private static final int TRIED = 3;

  /** A panel across a corner is this askew to the walls behind it. */
  private static final double ASKEW_DEG = 50;

  private static final int MOST_SUSPECTS = 8;

  /** A boundary gives way to one behind it only for this many units of the score. */
  private static final double CLEARLY = 2;

  private static final double BEHIND_DEG = 20;

  /** The room with its objects, if it has any. */
  Optional<RoomHypothesis> furnished(RoomHypothesis bare) {
    RoomHypothesis room = bare;
    for (int count = 0; count < MOST_OBJECTS; count++) {
      RoomHypothesis before = room;
      Optional<RoomHypothesis> better =
          Stream.concat(
                  IntStream.range(0, room.walls().size())
                      .filter(wall -> !before.model().isObject(wall))
                      .boxed()
                      .flatMap(wall -> demoted(before, wall)),
                  search.extensions(room, WallProposals.Sought.OBJECT, TRIED).stream()
                      .filter(other -> standsInside(other) && other.score() > before.score() + 1))
              .min(RoomHypothesis.BEST_FIRST);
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
  static Stream<List<PositionFit>> suspects(
      RoomHypothesis plain, RoomHypothesis empty, RoomFit fit) {
    List<List<PositionFit>> starts =
        WallProposals.best(
            empty.fits(), fit.positions(), WallProposals.Sought.OBJECT, MOST_SUSPECTS);
    Function<List<PositionFit>, Plane> plane = start -> start.getFirst().model().walls().getLast();
    Stream<List<PositionFit>> desks =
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
  static boolean standsInside(RoomHypothesis room) {
    return IntStream.range(0, room.walls().size())
        .filter(room.model()::isObject)
        .mapToObj(room.walls()::get)
        .allMatch(
            object ->
                WallPrior.isDeskLike(object)
                    || room.model().boundaries().stream()
                        .anyMatch(wall -> wall.normal().angleDeg(object.normal()) < ASKEW_DEG));
  }

  /** Better rooms in which a boundary is an object. */
  private Stream<RoomHypothesis> demoted(RoomHypothesis room, int wall) {
    Vector3 centre =
        Vector3.mean(
            room.fits().stream()
                .filter(local -> local.over(wall).findAny().isPresent())
                .map(PositionFit::model)
                .map(model -> model.contact(model.walls().get(wall)).plus(model.microphone()))
                .toList());
    List<PositionFit> fits =
        room.fits().stream()
            .map(local -> local.with(local.model().with(wall, Patch.around(centre))))
            .toList();
    Plane plane = room.walls().get(wall);
    Stream<RoomHypothesis> desk =
        WallPrior.isDeskLike(plane)
            ? Stream.of(search.fit().settle(fits, room.modelError()))
                .filter(other -> other.score() > room.score())
            : Stream.empty();
    List<List<PositionFit>> behind =
        WallProposals.best(fits, search.fit().positions(), WallProposals.Sought.BOUNDARY, 1)
            .stream()
            .filter(
                start ->
                    start.getFirst().model().walls().getLast().normal().angleDeg(plane.normal())
                        < BEHIND_DEG)
            .toList();
    return Stream.concat(
        desk,
        behind.stream()
            .map(start -> search.fit().settle(start, room.modelError()))
            .filter(other -> other.score() > room.score() + CLEARLY * RoomSearch.unit(room)));
  }
}
