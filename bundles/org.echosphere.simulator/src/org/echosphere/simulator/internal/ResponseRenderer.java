package org.echosphere.simulator.internal;

import java.util.Arrays;
import java.util.List;
import java.util.TreeMap;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.echosphere.api.InputException;
import org.echosphere.api.Octaves;
import org.echosphere.api.Progress;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Steering;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Radial;
import org.echosphere.math.Statistics;
import org.jspecify.annotations.Nullable;

/**
 * Turns paths into impulse responses, one short block at a time, so that the cost grows only with
 * the paths and the length. Delays are exact phase ramps; the top fifth of the spectrum is rolled
 * off to keep each pulse short.
 */
final class ResponseRenderer {
  /**
   * The walls' treble loss is stated at this frequency, and grows in proportion below and above.
   */
  private static final double TREBLE_HZ = 4000;

  private final double rate;
  private final double speed;
  private final int size;
  private final double[] frequencies;
  private final Steering microphone;
  private final Steering loudspeaker;
  private final @Nullable TwoWayLoudspeaker monitor;
  private final double trebleLossDb;
  private final boolean sphericalWaves;

  ResponseRenderer(
      SphericalArray microphone,
      @Nullable SphericalArray loudspeaker,
      TwoWayLoudspeaker.@Nullable Design design,
      double rate,
      double speed,
      double trebleLossDb,
      boolean sphericalWaves) {
    this.rate = rate;
    this.speed = speed;
    this.trebleLossDb = trebleLossDb;
    this.sphericalWaves = sphericalWaves;
    double radii =
        microphone.radiusMetres()
            + (loudspeaker != null
                ? loudspeaker.radiusMetres()
                : design != null ? design.radiusMetres() : 0);
    if (radii > 3) {
      throw new InputException("An array's radius is metres across. Is it given in millimetres?");
    }
    size = Fourier.sizeFor(Math.max(128, rate * (0.008 + 14 * radii / speed)));
    frequencies = IntStream.range(0, size / 2).mapToDouble(bin -> bin * rate / size).toArray();
    monitor = design == null ? null : new TwoWayLoudspeaker(design, frequencies, speed);
    this.microphone = Steering.of(microphone, frequencies, speed);
    this.loudspeaker =
        loudspeaker == null
            ? Steering.omnidirectional(size / 2)
            : Steering.of(loudspeaker, frequencies, speed);
  }

  /** What the walls and the monitor do to a path, apart from its amplitude and delay. */
  private ComplexVector filter(SpecularPaths.Image image) {
    ComplexVector filtered = image.spectrum().filter(frequencies);
    ComplexVector walls =
        image.burst().map(burst -> filtered.times(burst.spectrum(size, rate))).orElse(filtered);
    return monitor == null ? walls : walls.times(monitor.response(image.dor()));
  }

  /** A path's level: its amplitude, and the mean of its filter in the octaves of 1 to 4 kHz. */
  double levelDb(SpecularPaths.Image image) {
    ComplexVector filter = filter(image);
    double middle =
        Stream.of(1000, 2000, 4000)
            .map(Octaves::bandHz)
            .flatMap(
                octave ->
                    IntStream.range(0, frequencies.length)
                        .filter(f -> octave.contains(frequencies[f]))
                        .mapToDouble(filter::power)
                        .average()
                        .stream()
                        .boxed())
            .mapToDouble(Double::doubleValue)
            .average()
            .orElse(1);
    return Statistics.decibels(middle * image.amplitude() * image.amplitude());
  }

  /** The responses to some paths. */
  float[][][] render(
      List<SpecularPaths.Image> images, double latencyMs, int length, Progress progress) {
    float[][][] samples = new float[loudspeaker.channels()][microphone.channels()][length];
    int hop = size / 4;
    ToDoubleFunction<SpecularPaths.Image> position =
        image -> (image.delayMs() + latencyMs) * rate / 1000;
    images.stream()
        .collect(
            Collectors.groupingBy(
                image -> (int) (position.applyAsDouble(image) / hop),
                TreeMap::new,
                Collectors.toList()))
        .forEach(
            (block, members) -> {
              int start = (block - 1) * hop;
              progress.report("Simulating", Math.clamp((double) start / length, 0, 1));
              ComplexVector[][] spectra = new ComplexVector[samples.length][];
              Arrays.setAll(spectra, d -> ComplexVector.zeros(microphone.channels(), size / 2));
              members.forEach(image -> add(spectra, image, position.applyAsDouble(image) - start));
              for (int d = 0; d < spectra.length; d++) {
                for (int m = 0; m < spectra[d].length; m++) {
                  double[] signal = Fourier.signal(spectra[d][m]);
                  for (int i = Math.max(0, -start); i < Math.min(size, length - start); i++) {
                    samples[d][m][start + i] += (float) signal[i];
                  }
                }
              }
            });
    return samples;
  }

  private void add(ComplexVector[][] spectra, SpecularPaths.Image image, double delay) {
    ComplexVector pulse =
        ComplexVector.of(
                size / 2,
                f ->
                    Complex.polar(
                        image.amplitude()
                            * Statistics.ramp(5 * (1 - 2.0 * f / size))
                            * Math.pow(
                                10,
                                -trebleLossDb * image.bounces() * frequencies[f] / TREBLE_HZ / 20),
                        -2 * Math.PI * f * delay / size))
            .times(filter(image));
    double distance = image.delayMs() * speed / 1000;
    ComplexVector[] arriving = curved(microphone, distance).response(image.doa());
    ComplexVector[] leaving = curved(loudspeaker, distance).response(image.dor());
    for (int d = 0; d < leaving.length; d++) {
      ComplexVector driven = leaving[d].times(pulse);
      for (int m = 0; m < arriving.length; m++) {
        spectra[d][m].addProduct(driven, arriving[m]);
      }
    }
  }

  private Steering curved(Steering steering, double distance) {
    if (!sphericalWaves) {
      return steering;
    }
    ComplexVector[] byOrder = ComplexVector.zeros(steering.order() + 1, size / 2);
    for (int f = 0; f < size / 2; f++) {
      double kd = new Wave(frequencies[f], speed).wavenumber() * distance;
      // Orders far above kd would overflow; the array's own radial functions have long vanished
      // there.
      int order = (int) Math.min(steering.order(), kd == 0 ? 0 : 3 + 1.5 * kd);
      Complex[] factor = Radial.pointSource(order, kd);
      for (int n = 0; n <= steering.order(); n++) {
        byOrder[n].set(f, n <= order ? factor[n] : Complex.ONE);
      }
    }
    return steering.weighted(byOrder);
  }
}
