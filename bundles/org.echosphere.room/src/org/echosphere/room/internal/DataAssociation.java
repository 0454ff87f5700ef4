package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import org.echosphere.room.internal.observed.ClutterModel;
import org.echosphere.room.internal.observed.MeasuredPath;

/**
 * Decides which of one position's measured paths belongs to which route through a room. Each path
 * gets its best route, and each image its best path, where that beats clutter. Only the panels and
 * recesses of a deep relief give one image several paths.
 */
final class DataAssociation {
  /** The logarithm of the odds at which a match is clear. */
  private static final double CLEAR = 8;

  private final ClutterModel clutter;
  private final RoomModel model;
  private final RouteCandidates candidates;

  DataAssociation(ClutterModel clutter, ModelEstimate estimate, RoomFaces faces) {
    this.clutter = clutter;
    model = estimate.model();
    candidates = new RouteCandidates(estimate, faces);
  }

  /** The matches, from nothing. Rays are traced only for paths that have no clear match without. */
  List<RouteMatch> matches() {
    List<RouteMatch> possible = candidates.listed(clutter.all(), -1);
    for (MeasuredPath path : besides(possible.stream().filter(DataAssociation::isClear).toList())) {
      possible.addAll(candidates.traced(path));
    }
    return chosen(possible, new ImageSet(model));
  }

  /**
   * The matches after a small step from a room that had some. The clear ones stay without a search
   * for rivals, and no ray is traced again.
   */
  List<RouteMatch> renewed(List<RouteMatch> before) {
    List<RouteMatch> possible = new ArrayList<>();
    List<RouteMatch> held = new ArrayList<>();
    for (RouteMatch match : before) {
      if (isClear(match) || !candidates.isListed(match.route())) {
        RouteMatch now = candidates.weighed(match);
        if (isClear(now)) {
          held.add(now);
        } else if (now.logOdds() > 0 && !candidates.isListed(match.route())) {
          possible.add(now);
        }
      }
    }
    possible.addAll(candidates.listed(besides(held), -1));
    possible.addAll(held);
    return chosen(possible, new ImageSet(model));
  }

  /** Some matches as they are, and those that the last face gives to the other paths. */
  List<RouteMatch> withLastFace(List<RouteMatch> known) {
    int last = model.walls().size() - 1;
    ImageSet taken = new ImageSet(model);
    known.stream().map(RouteMatch::route).filter(route -> route.contains(last)).forEach(taken::add);
    List<RouteMatch> matches = new ArrayList<>(known);
    matches.addAll(chosen(candidates.listed(besides(known), last), taken));
    return matches;
  }

  private static boolean isClear(RouteMatch match) {
    return match.logOdds() > CLEAR;
  }

  /** The paths that some matches leave. */
  private List<MeasuredPath> besides(List<RouteMatch> matches) {
    BitSet matched = RouteMatch.paths(matches);
    List<MeasuredPath> left = new ArrayList<>(clutter.all());
    left.removeIf(path -> matched.get(path.index()));
    return left;
  }

  private List<RouteMatch> chosen(List<RouteMatch> possible, ImageSet taken) {
    possible.sort(Comparator.comparingDouble(one -> -one.logOdds()));
    List<RouteMatch> chosen = new ArrayList<>();
    BitSet routed = new BitSet();
    for (RouteMatch one : possible) {
      if (!routed.get(one.measured().index())
          && (taken.add(one.route()) || one.route().stream().anyMatch(model::isLayered))) {
        routed.set(one.measured().index());
        chosen.add(one);
      }
    }
    return chosen;
  }
}
