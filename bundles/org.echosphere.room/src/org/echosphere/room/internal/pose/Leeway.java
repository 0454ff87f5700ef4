package org.echosphere.room.internal.pose;

import java.util.Comparator;
import java.util.List;
import org.echosphere.api.Range;
import org.echosphere.math.Direction;
import org.echosphere.room.internal.observed.MeasuredPath;

/**
 * What a room's surfaces may be like, for all that its drawing says.
 *
 * @param wallMetres the deviation of a wall from where it is drawn
 * @param bounceDb what a usual surface gives back
 */
public record Leeway(double wallMetres, double bounceDb) {
  /** A good drawing, and a sketch that leaves out the linings and panels. */
  static final double EXACT_METRES = 0.025;

  static final double SKETCHED_METRES = 0.12;

  /** From hard surfaces to those of a booth. */
  private static final Range BOUNCE_DB = new Range(-15, -2.5);

  /** The leeway of a room whose loudest reflections show how damped it is. */
  static Leeway of(double wallMetres, List<MeasuredPath> paths) {
    double second =
        paths.stream()
            .map(path -> path.seen().coefficientDb())
            .sorted(Comparator.reverseOrder())
            .skip(1)
            .findFirst()
            .orElse(0.0);
    return new Leeway(wallMetres, Math.clamp(second + 2, BOUNCE_DB.low(), BOUNCE_DB.high()));
  }

  /** Whether the walls may be further off than those of a good drawing. */
  public boolean isSketched() {
    return wallMetres > EXACT_METRES;
  }

  /**
   * The deviation of a surface with some normal. Even a sketch has the room's height about right.
   */
  public double metres(Direction normal) {
    return Math.abs(normal.z()) > Math.sqrt(0.5)
        ? Math.max(EXACT_METRES, wallMetres / 3)
        : wallMetres;
  }
}
