package org.echosphere.api.room;

import java.util.List;
import org.echosphere.api.Octaves;

/**
 * A surface's specular reflection coefficient by octave, as 20 log₁₀.
 *
 * @param centresHz the octaves that were measured; those that the data cannot give have no level
 * @param intervals half-widths of 95% intervals
 * @param holdsDirectivity whether the loudspeaker's directivity had to be estimated with it, so
 *     that some of it is mixed in
 */
public record Reflectance(
    List<Integer> centresHz, Octaves levels, Octaves intervals, boolean holdsDirectivity) {
  /** Copies the list. */
  public Reflectance {
    centresHz = List.copyOf(centresHz);
  }
}
