package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Finds the likeliest room: adds the best proposed wall while that pays, then tries each wall
 * against going without it and against its rivals. That comparison is also its confidence.
 *
 * @param mostSlackDeg the most that directions may depart from the room's
 */
record RoomSearch(RoomFit fit, double mostSlackDeg) {
  private static final int MOST_WALLS = 12;
  private static final int TRIED = 8;
  private static final int MOST_CHANGES = 6;

  /** Rooms this little below the best score are rivals, whose own paths are worth a test. */
  private static final double RIVAL = 6;

  private static final int MOST_RIVALS = 4;

  private static final Comparator<Hypothesis> BEST_FIRST =
      Comparator.comparingDouble(room -> -room.score());

  /**
   * Any change to a room shifts the fit of all its paths a little, and the model of their errors is
   * not exact. So a difference of scores is itself uncertain, by one unit for this many paths.
   */
  private static final double PATHS_PER_UNIT = 6;

  /**
   * The likeliest room.
   *
   * @param confidences one for each of its walls
   * @param rivals rooms that differ in their last wall, and are nearly as likely
   */
  record Outcome(Hypothesis room, List<Double> confidences, List<Hypothesis> rivals) {}

  Outcome run() {
    Layout empty = fit.prior().start(fit.echoes().direct().seen().doa());
    Hypothesis room = fit.settle(empty, List.of(), Slack.USUAL);
    for (int changes = 0; ; changes++) {
      List<Hypothesis> extended = extensions(room, TRIED);
      while (!extended.isEmpty() && extended.getFirst().score() > room.score()) {

        room = retuned(extended.getFirst());
        extended = extensions(room, TRIED);
      }
      Hypothesis current = room;
      List<List<Hypothesis>> alternatives =
          IntStream.range(0, room.walls().size())
              .parallel()
              .mapToObj(wall -> alternatives(current, wall))
              .toList();
      List<Hypothesis> others =
          Stream.concat(alternatives.stream().flatMap(List::stream), extended.stream())
              .sorted(BEST_FIRST)
              .toList();
      if (changes == MOST_CHANGES
          || others.isEmpty()
          || others.getFirst().score() <= room.score()) {
        return new Outcome(
            room,
            alternatives.stream().map(list -> confidence(current, list)).toList(),
            others.stream()
                .filter(
                    other ->
                        other.walls().size() >= current.walls().size()
                            && other.score() > current.score() - RIVAL)
                .limit(MOST_RIVALS)
                .toList());
      }
      room = retuned(others.getFirst());
    }
  }

  private static double confidence(Hypothesis room, List<Hypothesis> alternatives) {
    double unit = Math.sqrt(1 + room.matches().size() / PATHS_PER_UNIT);
    return 1
        / (1
            + alternatives.stream()
                .mapToDouble(other -> Math.exp((other.score() - room.score()) / unit))
                .sum());
  }

  /** Rooms with one more wall, best first, and no two alike. */
  private List<Hypothesis> extensions(Hypothesis room, int count) {
    if (room.walls().size() == MOST_WALLS) {
      return List.of();
    }
    List<Hypothesis> distinct = new ArrayList<>();
    Proposals.best(room, fit.echoes(), count).parallelStream()
        .map(
            proposal ->
                fit.settle(
                    room.layout().with(proposal.wall()),
                    Stream.concat(room.matches().stream(), Stream.of(proposal.seed())).toList(),
                    room.posterior().slack()))
        .toList()
        .stream()
        .filter(other -> other.score() > Double.NEGATIVE_INFINITY && isNew(other, room))
        .sorted(BEST_FIRST)
        .forEachOrdered(
            other -> {
              if (distinct.stream()
                  .noneMatch(
                      known ->
                          Proposals.isAlike(known.walls().getLast(), other.walls().getLast()))) {
                distinct.add(other);
              }
            });
    return distinct;
  }

  /** Whether the wall that was added has stayed. */
  private static boolean isNew(Hypothesis extended, Hypothesis room) {
    return !extended.walls().isEmpty()
        && Prior.admits(room.layout().source(), room.walls(), extended.walls().getLast());
  }

  /** The room without a wall, and then those with another in its place. */
  private List<Hypothesis> alternatives(Hypothesis room, int wall) {
    Hypothesis bare = fit.without(room.posterior(), room.matches(), wall);
    return Stream.concat(
            Stream.of(bare),
            extensions(bare, TRIED / 2).stream()
                .filter(
                    other -> !Proposals.isAlike(other.walls().getLast(), room.walls().get(wall))))
        .toList();
  }

  /** The room with the next slack up or down, if that suits it better. */
  private Hypothesis retuned(Hypothesis room) {
    return room.posterior().slack().neighbours(mostSlackDeg).parallelStream()
        .map(slack -> fit.settle(room.layout(), room.matches(), slack))
        .filter(other -> other.score() > room.score() + 1)
        .min(BEST_FIRST)
        .orElse(room);
  }
}
