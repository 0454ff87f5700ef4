package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import java.util.stream.IntStream;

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

  /** One is at most this share of the wall's distance, or it would take up all early scatter. */
  private static final double MOST_RELIEF = 0.1;

  /** A wall that gains this many units is added as it is. */
  static final double SURELY = 10;

  private static final int MOST_WALLS = 20;

  /** Rooms this little below the best score are rivals whose own paths are worth a test. */
  private static final double RIVAL = 6;

  private static final int MOST_RIVALS = 4;

  /**
   * Any change to a room shifts the fit of all its paths a little, and the model of their errors is
   * not exact. So a difference of scores is itself uncertain, by one unit for this many paths.
   */
  private static final double PATHS_PER_UNIT = 6;

  /** The first proposals are looked at alone, and the rest only if none of them gains surely. */
  private static final int TRIED_FIRST = 2;

  /** So many of them are then fitted in full, at most. */
  private static final int SETTLED = 3;

  /** Each must gain about this share of the most that one does. */
  private static final double NEAR_BEST = 0.6;

  private final RoomFit fit;
  private final double toleranceDeg;
  private final Runnable cancellation;
  private final Queue<WallConfidence.Rival> met = new ConcurrentLinkedQueue<>();

  /** The step at which a growth ends is where the next one begins. */
  private final Map<Step, List<RoomHypothesis>> steps = new ConcurrentHashMap<>();

  private record Step(RoomPosterior room, Growth growth) {}

  /** A room with a proposed face, and about what that gains. */
  private record Preview(RoomPosterior room, double gain) {}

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
    return sketched(start, Growth.FULL);
  }

  /** The same in another way. */
  RoomHypothesis sketched(RoomHypothesis start, Growth growth) {
    return grown(grown(start, growth.outlining()), growth);
  }

  /** A room with faces added for as long as that pays. */
  RoomHypothesis grown(RoomHypothesis start) {
    return grown(start, Growth.FULL);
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

  /** A room grown in some way for as long as that pays. */
  RoomHypothesis grown(RoomHypothesis start, Growth growth) {
    RoomHypothesis room = start;
    for (int step = 0; step < 2 * MOST_WALLS && !growth.endsAt(room); step++) {
      List<RoomHypothesis> extended = new ArrayList<>(extensions(room, growth));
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
      room = growth.retunes() ? retuned(extended.getFirst()) : extended.getFirst();
    }
    return room;
  }

  /** Rooms with one more face, best first. */
  private List<RoomHypothesis> extensions(RoomHypothesis room, Growth growth) {
    if (room.walls().size() >= MOST_WALLS + fit.prior().drawn().size()) {
      return List.of();
    }
    cancellation.run();
    Step step = new Step(room.posterior(), growth);
    List<RoomHypothesis> known = steps.get(step);
    if (known != null) {
      return known;
    }
    List<RoomHypothesis> rooms =
        promising(room, WallProposals.best(room, fit.positions(), growth)).parallelStream()
            .map(preview -> settled(preview.room.step(), room.modelError()))
            .filter(
                other ->
                    other.score() > Double.NEGATIVE_INFINITY
                        && !other.walls().isEmpty()
                        && growth.allowed().test(other.walls().getLast())
                        && (other.walls().size() > room.walls().size()
                            || other.score() > room.score() + 1))
            .sorted(RoomHypothesis.BEST_FIRST)
            .toList();
    steps.put(step, rooms);
    return rooms;
  }

  /** The starts that may pay, and may be the best. */
  private List<Preview> promising(RoomHypothesis room, List<List<PositionFit>> starts) {
    double before = fit.roughScore(room.posterior());
    Function<List<PositionFit>, Preview> look =
        start -> {
          RoomScore preview = fit.previewed(start, room.modelError());
          return new Preview(preview.posterior(), preview.rough() - before);
        };
    int first = Math.min(TRIED_FIRST, starts.size());
    List<Preview> previews =
        new ArrayList<>(starts.subList(0, first).parallelStream().map(look).toList());
    double sure = SURELY * unit(room);
    if (previews.stream().noneMatch(preview -> preview.gain > sure)) {
      previews.addAll(starts.subList(first, starts.size()).parallelStream().map(look).toList());
    }
    previews.sort(Comparator.comparingDouble(preview -> -preview.gain));
    return previews.stream()
        .filter(
            preview ->
                preview.gain + unit(room) > NEAR_BEST * Math.max(0, previews.getFirst().gain))
        .limit(SETTLED)
        .toList();
  }

  /** The room with the relief that suits a wall best. */
  RoomHypothesis withRelief(RoomHypothesis room, int wall) {
    return room.fits().size() == 1
        ? room
        : Arrays.stream(RELIEF_METRES)
            .filter(metres -> metres < MOST_RELIEF * room.walls().get(wall).distanceMetres())
            .filter(metres -> metres != room.model().reliefsMetres().get(wall))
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
    double evidence = room.posterior().logEvidence();
    return room.modelError().neighbours(toleranceDeg).parallelStream()
        .filter(error -> fit.fit(room.fits(), error).logEvidence() > evidence - 1)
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
    return extensions(room, Growth.FULL);
  }
}
