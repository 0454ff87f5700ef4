package org.echosphere.room.internal;

import java.util.BitSet;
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
import org.echosphere.math.geometry.Plane;
import org.echosphere.room.internal.observed.DirectPath;
import org.echosphere.room.internal.observed.DistanceTriangulation;
import org.echosphere.room.internal.observed.HiddenLoudspeaker;

/**
 * Sketches the room together with the distance to the loudspeaker. A stated distance or a delay can
 * be wrong, mostly through latency in the file. It gives way only to one at which the room explains
 * the reflections clearly better.
 */
record DistanceSearch(ArrayPosition position, RoomRestarts rooms, List<Notice> warnings) {
  /** Distances that differ by less than this share agree. */
  static final double AGREE = 0.08;

  /** The logarithm of the odds that another distance must have. */
  static final double CLEARLY = 10;

  /** A distance from the delay stays unless the reflections' own is this many deviations away. */
  static final double DEVIATIONS = 3;

  /** Fewer suffice for a shorter one in a hall, since latency is common and always lengthens it. */
  private static final double LEANS = 2;

  /** A fit finds its own way from a distance that is too long by less than this factor. */
  private static final double FAR_OFF = 1.3;

  /** From here on, latency is a likely reason for finding no wall. */
  private static final double FAR_METRES = 6;

