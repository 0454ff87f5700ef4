package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Fits a room to the paths of all positions, and scores it. It gains for each path that it explains
 * better than clutter does, and loses for each path that it predicts in vain and for each unknown.
 */
record RoomFit(List<ArrayPosition> positions, WallPrior prior) {
  private static final int MOST_ROUNDS = 5;

  /**
   * Among many matches a few always change sides. A room has settled if only one does, or under one
   * in this many.
   */
  private static final int MATCHES_PER_CHANGE = 40;

  RoomFit(List<ArrayPosition> positions) {
    this(positions, WallPrior.BROAD);
  }

  /** The loudspeakers, with no walls. */
  RoomHypothesis empty() {
    return settle(
        positions.stream().map(ArrayPosition::alone).toList(), ModelError.first(positions));
  }

  /** The room that settles from a start, by fitting and matching in turns. */
  RoomHypothesis settle(List<PositionFit> start, ModelError modelError) {
    RoomPosterior posterior = fit(start, modelError);
    // A position whose matches have held once is not asked again. The others move its walls little.
    BitSet held = new BitSet();
    for (int round = 1; ; round++) {
      List<PositionFit> before = posterior.fits();
      List<PositionFit> next =
          rematched(
              posterior,
              prior.known() == null
                  ? new RoomScore(posterior, prior.drawn()).faces()
                  : prior.known().faces(),
              round > 1,
              held);
      long changes = 0;
      int matches = 0;
      for (int i = 0; i < next.size(); i++) {
        long own = next.get(i).changesFrom(before.get(i));
        held.set(i, own == 0);
        changes += own;
        matches += next.get(i).matches().size();
      }
      posterior = fit(next, modelError);
      if (changes < Math.max(2, matches / MATCHES_PER_CHANGE) || round == MOST_ROUNDS) {
        break;
      }
      posterior = fit(posterior.step(), modelError);
    }
    RoomHypothesis known = prior.known();
    if (known != null) {
      return RoomScore.held(positions, posterior, known.faces());
    }
    for (int wall = prior.drawn().size(); wall < start.getFirst().model().walls().size(); wall++) {
      int index = wall;
      if (posterior.fits().stream().noneMatch(local -> local.meets(index))) {
        return without(posterior, other -> other == index);
      }
    }
    RoomScore score = new RoomScore(posterior, prior.drawn());
    OptionalInt twin = score.twin();
    return twin.isPresent()
        ? without(posterior, wall -> wall == twin.getAsInt())
        : score.scored(positions);
  }

  /**
   * A first look at a start with one more face, in which the other faces keep their paths. Most
   * proposals are not worth more.
   */
  RoomScore previewed(List<PositionFit> start, ModelError modelError) {
    RoomPosterior seeded = fit(start, modelError);
    RoomScore score = new RoomScore(seeded, prior.drawn());
    RoomFaces faces = score.faces();
    List<PositionFit> fits =
        Positions.each(
            start.size(),
            i ->
                new PositionFit(
                    start.get(i).model(),
                    new DataAssociation(positions.get(i).clutter(), seeded.at(i), faces)
                        .withLastFace(start.get(i).matches())));
    boolean grew =
        IntStream.range(0, fits.size())
            .anyMatch(i -> fits.get(i).matches().size() > start.get(i).matches().size());
    return grew ? new RoomScore(fit(fits, modelError), prior.drawn()) : score;
  }

  /** The score of a room without its missing paths, to compare previews by. */
  double roughScore(RoomPosterior posterior) {
    return new RoomScore(posterior, prior.drawn()).rough();
  }

  /** The room that settles once some walls are taken out. */
  RoomHypothesis without(RoomPosterior posterior, IntPredicate gone) {
    List<PositionFit> fits = new ArrayList<>(posterior.fits());
    for (int wall = fits.getFirst().model().walls().size() - 1; wall >= 0; wall--) {
      int index = wall;
      fits.replaceAll(local -> gone.test(index) ? local.without(index) : local);
    }
    return settle(fits, posterior.modelError());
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
    RoomPosterior posterior =
        leaning.fit(
            leaning.rematched(room.posterior(), room.faces(), false, new BitSet()),
            room.modelError());
    for (int step = 1; step < MOST_ROUNDS; step++) {
      posterior = leaning.fit(posterior.step(), room.modelError());
    }
    return new RoomHypothesis(posterior, room.faces(), room.score());
  }

  RoomPosterior fit(List<PositionFit> fits, ModelError modelError) {
    return new RoomPosterior(positions, fits, prior, modelError);
  }

  /**
   * The fits after a step, with the matches that suited them before it, except where those are
   * held.
   *
   * @param again whether the fits' own matches were chosen in nearly this room
   */
  private List<PositionFit> rematched(
      RoomPosterior posterior, RoomFaces faces, boolean again, BitSet held) {
    List<PositionFit> moved = posterior.step();
    return Positions.each(
        moved.size(),
        i -> {
          PositionFit local = moved.get(i);
          if (held.get(i)) {
            return local;
          }
          DataAssociation association =
              new DataAssociation(positions.get(i).clutter(), posterior.at(i), faces);
          return new PositionFit(
              local.model(), again ? association.renewed(local.matches()) : association.matches());
        });
  }

  /**
   * The share of the paths that look specular for which a room has no route, at a mean position.
   */
  double unroutedShare(RoomHypothesis room) {
    return IntStream.range(0, positions.size())
        .mapToDouble(i -> positions.get(i).unroutedShare(room.fits().get(i)))
        .average()
        .orElseThrow();
  }

  /**
   * Whether there is only one position and no DOR, so that a face can pass for its image in a
   * parallel one.
   */
  boolean isAmbiguous() {
    return positions.size() == 1 && !positions.getFirst().directPath().hasDor();
  }
}
