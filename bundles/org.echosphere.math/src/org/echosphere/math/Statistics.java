package org.echosphere.math;

/**
 * Small statistics.
 *
 * @deprecated It keeps working, but is not part of the supported core. Use a statistics library.
 */
@Deprecated
public final class Statistics {
  /** The level given to zero power, so that every level is finite. */
  public static final double SILENCE_DB = org.echosphere.math.internal.Statistics.SILENCE_DB;

  private Statistics() {}

  /** A power ratio in decibels, no lower than {@link #SILENCE_DB}. */
  public static double decibels(double powerRatio) {
    return org.echosphere.math.internal.Statistics.decibels(powerRatio);
  }

  /** The power ratio of a level in decibels. */
  public static double powerRatio(double decibels) {
    return org.echosphere.math.internal.Statistics.powerRatio(decibels);
  }

  /** The value below which this share (0 to 1) of the values lies, interpolated. */
  public static double quantile(double[] values, double share) {
    return org.echosphere.math.internal.Statistics.quantile(values, share);
  }

  /** The median. */
  public static double median(double[] values) {
    return org.echosphere.math.internal.Statistics.median(values);
  }

  /** The index of the first largest value. */
  public static int argMax(double[] values) {
    return org.echosphere.math.internal.Statistics.argMax(values);
  }

  /** The mean of each value and its neighbours within {@code reach} on either side. */
  public static double[] movingMean(double[] values, int reach) {
    return org.echosphere.math.internal.Statistics.movingMean(values, reach);
  }

  /** A half cosine from 0 at or below x = 0, to 1 at or above x = 1. */
  public static double ramp(double x) {
    return org.echosphere.math.internal.Statistics.ramp(x);
  }
}
