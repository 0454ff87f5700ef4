package org.echosphere.sweeps.internal;

import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;

/**
 * A sweep that rises a little faster or slower than the one that was played leaves each pulse as a
 * short chirp, whose delay grows with the logarithm of the frequency. No loudspeaker does that over
 * its whole band.
 */
final class SweepRateError {
  private static final double REACH_SECONDS = 0.1;
  private static final double LOWEST_HZ = 500;

  /** The most delay that is tried, for a frequency that is higher by a factor of e. */
  private static final double MOST_SECONDS = 0.02;

  /** In samples. A pulse stays sharp within half of it. */
  private static final double STEP = 6;

  /** Less than these comes from two clocks, or from a crossover. */
  private static final double LEAST_SHARE = 1e-3;

  private static final double LEAST_SECONDS = 5e-4;

  /** Undoing the chirp must lift the peak's energy by this factor. */
  private static final double SHARPER = 4;

  private SweepRateError() {}

  /**
   * By what share the played sweep was slower, if it clearly differs.
   *
   * @param deconvolved one channel, deconvolved
   * @param riseSamples the samples in which the sweep's frequency grows by a factor of e
   */
  static OptionalDouble stretch(
      float[] deconvolved, double arrival, double riseSamples, double rateHz) {
    int reach = (int) Math.min(REACH_SECONDS * rateHz, deconvolved.length / 2.0);
    LongFourier fourier = new LongFourier(2 * reach);
    float[] spectrum =
        fourier.spectrum(LongSignals.circular(deconvolved, Math.rint(arrival) - reach, 2 * reach));
    int steps = (int) (MOST_SECONDS * rateHz / STEP);
    double[] peaks =
        IntStream.rangeClosed(-steps, steps)
            .parallel()
            .mapToDouble(step -> peak(fourier, spectrum, step * STEP, LOWEST_HZ / rateHz))
            .toArray();
    int best = Statistics.argMax(peaks);
    double samples = (best - steps) * STEP;
    return peaks[best] > SHARPER * peaks[steps]
            && Math.abs(samples) > Math.max(LEAST_SHARE * riseSamples, LEAST_SECONDS * rateHz)
        ? OptionalDouble.of(samples / riseSamples)
        : OptionalDouble.empty();
  }

  /** The highest energy of a sample, once a delay of so many samples times ln f is undone. */
  private static double peak(LongFourier fourier, float[] spectrum, double samples, double lowest) {
    float[] turned = new float[spectrum.length];
    for (int i = 2 * (int) Math.ceil(lowest * spectrum.length); i < spectrum.length; i += 2) {
      double share = i / (2.0 * spectrum.length);
      double phase = 2 * Math.PI * samples * share * (Math.log(4 * share) - 1);
      double cos = Math.cos(phase);
      double sin = Math.sin(phase);
      turned[i] = (float) (spectrum[i] * cos - spectrum[i + 1] * sin);
      turned[i + 1] = (float) (spectrum[i] * sin + spectrum[i + 1] * cos);
    }
    float[] signal = fourier.toSignal(turned);
    return IntStream.range(0, signal.length)
        .mapToDouble(i -> signal[i] * signal[i])
        .max()
        .orElse(0);
  }
}
