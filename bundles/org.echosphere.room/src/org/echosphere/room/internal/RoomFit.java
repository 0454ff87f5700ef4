package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;

/**
 * Fits a room to the paths and scores it. It gains for each path that it explains better than
 * clutter does, and loses for each path that it predicts in vain and for each unknown.
 */
record RoomFit(Echoes echoes, Prior prior) {
  private static final int MOST_ROUNDS = 5;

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

  private record Weighed(Match match, double logOdds) {}

  /** The room that settles from a start, by fitting and matching in turns. */
  Hypothesis settle(Layout start, List<Match> seeds, Slack slack) {
    List<Match> matches = seeds;
    Posterior posterior = fit(start, matches, slack);
    List<Weighed> weighed = match(posterior);
    for (int round = 1; ; round++) {
      List<Match> next = weighed.stream().map(Weighed::match).toList();
      boolean settled = Set.copyOf(next).equals(Set.copyOf(matches));
      matches = next;
      posterior = fit(posterior.step(), matches, slack);
      if (settled || round == MOST_ROUNDS) {
        break;
      }
      posterior = fit(posterior.step(), matches, slack);
      weighed = match(posterior);
    }
    for (int wall = 0; wall < start.walls().size(); wall++) {
      int index = wall;
      if (matches.stream().noneMatch(match -> match.route().contains(index))) {
        return without(posterior, matches, wall);
      }
    }
    return new Hypothesis(
        posterior,
        matches,
        weighed.stream().map(Weighed::logOdds).toList(),
        score(posterior, matches));
  }

  /** The room that settles once a wall is taken out. */
  Hypothesis without(Posterior posterior, List<Match> matches, int wall) {
    return settle(
        posterior.layout().without(wall),
        matches.stream()
            .filter(match -> !match.route().contains(wall))
            .map(match -> match.without(wall))
            .toList(),
        posterior.slack());
  }

  /** The room that settles if the loudspeaker may be at any distance. */
  Hypothesis withFreeDistance(Hypothesis room) {
    RoomFit free =
        new RoomFit(
            echoes,
            new Prior(
                prior.distanceMetres(),
                prior.distanceMetres() / 2,
                prior.ordinary(),
                prior.straight()));
    return free.settle(room.layout(), room.matches(), room.posterior().slack());
  }

  /**
   * A room's best estimate from these paths, which may be more than it was found from. Walls that
   * are nearly level or plumb lean toward that, as far as the paths leave it open.
   */
  Hypothesis completed(Hypothesis room) {
    Posterior posterior = room.posterior();
    RoomFit leaning = new RoomFit(echoes, prior.straightening(posterior));
    List<Weighed> weighed = match(posterior);
    List<Match> matches = weighed.stream().map(Weighed::match).toList();
    for (int step = 0; step < MOST_ROUNDS; step++) {
      posterior = leaning.fit(posterior.step(), matches, posterior.slack());
    }
    return new Hypothesis(
        posterior, matches, weighed.stream().map(Weighed::logOdds).toList(), room.score());
  }

  private Posterior fit(Layout layout, List<Match> matches, Slack slack) {
    List<Match> all = new ArrayList<>(matches);
    all.add(new Match(echoes.direct(), List.of()));
    return new Posterior(layout, prior, slack, all);
  }

  /** Gives each path its best route, and each image its best path, where that beats clutter. */
  private List<Weighed> match(Posterior posterior) {
    Layout layout = posterior.layout();
    Routes routes = new Routes(layout);
    List<Weighed> possible = new ArrayList<>();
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
        double[] variances = posterior.doubt(route, predicted, echo.seen());
        Arrays.setAll(variances, row -> variances[row] + echo.variances()[row]);
        double logOdds = Gaussian.logDensity(errors, variances) - echo.logClutter();
        if (logOdds > 0) {
          possible.add(new Weighed(new Match(echo, route), logOdds));
        }
      }
    }
    possible.sort(Comparator.comparingDouble(one -> -one.logOdds));
    List<Weighed> chosen = new ArrayList<>();
    BitSet routed = new BitSet();
    Routes.Images taken = routes.new Images();
    for (Weighed one : possible) {
      if (!routed.get(one.match.echo().index()) && taken.add(one.match.route())) {
        routed.set(one.match.echo().index());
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

  private double score(Posterior posterior, List<Match> matches) {
    Layout layout = posterior.layout();
    double evidence = posterior.logEvidence();
    if (evidence == Double.NEGATIVE_INFINITY) {
      return Double.NEGATIVE_INFINITY;
    }
    Routes routes = new Routes(layout);
    Routes.Images heard = routes.new Images();
    matches.forEach(match -> heard.add(match.route()));
    List<List<Integer>> missing =
        routes.visible(COUNTED_BOUNCES, echoes.reachMetres()).stream().filter(heard::add).toList();
    double[] audible = missing.stream().map(layout::predict).mapToDouble(this::audible).toArray();
    double presence = Double.NEGATIVE_INFINITY;
    for (double later : UNBLOCKED_LATER) {
      double sum = 0;
      for (Match match : matches) {
        sum += Math.log(match.route().size() == 1 ? UNBLOCKED : later);
      }
      for (int i = 0; i < audible.length; i++) {
        sum += Math.log(1 - audible[i] * (missing.get(i).size() == 1 ? UNBLOCKED : later));
      }
      presence = Math.max(presence, sum);
    }
    return evidence
        + presence
        - matches.stream().mapToDouble(match -> match.echo().logClutter()).sum();
  }

  /** The probability that a predicted path is strong enough to have been listed. */
  double audible(Sighting predicted) {
    return Gaussian.below(
        (predicted.coefficientDb() - echoes.limitDb(predicted.extraMetres())) / LIMIT_DB);
  }
}
