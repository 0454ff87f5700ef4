package org.echosphere.room.internal;

import java.util.ArrayList;
import java.util.List;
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
