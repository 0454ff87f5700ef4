package org.echosphere.sweeps.internal;

import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.DoubleUnaryOperator;
import org.echosphere.math.Statistics;

/**
 * The harmonic distortion products, which an exponential sweep puts before each response (Farina
 * 2000).
 */
final class HarmonicDistortion {
  /** The start of each product is compared with that of the response, over this time. */
  private static final double SECONDS = 0.012;

  /** A product counts if it stands this far above what lies just before it. */
  private static final double CLEAR = 4;

  /** Weaker products are rounding errors. */
  private static final double LEAST = Statistics.powerRatio(-90);

  private HarmonicDistortion() {}

  /** By the harmonic's number, its level over all drivers. */
  static SortedMap<Integer, Double> of(
      List<float[]> deconvolved, List<Double> arrivals, double riseSamples, double rateHz) {
    int count =
        (int)
            Math.min(SECONDS * rateHz, riseSamples * Math.log(1 + 1.0 / SweepDesign.HARMONICS) / 2);
    DoubleUnaryOperator energy =
        offset ->
            arrivals.stream()
                .mapToDouble(arrival -> energy(deconvolved, arrival + offset, count))
                .sum();
    double linear = energy.applyAsDouble(0);
    SortedMap<Integer, Double> levels = new TreeMap<>();
    for (int harmonic = 2; harmonic <= SweepDesign.HARMONICS; harmonic++) {
      double offset = -riseSamples * Math.log(harmonic);
      double product = energy.applyAsDouble(offset);
      double before = energy.applyAsDouble(offset - count);
      if (product > CLEAR * before && product > LEAST * linear) {
        levels.put(harmonic, Statistics.decibels((product - before) / linear));
      }
    }
    return levels;
  }

  /** The energy of all channels in some samples, of which a third lie before the time. */
  private static double energy(List<float[]> channels, double time, int count) {
    double start = Math.rint(time - count / 3.0);
    return channels.stream()
        .map(channel -> LongSignals.circular(channel, start, count))
        .mapToDouble(LongSignals::energy)
        .sum();
  }
}
