package org.echosphere.room.internal;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.math.geometry.Plane;

/** Tries to better a room by taking faces out, and growing it again without them. */
record FaceTrials(RoomSearch search) {
  /**
   * A room is complete if less than this share of the paths that look specular has no route. One
   * with a false face seldom is.
   */
  private static final double COMPLETE = 0.1;

  /**
   * In a room that is not complete, one position must give a face this many times the gain that is
   * sure otherwise. A face whose paths have as many times that again needs no trial.
   */
  private static final double BEYOND_DOUBT = 3;

  /** The cosine within which two faces count as parallel. */
  private static final double PARALLEL = 0.8;

  private static final int MOST_CHANGES = 6;

  /** So many faces are put to the test at once, on any number of cores. */
  private static final int TESTED_TOGETHER = 3;

  /** The likeliest room from a start. */
  RoomSearch.Outcome run(RoomHypothesis start) {
    return search.outcome(improved(start), List.of());
  }

  /** A start that is grown, and whose faces are then put to the test. */
  RoomHypothesis improved(RoomHypothesis start) {
    RoomHypothesis room = start;
    int drawn = search.fit().prior().drawn().size();
    for (int wall = drawn; wall < room.walls().size(); wall++) {
      room = search.withRelief(room, wall);
    }
    room = search.grown(room);

    for (int wall = 0, tested = 0, changes = 0; drawn + tested < room.walls().size(); ) {
      RoomHypothesis present = room;
      int own = room.walls().size() - drawn;
      int count = Math.min(TESTED_TOGETHER, own - tested);
      RoomHypothesis other =
          IntStream.range(wall, wall + count)
              .parallel()
              .mapToObj(index -> alternative(present, drawn + index % own))
              .min(RoomHypothesis.BEST_FIRST)
              .orElseThrow();
      if (changes < MOST_CHANGES && other.score() > room.score() + 0.5) {
        room = search.grown(search.retuned(other));
        tested = 0;
        changes++;
      } else {
        tested += count;
        wall += count;
      }
    }
    return room;
  }

  boolean isComplete(RoomHypothesis room) {
    return search.fit().unroutedShare(room) < COMPLETE;
  }

  /** The best room that lacks a face. */
  private RoomHypothesis alternative(RoomHypothesis room, int wall) {
    Plane plane = room.walls().get(wall);
    double sure = RoomSearch.SURELY * RoomSearch.unit(room);
    if (!search.fit().isAmbiguous()
        && room.support(wall) > BEYOND_DOUBT * sure * doubt(room, plane)) {
      return room;
    }
    RoomHypothesis bare = search.without(room, wall);
    Stream.Builder<RoomHypothesis> others = Stream.<RoomHypothesis>builder().add(bare);
    if (room.score() - bare.score() <= sure * doubt(room, plane)) {
      others.add(
          search.grown(
              bare, Growth.backFrom(room).only(other -> !WallProposals.isAlike(other, plane))));
    }
    List<Integer> parallel =
        IntStream.range(0, room.walls().size())
            .filter(
                index -> Math.abs(room.walls().get(index).normal().dot(plane.normal())) > PARALLEL)
            .boxed()
            .toList();
    if (search.fit().isAmbiguous()
        && parallel.getFirst() == wall
        && !(isComplete(room)
            && parallel.stream().map(room.walls()::get).allMatch(FaceTrials::isShell))) {
      others.add(reopened(room, parallel));
    }
    return others
        .build()
        .map(
            other ->
                other.hasFaceBeyond(room) && other.score() > room.score() - sure / 2
                    ? pruned(other)
                    : other)
        .min(RoomHypothesis.BEST_FIRST)
        .orElseThrow();
  }

  /**
   * How many times a sure gain spares a face the search for others in its place. Several positions
   * would not all hear a false face, nor would many DORs agree with one. Without either, the image
   * of a face can gain as much as a real one.
   */
  private double doubt(RoomHypothesis room, Plane plane) {
    if (search.fit().isAmbiguous() && mayBeAnImage(plane, room)) {
      return Double.POSITIVE_INFINITY;
    }
    return room.fits().size() > 1 || isComplete(room) ? 1 : BEYOND_DOUBT;
  }

  /**
   * The room with some parallel faces found anew. Without a DOR or a second position, one may be
   * the image of a real face in another.
   */
  private RoomHypothesis reopened(RoomHypothesis room, List<Integer> parallel) {
    RoomFit fit = search.fit();
    RoomHypothesis opened =
        search.settled(
            fit.without(room.posterior(), parallel::contains).fits(),
            ModelError.first(fit.positions()));
    return search.sketched(opened, Growth.backFrom(room));
  }

  private static boolean isShell(Plane plane) {
    return plane.distanceMetres() > PlaneDensity.NEAR_METRES;
  }

  /** Whether a plane is further than one that faces it, and so may stand for a bounce on both. */
  private static boolean mayBeAnImage(Plane plane, RoomHypothesis room) {
    return room.walls().stream()
        .anyMatch(
            other ->
                other.normal().dot(plane.normal()) < -PARALLEL
                    && other.distanceMetres() < plane.distanceMetres());
  }

  /** A close rival at its best: without the faces that only made up for its new one. */
  private RoomHypothesis pruned(RoomHypothesis start) {
    RoomHypothesis room = start;
    double needed = BEYOND_DOUBT * RoomSearch.SURELY * RoomSearch.unit(start);
    for (int wall = room.walls().size() - 1; wall >= search.fit().prior().drawn().size(); wall--) {
      if (wall < room.walls().size() && room.support(wall) < needed) {
        RoomHypothesis bare = search.without(room, wall);
        room = bare.score() > room.score() ? bare : room;
      }
    }
    return search.retuned(room);
  }
}
