package org.echosphere.room.internal;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.echosphere.api.Notice;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.room.DistanceOrigin;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;

/**
 * The likeliest room, with the loudspeaker at the distance that suits the reflections. A stated
 * distance or a delay can be wrong, mostly through latency in the file. It gives way only to one at
 * which the room explains the reflections clearly better.
 */
record Placement(Station station, RoomSearch.Outcome outcome, List<Notice> warnings) {
  /** Distances that differ by less than this share agree. */
  static final double AGREE = 0.08;

  /** The logarithm of the odds that another distance must have. */
  static final double CLEARLY = 10;

  /** A fit finds its own way from a distance that is too long by less than this factor. */
  private static final double FAR_OFF = 1.3;

  /** From here on, latency is a likely reason for finding no wall. */
  private static final double FAR_METRES = 6;

  /** The placement, unless no distance is known. */
  static Optional<Placement> of(
      List<Reflection> reflections, Bearing stated, Function<RoomFit, RoomSearch> searches) {
    OptionalDouble triangulated =
        Triangulation.distance(
            stated.direct(),
            stated.later(reflections).stream().filter(Reflection::isClaimed).toList(),
            stated.speedOfSound());
    if (!stated.isPlausible()) {
      return triangulated.stream()
          .mapToObj(metres -> search(reflections, stated.at(metres), searches).overruling(stated))
          .findFirst()
          .or(
              () ->
                  fromGuesses(reflections, stated, searches)
                      .map(found -> found.overruling(stated)));
    }
    Placement first = search(reflections, stated, searches);
    Hypothesis loose = new RoomFit(List.of(first.station)).withFreeDistance(first.outcome.room());
    double fitted = loose.layout().source().length();
    Optional<Placement> near =
        DoubleStream.concat(triangulated.stream(), DoubleStream.of(fitted))
            .filter(metres -> Math.abs(stated.distance().metres() / metres - 1) > AGREE)
            .limit(1)
            .mapToObj(metres -> search(reflections, stated.at(metres), searches))
            .findFirst();
    // Much latency leaves no room from which the distance could be fitted, or a false one.
    Optional<Placement> far =
        stated.distance().isFrom(DistanceOrigin.DIRECT_DELAY)
            ? fromGuesses(reflections, stated, searches)
            : Optional.empty();
    Optional<Placement> better =
        Stream.concat(near.stream(), far.stream())
            .filter(
                other ->
                    other.score() > first.score() + CLEARLY
                        && Math.abs(stated.distance().metres() / other.distanceMetres() - 1)
                            > AGREE / 2)
            .max(Comparator.comparingDouble(Placement::score));
    if (better.isPresent()) {
      return Optional.of(
          stated.distance().isFrom(DistanceOrigin.OPTION)
              ? first.warning(better.get().disagreement(stated, ""))
              : better.get().overruling(stated));
    }
    boolean confirmed = triangulated.isPresent() || isPinned(loose);
    return Optional.of(
        stated.distance().isFrom(DistanceOrigin.DIRECT_DELAY)
                && !confirmed
                && (stated.distance().metres() > FAR_METRES
                    || first.outcome.confidences().stream()
                        .anyMatch(confidence -> confidence >= Findings.SURE))
            ? first.warning(
                Notice.of(
                        "distance-from-delay",
                        "The walls take the loudspeaker as %.2f m away, from the direct sound's"
                            + " delay. If the file has latency or was trimmed, give "
                            + Keys.DISTANCE
                            + ".",
                        stated.distance().metres())
                    .about(Keys.DISTANCE))
            : first);
  }

  /**
   * An ordinary loudspeaker's distance from the floor and the ceiling, or else from a usual one, if
   * the whole room then pins it down.
   */
  private static Optional<Placement> fromGuesses(
      List<Reflection> reflections, Bearing stated, Function<RoomFit, RoomSearch> searches) {
    return DoubleStream.concat(
            Triangulation.overLevelPlanes(stated, stated.later(reflections)).stream(),
            DoubleStream.of(Bearing.USUAL_METRES))
        .filter(metres -> !stated.isPlausible() || stated.distance().metres() > FAR_OFF * metres)
        .mapToObj(metres -> search(reflections, stated.at(metres), searches))
        .filter(
            placement ->
                placement.surfaces() > 2
                    && isPinned(
                        new RoomFit(List.of(placement.station))
                            .withFreeDistance(placement.outcome.room())))
        .max(Comparator.comparingDouble(Placement::score));
  }

  private int surfaces() {
    return findings().reported(Double.NEGATIVE_INFINITY).size();
  }

  private double score() {
    return outcome.room().score();
  }

  /** Whether a room that was fitted with a free distance tells that distance. */
  private static boolean isPinned(Hypothesis loose) {
    return Math.sqrt(loose.posterior().at(0).distanceVariance())
        < AGREE * loose.layout().source().length() / Gaussian.INTERVAL_95;
  }

  private static Placement search(
      List<Reflection> reflections, Bearing bearing, Function<RoomFit, RoomSearch> searches) {
    Station station = Station.of(Vector3.ZERO, reflections, bearing);
    RoomSearch search = searches.apply(new RoomFit(List.of(station)));
    return new Placement(station, search.run(search.sketched()), bearing.warnings());
  }

  Findings findings() {
    return new Findings(List.of(station), outcome);
  }

  /** The distance to report: a stated one as it was stated, and the reflections' own as fitted. */
  double distanceMetres() {
    Bearing bearing = station.bearing();
    return bearing.distance().isFrom(DistanceOrigin.TRIANGULATION)
        ? outcome.room().layout().source().length()
        : bearing.distance().metres();
  }

  private Placement overruling(Bearing stated) {
    return warning(
        disagreement(
            stated, " The walls use the first; give " + Keys.DISTANCE + " to overrule it."));
  }

  private Notice disagreement(Bearing stated, String consequence) {
    WallFinder.Distance distance = stated.distance();
    return Notice.of(
            "distance-disagrees",
            "The reflections put the loudspeaker %.2f m away, but %s says %.2f m." + consequence,
            distanceMetres(),
            distance.isFrom(DistanceOrigin.DIRECT_DELAY)
                ? "the direct sound's delay, which includes any latency,"
                : "the " + distance.from(),
            distance.metres())
        .about(Keys.DISTANCE);
  }

  private Placement warning(Notice notice) {
    return new Placement(
        station, outcome, Stream.concat(Stream.of(notice), warnings.stream()).toList());
  }
}
