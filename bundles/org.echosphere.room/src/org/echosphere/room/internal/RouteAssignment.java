package org.echosphere.room.internal;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.echosphere.api.analysis.Reflection;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.geometry.Visibility;
import org.echosphere.room.internal.observed.DirectPath;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * Gives one position's paths their routes and confidences in the likeliest room, and refines their
 * directions with it.
 *
 * @param confidences for each of the room's walls, the probability that it is real
 */
record RouteAssignment(
    ArrayPosition position, ModelEstimate estimate, List<Double> confidences, RoomFaces faces) {
  /** The odds that a route's path is among those listed, before its place is looked at. */
  private static final double PRESENT = 0.4;

  /**
   * A drawn face is real, but sound may have met its neighbour, or something that is not drawn.
   * Coarse directions tell that less well.
   */
  private static final double AS_DRAWN = 0.995;

  private static final double COARSELY_AS_DRAWN = 0.96;

  /** The paths with their kinds, and their routes as indices into the reported walls. */
  List<Reflection> judged(PositionFit local, List<Integer> reported) {
    double unrouted = position.unroutedShare(local);
    List<Reflection> judged =
        new ArrayList<>(
            position.reflections().stream().map(path -> onItsOwn(path, unrouted)).toList());
    // A hidden loudspeaker's direct sound is only a reference, and not among the paths.
    if (position.clutter().direct().index() >= 0) {
      judged.set(
          position.clutter().direct().index(), position.directPath().direct().via(List.of()));
    }
    Visibility visibility = faces.from(estimate.model());
    for (RouteMatch match : local.matches()) {
      int index = match.measured().index();
      judged.set(index, withRoute(judged.get(index), match, reported, visibility));
    }
    return judged.stream().sorted(Comparator.comparingDouble(Reflection::delayMs)).toList();
  }

  /** The path that a route would give, with the uncertainty of that prediction. */
  Reflection predicted(List<Integer> route) {
    PathObservation path = estimate.model().predict(route);
    return position.directPath().reflection(path, interval(estimate.doubt(route, path, path)));
  }

  /** A path is specular if its route is real, and may be so on its own evidence if not. */
  private Reflection withRoute(
      Reflection path, RouteMatch match, List<Integer> reported, Visibility visibility) {
    double walls =
        match.route().stream().distinct().mapToDouble(confidences::get).reduce(1, (a, b) -> a * b);
    // A bounded face is taken to reach its paths' bounces, so each of those has vouched for itself.
    double present =
        match.route().stream()
            .mapToDouble(
                wall ->
                    faces.whole()[wall]
                        + (1 - faces.whole()[wall]) / Math.pow(match.route().size(), 3))
            .reduce(PRESENT, (a, b) -> a * b);
    double took = Gaussian.logistic(match.logOdds() + Math.log(present));
    double routed = walls * took;
    double confidence = 1 - (1 - routed) * (1 - path.confidence().orElse(0.0));
    // Even a false face predicts the direction of a path that is real.
    if (Math.min(confidence, took) < 0.5) {
      return path.judged(confidence);
    }
    Reflection sharp = sharpened(path, match).judged(confidence);
    return reported.containsAll(match.route())
            && evidence(match, visibility)
                .isWorthGiving(path.levelDb() - position.directPath().direct().levelDb())
        ? sharp.via(match.route().stream().map(reported::indexOf).toList())
        : sharp;
  }

  private RouteEvidence evidence(RouteMatch match, Visibility visibility) {
    double drawn = position.directPath().isCoarse() ? COARSELY_AS_DRAWN : AS_DRAWN;
    return RouteEvidence.of(
        match,
        estimate,
        match.route().stream()
            .mapToDouble(wall -> faces.drawn().has(wall) ? drawn : confidences.get(wall))
            .min()
            .orElseThrow(),
        visibility.of(match.route()));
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
  private Reflection sharpened(Reflection path, RouteMatch match) {
    Reflection.Uncertainty own = path.uncertainty();
    if (own == null) {
      return path;
    }
    DirectPath directPath = position.directPath();
    PathObservation seen = match.measured().seen();
    RoomModel model = estimate.model();
    PathObservation expected = model.predict(match.route());
    double[] doubt = estimate.doubt(match.route(), expected, seen);
    Reflection predicted = directPath.reflection(expected, interval(doubt));
    Reflection.Uncertainty walls = requireNonNull(predicted.uncertainty());
    double doaShare = share(own.doaDeg(), walls.doaDeg());
    Direction dor = path.dor();
    Direction predictedDor = predicted.dor();
    double dorShare = predictedDor == null ? 0 : share(own.dorDeg(), walls.dorDeg());
    double cabinetMs =
        directPath.ms(
            expected.extraMetres() - model.image(match.route()).length() + model.source().length());
    return new Reflection(
        path.delayMs() - cabinetMs,
        path.levelDb(),
        between(path.doa(), predicted.doa(), doaShare),
        dor == null || predictedDor == null ? dor : between(dor, predictedDor, dorShare),
        new Reflection.Uncertainty(
            own.delayMs() + Math.abs(cabinetMs),
            own.levelDb(),
            together(own.doaDeg(), Math.hypot(walls.doaDeg(), sharedDeg())),
            predictedDor == null ? own.dorDeg() : together(own.dorDeg(), walls.dorDeg())),
        null,
        path.details());
  }

  /**
   * A few capsules turn all waves alike, as far as the direct sound's cone. No room lessens that.
   */
  private double sharedDeg() {
    DirectPath directPath = position.directPath();
    return directPath.isCoarse() ? requireNonNull(directPath.direct().uncertainty()).doaDeg() : 0;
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
        position
            .directPath()
            .ms(Gaussian.INTERVAL_95 * Math.sqrt(variances[PathObservation.LENGTH])),
        Gaussian.INTERVAL_95 * Math.sqrt(variances[PathObservation.LEVEL]),
        coneDeg(variances, PathObservation.DOA),
        variances.length > PathObservation.DOR ? coneDeg(variances, PathObservation.DOR) : 0);
  }

  private static double coneDeg(double[] variances, int first) {
    return Math.toDegrees(
        Gaussian.CONE_95 * Math.sqrt((variances[first] + variances[first + 1]) / 2));
  }
}
