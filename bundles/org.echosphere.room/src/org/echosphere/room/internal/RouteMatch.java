package org.echosphere.room.internal;

import java.util.BitSet;
import java.util.List;
import org.echosphere.room.internal.observed.MeasuredPath;

/**
 * A measured path and the route that it is taken to have.
 *
 * @param logOdds the logarithm of its odds against being clutter; 0 until it has been weighed
 */
record RouteMatch(MeasuredPath measured, List<Integer> route, double logOdds) {
  /** The indices of the paths that some matches explain. */
  static BitSet paths(List<RouteMatch> matches) {
    BitSet paths = new BitSet();
    matches.forEach(match -> paths.set(match.measured.index()));
    return paths;
  }

  /** This match once a wall that it does not meet is gone from the list. */
  RouteMatch without(int wall) {
    return new RouteMatch(
        measured, route.stream().map(met -> met - (met > wall ? 1 : 0)).toList(), logOdds);
  }
}