  /**
   * The placement, unless no distance is known.
   *
   * @param finishing whether finished rooms may decide, which take far longer than sketches
   */
  static Optional<DistanceSearch> of(
      List<Reflection> reflections,
      DirectPath stated,
      Function<RoomFit, RoomSearch> searches,
      boolean finishing) {
    OptionalDouble triangulated =
        DistanceTriangulation.distance(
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
    DistanceSearch first = search(reflections, stated, searches);
    RoomHypothesis loose = new RoomFit(List.of(first.position)).withFreeDistance(first.room());
    double fitted = loose.model().source().length();

    // A stated distance is seldom a little off, but a delay is: most files have some latency.
    boolean delayed = stated.distance().isFrom(DistanceOrigin.DIRECT_DELAY);
    double least =
        delayed
            ? DEVIATIONS * Math.sqrt(loose.posterior().at(0).distanceVariance())
                + first.position.prior().doubtMetres()
            : AGREE * stated.distance().metres();
    Optional<DistanceSearch> near =
        DoubleStream.concat(
                triangulated.stream()
                    .filter(metres -> Math.abs(stated.distance().metres() / metres - 1) > AGREE),
                DoubleStream.of(fitted)
                    .filter(metres -> Math.abs(stated.distance().metres() - metres) > least))
            .limit(1)
            .mapToObj(metres -> search(reflections, stated.at(metres), searches))
            .findFirst()
            .filter(
                other ->
                    other.score()
                        > first.score()
                            + (delayed && other.distanceMetres() < stated.distance().metres()
                                ? 0
                                : CLEARLY));
    // Much latency leaves no room from which the distance could be fitted, or a false one.
    Optional<DistanceSearch> far =
        delayed
            ? fromGuesses(reflections, stated, searches)
                .filter(other -> other.score() > first.score() + CLEARLY)
            : Optional.empty();
    Optional<DistanceSearch> shorter =
        finishing && delayed && stated.distance().metres() > FAR_METRES
            ? first.withLatency(searches)
            : Optional.empty();
    Optional<DistanceSearch> better =
        Stream.of(near, shorter, far)
            .flatMap(Optional::stream)
            .filter(
                other ->
                    Math.abs(stated.distance().metres() - other.distanceMetres())
                        > Math.min(least, AGREE * other.distanceMetres() / 2)
                            + first.position.prior().doubtMetres())
            .max(Comparator.comparingDouble(DistanceSearch::score))
            // A sketch may have gone astray, and a stated distance is seldom wrong.
            .filter(
                other ->
                    delayed
                        || !finishing
                        || other.finishedScore() > first.finishedScore() + CLEARLY);
    if (better.isPresent()) {
      return Optional.of(
          stated.distance().isFrom(DistanceOrigin.OPTION)
              ? first.warning(better.get().disagreement(stated, ""))
              : better.get().overruling(stated));
    }
    boolean confirmed = triangulated.isPresent() || isPinned(loose.posterior(), 0);
    return Optional.of(
        delayed && !confirmed && (stated.distance().metres() > FAR_METRES || first.surfaces() > 0)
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
  private static Optional<DistanceSearch> fromGuesses(
      List<Reflection> reflections, DirectPath stated, Function<RoomFit, RoomSearch> searches) {
    return DoubleStream.concat(
            DistanceTriangulation.overLevelPlanes(stated, stated.later(reflections)).stream(),
            DoubleStream.of(DirectPath.USUAL_METRES))
        .filter(metres -> !stated.isPlausible() || stated.distance().metres() > FAR_OFF * metres)
        .mapToObj(metres -> search(reflections, stated.at(metres), searches))
        .filter(DistanceSearch::pinsDistance)
        .max(Comparator.comparingDouble(DistanceSearch::score));
  }

  /**
   * The finished room with some latency, if its paths lean that way. In a hall they are few, and a
   * sketch bends to a little latency without showing it.
   */
  private Optional<DistanceSearch> withLatency(Function<RoomFit, RoomSearch> searches) {
    RoomHypothesis loose = rooms.search().fit().withFreeDistance(rooms.improved());
    double lead = position.prior().distanceMetres() - loose.model().source().length();
    if (lead < LEANS * Math.sqrt(loose.posterior().at(0).distanceVariance())) {
      return Optional.empty();
    }
    ArrayPosition late = position.withLatency();
    RoomHypothesis moved = new RoomFit(List.of(late)).settle(loose.fits(), loose.modelError());
    ArrayPosition placed =
        new ArrayPosition(
            late.microphone(),
            late.reflections(),
            late.directPath().at(moved.model().source().length()),
            late.clutter(),
            late.prior());
    return Optional.of(
        new DistanceSearch(
            placed,
            new RoomRestarts(searches.apply(new RoomFit(List.of(placed))), moved),
            warnings));
  }

  private boolean pinsDistance() {
    return surfaces() > 2
        && isPinned(new RoomFit(List.of(position)).withFreeDistance(room()).posterior(), 0);
  }

  private int surfaces() {
    return new RoomFindings(List.of(position), rooms.search().outcome(room(), List.of()))
        .reported(Double.NEGATIVE_INFINITY)
        .size();
  }

  private RoomHypothesis room() {
    return rooms.sketch();
  }

  private double finishedScore() {
    return rooms.outcome().room().score();
  }

  private double score() {
    return room().score();
  }

  /** Whether a room that was fitted with free distances tells that of a position. */
  static boolean isPinned(RoomPosterior loose, int position) {
    return Math.sqrt(loose.at(position).distanceVariance())
        < AGREE * loose.fits().get(position).model().source().length() / Gaussian.INTERVAL_95;
  }

  private static DistanceSearch search(
      List<Reflection> reflections, DirectPath directPath, Function<RoomFit, RoomSearch> searches) {
    ArrayPosition position = ArrayPosition.of(Vector3.ZERO, reflections, directPath);
    RoomSearch search = searches.apply(new RoomFit(List.of(position)));
    return new DistanceSearch(
        position, new RoomRestarts(search, search.sketched()), directPath.warnings());
  }

  /** What the sketch shows, with the rooms that one more face would give as its rivals. */
  RoomFindings sketch() {
    return new RoomFindings(
        List.of(position), rooms.search().outcome(room(), rooms.search().extended(room())));
  }

  /** What the likeliest room at this distance shows. */
  RoomFindings findings() {
    return new RoomFindings(List.of(position), rooms.outcome());
  }

  /** The distance to report: a stated one as it was stated, and the reflections' own as fitted. */
  double distanceMetres(Vector3 fitted) {
    DirectPath directPath = position.directPath();
    return directPath.distance().isFrom(DistanceOrigin.TRIANGULATION)
        ? fitted.length()
        : directPath.distance().metres();
  }

  private DistanceSearch overruling(DirectPath stated) {
    return warning(
        disagreement(
            stated, " The walls use the first; give " + Keys.DISTANCE + " to overrule it."));
  }

  private Notice disagreement(DirectPath stated, String consequence) {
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

  private DistanceSearch warning(Notice notice) {
    return new DistanceSearch(
        position, rooms, Stream.concat(Stream.of(notice), warnings.stream()).toList());
  }

  /** Whether the first arrival seems to be a reflection, so that this room is false. */
  boolean isHidden() {
    BitSet routed = RouteMatch.paths(room().fits().getFirst().matches());
    return !position.directPath().isStraight()
        && HiddenLoudspeaker.isShown(
            room().model().source(),
            position.clutter().all(),
            room().walls().stream()
                .filter(wall -> !WallPrior.isLying(wall))
                .map(Plane::normal)
                .toList(),
            path -> routed.get(path.index()) ? 0 : position.weight(Stream.of(path)));
  }

  private double distanceMetres() {
    return distanceMetres(room().model().source());
  }
}
