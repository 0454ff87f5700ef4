package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Visibility;
import org.echosphere.room.internal.observed.ClutterModel;
import org.echosphere.room.internal.observed.DirectPath;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * Turns the likeliest room into results: the walls that are sure enough to report, each path's
 * route, and the paths that a mapper should look for.
 */
final class RoomFindings {
  /** A wall that is less sure than this is not reported: none is better than a false one. */
  static final double SURE = 0.8;

  /** Paths are predicted up to this many bounces, if they have this chance of being heard. */
  private static final int PREDICTED_BOUNCES = 7;

  private static final double WORTH_A_LOOK = 0.03;
  private static final double LIKELY_VISIBLE = 0.3;

  /** With many faces, fewer bounces keep the routes that are tried to about this many. */
  private static final double MOST_ROUTES = 3e5;

  /**
   * Errors that all paths share, and no fit can see: the wall's own depth, and the array's tilt.
   */
  private static final double COMMON_METRES = 0.006;

  private static final double COMMON_ANGLE = Math.toRadians(0.25);

  /** A plane whose normal has a larger deviation says nothing. */
  private static final double MOST_TILT = Math.toRadians(10);

  /**
   * A reflection is clear if it has this chance of being heard, and is this much longer than the
   * direct sound.
   */
  private static final double CLEAR = 0.9;

  private static final double RESOLVED_METRES = 0.2;

  private final List<ArrayPosition> positions;
  private final RoomSearch.Outcome outcome;
  private final RoomHypothesis room;

  /** For each wall, the probability that it is real. */
  private final List<Double> confidences;

  RoomFindings(List<ArrayPosition> positions, RoomSearch.Outcome outcome) {
    this.positions = positions;
    this.outcome = outcome;
    RoomFit fit = new RoomFit(positions);
    room = fit.completed(outcome.room());
    confidences =
        IntStream.range(0, room.walls().size())
            .mapToObj(
                wall ->
                    room.faces().drawn().has(wall)
                        ? 1.0
                        : FaceEvidence.of(fit, outcome, wall).probability())
            .toList();
  }

  /** The room, as all paths give it. */
  RoomHypothesis room() {
    return room;
  }

  /** The walls to stand behind, in the order of their first reflections at the first position. */
  List<Integer> reported(double weakestDb) {
    RoomModel model = room.model();
    return IntStream.range(0, room.walls().size())
        .filter(
            wall ->
                isSure(wall)
                    && (isConfirmed(wall) || FaceEvidence.isHeardAlone(room, wall))
                    && (room.faces().drawn().has(wall) || model.lossesDb().get(wall) >= weakestDb)
                    && room.posterior().tiltVariance(wall) < MOST_TILT * MOST_TILT)
        .boxed()
        .sorted(Comparator.comparingDouble(wall -> model.image(List.of(wall)).length()))
        .toList();
  }

  /** Some walls, from the room's origin. */
  List<Wall> walls(List<Integer> reported) {
    RoomPosterior doubted =
        new RoomFit(
                positions.stream()
                    .map(ArrayPosition::withAllPaths)
                    .map(ArrayPosition::withLatency)
                    .toList(),
                WallPrior.straightening(room))
            .fit(room.fits(), room.modelError());
    return reported.stream()
        .map(
            wall ->
                new Wall(room.back(wall))
                    .withKind(room.faces().isWhole(wall) ? Wall.Kind.BOUNDARY : Wall.Kind.OBJECT)
                    .withConfidence(Math.min(Reflection.CERTAIN, confidences.get(wall)))
                    .withUncertainty(uncertainty(doubted, wall)))
        .toList();
  }

  private Wall.Uncertainty uncertainty(RoomPosterior posterior, int wall) {
    Wall.Uncertainty spread = outcome.confidences().get(wall).spread();
    double metres =
        COMMON_METRES + Math.hypot(room.model().reliefsMetres().get(wall), spread.distanceMetres());
    double angle = COMMON_ANGLE + Math.toRadians(spread.normalDeg());
    return new Wall.Uncertainty(
        Gaussian.INTERVAL_95
            * Math.sqrt(posterior.variance(wall, RoomModel.DISTANCE) + metres * metres),
        Math.toDegrees(Gaussian.CONE_95 * Math.sqrt(posterior.tiltVariance(wall) + angle * angle)));
  }

