package org.echosphere.room.internal;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.echosphere.math.geometry.Plane;
import org.jspecify.annotations.Nullable;

/**
 * Searches again where one position leaves many paths unrouted. A greedy search then often ends in
 * a room whose first faces are false, such as a desk for the floor, or lacks a face that pays only
 * together with another.
 */
final class RoomRestarts {
  /** The sine of the tilt within which a face is level or plumb. */
  private static final double PLUMB = 0.1;

  /** How many faces that do not pay are added all the same. */
  private static final int AHEAD = 4;

  private final RoomSearch search;
  private final FaceTrials trials;
  private final RoomHypothesis sketch;
  private @Nullable RoomHypothesis improved;
  private RoomSearch.@Nullable Outcome outcome;

  RoomRestarts(RoomSearch search, RoomHypothesis sketch) {
    this.search = search;
    this.sketch = sketch;
    trials = new FaceTrials(search);
  }

  RoomSearch search() {
    return search;
  }

  RoomHypothesis sketch() {
    return sketch;
  }

  /** The sketch once its faces have been put to the test. That is done once. */
  RoomHypothesis improved() {
    RoomHypothesis found = improved;
    if (found == null) {
      found = trials.improved(sketch);
      improved = found;
    }
    return found;
  }

  /** The likeliest room from the sketch, or from the other starts. It is searched for once. */
  RoomSearch.Outcome outcome() {
    RoomSearch.Outcome found = outcome;
    if (found == null) {
      RoomHypothesis room = improved();
      if (!trials.isComplete(room)) {
        room = better(room, plumbFirst());
        room = better(room, ahead(room));
      }
      found = search.outcome(room, List.of());
      outcome = found;
    }
    return found;
  }

  /** A sketch that takes tilted faces only after the level and plumb ones. */
  private RoomHypothesis plumbFirst() {
    Predicate<Plane> plumb =
        plane -> {
          double z = plane.normal().z();
          return Math.min(z * z, 1 - z * z) < PLUMB * PLUMB;
        };
    return search.grown(search.sketched(search.fit().empty(), Growth.FULL.only(plumb)));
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
    return Stream.of(room, start.hasFaceBeyond(room) ? trials.improved(start) : start)
        .min(RoomHypothesis.BEST_FIRST)
        .orElseThrow();
  }
}
