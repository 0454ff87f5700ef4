package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.BiPredicate;
import java.util.stream.IntStream;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.Extent;
import org.echosphere.math.geometry.Plane;
import org.echosphere.math.geometry.Visibility;

/**
 * Weighs a fitted room: its planes and extents by their priors, its paths against clutter, and the
 * paths that it predicts in vain.
 */
final class RoomScore {
  /** Two faces that are as parallel and as close as this where sound meets one are one face. */
  private static final double PARALLEL = Math.cos(Math.toRadians(10));

  private static final double CLOSE_METRES = 0.2;

  private final RoomPosterior posterior;
  private final RoomFaces faces;
  private final double[] logWhole;
  private final double[] logBounded;

  RoomScore(RoomPosterior posterior, DrawnFaces drawn) {
    this.posterior = posterior;
    faces = RoomFaces.of(posterior.fits(), posterior.modelError(), drawn);
    logWhole = new double[faces.extents().size()];
    logBounded = new double[logWhole.length];
    List<Plane> unpassed = new ArrayList<>();
    for (int wall = 0; wall < logWhole.length; wall++) {
      int index = wall;
      if (!(faces.extents().get(wall) instanceof HeardExtent extent)) {
        logBounded[wall] = Double.NEGATIVE_INFINITY;
        unpassed.add(posterior.fits().getFirst().model().walls().get(wall));
        continue;
      }
      RoomModel model =
          posterior.fits().stream()
              .filter(fit -> fit.meets(index))
              .findFirst()
              .orElse(posterior.fits().getFirst())
              .model();
      PlaneDensity density =
          PlaneDensity.of(
              model, wall, posterior.tiltVariance(wall), unpassed, posterior.fits().size());
      density = posterior.isCoarse() ? density.expectingFloor(model, wall) : density;
      logWhole[wall] = extent.hasEdge() ? Double.NEGATIVE_INFINITY : density.logWhole();
      logBounded[wall] = density.logBounded() + extent.logProbability();
      if (!extent.hasEdge()) {
        unpassed.add(model.walls().get(wall));
      }
    }
  }

  RoomPosterior posterior() {
    return posterior;
  }

  /** The faces, as whole as their planes and the matched paths make likely. */
  RoomFaces faces() {
    return faces.with(
        wall ->
            Double.isFinite(logWhole[wall])
                ? Gaussian.logistic(logWhole[wall] - logBounded[wall])
                : 0);
  }

  /**
   * The room with its score. Each face in turn is taken as whole or as bounded, whichever suits the
   * missing paths better.
   */
  RoomHypothesis scored(List<ArrayPosition> positions) {
    List<MissingPaths> missing = missing(positions, posterior, faces);
    boolean[] whole = new boolean[logWhole.length];
    Arrays.fill(whole, true);
    double[] probability = new double[whole.length];
    double presence = logPresence(missing, whole);
    double priors = 0;
    for (int wall = 0; wall < whole.length; wall++) {
      whole[wall] = false;
      double bounded = faces.extents().get(wall).hasEdge() ? presence : logPresence(missing, whole);
      double logOdds = logWhole[wall] + presence - logBounded[wall] - bounded;
      probability[wall] = Gaussian.logistic(logOdds);
      whole[wall] = logOdds > 0;
      presence = whole[wall] ? presence : bounded;
      priors +=
          (whole[wall] ? logWhole : logBounded)[wall] + Math.log1p(Math.exp(-Math.abs(logOdds)));
    }
    return hypothesis(posterior, faces.with(wall -> probability[wall]), priors + presence);
  }

  /** The score without the missing paths, which cost most of its time. */
  double rough() {
    double priors = 0;
    for (int wall = 0; wall < logWhole.length; wall++) {
      priors += Math.max(logWhole[wall], logBounded[wall]);
    }
    return hypothesis(posterior, faces, priors).score();
  }

  /** A room whose faces others have fixed, with the score of these positions' paths in it. */
  static RoomHypothesis held(
      List<ArrayPosition> positions, RoomPosterior posterior, RoomFaces faces) {
    boolean[] whole = new boolean[faces.whole().length];
    IntStream.range(0, whole.length).forEach(wall -> whole[wall] = faces.isWhole(wall));
    return hypothesis(posterior, faces, logPresence(missing(positions, posterior, faces), whole));
  }

  private static RoomHypothesis hypothesis(RoomPosterior posterior, RoomFaces faces, double rest) {
    double clutter =
        posterior.fits().stream()
            .flatMap(fit -> fit.matches().stream())
            .mapToDouble(match -> match.measured().logClutter())
            .sum();
    double score = posterior.logEvidence() - clutter + rest;
    return new RoomHypothesis(
        posterior, faces, Double.isFinite(score) ? score : Double.NEGATIVE_INFINITY);
  }

  private static List<MissingPaths> missing(
      List<ArrayPosition> positions, RoomPosterior posterior, RoomFaces faces) {
    return Positions.each(
        positions.size(),
        i -> new MissingPaths(posterior.fits().get(i), positions.get(i).clutter(), faces));
  }

  private static double logPresence(List<MissingPaths> missing, boolean[] whole) {
    return missing.stream().mapToDouble(position -> position.logProbability(whole)).sum();
  }

  /** The later of two faces that are one, if there are such. */
  OptionalInt twin() {
    RoomModel model = posterior.fits().getFirst().model();
    Visibility visibility = faces().from(model);
    BiPredicate<Integer, Integer> liesOn =
        (wall, other) ->
            isSameFace(
                model.walls().get(other),
                faces.extents().get(other).hasEdge() ? visibility.extent(other) : Extent.WHOLE,
                model.walls().get(wall),
                faces.extents().get(wall).centre().minus(model.microphone()));
    return IntStream.range(faces.drawn().size(), logWhole.length)
        .filter(
            wall ->
                IntStream.range(0, wall)
                    .anyMatch(
                        other ->
                            liesOn.test(wall, other)
                                || !faces.drawn().has(other) && liesOn.test(other, wall)))
        .max();
  }

  /** Whether a plane is, at one of its points, too near to a face to be a face of its own. */
  static boolean isSameFace(Plane known, Extent extent, Plane plane, Vector3 point) {
    return known.normal().dot(plane.normal()) > PARALLEL
        && Math.abs(known.beyond(point)) < CLOSE_METRES
        && extent.cover(point) > 0.5;
  }
}
