package org.echosphere.api.measurement;

import org.echosphere.api.Range;
import org.echosphere.math.Statistics;

/** The shape of a time window. */
public enum Taper {
  /** Flat, with cosine ramps of at most 0.5 ms. */
  TUKEY,
  /** A parabola, as in the paper. */
  WELCH,
  /** Rectangular. */
  NONE;
  private static final double RAMP_MS = 0.5;

  /**
   * The weight at a time. A Tukey window that starts with the file has no ramp there, since it cuts
   * nothing off.
   */
  public double weight(Range windowMs, double timeMs) {
    double ramp = Math.min(RAMP_MS, windowMs.width() / 4);
    double x = 2 * (timeMs - windowMs.centre()) / windowMs.width();
    return switch (this) {
      case TUKEY ->
          (windowMs.low() > 0 ? Statistics.ramp((timeMs - windowMs.low()) / ramp) : 1)
              * Statistics.ramp((windowMs.high() - timeMs) / ramp);
      case WELCH -> Math.max(0, 1 - x * x);
      case NONE -> 1;
    };
  }
}
