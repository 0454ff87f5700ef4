package org.echosphere.room.internal;

import java.util.List;
import java.util.stream.IntStream;

/**
 * Fits a room to the paths of all positions, and scores it. It gains for each path that it explains
 * better than clutter does, and loses for each path that it predicts in vain and for each unknown.
 */
record RoomFit(List<ArrayPosition> positions, WallPrior prior) {
  private static final int MOST_ROUNDS = 5;

  /**
   * Among many matches a few always change sides. A room has settled if under one in this many
   * does.
   */
  private static final int MATCHES_PER_CHANGE = 40;

  RoomFit(List<ArrayPosition> positions) {
    this(positions, WallPrior.BROAD);
  }

  /** The loudspeakers, with no walls. */
  RoomHypothesis empty() {
    return settle(positions.stream().map(ArrayPosition::alone).toList(), ModelError.USUAL);
  }

  /** The room that settles from a start, by fitting and matching in turns. */
  RoomHypothesis settle(List<PositionFit> start, ModelError modelError) {
    RoomPosterior posterior = fit(start, modelError);
    for (int round = 1; ; round++) {
      List<PositionFit> next = rematched(posterior);
      boolean settled = isSettled(posterior.fits(), next);
      posterior = fit(next, modelError);
      if (settled || round == MOST_ROUNDS) {
        break;
      }
      posterior = fit(posterior.step(), modelError);
    }
    for (int wall = 0;
        wall < start.getFirst().model().walls().size() && prior.known() == null;
        wall++) {
      int index = wall;
      if (posterior.fits().stream().allMatch(local -> local.over(index).findAny().isEmpty())) {
        return without(posterior, wall);
      }
    }
    return new RoomHypothesis(posterior, score(posterior));
  }

  private static boolean isSettled(List<PositionFit> before, List<PositionFit> after) {
    int matches = 0;
    long changes = 0;
    for (int i = 0; i < before.size(); i++) {
      List<RouteMatch> old = before.get(i).matches();
      List<RouteMatch> now = after.get(i).matches();
      matches += now.size();
      changes +=
          Math.max(old.size(), now.size())
              - now.stream().filter(match -> old.stream().anyMatch(match::isSame)).count();
    }
    return changes == 0 || before.size() > 1 && changes < matches / MATCHES_PER_CHANGE;
  }

  /** The room that settles once a wall is taken out. */
  RoomHypothesis without(RoomPosterior posterior, int wall) {
    return settle(
        posterior.fits().stream().map(local -> local.without(wall)).toList(),
        posterior.modelError());
  }

  /** The room that settles if the loudspeakers may be at any distance. */
  RoomHypothesis withFreeDistance(RoomHypothesis room) {
    return new RoomFit(positions.stream().map(ArrayPosition::withFreeDistance).toList(), prior)
        .settle(room.fits(), room.modelError());
  }

  /**
   * A room's best estimate from all paths, which may be more than it was found from. Walls that are
   * nearly level or plumb lean toward that, as far as the paths leave it open.
   */
  RoomHypothesis completed(RoomHypothesis room) {
    RoomFit leaning =
        new RoomFit(
            positions.stream().map(ArrayPosition::withAllPaths).toList(),
            WallPrior.straightening(room));
    RoomPosterior posterior = leaning.fit(leaning.rematched(room.posterior()), room.modelError());
    for (int step = 1; step < MOST_ROUNDS; step++) {
      posterior = leaning.fit(posterior.step(), room.modelError());
    }
    return new RoomHypothesis(posterior, room.score());
  }

  RoomPosterior fit(List<PositionFit> fits, ModelError modelError) {
    return new RoomPosterior(positions, fits, prior, modelError);
  }

  /** The fits after a step, with the matches that suited them before it. */
  private List<PositionFit> rematched(RoomPosterior posterior) {
    List<PositionFit> moved = posterior.step();
    return IntStream.range(0, moved.size())
        .mapToObj(
            i ->
                new PositionFit(
                    moved.get(i).model(),
                    new DataAssociation(positions.get(i).clutter()).matches(posterior.at(i))))
        .toList();
  }

  private double score(RoomPosterior posterior) {
    double evidence = posterior.logEvidence() + prior.logDensity(posterior);
    return Double.isFinite(evidence)
        ? evidence
            + IntStream.range(0, positions.size())
                .mapToDouble(
                    i ->
                        new DataAssociation(positions.get(i).clutter())
                            .logPresence(posterior.fits().get(i)))
                .sum()
        : Double.NEGATIVE_INFINITY;
  }
}
