package org.echosphere.sweeps.internal;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.math.LongFourier;
import org.echosphere.math.Statistics;

/**
 * Divides by a signal's spectrum, within the band in which it has energy.
 *
 * @param spectrum the filter's, packed
 * @param band as shares of the sample rate
 * @param riseSamples for an exponential sweep, the time in which its frequency rises by a factor of
 *     e
 */
record InverseFilter(
    LongFourier fourier, float[] spectrum, Range band, OptionalDouble riseSamples) {
  /**
   * The division is regularised where the spectrum is this far below its peak, both per hertz and
   * per octave.
   */
  private static final double WEAK = Statistics.powerRatio(-30);

  /** The top of the band fades over this factor of frequency, so that it does not ring. */
  private static final double FADE = 1.1;

  private static final int STEPS_PER_E = 48;

  static InverseFilter of(LongFourier fourier, float[] signal) {
    float[] spectrum = fourier.spectrum(signal);
    int bins = spectrum.length / 2;
    double[] power = new double[step(bins) + 1];
    int[] firsts = new int[power.length + 1];
    Arrays.setAll(
        firsts, step -> (int) Math.min(bins, Math.ceil(Math.exp((double) step / STEPS_PER_E))));
    for (int step = 0; step < power.length; step++) {
      power[step] =
          LongSignals.energy(spectrum, 2L * firsts[step], 2L * firsts[step + 1])
              / Math.max(1, firsts[step + 1] - firsts[step]);
    }
    double[] pink =
        IntStream.range(0, power.length).mapToDouble(step -> power[step] * firsts[step]).toArray();
    double white = power[Statistics.argMax(power)];
    double pinkest = pink[Statistics.argMax(pink)];
    int[] strong =
        IntStream.range(0, power.length)
            .filter(step -> Math.max(power[step] / white, pink[step] / pinkest) > 30 * WEAK)
            .toArray();
    Range band =
        new Range(
            firsts[strong[0]] / (2.0 * bins), firsts[strong[strong.length - 1] + 1] / (2.0 * bins));
    spectrum[0] = 0;
    spectrum[1] = 0;
    for (int bin = 1; bin < bins; bin++) {
      double floor = WEAK * Math.min(white, pinkest / bin);
      double own =
          (double) spectrum[2 * bin] * spectrum[2 * bin]
              + (double) spectrum[2 * bin + 1] * spectrum[2 * bin + 1];
      double gain =
          Statistics.ramp((band.high() * 2 * bins / bin - 1) / (FADE - 1))
              * own
              / (own * own + floor * floor);
      spectrum[2 * bin] *= (float) gain;
      spectrum[2 * bin + 1] *= (float) -gain;
    }
    return new InverseFilter(fourier, spectrum, band, rise(signal));
  }

  private static int step(int bin) {
    return (int) (STEPS_PER_E * Math.log(bin));
  }

  /**
   * The zero crossings give the frequency in four parts of the signal. It is an exponential sweep
   * if they rise by one factor.
   */
  static OptionalDouble rise(float[] signal) {
    int part = signal.length / 6;
    double[] logs = new double[4];
    for (int k = 1; k <= logs.length; k++) {
      IntStream samples = IntStream.range(k * part, (k + 1) * part);
      logs[k - 1] = Math.log(samples.filter(i -> signal[i] < 0 != signal[i - 1] < 0).count());
    }
    double late = logs[3] - logs[2];
    return late > 0.1 && Math.abs(logs[2] - logs[1] - late) < 0.05 * late
        ? OptionalDouble.of(2 * part / (logs[3] - logs[1]))
        : OptionalDouble.empty();
  }

  /**
   * A row of a recording, deconvolved into an array of the full size. Negative times are at its
   * end.
   */
  float[] apply(SignalStore recording, int row, float[] into) {
    Arrays.fill(into, recording.length(), into.length, 0);
    fourier.filter(recording.read(row, 0, recording.length(), into), spectrum);
    return into;
  }
}
