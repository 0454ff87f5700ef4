package org.echosphere.parameters.internal;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;

/**
 * Takes an offset and rumble below the lowest band out of a recording. They would hide its start,
 * and their edges at the file's ends would reach into every band.
 */
final class RumbleRemoval {
  private static final double CORNER_HZ = 32;
  private static final int ORDER = 16;

  /**
   * The recording is continued this far at each end, turned about the median of its outermost
   * samples.
   */
  private static final double CONTINUED_SECONDS = 0.3;

  private static final double PIVOT_SECONDS = 0.002;

  /** Rumble is taken out if it has this many times the energy of all else in the last tenth. */
  private static final double DOMINANT = 3;

  /** The filter has settled this far from the end, which is then left off. */
  private static final double SETTLED_SECONDS = 0.12;

  private RumbleRemoval() {}

  /** The signal without its rumble and its last moments, or as it is if it has none to speak of. */
  static float[] of(float[] signal, double rateHz) {
    int length = signal.length;
    int margin = (int) Math.min(length - 1, CONTINUED_SECONDS * rateHz);
    int pivot = (int) Math.clamp(PIVOT_SECONDS * rateHz, 1, length);
    double first = median(signal, 0, pivot);
    double last = median(signal, length - pivot, length);
    float[] continued = new float[length + 2 * margin];
    for (int i = -margin; i < length + margin; i++) {
      double fade =
          Statistics.ramp(2.0 * Math.min(i + margin + 1, length + margin - i) / (margin + 1));
      continued[i + margin] =
          (float)
              (fade
                  * ((i < 0
                          ? 2 * first - signal[-i]
                          : i < length ? signal[i] : 2 * last - signal[2 * length - 2 - i])
                      - last));
    }
    LongFourier fourier = new LongFourier(continued.length);
    float[] high =
        fourier.shaped(
            fourier.spectrum(continued),
            share ->
                share * rateHz > 4 * CORNER_HZ
                    ? 1
                    : 1 - 1 / (1 + Math.pow(share * rateHz / CORNER_HZ, ORDER)));
    int tenth = Math.max(1, length / 10);
    if (!(Envelope.energy(signal, length - tenth, length)
        > (1 + DOMINANT) * Envelope.energy(high, margin + length - tenth, margin + length))) {
      return signal;
    }
    int settled = (int) Math.min(SETTLED_SECONDS * rateHz, tenth);
    return Arrays.copyOfRange(high, margin, margin + length - settled);
  }

  private static double median(float[] signal, int from, int to) {
    return Statistics.median(IntStream.range(from, to).mapToDouble(i -> signal[i]).toArray());
  }
}
