package org.echosphere.sweeps.internal;

import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;
import org.echosphere.api.Notice;
import org.echosphere.api.engine.Keys;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.math.LongFourier;

/**
 * Many programs write an exponential sweep's inverse filter beside it: the sweep backward, and
 * falling by 6 dB in each octave (Farina 2000).
 */
final class SweepFromInverse {
  /**
   * The filter's first third is at least this many times as strong as its second. A sweep that just
   * runs downward keeps its level.
   */
  private static final double FALLING = 4;

  private static final double LOWEST_HZ = 10;
  private static final float PEAK = 0.5f;

  private SweepFromInverse() {}

  /** The layout of the sweep if the excitation is such a filter, and else the layout as it is. */
  static ExcitationLayout of(ExcitationLayout layout, Measurement excitation) {
    float[] signal = layout.signal();
    int third = signal.length / 3;
    if (layout.events().size() > 1
        || !(LongSignals.energy(signal, 0, third)
            > FALLING * LongSignals.energy(signal, third, 2L * third))
        || InverseFilter.rise(reversed(signal)).isEmpty()) {
      return layout;
    }
    // The filter's bass is too weak to count as sound in the layout.
    float[] backward =
        reversed(
            Arrays.stream(excitation.responses().read(0, layout.length())[0])
                .max(Comparator.comparingDouble(LongSignals::energy))
                .orElseThrow());
    LongFourier fourier = new LongFourier(1.2 * backward.length);
    double lowest = LOWEST_HZ / excitation.sampleRateHz();
    float[] sweep =
        Arrays.copyOf(
            fourier.shaped(
                fourier.spectrum(backward), share -> share / (share * share + lowest * lowest)),
            (int) (backward.length - layout.events().getFirst().start()));
    float[] scaled = new float[sweep.length];
    LongSignals.addScaled(
        scaled, PEAK / Math.abs(sweep[LongSignals.peak(sweep, 0, sweep.length)]), sweep);
    return layout.with(
        scaled,
        Notice.of(
                "inverse-filter",
                excitation.name()
                    + " is an inverse filter. The sweep was made from it, at an assumed level.")
            .about(Keys.SWEEP));
  }

  private static float[] reversed(float[] signal) {
    float[] reversed = new float[signal.length];
    IntStream.range(0, signal.length).forEach(i -> reversed[i] = signal[signal.length - 1 - i]);
    return reversed;
  }
}
