package org.echosphere.room.internal;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.echosphere.math.geometry.Plane;

/**
 * Searches again where one position leaves many paths unrouted. A greedy search then often ends in
 * a room whose first faces are false, such as a desk for the floor, or lacks a face that pays only
 * together with another.
 */
record RoomRestarts(RoomSearch search) {
  /** The sine of the tilt within which a face is level or plumb. */
  private static final double PLUMB = 0.1;

  /** How many faces that do not pay are added all the same. */
  private static final int AHEAD = 4;

  /** The likeliest room from a sketch, or from the other starts. */
  RoomSearch.Outcome run(RoomHypothesis sketch) {
    RoomHypothesis room = search.improved(sketch);
    if (!search.isComplete(room)) {
      room = better(room, plumbFirst());
      room = better(room, ahead(room));
    }
    return search.outcome(room, List.of());
  }

  /** A sketch that takes tilted faces only after the level and plumb ones. */
  private RoomHypothesis plumbFirst() {
    Predicate<Plane> plumb =
        plane -> {
          double z = plane.normal().z();
          return Math.min(z * z, 1 - z * z) < PLUMB * PLUMB;
        };
    return search.grown(search.sketched(search.fit().empty(), plumb));
  }

  private RoomHypothesis ahead(RoomHypothesis room) {
    return search.extended(room).stream().limit(AHEAD).toList().parallelStream()
        .map(search::grown)
        .min(RoomHypothesis.BEST_FIRST)
        .filter(other -> other.score() > room.score())
        .orElse(room);
  }

  /** The better of a finished room and what a start leads to, if that has a face of its own. */
  private RoomHypothesis better(RoomHypothesis room, RoomHypothesis start) {
    return Stream.of(room, start.hasFaceBeyond(room) ? search.improved(start) : start)
        .min(RoomHypothesis.BEST_FIRST)
        .orElseThrow();
  }
}
