package org.echosphere.math;

/** Finds the samples that a converter's limit has flattened. */
public final class Clipping {
  /**
   * A signal is clipped if this many samples lie at its extreme value, and more than {@link
   * #CLIPPED_RATIO} times as many as at the next value.
   */
  private static final int CLIPPED_SAMPLES = 8;

  private static final int CLIPPED_RATIO = 5;

  private Clipping() {}

  /** How many of the first samples are clipped. */
  public static int count(float[] samples, int count) {
    float highest = 0;
    float lowest = 0;
    for (int i = 0; i < count; i++) {
      float sample = samples[i];
      if (sample > highest) {
        highest = sample;
      } else if (sample < lowest) {
        lowest = sample;
      }
    }
    return flattened(samples, count, highest) + flattened(samples, count, lowest);
  }

  private static int flattened(float[] samples, int count, float extreme) {
    float sign = Math.signum(extreme);
    float top = Math.abs(extreme);
    int atTop = 0;
    float next = 0;
    int atNext = 0;
    for (int i = 0; i < count && top > 0; i++) {
      float value = sign * samples[i];
      if (value >= next) {
        if (value >= top) {
          atTop++;
        } else if (value > next) {
          next = value;
          atNext = 1;
        } else {
          atNext++;
        }
      }
    }
    return atTop >= CLIPPED_SAMPLES && atTop > CLIPPED_RATIO * atNext ? atTop : 0;
  }
}
