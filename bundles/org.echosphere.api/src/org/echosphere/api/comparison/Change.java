package org.echosphere.api.comparison;

import java.util.Optional;
import org.echosphere.api.Text;
import org.echosphere.api.table.Cell;

/**
 * One figure in two measurements, of which at least one gives it.
 *
 * @param label for people, with the unit
 * @param interval the half-width of the change's 95% interval, if both figures have one
 */
public record Change(
    Kind kind,
    String label,
    Optional<Double> before,
    Optional<Double> after,
    Optional<Double> interval,
    int decimals) {
  /** What the figure is. */
  public enum Kind {
    /** A path's level over the direct sound's. */
    PATH,
    /** A surface's reflection in an octave. */
    SURFACE,
    /** A room parameter in a band. */
    PARAMETER
  }

  /** After less before, if both are known. */
  public Optional<Double> difference() {
    return before.flatMap(one -> after.map(other -> other - one));
  }

  /** The difference with its sign and interval, or which measurement alone has the figure. */
  Cell cell() {
    return difference()
        .map(
            change ->
                new Cell(
                        Text.fixed(change, decimals).replaceFirst("^(?=[0-9.]*[1-9])", "+"), change)
                    .plusMinus(interval.map(width -> Math.max(0.1, width)), 1))
        .orElse(Cell.of(before.isEmpty() ? "only after" : "only before"));
  }
}
