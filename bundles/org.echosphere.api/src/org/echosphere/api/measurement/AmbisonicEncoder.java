package org.echosphere.api.measurement;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.echosphere.api.Limits;
import org.echosphere.api.hardware.Hardware;
import org.echosphere.api.hardware.SphericalArray;
import org.echosphere.api.hardware.Wave;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Harmonics;
import org.echosphere.math.LongFourier;

/** Turns an array's responses into AmbiX (ACN, SN3D), as from an omnidirectional loudspeaker. */
public final class AmbisonicEncoder {
  /**
   * The encoder is designed at this many frequencies in each octave, from below the lowest band on.
   */
  private static final int PER_OCTAVE = 12;

  private static final double LOWEST_HZ = 30;

  /** Keeps the encoder from lifting the noise by more than about 30 dB. */
  private static final double RIDGE = 2.5e-4;

  /** The loudspeaker's drivers are summed with the weights that suit this frequency. */
  private static final double SOURCE_HZ = 500;

  private static final int BLOCK = 4096;

  private AmbisonicEncoder() {}

  /** The first samples of the harmonics up to an order, with nothing far above a frequency. */
  public static List<float[]> encode(Setup setup, int order, int length, double highestHz) {
    Measurement measurement = setup.measurement();
    Hardware loudspeaker = setup.loudspeaker();
    double[] drivers = {1};
    if (loudspeaker != null) {
      ComplexVector weights =
          encoder(loudspeaker.array(), new Wave(SOURCE_HZ, setup.speedOfSound()), 1).row(0);
      Complex sum =
          IntStream.range(0, weights.size())
              .mapToObj(weights::get)
              .reduce(Complex.ZERO, Complex::plus);
      drivers = new double[weights.size()];
      Arrays.setAll(drivers, d -> weights.get(d).over(sum).re());
    }
    float[][] channels =
        mixed(measurement, drivers, length, 0, measurement.responses().microphones());
    double rate = measurement.sampleRateHz();
    List<ComplexMatrix> encoders =
        DoubleStream.iterate(
                LOWEST_HZ,
                hz -> hz < 1.06 * Math.min(highestHz, rate / 2),
                hz -> hz * Math.pow(2, 1.0 / PER_OCTAVE))
            .boxed()
            .toList()
            .parallelStream()
            .map(
                hz ->
                    encoder(setup.microphone().array(), new Wave(hz, setup.speedOfSound()), order))
            .toList();
    LongFourier fourier = new LongFourier(length + 0.05 * rate);
    double[] places = new double[fourier.size() / 2];
    Arrays.setAll(
        places,
        bin ->
            Math.max(
                0, PER_OCTAVE * Math.log(bin * rate / fourier.size() / LOWEST_HZ) / Math.log(2)));
    float[][] sums = new float[Harmonics.count(order)][fourier.size()];
    for (int m = 0; m < channels.length; m++) {
      float[] spectrum = fourier.spectrum(channels[m]);
      for (int k = 0; k < sums.length; k++) {
        int harmonic = k;
        int channel = m;
        ComplexVector weights =
            ComplexVector.of(encoders.size(), i -> encoders.get(i).get(harmonic, channel));
        addWeighted(sums[k], spectrum, weights, places);
      }
    }
    return Arrays.stream(sums).map(sum -> Arrays.copyOf(fourier.toSignal(sum), length)).toList();
  }

  /** Adds a spectrum times weights, which are read at a fractional place for each bin. */
  private static void addWeighted(
      float[] sum, float[] spectrum, ComplexVector weights, double[] places) {
    for (int bin = 1; bin < places.length && places[bin] < weights.size() - 1; bin++) {
      int below = (int) places[bin];
      double share = places[bin] - below;
      double re = weights.re(below) + share * (weights.re(below + 1) - weights.re(below));
      double im = weights.im(below) + share * (weights.im(below + 1) - weights.im(below));
      sum[2 * bin] += (float) (re * spectrum[2 * bin] - im * spectrum[2 * bin + 1]);
      sum[2 * bin + 1] += (float) (re * spectrum[2 * bin + 1] + im * spectrum[2 * bin]);
    }
  }

  /** The weights whose patterns come nearest to the harmonics over all directions. */
  private static ComplexMatrix encoder(SphericalArray array, Wave wave, int order) {
    ComplexMatrix modal = array.modalResponse(wave, Math.max(array.seriesOrder(wave), order));
    ComplexMatrix gram = modal.times(modal.adjoint());
    ComplexMatrix wanted =
        ComplexMatrix.of(
            modal.rows(),
            Harmonics.count(order),
            (m, k) ->
                modal.get(m, k).times(Math.sqrt(4 * Math.PI / (2 * Harmonics.orderOf(k) + 1))));
    double ridge = RIDGE * gram.trace() / gram.rows() + Double.MIN_NORMAL;
    return gram.plus(ComplexMatrix.identity(gram.rows()).times(ridge)).solve(wanted).adjoint();
  }

  /** The first samples of some microphone channels, each as a weighted sum over the drivers. */
  public static float[][] mixed(
      Measurement measurement, double[] drivers, int length, int from, int to) {
    Limits.checkMemory(
        "Working on the whole of " + measurement.name(),
        4.0 * length * (to - from + 16),
        "Cut the file");
    float[][] sums = new float[to - from][length];
    for (int start = 0; start < length; start += BLOCK) {
      float[][][] samples = measurement.responses().read(start, Math.min(BLOCK, length - start));
      for (int d = 0; d < drivers.length; d++) {
        for (int m = from; m < to; m++) {
          for (int i = 0; i < samples[d][m].length; i++) {
            sums[m - from][start + i] += (float) (drivers[d] * samples[d][m][i]);
          }
        }
      }
    }
    return sums;
  }
}
