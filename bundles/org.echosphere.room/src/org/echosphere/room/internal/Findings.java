package org.echosphere.room.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.api.room.Geometry;
import org.echosphere.api.room.WallFinder;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;

/** Says what the likeliest room means for each wall and each path. */
final class Findings {
  /** A wall that is less sure than this is not reported: none is better than a false one. */
  static final double SURE = 0.85;

  /** Paths are predicted up to this many bounces, if they have this chance of being heard. */
  private static final int PREDICTED_BOUNCES = 7;

  private static final double WORTH_A_LOOK = 0.03;

  /** The odds that a route's path is among those listed, before its place is looked at. */
  private static final double PRESENT = 0.4;

  /** Images this near, as a share of their distance, are one. */
  private static final double SAME_IMAGE = 0.05;

  private final Placement placement;
  private final Bearing bearing;
  private final RoomSearch.Outcome outcome;
  private final List<Reflection> reflections;
  private final Hypothesis room;

  Findings(Placement placement, List<Reflection> reflections) {
    this.placement = placement;
    bearing = placement.bearing();
    outcome = placement.outcome();
    this.reflections = reflections;
    room =
        new RoomFit(new Echoes(reflections, bearing, path -> true), placement.fit().prior())
            .completed(outcome.room());
  }

  WallFinder.Room room(double weakestDb) {
    Layout layout = room.layout();
    List<Integer> reported =
        IntStream.range(0, room.walls().size())
            .filter(wall -> isSure(wall) && layout.lossesDb().get(wall) >= weakestDb)
            .boxed()
            .sorted(Comparator.comparingDouble(wall -> layout.image(List.of(wall)).length()))
            .toList();
    double unrouted = unroutedShare();
    List<Reflection> judged =
        new ArrayList<>(reflections.stream().map(path -> onItsOwn(path, unrouted)).toList());
    judged.set(reflections.indexOf(bearing.direct()), bearing.direct().via(List.of()));
    for (int i = 0; i < room.matches().size(); i++) {
      Match match = room.matches().get(i);
      int index = match.echo().index();
      judged.set(index, withRoute(judged.get(index), match, room.logOdds().get(i), reported));
    }
    return new WallFinder.Room(
        new Geometry(
            layout.source().direction().times(placement.distanceMetres()),
            bearing.distance().from(),
            reported.stream()
                .map(
                    wall ->
                        layout
                            .walls()
                            .get(wall)
                            .withConfidence(
                                Math.min(Reflection.CERTAIN, outcome.confidences().get(wall))))
                .toList()),
        judged.stream().sorted(Comparator.comparingDouble(Reflection::delayMs)).toList(),
        placement.warnings());
  }

  /** A path is specular if its route is real, and may be so on its own evidence if not. */
  private Reflection withRoute(
      Reflection path, Match match, double logOdds, List<Integer> reported) {
    double walls =
        match.route().stream()
            .distinct()
            .mapToDouble(outcome.confidences()::get)
            .reduce(1, (a, b) -> a * b);
    double routed = walls * Gaussian.logistic(logOdds + Math.log(PRESENT));
    double confidence = 1 - (1 - routed) * (1 - path.confidence().orElse(0.0));
    if (routed < 0.5) {
      return path.judged(confidence);
    }
    Reflection sharp = sharpened(path, match).judged(confidence);
    return reported.containsAll(match.route())
        ? sharp.via(match.route().stream().map(reported::indexOf).toList())
        : sharp;
  }

  private boolean isSure(int wall) {
    return outcome.confidences().get(wall) >= SURE && isSupported(wall) && !isCorner(wall);
  }

  /** A plane through the edge of two square walls gives their double bounce, and is no wall. */
  private boolean isCorner(int wall) {
    Layout layout = room.layout();
    Vector3 image = layout.image(List.of(wall));
    List<Integer> others =
        IntStream.range(0, layout.walls().size()).filter(other -> other != wall).boxed().toList();
    return others.stream()
        .flatMap(first -> others.stream().map(second -> layout.image(List.of(first, second))))
        .anyMatch(twice -> twice.minus(image).length() < SAME_IMAGE * image.length());
  }

  /** One path makes a wall only if it looks specular on its own. */
  private boolean isSupported(int wall) {
    List<Match> support =
        outcome.room().matches().stream().filter(match -> match.route().contains(wall)).toList();
    return support.size() > 1
        || support.stream().anyMatch(match -> reflections.get(match.echo().index()).isClaimed());
  }

