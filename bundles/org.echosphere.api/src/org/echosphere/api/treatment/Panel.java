package org.echosphere.api.treatment;

import java.util.List;
import org.echosphere.math.Statistics;
import org.echosphere.math.Vector3;

/**
 * A rectangle of absorber, in the result's axes.
 *
 * @param wall the index of its surface; -1 if its place is a guess
 * @param corners counter-clockwise as seen from the room, starting along its width
 * @param neededDb how much it must weaken a bounce
 * @param tapes to its middle
 */
public record Panel(int wall, List<Vector3> corners, double neededDb, List<Tape> tapes) {
  /** Copies the lists. */
  public Panel {
    corners = List.copyOf(corners);
    tapes = List.copyOf(tapes);
  }

  /** Its level side; on a floor or a ceiling, the one that runs across the room. */
  public double widthMetres() {
    return corners.get(1).minus(corners.get(0)).length();
  }

  /** Its other side. */
  public double heightMetres() {
    return corners.get(2).minus(corners.get(1)).length();
  }

  /** The absorption coefficient that it needs, on a surface that absorbs nothing now. */
  public double absorption() {
    return 1 - Statistics.powerRatio(-neededDb);
  }
}
