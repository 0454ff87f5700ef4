package org.echosphere.room.internal;

import java.util.List;
import java.util.stream.Stream;

/**
 * A room as one station sees it.
 *
 * @param matches without the direct sound
 */
record View(Layout layout, List<Match> matches) {
  View with(Layout other) {
    return new View(other, matches);
  }

  View without(int wall) {
    return new View(
        layout.without(wall),
        matches.stream()
            .filter(match -> !match.route().contains(wall))
            .map(match -> match.without(wall))
            .toList());
  }

  Stream<Match> over(int wall) {
    return matches.stream().filter(match -> match.route().contains(wall));
  }
}
