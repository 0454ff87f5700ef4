package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.math.geometry.Plane;

/**
 * Grows rooms, by adding the best proposed face while that pays. Every room that it meets is kept
 * as a rival, and the rivals give each face its confidence.
 */
final class RoomSearch {
  /**
   * The reliefs that a wall may have. Only several positions can tell one from a wall that is
   * elsewhere.
   */
  private static final double[] RELIEF_METRES = {0.05, 0.2};

  /** A wall that gains this many units is added as it is. */
  static final double SURELY = 10;

  private static final int MOST_WALLS = 20;

  /** How many proposals are fitted at each step. */
  private static final int TRIED = 8;

  /** Rooms this little below the best score are rivals whose own paths are worth a test. */
  private static final double RIVAL = 6;

  private static final int MOST_RIVALS = 4;

  /**
   * Any change to a room shifts the fit of all its paths a little, and the model of their errors is
   * not exact. So a difference of scores is itself uncertain, by one unit for this many paths.
   */
  private static final double PATHS_PER_UNIT = 6;

  /** The first proposals are fitted alone, and the rest only if none of them gains surely. */
  private static final int TRIED_FIRST = 2;

  static final Predicate<Plane> ANYWHERE = plane -> true;

  private final RoomFit fit;
  private final double toleranceDeg;
  private final Runnable cancellation;
  private final Queue<WallConfidence.Rival> met = new ConcurrentLinkedQueue<>();

  /** The step at which a growth ends is where the next one begins. */
  private final Map<Step, List<RoomHypothesis>> steps = new ConcurrentHashMap<>();

  private record Step(RoomPosterior room, int bounces, int count, Predicate<Plane> allowed) {}

  /**
   * The likeliest room.
   *
   * @param confidences one for each of its walls
   * @param rivals rooms that differ in their last wall, and are nearly as likely
   */
  record Outcome(
      RoomHypothesis room, List<WallConfidence> confidences, List<RoomHypothesis> rivals) {}

  /**
   * A search.
   *
   * @param toleranceDeg the most that directions may depart from the room's
   * @param cancellation throws if the search should end
   */
  RoomSearch(RoomFit fit, double toleranceDeg, Runnable cancellation) {
    this.fit = fit;
    this.toleranceDeg = toleranceDeg;
    this.cancellation = cancellation;
  }

  RoomFit fit() {
    return fit;
  }

  /** A first room, in which the faces of a single bounce come first. */
  RoomHypothesis sketched() {
    return sketched(fit.empty());
  }

  /** The same from a start. */
  RoomHypothesis sketched(RoomHypothesis start) {
    return sketched(start, ANYWHERE);
  }

  /** The same with only some planes. */
  RoomHypothesis sketched(RoomHypothesis start, Predicate<Plane> allowed) {
    return grown(outlined(start, allowed), allowed);
  }

  /** A room with faces added for as long as that pays. */
  RoomHypothesis grown(RoomHypothesis start) {
    return grown(start, ANYWHERE);
  }

  private RoomHypothesis grown(RoomHypothesis start, Predicate<Plane> allowed) {
    return grown(start, WallProposals.MOST_BOUNCES, TRIED, allowed);
  }

  /** A room as it is, with the confidences that the rooms met so far give its faces. */
  Outcome outcome(RoomHypothesis best, List<RoomHypothesis> others) {

    List<WallConfidence.Rival> rivals = List.copyOf(met);
    return new Outcome(
        best,
        IntStream.range(0, best.walls().size())
            .mapToObj(wall -> WallConfidence.of(best, wall, rivals))
            .toList(),
        others.stream()
            .filter(other -> other.score() > best.score() - RIVAL)
            .sorted(RoomHypothesis.BEST_FIRST)
            .limit(MOST_RIVALS)
            .toList());
  }

  /** A room with the faces that single bounces propose. */
  RoomHypothesis outlined(RoomHypothesis start, Predicate<Plane> allowed) {
    return grown(start, 1, TRIED, allowed);
  }

  /** A quicker growth, for a room that has lost a face. */
  RoomHypothesis regrown(RoomHypothesis start, Predicate<Plane> allowed) {
    return grown(start, WallProposals.MOST_BOUNCES, TRIED / 2, allowed);
  }

