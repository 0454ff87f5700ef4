package org.echosphere.room.internal;

import java.util.Comparator;
import java.util.List;
import org.echosphere.math.geometry.Plane;

/**
 * One room, fitted to the paths that it explains.
 *
 * @param score the logarithm of the room's probability, up to a constant
 */
record Hypothesis(Posterior posterior, double score) {
  static final Comparator<Hypothesis> BEST_FIRST =
      Comparator.comparingDouble(room -> -room.score());

  /** One for each station. */
  List<View> views() {
    return posterior.views();
  }

  /** The first station's layout, which has the same walls as any other's. */
  Layout layout() {
    return views().getFirst().layout();
  }

  List<Plane> walls() {
    return layout().walls();
  }

  Slack slack() {
    return posterior.slack();
  }

  /** How many paths meet a wall, at all stations. */
  long paths(int wall) {
    return views().stream().mapToLong(view -> view.over(wall).count()).sum();
  }

  int matches() {
    return views().stream().mapToInt(view -> view.matches().size()).sum();
  }
}
