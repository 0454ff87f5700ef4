package org.echosphere.room.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits a room to the paths of all stations, and scores it. It gains for each path that it explains
 * better than clutter does, and loses for each path that it predicts in vain and for each unknown.
 */
record RoomFit(List<Station> stations, WallPrior prior) {
  private static final int MOST_ROUNDS = 5;

  /**
   * Among many matches a few always change sides. A room has settled if under one in this many
   * does.
   */
  private static final int MATCHES_PER_CHANGE = 40;

  RoomFit(List<Station> stations) {
    this(stations, WallPrior.BROAD);
  }

  /** The loudspeakers, with no walls. */
  Hypothesis empty() {
    return settle(stations.stream().map(Station::alone).toList(), Slack.USUAL);
  }

  /** The room that settles from a start, by fitting and matching in turns. */
  Hypothesis settle(List<View> start, Slack slack) {
    Posterior posterior = fit(start, slack);
    for (int round = 1; ; round++) {
      List<View> next = rematched(posterior);
      boolean settled = isSettled(posterior.views(), next);
      posterior = fit(next, slack);
      if (settled || round == MOST_ROUNDS) {
        break;
      }
      posterior = fit(posterior.step(), slack);
    }
    for (int wall = 0;
        wall < start.getFirst().layout().walls().size() && prior.known() == null;
        wall++) {
      int index = wall;
      if (posterior.views().stream().allMatch(view -> view.over(index).findAny().isEmpty())) {
        return without(posterior, wall);
      }
    }
    return new Hypothesis(posterior, score(posterior));
  }

  private static boolean isSettled(List<View> before, List<View> after) {
    int matches = 0;
    long changes = 0;
    for (int i = 0; i < before.size(); i++) {
      List<Match> old = before.get(i).matches();
      List<Match> now = after.get(i).matches();
      matches += now.size();
      changes +=
          Math.max(old.size(), now.size())
              - now.stream().filter(match -> old.stream().anyMatch(match::isSame)).count();
    }
    return changes == 0 || before.size() > 1 && changes < matches / MATCHES_PER_CHANGE;
  }

  /** The room that settles once a wall is taken out. */
  Hypothesis without(Posterior posterior, int wall) {
    return settle(
        posterior.views().stream().map(view -> view.without(wall)).toList(), posterior.slack());
  }

  /** The room that settles if the loudspeakers may be at any distance. */
  Hypothesis withFreeDistance(Hypothesis room) {
    return new RoomFit(stations.stream().map(Station::withFreeDistance).toList(), prior)
        .settle(room.views(), room.slack());
  }

  /**
   * A room's best estimate from all paths, which may be more than it was found from. Walls that are
   * nearly level or plumb lean toward that, as far as the paths leave it open.
   */
  Hypothesis completed(Hypothesis room) {
    RoomFit leaning =
        new RoomFit(
            stations.stream().map(Station::withAllPaths).toList(), WallPrior.straightening(room));
    Posterior posterior = leaning.fit(leaning.rematched(room.posterior()), room.slack());
    for (int step = 1; step < MOST_ROUNDS; step++) {
      posterior = leaning.fit(posterior.step(), room.slack());
    }
    return new Hypothesis(posterior, room.score());
  }

  Posterior fit(List<View> views, Slack slack) {
    return new Posterior(stations, views, prior, slack);
  }

  /** The views after a step, with the matches that suited them before it. */
  private List<View> rematched(Posterior posterior) {
    List<View> moved = posterior.step();
    return IntStream.range(0, moved.size())
        .mapToObj(
            i ->
                new View(
                    moved.get(i).layout(),
                    new Matching(stations.get(i).echoes()).matches(posterior.at(i))))
        .toList();
  }

  private double score(Posterior posterior) {
    double evidence = posterior.logEvidence() + prior.logDensity(posterior);
    return Double.isFinite(evidence)
        ? evidence
            + IntStream.range(0, stations.size())
                .mapToDouble(
                    i ->
                        new Matching(stations.get(i).echoes())
                            .logPresence(posterior.views().get(i)))
                .sum()
        : Double.NEGATIVE_INFINITY;
  }
}
