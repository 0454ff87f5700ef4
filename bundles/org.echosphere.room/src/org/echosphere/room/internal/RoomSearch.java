package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.room.Wall;
import org.echosphere.math.geometry.Patch;

/**
 * Finds the likeliest room: adds the best proposed wall while that pays, then tries each wall
 * against going without it and against its rivals. That comparison is also its confidence.
 *
 * @param mostSlackDeg the most that directions may depart from the room's
 * @param checkIn gives a cancellation its chance
 */
record RoomSearch(RoomFit fit, double toleranceDeg, Runnable checkIn) {
  /**
   * The reliefs that a wall may have. Only several positions can tell one from a wall that is
   * elsewhere.
   */
  private static final double[] RELIEF_METRES = {0.05, 0.15};

  /** A wall that gains this many units is added as it is. */
  private static final double SURELY = 10;

  private static final int MOST_WALLS = 12;
  private static final int TRIED = 8;
  private static final int MOST_CHANGES = 6;

  /** Rooms this little below the best score are rivals, whose own paths are worth a test. */
  private static final double RIVAL = 6;

  private static final int MOST_RIVALS = 4;

  /**
   * Any change to a room shifts the fit of all its paths a little, and the model of their errors is
   * not exact. So a difference of scores is itself uncertain, by one unit for this many paths.
   */
  private static final double PATHS_PER_UNIT = 6;

  /**
   * The likeliest room.
   *
   * @param confidences one for each of its walls
   * @param spreads for each wall, how far the other readings of it lie from it, as deviations
   * @param rivals rooms that differ in their last wall, and are nearly as likely
   */
  record Outcome(
      RoomHypothesis room,
      List<Double> confidences,
      List<Wall.Uncertainty> spreads,
      List<RoomHypothesis> rivals) {}

  /** The likeliest boundaries, and then the objects between them. */
  Outcome run(RoomHypothesis start) {
    Outcome bare = judged(withReliefs(start));
    return new ObjectSearch(this).furnished(bare.room()).map(this::judged).orElse(bare);
  }

  private RoomHypothesis withReliefs(RoomHypothesis start) {
    RoomHypothesis room = start;
    for (int wall = 0; wall < room.walls().size(); wall++) {
      room = withRelief(room, wall);
    }
    return room;
  }

  /** The room with the relief that suits a wall best. */
  private RoomHypothesis withRelief(RoomHypothesis room, int wall) {
    return room.fits().size() == 1 || room.model().isObject(wall)
        ? room
        : Arrays.stream(RELIEF_METRES)
            .parallel()
            .mapToObj(
                metres ->
                    fit.settle(
                        room.fits().stream()
                            .map(local -> local.with(local.model().with(wall, Patch.rough(metres))))
                            .toList(),
                        room.modelError()))
            .filter(other -> other.score() > room.score())
            .min(RoomHypothesis.BEST_FIRST)
            .orElse(room);
  }

  /**
   * The room with all boundaries that pay. An object's path is often the strongest, and taken for a
   * boundary it leads the search astray. So where one is suspected, the room is also grown around
   * it.
   */
  RoomHypothesis sketched() {
    RoomHypothesis empty = fit.empty();
    RoomHypothesis plain = grow(empty).room();
    return ObjectSearch.suspects(plain, empty, fit)
        .map(start -> grow(fit.settle(start, empty.modelError())).room())
        .filter(other -> ObjectSearch.standsInside(other) && other.score() > plain.score())
        .min(RoomHypothesis.BEST_FIRST)
        .orElse(plain);
  }

  private record Grown(RoomHypothesis room, List<RoomHypothesis> extended) {}

  private Grown grow(RoomHypothesis start) {
    RoomHypothesis room = start;
    List<RoomHypothesis> extended = nextWalls(room);
    while (!extended.isEmpty() && extended.getFirst().score() > room.score()) {
      room = retuned(extended.getFirst());
      extended = nextWalls(room);
    }
    return new Grown(room, extended);
  }

