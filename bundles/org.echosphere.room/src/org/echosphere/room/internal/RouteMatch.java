package org.echosphere.room.internal;

import java.util.List;
import org.echosphere.room.internal.observed.MeasuredPath;

/**
 * A measured path and the route that it is taken to have.
 *
 * @param logOdds the logarithm of its odds against being clutter; 0 until it has been weighed
 * @param share its probability among the routes that could explain the path
 */
record RouteMatch(MeasuredPath measured, List<Integer> route, double logOdds, double share) {
  RouteMatch(MeasuredPath measured, List<Integer> route, double logOdds) {
    this(measured, route, logOdds, 1);
  }

  /** This match once a wall that it does not meet is gone from the list. */
  RouteMatch without(int wall) {
    return new RouteMatch(
        measured, route.stream().map(met -> met - (met > wall ? 1 : 0)).toList(), logOdds, share);
  }
}
