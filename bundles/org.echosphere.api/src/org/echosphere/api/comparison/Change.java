package org.echosphere.api.comparison;

import java.util.Optional;
import org.echosphere.api.Text;
import org.echosphere.api.room.RoomParameter;
import org.echosphere.api.room.RoomParameters;
import org.echosphere.api.table.Cell;

/**
 * One figure in two measurements, of which at least one gives it.
 *
 * @param label for people, with the unit
 * @param interval the half-width of the change's 95% interval, if both figures have one
 * @param noticeable the least change that can be heard
 */
public record Change(
    Kind kind,
    String label,
    Optional<Double> before,
    Optional<Double> after,
    Optional<Double> interval,
    int decimals,
    double noticeable) {
  /** What the figure is. */
  public enum Kind {
    /** A path's level over the direct sound's. */
    PATH,
    /** A surface's reflection in an octave. */
    SURFACE,
    /** A room parameter in a band. */
    PARAMETER
  }

  /** The change in a room parameter in one band. */
  public static Change of(
      RoomParameter.Quantity quantity, int centreHz, RoomParameters before, RoomParameters after) {
    Optional<Double> was = before.mean(quantity.key(), centreHz);
    // The just-noticeable differences of ISO 3382-1, table A.1.
    double noticeable =
        switch (quantity.unit()) {
          case "s" -> 0.05 * was.orElse(0.0);
          case "dB" -> quantity.key().equals("snr_db") ? Double.POSITIVE_INFINITY : 1;
          case "ms" -> 10;
          case "" -> 0.05;
          default -> Double.POSITIVE_INFINITY;
        };
    return new Change(
        Kind.PARAMETER,
        quantity.label() + " at " + centreHz + " Hz",
        was,
        after.mean(quantity.key(), centreHz),
        Optional.empty(),
        quantity.decimals(),
        noticeable);
  }

  /** A change in decibels. */
  public Change(
      Kind kind,
      String label,
      Optional<Double> before,
      Optional<Double> after,
      Optional<Double> interval,
      int decimals) {
    this(kind, label, before, after, interval, decimals, 1);
  }

  /**
   * How many times the change exceeds both its interval and what can be heard; it is significant
   * from 1 on. A path that came or went counts by its level, and any other lone figure not at all.
   */
  public double significance() {
    return difference()
        .map(change -> Math.abs(change) / Math.max(noticeable, interval.orElse(0.0)))
        .orElse(
            kind == Kind.PATH
                ? Math.max(0, before.or(() -> after).orElse(0.0) - Comparison.LISTED_DB)
                    / Math.max(noticeable, 3)
                : 0);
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
