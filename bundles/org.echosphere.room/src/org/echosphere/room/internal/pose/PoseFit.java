package org.echosphere.room.internal.pose;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.Vector3;
import org.echosphere.room.internal.observed.ClutterModel;
import org.echosphere.room.internal.observed.DirectPath;
import org.echosphere.room.internal.observed.MeasuredPath;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * Matches one position's paths to the routes of a drawing, loudest first, and narrows a pose with
 * each. Several readings are followed at once (a beam search).
 *
 * @param clutter of paths whose spreading is taken out for {@link DirectPath#USUAL_METRES}
 * @param paths those to match
 * @param width how many readings are followed
 */
record PoseFit(ClutterModel clutter, List<MeasuredPath> paths, Leeway leeway, int width) {
  /**
   * What an ordinary loudspeaker takes of the level for each unit of 1 - cos off its axis, and a
   * level's deviation.
   */
  private static final double BEAM_DB = -4;

  private static final double LEVEL_DB = 3;

  /** For each such unit, how much longer the way round a cabinet is, and its deviation. */
  private static final double CABINET_METRES = 0.04;

  /**
   * The speed of sound errs by this share, and the directions by this much more than they state.
   */
  private static final double SPEED = 0.005;

  private static final double ANGLE = Math.toRadians(1);

  /** The share of audible first reflections that are listed, and of longer routes. */
  private static final double FIRST_LISTED = 0.8;

  private static final double LATER_LISTED = 0.4;
  private static final double GATE = 3.5;

  /**
   * A route that may be heard.
   *
   * @param offAxis 1 - cos of the angle between its ray and the first arrival's, at the loudspeaker
   * @param coefficientDb its level over the first arrival's, with the spreading taken out
   * @param chance that it is among the paths
   */
  record Candidate(RouteMirror route, double offAxis, double coefficientDb, double chance) {}

  private record Reading(Pose pose, BitSet used) {}

  /** A pose whose loudspeaker is tied to the first arrival, with the score as it was. */
  Pose tied(Pose pose, RouteMirror first) {
    Pose tied = matched(pose, clutter.direct(), first, 0);
    return tied.scored(pose.score() - tied.score());
  }

  /** A route as a pose sees it, if it is this likely to exist. */
  Candidate candidate(Pose pose, RouteMirror route, RouteMirror first, double visibility) {
    double offAxis = 1 - departure(pose, route).dot(departure(pose, first));
    return new Candidate(
        route,
        offAxis,
        leeway.bounceDb() * (route.sides().size() - first.sides().size()) + BEAM_DB * offAxis,
        visibility * (route.sides().size() == 1 ? FIRST_LISTED : LATER_LISTED));
  }

  private static Direction departure(Pose pose, RouteMirror route) {
    return route
        .turnedBack(pose.microphone().origin().minus(route.image(pose.source())))
        .direction();
  }

  /**
   * The logarithm of the probability that none of some routes is heard. Each match takes its own
   * part back.
   */
  double logUnheard(Pose pose, List<Candidate> candidates) {
    return candidates.stream()
        .mapToDouble(
            candidate -> {
              double extra =
                  candidate.route.image(pose.source()).minus(pose.microphone().origin()).length()
                      - pose.firstMetres();
              return extra > clutter.reachMetres()
                  ? 0
                  : Math.log1p(
                      -candidate.chance
                          * clutter.audible(
                              new PathObservation(
                                  extra,
                                  candidate.coefficientDb
                                      + respreadDb(
                                          DirectPath.USUAL_METRES, pose.firstMetres(), extra),
                                  Direction.UP,
                                  null)));
            })
        .sum();
  }

  /**
   * What a coefficient gains if the spreading is taken out for one length of the first arrival in
   * place of another.
   */
  private static double respreadDb(double metres, double beforeMetres, double extra) {
    return 20
        * Math.log10((1 + Math.max(0, extra) / metres) / (1 + Math.max(0, extra) / beforeMetres));
  }

  /** The likeliest poses that follow from a start, best first. */
  List<Pose> from(Pose start, List<Candidate> candidates) {
    List<Reading> readings = List.of(new Reading(start, new BitSet()));
    for (MeasuredPath path : paths) {
      List<Reading> next = new ArrayList<>(readings);
      readings.forEach(reading -> extend(reading, path, candidates, next));
      next.sort(Comparator.comparingDouble(reading -> -reading.pose.score()));
      readings = next.subList(0, Math.min(width, next.size()));
    }
    return readings.stream().map(Reading::pose).toList();
  }

  private void extend(
      Reading reading, MeasuredPath path, List<Candidate> candidates, List<Reading> into) {
    Pose pose = reading.pose;
    PathObservation seen = path.seen();
    double metres = pose.firstMetres() + seen.extraMetres();
    Vector3 heard = pose.microphone().toDrawing(seen.doa().times(metres));
    double along =
        pose.imageDoubt(0)
            + 3 * leeway.wallMetres()
            + CABINET_METRES
            + pose.imageDoubt(pose.firstMetres());
    double across =
        Math.hypot(
            pose.imageDoubt(metres) + 3 * leeway.wallMetres(),
            metres
                * Math.sqrt(path.variances()[PathObservation.DOA] + Math.pow(angleError(path), 2)));
    double levelDb =
        seen.coefficientDb()
            + respreadDb(pose.firstMetres(), DirectPath.USUAL_METRES, seen.extraMetres());
    for (int i = reading.used.nextClearBit(0);
        i < candidates.size();
        i = reading.used.nextClearBit(i + 1)) {
      Candidate candidate = candidates.get(i);
      Vector3 image = candidate.route.image(pose.source());
      if (image.minus(heard).length() > GATE * across
          || Math.abs(image.minus(pose.microphone().origin()).length() - metres) > GATE * along) {
        continue;
      }
      double variance =
          LEVEL_DB
                  * LEVEL_DB
                  * (1
                      + candidate.route.sides().size() / 2.0
                      + candidate.offAxis * candidate.offAxis)
              + path.variances()[PathObservation.LEVEL];
      Pose matched =
          matched(pose, path, candidate.route, candidate.offAxis)
              .scored(
                  Math.log(
                          Gaussian.density(levelDb - candidate.coefficientDb, variance)
                              * candidate.chance
                              / (1 - candidate.chance))
                      - path.logClutter());
      if (matched.score() > pose.score() - 1 && matched.firstMetres() > 0) {
        BitSet used = (BitSet) reading.used.clone();
        used.set(i);
        into.add(new Reading(matched, used));
      }
    }
  }

  /**
   * A weak path's direction errs by more than it states, since scatter around it is not independent
   * of it.
   */
  private static double angleError(MeasuredPath path) {
    return ANGLE + Math.sqrt(path.variances()[PathObservation.DOA]) / 2;
  }

  private Pose matched(Pose pose, MeasuredPath path, RouteMirror route, double offAxis) {
    double extra = path.seen().extraMetres();
    double loose =
        4
            * route.normals().stream()
                .mapToDouble(normal -> Math.pow(leeway.metres(normal), 2))
                .sum();
    double cabinet = CABINET_METRES * offAxis;
    return pose.with(
        path.seen().doa(),
        extra - cabinet,
        route,
        path.variances()[PathObservation.LENGTH]
            + loose / 2
            + cabinet * cabinet
            + Math.pow(SPEED * extra, 2)
            + 1e-6,
        path.variances()[PathObservation.DOA]
            + Math.pow(angleError(path), 2)
            + loose / 2 / Math.pow(pose.firstMetres() + extra, 2));
  }
}
