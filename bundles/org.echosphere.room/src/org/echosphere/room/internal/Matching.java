package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.echosphere.math.Gaussian;
import org.echosphere.math.geometry.Patch;

/** Sets one station's paths against a room's routes. */
record Matching(Echoes echoes) {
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
  List<Match> matches(Estimate estimate) {
    Layout layout = estimate.layout();
    if (!layout.holdsArrays()) {
      return List.of();
    }
    Routes routes = new Routes(layout);
    List<Match> possible = new ArrayList<>();
    for (Echo echo : echoes.all()) {
      for (List<Integer> route : routes.behind(echo.seen())) {
        // Most of the routes are mere tails, and far too short.
        double extra = layout.image(route).length() - layout.source().length();
        if (route.isEmpty()
            || Math.abs(extra - echo.seen().extraMetres()) > GATE[Sighting.LENGTH]) {
          continue;
        }
        Sighting predicted = layout.predict(route);
        double[] errors = echo.seen().minus(predicted);
        if (!isNear(errors)) {
          continue;
        }
        double[] variances = estimate.doubt(route, predicted, echo.seen());
        Arrays.setAll(variances, row -> variances[row] + echo.variances()[row]);
        double logOdds = Gaussian.logDensity(errors, variances) - echo.logClutter();
        if (logOdds > 0) {
          possible.add(new Match(echo, route, logOdds));
        }
      }
    }
    possible.sort(Comparator.comparingDouble(one -> -one.logOdds()));
    List<Match> chosen = new ArrayList<>();
    BitSet routed = new BitSet();
    Routes.Images taken = routes.new Images();
    for (Match one : possible) {
      if (!routed.get(one.echo().index()) && taken.add(one.route())) {
        routed.set(one.echo().index());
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
  double logPresence(View view) {
    Layout layout = view.layout();
    if (!layout.holdsArrays()) {
      return 0;
    }
    Routes routes = new Routes(layout);
    Routes.Images heard = routes.new Images();
    view.matches().forEach(match -> heard.add(match.route()));
    List<List<Integer>> missing =
        layout
            .images()
            .routes(
                COUNTED_BOUNCES,
                layout.source().length() + echoes.reachMetres(),
                Routes.MARGIN_METRES)
            .stream()
            .filter(heard::add)
            .toList();
    double[] audible = missing.stream().map(layout::predict).mapToDouble(this::audible).toArray();
    double presence = Double.NEGATIVE_INFINITY;
    for (double later : UNBLOCKED_LATER) {
      double sum = 0;
      for (Match match : view.matches()) {
        sum += Math.log(unblocked(layout, match.route(), later));
      }
      for (int i = 0; i < audible.length; i++) {
        sum += Math.log(1 - audible[i] * unblocked(layout, missing.get(i), later));
      }
      presence = Math.max(presence, sum);
    }
    return presence - view.matches().stream().mapToDouble(match -> match.echo().logClutter()).sum();
  }

  private static double unblocked(Layout layout, List<Integer> route, double later) {
    double share = route.size() == 1 ? UNBLOCKED : later;
    for (int i = 0; i < route.size(); i++) {
      Patch patch = layout.patches().get(route.get(i));
      share *=
          patch.isObject()
              ? OVER_OBJECT / route.size()
              : patch.reliefMetres() > DEEP_METRES ? OVER_RELIEF : 1;
    }
    return share;
  }

  /** The probability that a predicted path is strong enough to have been listed. */
  double audible(Sighting predicted) {
    return Gaussian.below(
        (predicted.coefficientDb() - echoes.limitDb(predicted.extraMetres())) / LIMIT_DB);
  }
}
