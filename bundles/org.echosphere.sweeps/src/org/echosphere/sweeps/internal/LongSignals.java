package org.echosphere.sweeps.internal;

import java.util.stream.IntStream;

/** Small sums and resampling on long signals. What lies outside a signal is silence. */
final class LongSignals {
  /** A windowed sinc of twice this many taps holds to 94% of the Nyquist frequency. */
  private static final int REACH = 48;

  private static final int PHASES = 512;

  /** Its taps, for each fraction of a sample. */
  private static final float[][] SINC =
      IntStream.rangeClosed(0, PHASES)
          .mapToObj(phase -> taps((double) phase / PHASES))
          .toArray(float[][]::new);

  private LongSignals() {}

  private static float[] taps(double fraction) {
    float[] taps = new float[2 * REACH];
    for (int k = 0; k < taps.length; k++) {
      double x = Math.PI * (k - REACH + 1 - fraction);
      taps[k] = (float) (x == 0 ? 1 : Math.sin(x) / x * (0.5 + 0.5 * Math.cos(x / REACH)));
    }
    return taps;
  }

  static double energy(float[] samples) {
    return energy(samples, 0, samples.length);
  }

  static double energy(float[] samples, long from, long to) {
    double sum = 0;
    for (int i = (int) Math.max(0, from); i < Math.min(samples.length, to); i++) {
      sum += (double) samples[i] * samples[i];
    }
    return sum;
  }

  /** The index of the largest magnitude. */
  static int peak(float[] samples, long from, long to) {
    int best = Math.clamp(from, 0, samples.length - 1);
    float most = 0;
    for (int i = best; i < Math.min(samples.length, to); i++) {
      if (Math.abs(samples[i]) > most) {
        most = Math.abs(samples[i]);
        best = i;
      }
    }
    return best;
  }

  /** The value between samples. */
  static double at(float[] samples, double position) {
    int whole = (int) Math.floor(position);
    float[] taps = SINC[(int) Math.round((position - whole) * PHASES)];
    int first = whole - REACH + 1;
    float sum = 0;
    for (int k = Math.max(0, -first); k < Math.min(taps.length, samples.length - first); k++) {
      sum += taps[k] * samples[first + k];
    }
    return sum;
  }

  /** A signal as a clock that is faster by a factor samples it. */
  static float[] stretched(float[] signal, double factor) {
    float[] result = new float[(int) Math.ceil(signal.length * factor)];
    IntStream.range(0, result.length)
        .parallel()
        .forEach(i -> result[i] = (float) at(signal, i / factor));
    return result;
  }

  /**
   * A stretch of a signal that repeats with its length, from a position that may be negative or
   * between samples.
   */
  static float[] circular(float[] samples, double position, int count) {
    long steps = Math.round(position * PHASES);
    int phase = Math.floorMod(steps, PHASES);
    int margin = phase == 0 ? 0 : REACH;
    float[] wide = new float[count + 2 * margin];
    for (int done = 0; done < wide.length; ) {
      int from = Math.floorMod(Math.floorDiv(steps, PHASES) - margin + done, samples.length);
      int part = Math.min(wide.length - done, samples.length - from);
      System.arraycopy(samples, from, wide, done, part);
      done += part;
    }
    if (phase == 0) {
      return wide;
    }
    float[] result = new float[count];
    float[] shifted = new float[Math.min(count, 2048)];
    for (int start = 0; start < count; start += shifted.length) {
      int part = Math.min(shifted.length, count - start);
      float[] sum = new float[part];
      for (int k = 0; k < 2 * REACH; k++) {
        // The compiler vectorises the sum only if both arrays have the same index, hence the copy.
        System.arraycopy(wide, start + k + 1, shifted, 0, part);
        addScaled(sum, SINC[phase][k], shifted);
      }
      System.arraycopy(sum, 0, result, start, part);
    }
    return result;
  }

  /** Adds a multiple of a signal that is at least as long. */
  static void addScaled(float[] sum, float factor, float[] signal) {
    for (int i = 0; i < sum.length; i++) {
      sum[i] += factor * signal[i];
    }
  }
}