  private RoomHypothesis grown(
      RoomHypothesis start, int bounces, int tried, Predicate<Plane> allowed) {
    RoomHypothesis room = start;

    for (int step = 0; step < 2 * MOST_WALLS; step++) {
      List<RoomHypothesis> extended = new ArrayList<>(extensions(room, bounces, tried, allowed));
      // A rough wall may pay only with its relief.
      for (int i = 0;
          i < Math.min(2, extended.size())
              && extended.getFirst().score() < room.score() + SURELY * unit(room);
          i++) {
        extended.set(i, withRelief(extended.get(i), extended.get(i).walls().size() - 1));
      }
      extended.sort(RoomHypothesis.BEST_FIRST);
      if (extended.isEmpty() || extended.getFirst().score() <= room.score()) {
        break;
      }
      room = tried < TRIED ? extended.getFirst() : retuned(extended.getFirst());
    }
    return room;
  }

  /** Rooms with one more face, which a route of at most some bounces proposes; best first. */
  private List<RoomHypothesis> extensions(
      RoomHypothesis room, int bounces, int count, Predicate<Plane> allowed) {
    if (room.walls().size() >= MOST_WALLS + fit.prior().drawn().size()) {
      return List.of();
    }
    cancellation.run();
    Step step = new Step(room.posterior(), bounces, count, allowed);
    List<RoomHypothesis> known = steps.get(step);
    if (known != null) {
      return known;
    }
    List<List<PositionFit>> starts =
        WallProposals.best(
            room,
            fit.positions(),
            room.walls().size() > MOST_WALLS ? Math.min(bounces, 2) : bounces,
            count,
            allowed);
    int first = Math.min(TRIED_FIRST, starts.size());
    List<RoomHypothesis> best = extensions(room, starts.subList(0, first), allowed);
    List<RoomHypothesis> all =
        !best.isEmpty() && best.getFirst().score() > room.score() + SURELY * unit(room)
            ? best
            : Stream.concat(
                    best.stream(),
                    extensions(room, starts.subList(first, starts.size()), allowed).stream())
                .sorted(RoomHypothesis.BEST_FIRST)
                .toList();
    steps.put(step, all);
    return all;
  }

  private List<RoomHypothesis> extensions(
      RoomHypothesis room, List<List<PositionFit>> starts, Predicate<Plane> allowed) {
    return starts.parallelStream().map(start -> settled(start, room.modelError())).toList().stream()
        .filter(
            other ->
                other.score() > Double.NEGATIVE_INFINITY
                    && !other.walls().isEmpty()
                    && allowed.test(other.walls().getLast())
                    && (other.walls().size() > room.walls().size()
                        || other.score() > room.score() + 1))
        .sorted(RoomHypothesis.BEST_FIRST)
        .toList();
  }

  /** The room with the relief that suits a wall best. */
  RoomHypothesis withRelief(RoomHypothesis room, int wall) {
    return room.fits().size() == 1
        ? room
        : Arrays.stream(RELIEF_METRES)
            .parallel()
            .mapToObj(
                metres ->
                    settled(
                        room.fits().stream()
                            .map(local -> local.with(local.model().withRelief(wall, metres)))
                            .toList(),
                        room.modelError()))
            .filter(other -> other.score() > room.score())
            .min(RoomHypothesis.BEST_FIRST)
            .orElse(room);
  }

  /** The room with the next model error up or down, if that suits it better. */
  RoomHypothesis retuned(RoomHypothesis room) {
    return room.modelError().neighbours(toleranceDeg).parallelStream()
        .map(error -> settled(room.fits(), error))
        .filter(other -> other.score() > room.score() + 1)
        .min(RoomHypothesis.BEST_FIRST)
        .orElse(room);
  }

  /** The room that settles once a wall is taken out. */
  RoomHypothesis without(RoomHypothesis room, int wall) {
    return kept(fit.without(room.posterior(), index -> index == wall));
  }

  RoomHypothesis settled(List<PositionFit> start, ModelError error) {
    return kept(fit.settle(start, error));
  }

  private RoomHypothesis kept(RoomHypothesis room) {
    met.add(new WallConfidence.Rival(room.walls(), room.score()));
    return room;
  }

  /** By how much a difference of scores near a room is uncertain. */
  static double unit(RoomHypothesis room) {
    return unit(room.matches());
  }

  static double unit(long paths) {
    return Math.sqrt(1 + paths / PATHS_PER_UNIT);
  }

  /** Rooms with one more face, best first. */
  List<RoomHypothesis> extended(RoomHypothesis room) {
    return extensions(room, WallProposals.MOST_BOUNCES, TRIED, ANYWHERE);
  }
}
