package org.echosphere.figures;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.echosphere.api.Range;
import org.echosphere.api.Text;

/**
 * An axis.
 *
 * @param label with its unit
 * @param logarithmic whether equal ratios take equal room
 */
public record Axis(String label, Range range, boolean logarithmic) {
  /** A linear axis. One of no width is widened. */
  public static Axis linear(String label, double low, double high) {
    return new Axis(label, new Range(low, high > low ? high : low + 1), false);
  }

  /** Where a value lies, from 0 at the low end to 1 at the high end. */
  public double share(double value) {
    return logarithmic
        ? Math.log(value / range.low()) / Math.log(range.high() / range.low())
        : (value - range.low()) / range.width();
  }

  /** Round values, about this many at most. */
  List<Double> ticks(double most) {
    if (logarithmic) {
      return IntStream.range(0, 21)
          .filter(i -> most > 7 || i % 3 == 0)
          .mapToObj(i -> new int[] {1, 2, 5}[i % 3] * Math.pow(10, Math.floorDiv(i, 3)))
          .filter(range::contains)
          .toList();
    }
    double rough = range.width() / Math.max(1.5, most);
    double decade = Math.pow(10, Math.floor(Math.log10(rough)));
    double step =
        decade
            * IntStream.of(1, 2, 5, 10)
                .filter(multiple -> multiple * decade >= rough)
                .findFirst()
                .orElse(10);
    return LongStream.rangeClosed(
            (long) Math.ceil(range.low() / step - 1e-9),
            (long) Math.floor(range.high() / step + 1e-9))
        .mapToObj(i -> Double.valueOf(Text.fixed(i * step, 9)))
        .toList();
  }
}
