package org.echosphere.api;

import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * Levels by octave band.
 *
 * @param levelsDb by the band's nominal centre in hertz; a band that is not known is absent
 */
public record Octaves(SortedMap<Integer, Double> levelsDb) {
  /** The centres of the bands that room acoustics uses. */
  public static final List<Integer> CENTRES_HZ = List.of(125, 250, 500, 1000, 2000, 4000, 8000);

  /** No band is known. */
  public static final Octaves NONE = new Octaves(new TreeMap<>());

  /** Copies the map. */
  public Octaves {
    levelsDb = Collections.unmodifiableSortedMap(new TreeMap<>(levelsDb));
  }

  /** The band around a centre. */
  public static Range bandHz(int centreHz) {
    return new Range(centreHz / Math.sqrt(2), centreHz * Math.sqrt(2));
  }

  /** These levels less another's, in the bands that both have. */
  public Octaves relativeTo(Octaves reference) {
    SortedMap<Integer, Double> relative = new TreeMap<>(levelsDb);
    relative.keySet().retainAll(reference.levelsDb.keySet());
    relative.replaceAll((centre, level) -> level - reference.levelsDb.get(centre));
    return new Octaves(relative);
  }
}
