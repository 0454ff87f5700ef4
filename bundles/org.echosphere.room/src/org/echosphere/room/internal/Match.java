package org.echosphere.room.internal;

import java.util.List;

/**
 * A measured path and the route that it is taken to have.
 *
 * @param logOdds the logarithm of its odds against being clutter; 0 until it has been weighed
 */
record Match(Echo echo, List<Integer> route, double logOdds) {
  /** This match once a wall that it does not meet is gone from the list. */
  Match without(int wall) {
    return new Match(echo, route.stream().map(met -> met - (met > wall ? 1 : 0)).toList(), logOdds);
  }

  boolean isSame(Match other) {
    return echo.index() == other.echo.index() && route.equals(other.route);
  }
}
