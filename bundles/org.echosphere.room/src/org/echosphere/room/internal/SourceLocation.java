package org.echosphere.room.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.echosphere.api.Range;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.room.internal.observed.DirectPath;

/**
 * Locates one position's loudspeaker in a room that the other positions have fixed: it finds the
 * distance at which the room explains the paths best.
 *
 * @param fit of this position alone, with the walls held
 */
record SourceLocation(ArrayPosition position, RoomHypothesis room, RoomHypothesis fit) {
  /** The distances that are tried where the first guess explains little. */
  private static final Range LADDER_METRES = new Range(0.4, 60);

  private static final double RUNG = 1.15;
  private static final double POOR_SHARE = 0.4;

  /**
   * Locates the loudspeaker of a position.
   *
   * @param stated its direct path as the user or the file gives it
   */
  static SourceLocation of(ArrayPosition guess, DirectPath stated, RoomHypothesis room) {
    SourceLocation best = at(guess, room);
    if (guess.unroutedShare(best.local()) > POOR_SHARE) {
      best =
          DoubleStream.iterate(
                  LADDER_METRES.low(), LADDER_METRES::contains, metres -> metres * RUNG)
              .filter(
                  metres ->
                      room.faces()
                              .from(
                                  guess
                                      .prior()
                                      .at(metres)
                                      .start(guess.microphone(), stated.direct().doa())
                                      .in(room.model()))
                              .of(List.of())
                          > 0)
              .boxed()
              .max(Comparator.comparingDouble(metres -> promise(guess, metres, room)))
              .map(metres -> at(guess.with(stated.at(metres)), room))
              .filter(best::isWorseThan)
              .orElse(best);
    }
    RoomHypothesis free =
        new RoomFit(List.of(best.position), WallPrior.holding(room)).withFreeDistance(best.fit);
    double metres = free.model().source().length();
    LoudspeakerPrior told = LoudspeakerPrior.of(stated);
    double off = Math.abs(metres - told.distanceMetres());
    boolean agrees =
        off
            < DistanceSearch.DEVIATIONS
                * Math.hypot(
                    Math.sqrt(free.posterior().at(0).distanceVariance()), told.doubtMetres());
    if (stated.isPlausible() && agrees) {
      return best.position.directPath().equals(stated) ? best : at(guess.with(stated), room);
    }
    SourceLocation heard =
        metres > 0 && !free.fits().getFirst().matches().isEmpty()
            ? at(guess.with(stated.at(metres)), room)
            : best;
    if (stated.distance().isFrom(DistanceOrigin.DIRECT_DELAY)
        || stated.distance().isFrom(DistanceOrigin.TRIANGULATION)) {
      return heard;
    }
    SourceLocation asTold = at(guess.with(stated), room);
    return off > DistanceSearch.AGREE * metres
            && heard.fit.score() > asTold.fit.score() + DistanceSearch.CLEARLY
        ? heard
        : asTold;
  }

  /** A position at its present distance. */
  static SourceLocation at(ArrayPosition position, RoomHypothesis room) {
    return new SourceLocation(
        position,
        room,
        new RoomFit(List.of(position), WallPrior.holding(room))
            .settle(start(position, room), room.modelError()));
  }

  private static List<PositionFit> start(ArrayPosition position, RoomHypothesis room) {
    return List.of(new PositionFit(position.alone().model().in(room.model()), List.of()));
  }

  /** How well the paths match at about a distance, before anything is fitted. */
  private static double promise(ArrayPosition guess, double metres, RoomHypothesis room) {
    ArrayPosition there =
        new ArrayPosition(
            guess.microphone(),
            guess.reflections(),
            guess.directPath(),
            guess.clutter(),
            guess.prior().at(metres));
    return new DataAssociation(
            guess.clutter(),
            new RoomFit(List.of(there), WallPrior.holding(room))
                .fit(start(there, room), room.modelError())
                .at(0),
            room.faces())
        .matches().stream().mapToDouble(RouteMatch::logOdds).sum();
  }

  private boolean isWorseThan(SourceLocation other) {
    return fit.score() < other.fit.score();
  }

  PositionFit local() {
    return fit.fits().getFirst();
  }

  double unroutedShare() {
    return position.unroutedShare(local());
  }
}