  /** Rooms with one more boundary, best first. A rough wall may pay only with its relief. */
  private List<RoomHypothesis> nextWalls(RoomHypothesis room) {
    List<RoomHypothesis> extended =
        new ArrayList<>(extensions(room, WallProposals.Sought.BOUNDARY, TRIED));
    for (int i = 0;
        i < Math.min(2, extended.size())
            && extended.getFirst().score() < room.score() + SURELY * unit(room);
        i++) {
      extended.set(i, withRelief(extended.get(i), extended.get(i).walls().size() - 1));
    }
    extended.sort(RoomHypothesis.BEST_FIRST);
    return extended;
  }

  private Outcome judged(RoomHypothesis start) {
    RoomHypothesis next = start;
    for (int changes = 0; ; changes++) {
      Grown grown = grow(next);
      RoomHypothesis room = grown.room;
      List<List<RoomHypothesis>> alternatives =
          IntStream.range(0, room.walls().size())
              .parallel()
              .mapToObj(wall -> alternatives(room, wall))
              .toList();
      List<RoomHypothesis> others =
          Stream.concat(alternatives.stream().flatMap(List::stream), grown.extended.stream())
              .sorted(RoomHypothesis.BEST_FIRST)
              .toList();
      if (changes == MOST_CHANGES
          || others.isEmpty()
          || others.getFirst().score() <= room.score()) {
        return new Outcome(
            room,
            IntStream.range(0, alternatives.size())
                .mapToObj(
                    wall -> new WallConfidence(room, wall, alternatives.get(wall)).confidence())
                .toList(),
            IntStream.range(0, alternatives.size())
                .mapToObj(
                    wall -> new WallConfidence(room, wall, alternatives.get(wall)).planeSpread())
                .toList(),
            others.stream()
                .filter(
                    other ->
                        other.walls().size() >= room.walls().size()
                            && other.score() > room.score() - RIVAL)
                .limit(MOST_RIVALS)
                .toList());
      }
      next = retuned(others.getFirst());
    }
  }

  /** By how much a difference of scores near a room is uncertain. */
  static double unit(RoomHypothesis room) {
    return unit(room.matches());
  }

  static double unit(long paths) {
    return Math.sqrt(1 + paths / PATHS_PER_UNIT);
  }

  /** Rooms with one more plane, best first, and no two alike. */
  List<RoomHypothesis> extensions(RoomHypothesis room, WallProposals.Sought sought, int count) {
    if (room.walls().size() >= MOST_WALLS) {
      return List.of();
    }
    checkIn.run();
    List<RoomHypothesis> distinct = new ArrayList<>();
    WallProposals.best(room.fits(), fit.positions(), sought, count).parallelStream()
        .map(start -> fit.settle(start, room.modelError()))
        .toList()
        .stream()
        .filter(other -> other.score() > Double.NEGATIVE_INFINITY && isNew(other, room))
        .sorted(RoomHypothesis.BEST_FIRST)
        .forEachOrdered(
            other -> {
              if (distinct.stream()
                  .noneMatch(
                      known ->
                          WallProposals.isAlike(
                              known.walls().getLast(), other.walls().getLast()))) {
                distinct.add(other);
              }
            });

    return distinct;
  }

  /** Whether the plane that was added has stayed. */
  private static boolean isNew(RoomHypothesis extended, RoomHypothesis room) {
    return !extended.walls().isEmpty()
        && room.fits().stream()
            .anyMatch(
                local ->
                    WallPrior.admits(
                        local.model().withLastOf(extended.model()), room.walls().size()));
  }

  /** The room without a wall, and then those with another in its place. */
  private List<RoomHypothesis> alternatives(RoomHypothesis room, int wall) {
    RoomHypothesis bare = fit.without(room.posterior(), wall);
    return Stream.concat(
            Stream.of(bare),
            extensions(bare, WallProposals.Sought.BOUNDARY, TRIED / 2).stream()
                .filter(
                    other ->
                        !WallProposals.isAlike(other.walls().getLast(), room.walls().get(wall))))
        .toList();
  }

  /** The room with the next model error up or down, if that suits it better. */
  RoomHypothesis retuned(RoomHypothesis room) {
    return room.modelError().neighbours(toleranceDeg).parallelStream()
        .map(modelError -> fit.settle(room.fits(), modelError))
        .filter(other -> other.score() > room.score() + 1)
        .min(RoomHypothesis.BEST_FIRST)
        .orElse(room);
  }
}
