package org.echosphere.api.measurement;

import static org.echosphere.api.Text.format;

import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.echosphere.api.Limits;
import org.echosphere.api.Range;
import org.echosphere.math.Complex;
import org.echosphere.math.ComplexMatrix;
import org.echosphere.math.ComplexVector;
import org.echosphere.math.Fourier;
import org.echosphere.math.Statistics;

/**
 * The spectra of all responses within a time window, at evenly spaced frequencies.
 *
 * @param startMs the time to which the phases refer
 * @param bins by driver and microphone, with one entry per frequency; not to be changed
 */
public record Spectra(double startMs, double firstHz, double stepHz, ComplexVector[][] bins) {
  /** The share of a band that is usually faded at each edge. */
  public static final double FADED = 0.2;

  /**
   * The DFT bins within a band, or the one nearest to it if it holds none.
   *
   * @param size the transform's length: even, and at least the window's
   */
  public static Spectra inBand(
      Measurement measurement, Range windowMs, Taper taper, int size, Range bandHz) {
    double step = measurement.sampleRateHz() / size;
    int first = (int) Math.ceil(bandHz.low() / step - 1e-9);
    int last = Math.min(size / 2, (int) Math.floor(bandHz.high() / step + 1e-9));
    int from = last < first ? (int) Math.min(size / 2, Math.round(bandHz.centre() / step)) : first;
    int count = Math.max(1, last - first + 1);
    return transform(
        measurement,
        windowMs,
        taper,
        size,
        new Range(from * step, (from + count - 1) * step),
        count,
        signal -> Fourier.bins(signal, from, count));
  }

  /** The bins within a band, from the shortest fast transform that holds the window. */
  public static Spectra inBand(Measurement measurement, Range windowMs, Taper taper, Range bandHz) {
    return inBand(
        measurement, windowMs, taper, Fourier.sizeFor(samplesIn(measurement, windowMs)), bandHz);
  }

  /** The transform at exactly one frequency. */
  public static Spectra at(
      Measurement measurement, Range windowMs, Taper taper, double frequencyHz) {
    int size = samplesIn(measurement, windowMs);
    ComplexVector kernel =
        ComplexVector.phaseRamp(size, 0, -2 * Math.PI * frequencyHz / measurement.sampleRateHz());
    return transform(
        measurement,
        windowMs,
        taper,
        size,
        new Range(frequencyHz, frequencyHz),
        1,
        signal -> {
          double re = 0;
          double im = 0;
          for (int i = 0; i < size; i++) {
            re += signal[i] * kernel.re(i);
            im += signal[i] * kernel.im(i);
          }
          Complex sum = new Complex(re, im);
          return ComplexVector.of(1, bin -> sum);
        });
  }

  /** The number of samples in a window. */
  public static int samplesIn(Measurement measurement, Range windowMs) {
    return Math.max(
        1, measurement.toSamples(windowMs.high()) - measurement.toSamples(windowMs.low()));
  }

  private static Spectra transform(
      Measurement measurement,
      Range windowMs,
      Taper taper,
      int size,
      Range ends,
      int count,
      Function<double[], ComplexVector> transform) {
    Responses responses = measurement.responses();
    int start = measurement.toSamples(windowMs.low());
    int length = samplesIn(measurement, windowMs);
    Limits.checkMemory(
        format("A window of %.0f ms", windowMs.width()),
        (4.0 * length + 48.0 * count) * responses.drivers() * responses.microphones(),
        "Choose a shorter one");
    double[] weights = new double[length];

    Arrays.setAll(weights, i -> taper.weight(windowMs, measurement.toMs(start + i + 0.5)));
    float[][][] samples = responses.readPadded(start, length);
    ComplexVector[][] bins = new ComplexVector[samples.length][samples[0].length];
    IntStream.range(0, samples.length)
        .parallel()
        .forEach(
            d -> {
              double[] signal = new double[size];
              for (int m = 0; m < samples[d].length; m++) {
                weigh(samples[d][m], weights, signal);
                bins[d][m] = transform.apply(signal);
              }
            });
    return new Spectra(
        measurement.toMs(start),
        ends.low(),
        count > 1 ? ends.width() / (count - 1) : measurement.sampleRateHz() / size,
        bins);
  }

  private static void weigh(float[] samples, double[] weights, double[] signal) {
    for (int i = 0; i < samples.length; i++) {
      signal[i] = samples[i] * weights[i];
    }
    Arrays.fill(signal, samples.length, signal.length, 0);
  }

  /** The number of frequencies. */
  public int count() {
    return bins[0][0].size();
  }

  /** The frequencies. */
  public double[] frequenciesHz() {
    return IntStream.range(0, count()).mapToDouble(bin -> firstHz + bin * stepHz).toArray();
  }

  /** The transfer matrix at one frequency: microphones by drivers. */
  public ComplexMatrix matrix(int bin) {
    return ComplexMatrix.of(bins[0].length, bins.length, (m, d) -> bins[d][m].get(bin));
  }

  /**
   * Weights that fade out at the band's edges and divide by the smoothed power raised to an
   * exponent: 0.5 makes the amplitudes flat.
   */
  public ComplexVector flattening(double exponent) {
    return flattening(exponent, FADED);
  }

  /** The same, with some share of the band faded at each edge. */
  public ComplexVector flattening(double exponent, double faded) {
    int reach = (int) Math.ceil(Math.max(count() / 10.0, 300 / stepHz));
    double[] smooth = Statistics.movingMean(Statistics.movingMean(power(), reach), reach);
    double peak = smooth[Statistics.argMax(smooth)] + Double.MIN_NORMAL;
    return ComplexVector.of(
        count(),
        f ->
            new Complex(
                Statistics.ramp(Math.min(f + 0.5, count() - f - 0.5) / (faded * count()))
                    / Math.pow(smooth[f] / peak + 1e-4, exponent),
                0));
  }

  /** For each frequency, the mean power over all channel pairs. */
  public double[] power() {
    ComplexVector sum = new ComplexVector(count());
    for (ComplexVector[] driver : bins) {
      for (ComplexVector channel : driver) {
        sum.addConjugateProduct(channel, channel);
      }
    }
    return IntStream.range(0, count())
        .mapToDouble(bin -> sum.re(bin) / (bins.length * bins[0].length))
        .toArray();
  }
}
