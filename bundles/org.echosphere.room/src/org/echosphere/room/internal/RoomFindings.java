package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.Wall;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.room.internal.observed.DirectPath;

/**
 * Turns the likeliest room into results: the walls that are sure enough to report, each path's
 * route, and the paths that a mapper should look for.
 */
final class RoomFindings {
  /** A wall that is less sure than this is not reported: none is better than a false one. */
  static final double SURE = 0.85;

  /** Paths are predicted up to this many bounces, if they have this chance of being heard. */
  private static final int PREDICTED_BOUNCES = 7;

  private static final double WORTH_A_LOOK = 0.03;

  /** Images this near, as a share of their distance, are one. */
  private static final double SAME_IMAGE = 0.05;

  /**
   * Errors that all paths share, and no fit can see: the wall's own depth, and the array's tilt.
   */
  private static final double COMMON_METRES = 0.006;

  private static final double COMMON_ANGLE = Math.toRadians(0.25);

  private final List<ArrayPosition> positions;
  private final RoomSearch.Outcome outcome;
  private final RoomHypothesis room;

  /**
   * How far each wall vouches for its paths. A doubtful object could be put anywhere, and a wall of
   * one doubtful path would vouch for itself.
   */
  private final List<Double> credit;

  RoomFindings(List<ArrayPosition> positions, RoomSearch.Outcome outcome) {
    this.positions = positions;
    this.outcome = outcome;
    room = new RoomFit(positions).completed(outcome.room());
    credit =
        IntStream.range(0, room.walls().size())
            .mapToObj(
                wall ->
                    isSure(wall) || !room.model().isObject(wall) && isSupported(wall)
                        ? outcome.confidences().get(wall)
                        : 0.0)
            .toList();
  }

  /** The walls to stand behind, in the order of their first reflections at the first position. */
  List<Integer> reported(double weakestDb) {
    RoomModel model = room.model();
    return IntStream.range(0, room.walls().size())
        .filter(wall -> isSure(wall) && model.lossesDb().get(wall) >= weakestDb)
        .boxed()
        .sorted(Comparator.comparingDouble(wall -> model.image(List.of(wall)).length()))
        .toList();
  }

  /** Some walls, from the room's origin. */
  List<Wall> walls(List<Integer> reported) {
    RoomModel model = room.model();
    return reported.stream()
        .map(
            wall ->
                new Wall(model.fromOrigin(wall))
                    .withKind(model.isObject(wall) ? Wall.Kind.OBJECT : Wall.Kind.BOUNDARY)
                    .withConfidence(Math.min(Reflection.CERTAIN, outcome.confidences().get(wall)))
                    .withUncertainty(
                        new Wall.Uncertainty(
                            Gaussian.INTERVAL_95
                                * Math.hypot(
                                    Math.sqrt(room.posterior().variance(wall, RoomModel.DISTANCE)),
                                    COMMON_METRES
                                        + Math.hypot(
                                            model.patches().get(wall).reliefMetres(),
                                            outcome.spreads().get(wall).distanceMetres())),
                            Math.toDegrees(
                                Gaussian.CONE_95
                                    * Math.hypot(
                                        Math.sqrt(room.posterior().tiltVariance(wall)),
                                        COMMON_ANGLE
                                            + Math.toRadians(
                                                outcome.spreads().get(wall).normalDeg()))))))
        .toList();
  }

  /** A position's loudspeaker, from its microphone. */
  Vector3 source(int position) {
    return room.fits().get(position).model().source();
  }

  List<Reflection> reflections(int position, List<Integer> reported) {
    return new RouteAssignment(
            positions.get(position).withAllPaths(), room.posterior().at(position), credit)
        .judged(room.fits().get(position), reported);
  }

  private boolean isSure(int wall) {
    return outcome.confidences().get(wall) >= SURE && isSupported(wall) && !isCorner(wall);
  }

  /**
   * A plane through the edge of two square walls gives their double bounce, and is no wall. A plane
   * with far fewer paths makes no such edge.
   */
  private boolean isCorner(int wall) {
    List<Integer> others =
        IntStream.range(0, room.walls().size())
            .filter(other -> other != wall && 4 * room.paths(other) >= room.paths(wall))
            .boxed()
            .toList();
    return room.fits().stream()
        .filter(local -> local.over(wall).findAny().isPresent())
        .map(PositionFit::model)
        .allMatch(
            model -> {
              Vector3 image = model.image(List.of(wall));
              return others.stream()
                  .flatMap(
                      first -> others.stream().map(second -> model.image(List.of(first, second))))
                  .anyMatch(twice -> twice.minus(image).length() < SAME_IMAGE * image.length());
            });
  }

  /** One path makes a wall only if it looks specular on its own. */
  private boolean isSupported(int wall) {
    List<Reflection> support =
        IntStream.range(0, positions.size())
            .boxed()
            .flatMap(
                i ->
                    outcome
                        .room()
                        .fits()
                        .get(i)
                        .over(wall)
                        .map(match -> positions.get(i).reflections().get(match.measured().index())))
            .toList();
    return support.size() > 1 || support.stream().anyMatch(Reflection::isClaimed);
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
    addAudible(room, new RouteTracer(room.model()).visible(PREDICTED_BOUNCES, reach), predicted);
    for (RoomHypothesis rival : outcome.rivals()) {
      addAudible(
          rival,
          new RouteTracer(rival.model())
              .visible(2, reach).stream()
                  .filter(route -> route.contains(rival.walls().size() - 1))
                  .toList(),
          predicted);
    }
    predicted.sort(Comparator.comparingDouble(path -> -path.levelDb()));
    return predicted;
  }

  private void addAudible(RoomHypothesis from, List<List<Integer>> routes, List<Reflection> into) {
    ArrayPosition position = positions.getFirst();
    RouteAssignment routing = new RouteAssignment(position, from.posterior().at(0), List.of());
    for (List<Integer> route : routes) {
      if (new DataAssociation(position.clutter()).audible(from.model().predict(route))
          > WORTH_A_LOOK) {
        into.add(routing.predicted(route));
      }
    }
  }
}
