package org.echosphere.math;

import java.util.Arrays;

/** Levels and robust summaries. */
public final class Statistics {
  /** The level given to zero power, so that every level is finite. */
  public static final double SILENCE_DB = -300;

  private Statistics() {}

  /** A power ratio in decibels, no lower than {@link #SILENCE_DB}. */
  public static double decibels(double powerRatio) {
    return powerRatio > 1e-30 ? 10 / Math.log(10) * Math.log(powerRatio) : SILENCE_DB;
  }

  /** The power ratio of a level in decibels. */
  public static double powerRatio(double decibels) {
    return Math.pow(10, decibels / 10);
  }

  /** The value below which this share (0 to 1) of the values lies, interpolated. */
  public static double quantile(double[] values, double share) {
    double[] sorted = values.clone();
    Arrays.sort(sorted);
    double position = share * (sorted.length - 1);
    int below = (int) position;
    return sorted[below]
        + (position - below) * (sorted[Math.min(below + 1, sorted.length - 1)] - sorted[below]);
  }

  /** The median. */
  public static double median(double[] values) {
    return quantile(values, 0.5);
  }

  /** The index of the first largest value. */
  public static int argMax(double[] values) {
    int best = 0;
    double largest = values.length == 0 ? 0 : values[0];
    for (int i = 1; i < values.length; i++) {
      if (values[i] > largest) {
        largest = values[i];
        best = i;
      }
    }
    return best;
  }

  /** The mean of each value and its neighbours within {@code reach} on either side. */
  public static double[] movingMean(double[] values, int reach) {
    double[] mean = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      int from = Math.max(0, i - reach);
      int to = Math.min(values.length, i + reach + 1);
      for (int j = from; j < to; j++) {
        mean[i] += values[j];
      }
      mean[i] /= to - from;
    }
    return mean;
  }

  /** A half cosine from 0 at or below x = 0, to 1 at or above x = 1. */
  public static double ramp(double x) {
    return x >= 1 ? 1 : x > 0 ? 0.5 - 0.5 * Math.cos(Math.PI * x) : 0;
  }
}