  /** What some walls explain at the first position. */
  RoutedEnergy routed(List<Integer> reported) {
    return RoutedEnergy.of(positions.getFirst(), outcome.room().fits().getFirst(), reported);
  }

  /** A position's loudspeaker, from its microphone. */
  Vector3 source(int position) {
    return room.fits().get(position).model().source();
  }

  List<Reflection> reflections(int position, List<Integer> reported) {
    return new RouteAssignment(
            positions.get(position).withAllPaths(),
            room.posterior().at(position),
            confidences,
            room.faces())
        .judged(room.fits().get(position), reported);
  }

  /** The walls whose first reflection should be clear at some position, and which no path meets. */
  List<Integer> unheard() {
    return IntStream.range(0, room.walls().size())
        .filter(
            wall ->
                room.paths(wall) == 0
                    && IntStream.range(0, positions.size())
                        .anyMatch(
                            i -> {
                              RoomModel model = room.fits().get(i).model();
                              ClutterModel clutter = positions.get(i).clutter();
                              PathObservation path = model.predict(List.of(wall));
                              return path.extraMetres() > RESOLVED_METRES
                                  && path.extraMetres() < clutter.reachMetres()
                                  && room.faces().from(model).of(List.of(wall))
                                          * clutter.audible(path)
                                      > CLEAR;
                            }))
        .boxed()
        .toList();
  }

  /** Whether a face rests on a drawing, or on more than one path. */
  boolean isConfirmed(int wall) {
    return room.faces().drawn().has(wall) || room.paths(wall) > 1;
  }

  /** The probability that some faces are real, as far as they are confirmed. */
  private double areConfirmed(List<Integer> walls) {
    return walls.stream()
        .distinct()
        .mapToDouble(wall -> isConfirmed(wall) ? confidences.get(wall) : 0)
        .reduce(1, (a, b) -> a * b);
  }

  private boolean isSure(int wall) {
    return confidences.get(wall) >= SURE;
  }

  /**
   * The first position's paths that could be heard in the likeliest room, and the first few that
   * would tell it from its rivals.
   */
  List<Reflection> predictions(double untilMs) {
    // Some room can be made of any noise, and its predictions would then vouch for that noise.
    if (IntStream.range(0, room.walls().size()).noneMatch(this::isSure)) {
      return List.of();
    }
    DirectPath directPath = positions.getFirst().directPath();
    double reach = directPath.metres(untilMs - directPath.direct().delayMs());
    List<Reflection> predicted = new ArrayList<>();
    addAudible(room, PREDICTED_BOUNCES, reach, route -> true, predicted);
    for (RoomHypothesis rival : outcome.rivals()) {
      addAudible(rival, 2, reach, route -> route.contains(rival.walls().size() - 1), predicted);
    }
    predicted.sort(Comparator.comparingDouble(path -> -path.levelDb()));
    return predicted;
  }

  private void addAudible(
      RoomHypothesis from,
      int bounces,
      double extraMetres,
      Predicate<List<Integer>> wanted,
      List<Reflection> into) {
    ArrayPosition position = positions.getFirst();
    RouteAssignment routing =
        new RouteAssignment(position, from.posterior().at(0), List.of(), from.faces());
    ImageSet images = new ImageSet(from.model());
    int most =
        (int)
            Math.min(
                bounces, Math.log(MOST_ROUTES) / Math.log(Math.max(2, from.walls().size() - 1)));
    for (Visibility.Route route :
        from.faces()
            .from(from.model())
            .routes(most, from.model().source().length() + extraMetres, LIKELY_VISIBLE)) {
      if (wanted.test(route.walls())
          && images.add(route.walls())
          && route.visibility() * position.clutter().audible(from.model().predict(route.walls()))
              > WORTH_A_LOOK) {
        into.add(
            routing
                .predicted(route.walls())
                .judged(from.equals(room) ? route.visibility() * areConfirmed(route.walls()) : 0));
      }
    }
  }
}
