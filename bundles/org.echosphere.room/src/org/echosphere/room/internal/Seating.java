package org.echosphere.room.internal;

import java.util.Comparator;
import java.util.List;
import java.util.stream.DoubleStream;
import org.echosphere.api.Range;
import org.echosphere.api.room.DistanceOrigin;

/**
 * One station in a room that others have fixed, with the loudspeaker at the distance that suits it.
 *
 * @param fit of this station alone, with the walls held
 */
record Seating(Station station, Hypothesis room, Hypothesis fit) {
  /** The distances that are tried where the first guess explains little. */
  private static final Range LADDER_METRES = new Range(0.4, 60);

  private static final double RUNG = 1.15;
  private static final double POOR_SHARE = 0.4;

  /** A stated distance stays unless the reflections' own is this many deviations away. */
  private static final double DEVIATIONS = 3;

  /**
   * Seats a station.
   *
   * @param stated its bearing as the user or the file gives it
   */
  static Seating of(Station guess, Bearing stated, Hypothesis room) {
    Seating best = at(guess, room);
    if (guess.unroutedShare(best.view()) > POOR_SHARE) {
      best =
          DoubleStream.iterate(
                  LADDER_METRES.low(), LADDER_METRES::contains, metres -> metres * RUNG)
              .filter(
                  metres ->
                      guess
                          .prior()
                          .at(metres)
                          .start(guess.microphone(), stated.direct().doa())
                          .in(room.layout())
                          .holdsArrays())
              .boxed()
              .max(Comparator.comparingDouble(metres -> promise(guess, metres, room)))
              .map(metres -> at(guess.with(stated.at(metres)), room))
              .filter(best::isWorseThan)
              .orElse(best);
    }
    Hypothesis free =
        new RoomFit(List.of(best.station), WallPrior.holding(room)).withFreeDistance(best.fit);
    double metres = free.layout().source().length();
    Prior told = Prior.of(stated);
    double off = Math.abs(metres - told.distanceMetres());
    boolean agrees =
        off
            < DEVIATIONS
                * Math.hypot(
                    Math.sqrt(free.posterior().at(0).distanceVariance()), told.doubtMetres());
    if (stated.isPlausible() && agrees) {
      return best.station.bearing().equals(stated) ? best : at(guess.with(stated), room);
    }
    Seating heard =
        metres > 0 && !free.views().getFirst().matches().isEmpty()
            ? at(guess.with(stated.at(metres)), room)
            : best;
    if (stated.distance().isFrom(DistanceOrigin.DIRECT_DELAY)) {
      return heard;
    }
    Seating asTold = at(guess.with(stated), room);
    return off > Placement.AGREE * metres
            && heard.fit.score() > asTold.fit.score() + Placement.CLEARLY
        ? heard
        : asTold;
  }

  /** A station at its present distance. */
  static Seating at(Station station, Hypothesis room) {
    return new Seating(
        station,
        room,
        new RoomFit(List.of(station), WallPrior.holding(room))
            .settle(start(station, room), room.slack()));
  }

  private static List<View> start(Station station, Hypothesis room) {
    return List.of(new View(station.alone().layout().in(room.layout()), List.of()));
  }

  /** How well the paths match at about a distance, before anything is fitted. */
  private static double promise(Station guess, double metres, Hypothesis room) {
    Station there =
        new Station(
            guess.microphone(),
            guess.reflections(),
            guess.bearing(),
            guess.echoes(),
            guess.prior().at(metres));
    return new Matching(guess.echoes())
            .matches(
                new RoomFit(List.of(there), WallPrior.holding(room))
                    .fit(start(there, room), room.slack())
                    .at(0))
            .stream()
            .mapToDouble(Match::logOdds)
            .sum();
  }

  private boolean isWorseThan(Seating other) {
    return fit.score() < other.fit.score();
  }

  View view() {
    return fit.views().getFirst();
  }

  double unroutedShare() {
    return station.unroutedShare(view());
  }
}
