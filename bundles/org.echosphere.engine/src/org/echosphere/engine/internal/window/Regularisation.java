package org.echosphere.engine.internal.window;

import java.util.Arrays;
import org.echosphere.math.Complex;

/**
 * Limits the division by the radial functions.
 *
 * @param maxGainDb the most that an order is lifted, relative to the strongest
 */
record Regularisation(String kind, double maxGainDb) {
  /** Even plain division stops here, so that 0 Hz stays finite. */
  private static final double UNLIMITED_DB = 160;

  /** For each order, the regularised inverse of its radial function b. */
  Complex[] inverse(Complex[] radial) {
    double strongest = Arrays.stream(radial).mapToDouble(Complex::abs).max().orElseThrow();
    double limit =
        Math.pow(10, (kind.equals("none") ? UNLIMITED_DB : maxGainDb) / 20)
            / Math.max(strongest, 1e-6);
    return Arrays.stream(radial).map(b -> inverse(b, limit)).toArray(Complex[]::new);
  }

  private Complex inverse(Complex b, double limit) {
    double size = b.abs();
    if (size < 1e-150) {
      return Complex.ZERO;
    }
    double scale =
        kind.equals("soft-limit")
            ? 2 * limit / (Math.PI * size) * Math.atan(Math.PI / (2 * limit * size))
            : 1 / (size * size + 1 / (4 * limit * limit));
    return b.conjugate().times(scale);
  }
}
