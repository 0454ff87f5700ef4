package org.echosphere.api.table;

import java.util.Optional;
import org.echosphere.api.Text;

/**
 * One entry of a {@link DataTable}.
 *
 * @param value the number that the text shows, unrounded; NaN if there is none
 */
public record Cell(String text, double value) {
  /** No entry. */
  public static final Cell EMPTY = of("");

  /** A figure that the data cannot give. */
  public static final Cell MISSING = of("–");

  /** Words. */
  public static Cell of(String text) {
    return new Cell(text, Double.NaN);
  }

  /** A number with a fixed count of decimals. */
  public static Cell of(double value, int decimals) {
    return new Cell(Text.fixed(value, decimals), value);
  }

  /** A number, or no entry. */
  public static Cell of(Optional<Double> value, int decimals) {
    return value.map(known -> of(known, decimals)).orElse(EMPTY);
  }

  /** A probability, rounded down so that nothing looks certain; or no entry. */
  public static Cell probability(Optional<Double> value) {
    return of(value.map(known -> Math.floor(100 * known + 1e-9) / 100), 2);
  }

  /** This number with its interval, if it has one. */
  public Cell plusMinus(Optional<Double> interval, int decimals) {
    return interval
        .map(width -> new Cell(text + " ±" + Text.fixed(width, decimals), value))
        .orElse(this);
  }
}
