package org.echosphere.room.internal;

import java.util.List;
import org.echosphere.api.room.Wall;

/**
 * One room, fitted to the paths that it explains.
 *
 * @param matches without the direct sound
 * @param logOdds for each match, the logarithm of its odds against being clutter
 * @param score the logarithm of the room's probability, up to a constant
 */
record Hypothesis(Posterior posterior, List<Match> matches, List<Double> logOdds, double score) {
  Layout layout() {
    return posterior.layout();
  }

  List<Wall> walls() {
    return layout().walls();
  }
}
