package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.echosphere.math.Gaussian;
import org.echosphere.math.geometry.Patch;
import org.echosphere.room.internal.observed.ClutterModel;
import org.echosphere.room.internal.observed.MeasuredPath;
import org.echosphere.room.internal.observed.PathObservation;

/**
 * Decides which of one position's measured paths belongs to which route through a room, and scores
 * the routes that were predicted but not heard.
 */
record DataAssociation(ClutterModel clutter) {
  /** Missing paths are counted up to this many bounces. */
  private static final int COUNTED_BOUNCES = 3;

  /** The share of a wall's first reflections that nothing blocks or hides. */
  private static final double UNBLOCKED = 0.9;

  /** That share for longer routes, in rooms from bare to cluttered. The likeliest is taken. */
  private static final double[] UNBLOCKED_LATER = {0.8, 0.4, 0.15, 0.03};

  /** How well the level at which a path would be missed is known. */
  private static final double LIMIT_DB = 4;

  /** A route further than this from a path, in any quantity, is not weighed at all. */
  private static final double[] GATE = {0.6, 20, 0.4, 0.4, 0.4, 0.4};

  /** An object's true edges are not known, so fewer of its routes exist. */
  private static final double OVER_OBJECT = 0.5;

  /** A relief as deep as this breaks some reflections up. */
  private static final double DEEP_METRES = 0.1;

  private static final double OVER_RELIEF = 0.6;

  /** Gives each path its best route, and each image its best path, where that beats clutter. */
  List<RouteMatch> matches(ModelEstimate estimate) {
    RoomModel model = estimate.model();
    if (!model.holdsArrays()) {
      return List.of();
    }
    RouteTracer routes = new RouteTracer(model);
    List<RouteMatch> possible = new ArrayList<>();
    for (MeasuredPath measured : clutter.all()) {
      for (List<Integer> route : routes.behind(measured.seen())) {
        // Most of the routes are mere tails, and far too short.
        double extra = model.image(route).length() - model.source().length();
        if (route.isEmpty()
            || Math.abs(extra - measured.seen().extraMetres()) > GATE[PathObservation.LENGTH]) {
          continue;
        }
        PathObservation predicted = model.predict(route);
        double[] errors = measured.seen().minus(predicted);
        if (!isNear(errors)) {
          continue;
        }
        double[] variances = estimate.doubt(route, predicted, measured.seen());
        Arrays.setAll(variances, row -> variances[row] + measured.variances()[row]);
        double logOdds = Gaussian.logDensity(errors, variances) - measured.logClutter();
        if (logOdds > 0) {
          possible.add(new RouteMatch(measured, route, logOdds));
        }
      }
    }
    possible.sort(Comparator.comparingDouble(one -> -one.logOdds()));
    List<RouteMatch> chosen = new ArrayList<>();
    BitSet routed = new BitSet();
    RouteTracer.Images taken = routes.new Images();
    for (RouteMatch one : possible) {
      if (!routed.get(one.measured().index()) && taken.add(one.route())) {
        routed.set(one.measured().index());
        chosen.add(one);
      }
    }
    return chosen;
  }

  private static boolean isNear(double[] errors) {
    for (int row = 0; row < errors.length; row++) {
      if (!(Math.abs(errors[row]) < GATE[row])) {
        return false;
      }
    }
    return true;
  }

  /**
   * The logarithm of the odds that just these routes were heard, against their paths being clutter.
   */
  double logPresence(PositionFit local) {
    RoomModel model = local.model();
    if (!model.holdsArrays()) {
      return 0;
    }
    RouteTracer routes = new RouteTracer(model);
    RouteTracer.Images heard = routes.new Images();
    local.matches().forEach(match -> heard.add(match.route()));
    List<List<Integer>> missing =
        model
            .images()
            .routes(
                COUNTED_BOUNCES,
                model.source().length() + clutter.reachMetres(),
                RouteTracer.MARGIN_METRES)
            .stream()
            .filter(heard::add)
            .toList();
    double[] audible = missing.stream().map(model::predict).mapToDouble(this::audible).toArray();
    double presence = Double.NEGATIVE_INFINITY;
    for (double later : UNBLOCKED_LATER) {
      double sum = 0;
      for (RouteMatch match : local.matches()) {
        sum += Math.log(unblocked(model, match.route(), later));
      }
      for (int i = 0; i < audible.length; i++) {
        sum += Math.log(1 - audible[i] * unblocked(model, missing.get(i), later));
      }
      presence = Math.max(presence, sum);
    }
    return presence
        - local.matches().stream().mapToDouble(match -> match.measured().logClutter()).sum();
  }

  private static double unblocked(RoomModel model, List<Integer> route, double later) {
    double share = route.size() == 1 ? UNBLOCKED : later;
    for (int i = 0; i < route.size(); i++) {
      Patch patch = model.patches().get(route.get(i));
      share *=
          patch.isObject()
              ? OVER_OBJECT / route.size()
              : patch.reliefMetres() > DEEP_METRES ? OVER_RELIEF : 1;
    }
    return share;
  }

  /** The probability that a predicted path is strong enough to have been listed. */
  double audible(PathObservation predicted) {
    return Gaussian.below(
        (predicted.coefficientDb() - clutter.limitDb(predicted.extraMetres())) / LIMIT_DB);
  }
}