  /** The share of the paths that look specular on their own, for which the room has no route. */
  private double unroutedShare() {
    double all =
        bearing.later(reflections).stream()
            .mapToDouble(path -> path.confidence().orElse(0.0))
            .sum();
    double routed =
        room.matches().stream()
            .mapToDouble(match -> reflections.get(match.echo().index()).confidence().orElse(0.0))
            .sum();
    return (all - routed + 1) / (all + 1);
  }

  /**
   * Where the room explains nearly every specular path, one that it does not explain is less likely
   * one.
   */
  private static Reflection onItsOwn(Reflection path, double unroutedShare) {
    return path.confidence()
        .map(own -> path.judged(own * unroutedShare / (own * unroutedShare + 1 - own)))
        .orElse(path);
  }

  /**
   * A path's directions as its own signal and the room give them together, and its delay without
   * the time that it took round the loudspeaker's cabinet.
   */
  private Reflection sharpened(Reflection path, Match match) {
    Reflection.Uncertainty own = path.uncertainty();
    if (own == null) {
      return path;
    }
    Posterior posterior = room.posterior();
    Sighting seen = match.echo().seen();
    Layout layout = posterior.layout();
    Sighting expected = layout.predict(match.route());
    double[] doubt = posterior.doubt(match.route(), expected, seen);
    Reflection predicted = bearing.reflection(expected, interval(doubt));
    Reflection.Uncertainty walls = requireNonNull(predicted.uncertainty());
    double doaShare = share(own.doaDeg(), walls.doaDeg());
    Direction dor = path.dor();
    Direction predictedDor = predicted.dor();
    double dorShare = predictedDor == null ? 0 : share(own.dorDeg(), walls.dorDeg());
    double cabinetMs =
        bearing.ms(
            expected.extraMetres()
                - layout.image(match.route()).length()
                + layout.source().length());
    return new Reflection(
        path.delayMs() - cabinetMs,
        path.levelDb(),
        between(path.doa(), predicted.doa(), doaShare),
        dor == null || predictedDor == null ? dor : between(dor, predictedDor, dorShare),
        new Reflection.Uncertainty(
            own.delayMs() + Math.abs(cabinetMs),
            own.levelDb(),
            together(own.doaDeg(), walls.doaDeg()),
            predictedDor == null ? own.dorDeg() : together(own.dorDeg(), walls.dorDeg())),
        null,
        path.details());
  }

  /** The weight of the room's estimate, by the inverse variances. */
  private static double share(double own, double room) {
    return own * own / (own * own + room * room);
  }

  /**
   * The interval of both estimates. The room was fitted to this path too, so its word counts half.
   */
  private static double together(double own, double room) {
    return Math.min(room, own * Math.sqrt(1 - share(own, room) / 2));
  }

  private static Direction between(Direction from, Direction to, double share) {
    return from.times(1 - share).plus(to.times(share)).direction();
  }

  private Reflection.Uncertainty interval(double[] variances) {
    return new Reflection.Uncertainty(
        bearing.ms(Gaussian.INTERVAL_95 * Math.sqrt(variances[Sighting.LENGTH])),
        Gaussian.INTERVAL_95 * Math.sqrt(variances[Sighting.LEVEL]),
        coneDeg(variances, Sighting.DOA),
        variances.length > Sighting.DOR ? coneDeg(variances, Sighting.DOR) : 0);
  }

  private static double coneDeg(double[] variances, int first) {
    return Math.toDegrees(
        Gaussian.CONE_95 * Math.sqrt((variances[first] + variances[first + 1]) / 2));
  }

  /**
   * The paths of the likeliest room that could be heard, and the first few that would tell it from
   * its rivals.
   */
  List<Reflection> predictions(double untilMs) {
    // Some room can be made of any noise, and its predictions would then vouch for that noise.
    if (IntStream.range(0, room.walls().size()).noneMatch(this::isSure)) {
      return List.of();
    }
    double reach = bearing.metres(untilMs - bearing.direct().delayMs());
    List<Reflection> predicted = new ArrayList<>();
    addAudible(room, new Routes(room.layout()).visible(PREDICTED_BOUNCES, reach), predicted);
    for (Hypothesis rival : outcome.rivals()) {
      addAudible(
          rival,
          new Routes(rival.layout())
              .visible(2, reach).stream()
                  .filter(route -> route.contains(rival.walls().size() - 1))
                  .toList(),
          predicted);
    }
    predicted.sort(Comparator.comparingDouble(path -> -path.levelDb()));
    return predicted;
  }

  private void addAudible(Hypothesis from, List<List<Integer>> routes, List<Reflection> into) {
    for (List<Integer> route : routes) {
      Sighting path = from.layout().predict(route);
      if (placement.fit().audible(path) > WORTH_A_LOOK) {
        into.add(bearing.reflection(path, interval(from.posterior().doubt(route, path, path))));
      }
    }
  }
}
