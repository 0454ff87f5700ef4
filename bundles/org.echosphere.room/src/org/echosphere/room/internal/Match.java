package org.echosphere.room.internal;

import java.util.List;

/** A measured path and the route that it is taken to have. */
record Match(Echo echo, List<Integer> route) {
  /** This match once a wall that it does not meet is gone from the list. */
  Match without(int wall) {
    return new Match(echo, route.stream().map(met -> met - (met > wall ? 1 : 0)).toList());
  }
}
