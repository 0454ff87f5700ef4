package org.echosphere.engine.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleBiFunction;
import java.util.stream.IntStream;
import org.echosphere.api.Range;
import org.echosphere.api.analysis.CrossSpectrum;
import org.echosphere.api.analysis.Smoothing;
import org.echosphere.api.analysis.Snapshots;
import org.echosphere.api.hardware.Wave;
import org.echosphere.api.measurement.Measurement;
import org.echosphere.api.measurement.Setup;
import org.echosphere.api.measurement.Spectra;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.Direction;
import org.echosphere.math.Harmonics;
import org.jspecify.annotations.Nullable;

/**
 * The matrices A(f) of one window (paper, eq. bck16), and what the decomposition did to signal and
 * noise.
 *
 * @param orderWeights by frequency and order, what regularisation left of the signal
 * @param noiseGains by frequency and order, the power gain for white noise in the elements
 * @param noisePower by frequency, the noise in one element's bin, times the loudspeaker transform's
 *     gain
 */
record Decomposition(
    Snapshots snapshots, double[][] orderWeights, double[][] noiseGains, double[] noisePower) {
  static Decomposition of(
      Setup setup,
      Window window,
      HarmonicTransform microphone,
      @Nullable HarmonicTransform loudspeaker) {
    Measurement measurement = setup.measurement();
    Range band = window.bandHz();
    Spectra spectra =
        band.width() == 0
            ? Spectra.at(measurement, window.timeMs(), window.taper(), band.low())
            : Spectra.inBand(measurement, window.timeMs(), window.taper(), band);
    double[] frequencies = spectra.frequenciesHz();
    double[] noisePower = new double[frequencies.length];
    double[][] weights = new double[frequencies.length][];
    double[][] gains = new double[frequencies.length][];
    double taperEnergy =
        Spectra.samplesIn(measurement, window.timeMs())
            * IntStream.range(0, 64)
                .mapToDouble(
                    i ->
                        Math.pow(
                            window
                                .taper()
                                .weight(
                                    window.timeMs(),
                                    window.timeMs().low()
                                        + window.timeMs().width() * (i + 0.5) / 64),
                            2))
                .average()
                .orElseThrow();
    List<ComplexMatrix> matrices = new ArrayList<>();
    for (int f = 0; f < frequencies.length; f++) {
      Wave wave = new Wave(frequencies[f], setup.speedOfSound());
      HarmonicTransform.At mic = microphone.at(wave);
      Complex[] inverse = window.regularisation().inverse(mic.radial());
      ComplexMatrix drive =
          loudspeaker == null ? ComplexMatrix.identity(1) : drive(loudspeaker.at(wave), window);
      // Transposed, so that the long rows make the inner loops.
      ComplexMatrix harmonic =
          mic.matrix().times(drive.times(spectra.matrix(f).transpose()).transpose());
      matrices.add(
          ComplexMatrix.of(
              harmonic.rows(),
              harmonic.columns(),
              (k, l) -> harmonic.get(k, l).times(inverse[Harmonics.orderOf(k)])));
      weights[f] =
          IntStream.range(0, inverse.length)
              .mapToDouble(n -> inverse[n].times(mic.radial()[n]).re())
              .toArray();
      gains[f] = new double[inverse.length];
      for (int k = 0; k < harmonic.rows(); k++) {
        int n = Harmonics.orderOf(k);
        gains[f][n] += mic.matrix().row(k).energy() * inverse[n].power() / (2 * n + 1);
      }
      noisePower[f] =
          setup.survey().noisePower(frequencies[f]) * taperEnergy * drive.energy() / drive.rows();
    }
    return new Decomposition(
        new Snapshots(Arrays.stream(frequencies).boxed().toList(), matrices, false, false),
        weights,
        gains,
        noisePower);
  }

  /**
   * The driver weights of each loudspeaker channel: the harmonics, or the one beam γ (paper, eq.
   * bck17).
   */
  private static ComplexMatrix drive(HarmonicTransform.At loudspeaker, Window window) {
    Direction beam = window.beam();
    if (beam == null) {
      return loudspeaker.matrix();
    }
    Complex[] inverse = window.regularisation().inverse(loudspeaker.radial());
    double[] y = Harmonics.at(inverse.length - 1, beam);
    return ComplexMatrix.of(1, y.length, (row, k) -> inverse[Harmonics.orderOf(k)].times(y[k]))
        .times(loudspeaker.matrix());
  }

  /** A cross-spectrum, with which axes went into it. */
  record Smoothed(CrossSpectrum crossSpectrum, boolean overFrequencies, boolean overChannels) {}

  Smoothed smooth(List<Chosen<Smoothing>> schemes, Window window, boolean whiten) {
    Snapshots selected = select(schemes, snapshots);
    ComplexMatrix matrix = selected.crossSpectrum();
    for (Chosen<Smoothing> scheme : schemes) {
      ComplexMatrix before = matrix;
      matrix =
          scheme.call(
              (service, arguments) -> checked(service.refine(before, arguments), before.rows()));
    }
    List<Integer> bins = selected.averagedBins();
    int orders = orderWeights[0].length;
    double[] weight = meanOver(bins, orders, (f, n) -> orderWeights[f][n]);
    double[] gain = meanOver(bins, orders, (f, n) -> noiseGains[f][n]);
    double[] noise = meanOver(bins, orders, (f, n) -> noiseGains[f][n] * noisePower[f]);
    double channels = selected.averagesChannels() ? snapshots.matrices().getFirst().columns() : 1;
    double count =
        channels
            * Math.clamp(window.bandHz().width() * window.timeMs().width() / 1000, 1, bins.size());
    // A scheme that rescales the snapshots rescales their noise too.
    double rescaled =
        selected.matrices().equals(snapshots.matrices())
            ? 1
            : matrix.trace()
                / (selected.with(snapshots.matrices()).crossSpectrum().trace() + Double.MIN_NORMAL);
    double[] scale =
        Arrays.stream(gain).map(power -> whiten && power > 0 ? 1 / Math.sqrt(power) : 1).toArray();
    double ceiling = 0;
    for (int n = 0; n < orders; n++) {
      weight[n] *= scale[n];
      // The Marchenko-Pastur edge, for the orders up to this one.
      ceiling =
          Math.max(
              ceiling,
              rescaled
                  * noise[n]
                  * scale[n]
                  * scale[n]
                  * Math.pow(1 + Math.sqrt(Harmonics.count(n) / count), 2));
    }
    ComplexMatrix plain = matrix;
    return new Smoothed(
        new CrossSpectrum(
            whiten
                ? ComplexMatrix.of(
                    plain.rows(),
                    plain.rows(),
                    (i, j) ->
                        plain
                            .get(i, j)
                            .times(scale[Harmonics.orderOf(i)] * scale[Harmonics.orderOf(j)]))
                : plain,
            weight,
            count,
            ceiling),
        selected.averagesFrequencies(),
        selected.averagesChannels());
  }

  static Snapshots select(List<Chosen<Smoothing>> schemes, Snapshots start) {
    Snapshots selected = start;
    for (Chosen<Smoothing> scheme : schemes) {
      Snapshots before = selected;
      selected =
          scheme.call(
              (service, arguments) -> {
                Snapshots after = service.select(before, arguments);
                if (after.matrices().size() != before.matrices().size()) {
                  throw new IllegalArgumentException("it changed the number of snapshots");
                }
                after
                    .matrices()
                    .forEach(matrix -> checked(matrix, before.matrices().getFirst().rows()));
                return after;
              });
    }
    return selected;
  }

  private static ComplexMatrix checked(ComplexMatrix matrix, int rows) {
    if (matrix.rows() != rows || Double.isNaN(matrix.energy())) {
      throw new IllegalArgumentException("it gave a matrix with NaN or of another size");
    }
    return matrix;
  }

  private static double[] meanOver(
      List<Integer> bins, int orders, ToDoubleBiFunction<Integer, Integer> value) {
    return IntStream.range(0, orders)
        .mapToDouble(
            n -> bins.stream().mapToDouble(f -> value.applyAsDouble(f, n)).average().orElseThrow())
        .toArray();
  }
}
