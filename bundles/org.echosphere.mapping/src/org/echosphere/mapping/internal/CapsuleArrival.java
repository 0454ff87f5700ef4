package org.echosphere.mapping.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.hardware.Arrival;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.api.measurement.Taper;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Direction;
import org.echosphere.math.Fourier;

/**
 * The first loud arrival at a few capsules, which should be one plane wave.
 *
 * @param signals the spectrum of each channel, with an energy of 1 in all
 */
record CapsuleArrival(List<Wave> waves, ComplexVector[] signals) {
  /**
   * The share of the band that is faded at each edge. It is small, since the arrival shows whether
   * the capsules' model holds out to there.
   */
  static final double FADED = 0.08;

  /** Its window reaches this far to each side. */
  private static final double PULSE_MS = 0.6;

  /** A measurement's arrival, up to some frequency. */
  static CapsuleArrival of(Setup setup, double topHz) {
    Range window = new Range(setup.loudMs() - PULSE_MS, setup.loudMs() + PULSE_MS + setup.leadMs());
    Spectra spectra =
        Spectra.inBand(
            setup.measurement(),
            window,
            Taper.TUKEY,
            Fourier.sizeFor(2.0 * Spectra.samplesIn(setup.measurement(), window)),
            FitBand.of(setup, topHz));
    ComplexVector weights = spectra.flattening(0.5, FADED);
    List<ComplexVector> flat =
        Arrays.stream(
                Collections.max(
                    Arrays.asList(spectra.bins()),
                    Comparator.comparingDouble(driver -> driver[0].energy())))
            .map(weights::times)
            .toList();
    double energy = flat.stream().mapToDouble(ComplexVector::energy).sum() + Double.MIN_NORMAL;
    return new CapsuleArrival(
        Arrays.stream(spectra.frequenciesHz())
            .mapToObj(hz -> new Wave(hz, setup.speedOfSound()))
            .toList(),
        flat.stream()
            .map(signal -> signal.times(new Complex(1 / Math.sqrt(energy), 0)))
            .toArray(ComplexVector[]::new));
  }

  /** Where it comes from, if an array is right. */
  Direction direction(SphericalArray array) {
    return Arrival.strongest(
            steering(array), signals, ComplexVector.of(waves.size(), f -> Complex.ONE), 1, null)
        .direction();
  }

  /** The share of it that the best wave at an array leaves. */
  double misfit(SphericalArray array) {
    ComplexVector[] response = steering(array).response(direction(array));
    return Arrays.stream(
            residual(f -> ComplexVector.of(response.length, channel -> response[channel].get(f))))
        .map(part -> part * part)
        .sum();
  }

  /** The real and imaginary parts of what a wave with a free spectrum leaves. */
  double[] residual(CapsuleArray array, Direction doa) {
    return residual(f -> array.response(waves.get(f), doa));
  }

  private double[] residual(IntFunction<ComplexVector> response) {
    DoubleStream.Builder parts = DoubleStream.builder();
    for (int f = 0; f < waves.size(); f++) {
      int bin = f;
      ComplexVector pattern = response.apply(f);
      ComplexVector left = ComplexVector.of(signals.length, channel -> signals[channel].get(bin));
      left.add(
          -1, pattern.times(pattern.dot(left).times(1 / (pattern.energy() + Double.MIN_NORMAL))));
      IntStream.range(0, left.size())
          .forEach(channel -> parts.add(left.re(channel)).add(left.im(channel)));
    }
    return parts.build().toArray();
  }

  private Steering steering(SphericalArray array) {
    return Steering.of(
        array,
        waves.stream().mapToDouble(Wave::frequencyHz).toArray(),
        waves.getFirst().speedOfSound());
  }
}
