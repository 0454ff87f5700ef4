package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * One position's share of a fit: its room model, and the routes of the paths that the model
 * explains.
 *
 * @param matches without the direct sound
 */
record PositionFit(RoomModel model, List<RouteMatch> matches) {
  PositionFit with(RoomModel other) {
    return new PositionFit(other, matches);
  }

  PositionFit without(int wall) {
    return new PositionFit(
        model.without(wall),
        matches.stream()
            .filter(match -> !match.route().contains(wall))
            .map(match -> match.without(wall))
            .toList());
  }

  /** How many paths have gained, lost or changed their route since another fit. */
  long changesFrom(PositionFit before) {
    Map<Integer, List<Integer>> routes = new HashMap<>();
    before.matches.forEach(match -> routes.put(match.measured().index(), match.route()));
    return Math.max(before.matches.size(), matches.size())
        - matches.stream()
            .filter(match -> match.route().equals(routes.get(match.measured().index())))
            .count();
  }

  boolean meets(int wall) {
    for (RouteMatch match : matches) {
      if (match.route().contains(wall)) {
        return true;
      }
    }
    return false;
  }

  Stream<RouteMatch> over(int wall) {
    return matches.stream().filter(match -> match.route().contains(wall));
  }

  /** The routes of its paths, and the direct sound's. */
  List<List<Integer>> routes() {
    List<List<Integer>> routes = new ArrayList<>(matches.size() + 1);
    routes.add(List.of());
    matches.forEach(match -> routes.add(match.route()));
    return routes;
  }
}
