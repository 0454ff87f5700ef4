package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.echosphere.math.Direction;
import org.echosphere.math.Gaussian;
import org.echosphere.math.geometry.Visibility;
import org.echosphere.room.internal.observed.ClutterModel;
import org.echosphere.room.internal.observed.MeasuredPath;
import org.echosphere.room.internal.observed.PathObservation;

/** Decides which of one position's measured paths belongs to which route through a room. */
record DataAssociation(ClutterModel clutter) {
  private static final int MOST_BOUNCES = 10;

  /** The logarithm of the odds at which a match is clear. */
  private static final double CLEAR = 8;

  /** A route that is less visible is not tried. It is more than {@link RoomFaces#OPENING}. */
  private static final double LEAST_VISIBLE = 0.04;

  /** A route further than this from a path, in any quantity, is not weighed at all. */
  private static final double[] GATE = {0.6, 20, 0.4, 0.4, 0.4, 0.4};

  /** Gives each path its best route, and each image its best path, where that beats clutter. */
  List<RouteMatch> matches(ModelEstimate estimate, RoomFaces faces) {
    return matches(estimate, faces, List.of());
  }

  /** The same, but some matches stay without a search for rivals if they still hold clearly. */
  List<RouteMatch> matches(ModelEstimate estimate, RoomFaces faces, List<RouteMatch> known) {
    Visibility visibility = faces.from(estimate.model());
    List<RouteMatch> possible = new ArrayList<>();
    BitSet held = new BitSet();
    for (RouteMatch match : known) {
      if (match.logOdds() > CLEAR) {
        double logOdds =
            logOdds(
                match.measured(),
                match.route(),
                estimate,
                estimate.model().predict(match.route()),
                visibility.of(match.route(), LEAST_VISIBLE));
        if (logOdds > CLEAR) {
          possible.add(new RouteMatch(match.measured(), match.route(), logOdds));
          held.set(match.measured().index());
        }
      }
    }
    for (MeasuredPath measured : clutter.all()) {
      if (!held.get(measured.index())) {
        addCandidates(measured, estimate, visibility, possible);
      }
    }
    possible.sort(Comparator.comparingDouble(one -> -one.logOdds()));
    List<RouteMatch> chosen = new ArrayList<>();
    BitSet routed = new BitSet();
    ImageSet taken = new ImageSet(estimate.model());
    for (RouteMatch one : possible) {
      if (!routed.get(one.measured().index()) && taken.add(one.route())) {
        routed.set(one.measured().index());
        chosen.add(one);
      }
    }
    chosen.replaceAll(match -> amongRivals(match, possible, taken));
    return chosen;
  }

  private static void addCandidates(
      MeasuredPath measured, ModelEstimate estimate, Visibility visibility, List<RouteMatch> into) {
    RoomModel model = estimate.model();
    PathObservation seen = measured.seen();
    double length = model.source().length() + seen.extraMetres();
    List<List<Integer>> routes = traced(seen.doa(), length, model, visibility);
    boolean retraced = false;
    for (int i = 0; i < routes.size(); i++) {
      List<Integer> route = routes.get(i);
      PathObservation predicted = model.predict(route);
      double[] errors = seen.minus(predicted);
      if (!isNear(errors)) {
        continue;
      }
      double visible = visibility.of(route, LEAST_VISIBLE);
      if (visible < 0.5 && !retraced && route.size() > 1) {
        // The DOA's error may have put the faces in the wrong order. The image's own ray has none.
        retraced = true;
        traced(predicted.doa(), length, model, visibility).stream()
            .filter(other -> !routes.contains(other))
            .toList()
            .forEach(routes::add);
      }
      double logOdds = logOdds(measured, route, estimate, predicted, visible);
      if (logOdds > 0) {
        into.add(new RouteMatch(measured, route, logOdds));
      }
    }
  }

  /** The logarithm of the odds that a path took a route, against its being clutter. */
  private static double logOdds(
      MeasuredPath measured,
      List<Integer> route,
      ModelEstimate estimate,
      PathObservation predicted,
      double visible) {
    if (visible <= LEAST_VISIBLE) {
      return Double.NEGATIVE_INFINITY;
    }
    double[] variances = estimate.doubt(route, predicted, measured.seen());
    Arrays.setAll(variances, row -> variances[row] + measured.variances()[row]);
    return Gaussian.logDensity(measured.seen().minus(predicted), variances)
        + Math.log(visible)
        - measured.logClutter();
  }

  /** A match with its share. Its rivals are the routes to other images that no path has taken. */
  private static RouteMatch amongRivals(
      RouteMatch match, List<RouteMatch> possible, ImageSet taken) {
    double odds = 1;
    for (RouteMatch other : possible) {
      if (other.measured().index() == match.measured().index() && !taken.contains(other.route())) {
        odds += Math.exp(other.logOdds() - match.logOdds());
      }
    }
    return new RouteMatch(match.measured(), match.route(), match.logOdds(), 1 / odds);
  }

  private static boolean isNear(double[] errors) {
    for (int row = 0; row < errors.length; row++) {
      if (!(Math.abs(errors[row]) < GATE[row])) {
        return false;
      }
    }
    return true;
  }

  /** The routes of about some length that a ray could have taken. */
  private static List<List<Integer>> traced(
      Direction doa, double metres, RoomModel model, Visibility visibility) {
    List<List<Integer>> routes = new ArrayList<>();
    for (Visibility.Ray ray : visibility.traced(doa, metres, MOST_BOUNCES, LEAST_VISIBLE)) {
      // Drawn straight, the ray starts at the microphone's image.
      double length = ray.beyondEnd(-metres).minus(model.source()).length();
      if (!ray.walls().isEmpty() && Math.abs(length - metres) <= GATE[PathObservation.LENGTH]) {
        routes.add(ray.walls());
      }
    }
    return routes;
  }
}
