package org.echosphere.api.treatment;

import java.util.List;
import org.echosphere.math.Direction;
import org.echosphere.math.Vector3;
import org.echosphere.math.geometry.FresnelZone;

/**
 * One bounce of a reflection that is too loud. Places are in the result's axes.
 *
 * @param position the index of its measurement in a survey; 0 in a map
 * @param wall the index of the surface; -1 if the reflection has no route, so that its place is a
 *     guess
 * @param normal of the surface, away from the room
 * @param zone the first Fresnel zone
 */
public record Treatment(
    int position,
    Verdict.Excess excess,
    double afterMs,
    int wall,
    Vector3 point,
    Direction normal,
    FresnelZone zone,
    List<Tape> tapes) {
  /** Copies the list. */
  public Treatment {
    tapes = List.copyOf(tapes);
  }

  /** Whether nothing shows that the sound bounced here. */
  public boolean isGuess() {
    return wall < 0;
  }
}
